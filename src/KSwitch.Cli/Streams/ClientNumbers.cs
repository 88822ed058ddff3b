using System.Runtime.CompilerServices;
using KSwitch.Messages;

namespace KSwitch.Cli.Streams;

/// <summary>
/// The numbers that a client has for the nodes and edges of its own graph, of which some may be dropped.
/// </summary>
/// <param name="Nodes">That of each node, rising; null if none was dropped.</param>
/// <param name="Rows">The row that each edge came from.</param>
/// <param name="Left">The size of the client's left side.</param>
internal sealed record ClientNumbers(int[]? Nodes, int[] Rows, int Left)
{
    /// <summary>By the labels, which the graphs that are made from one reading share.</summary>
    private static readonly ConditionalWeakTable<IReadOnlyList<string>, ClientNumbers> Known = [];

    /// <summary>Null for a graph from a file.</summary>
    public static ClientNumbers? Of(Graph graph) => Known.TryGetValue(graph.Labels, out var found) ? found : null;

    /// <summary>Edges or pairs of a graph, in the client's numbers.</summary>
    public static ReadOnlySpan<Edge> ForClient(Graph graph, ReadOnlySpan<Edge> pairs) => Of(graph)?.Nodes is { } nodes
        ? Array.ConvertAll(pairs.ToArray(), pair => new Edge(nodes[pair.Source], nodes[pair.Target]))
        : pairs;

    public void Record(Graph graph) => Known.AddOrUpdate(graph.Labels, this);

    /// <summary>Those of the part of the graph that has these nodes, and the edges from these slots.</summary>
    public ClientNumbers Among(int[] nodes, int[] slots) =>
        new(Array.ConvertAll(nodes, node => Nodes?[node] ?? node), Array.ConvertAll(slots, slot => Rows[slot]), Left);

    public int FromClient(int node) => Array.BinarySearch(Nodes!, node) is >= 0 and int place ? place
        : throw new KSwitchException(
            $"A listed node was left out of the matrix, or dropped by {Setting.DropUnplaced}. Take it off the list.");
}
