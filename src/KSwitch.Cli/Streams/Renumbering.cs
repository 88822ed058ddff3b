using System.Runtime.CompilerServices;
using KSwitch.Messages;

namespace KSwitch.Cli.Streams;

/// <summary>The numbers that a client has for its graph's nodes, where the engine has dropped some.</summary>
internal sealed class Renumbering(int[] kept)
{
    /// <summary>By the labels, which the graphs that are made from one reading share.</summary>
    private static readonly ConditionalWeakTable<IReadOnlyList<string>, Renumbering> Known = [];

    public static void Record(Graph graph, int[] kept) => Known.AddOrUpdate(graph.Labels, new(kept));

    /// <summary>Null if the numbers are the same.</summary>
    public static Renumbering? Of(Graph graph) => Known.TryGetValue(graph.Labels, out var found) ? found : null;

    /// <summary>Edges or pairs of a graph, in the client's numbers.</summary>
    public static ReadOnlySpan<Edge> ForClient(Graph graph, ReadOnlySpan<Edge> pairs) =>
        Of(graph) is { } numbers ? Array.ConvertAll(pairs.ToArray(), numbers.ForClient) : pairs;

    public int FromClient(int node) => Array.BinarySearch(kept, node) is >= 0 and int place ? place
        : throw new KSwitchException($"A listed node was dropped by {Setting.DropUnplaced}. Take it off the list.");

    private Edge ForClient(Edge pair) => new(kept[pair.Source], kept[pair.Target]);
}
