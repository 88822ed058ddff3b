using System.Collections.ObjectModel;
using KSwitch.Graphs;
using KSwitch.Graphs.Metrics;
using KSwitch.Messages;
using Columns =
    System.Collections.Generic.IReadOnlyDictionary<string, System.Collections.Generic.IReadOnlyList<string?>>;

namespace KSwitch;

/// <summary>A network with its labels and attributes. Immutable and safe to share between threads.</summary>
/// <remarks>
/// Nodes are numbered from 0. In a bipartite graph the left side comes first, and each side has its own labels.
/// Equality is by reference.
/// </remarks>
public sealed partial class Graph
{
    private static readonly Columns NoColumns = ReadOnlyDictionary<string, IReadOnlyList<string?>>.Empty;

    private readonly Edge[] edges;

    /// <summary>Takes ownership of <paramref name="edges"/>, which the caller has validated.</summary>
    internal Graph(GraphKind kind, IReadOnlyList<string> labels, int leftCount, Edge[] edges)
    {
        Kind = kind;
        Labels = labels;
        LeftCount = leftCount;
        this.edges = edges;
    }

    /// <summary>Whether the graph is undirected, directed or bipartite.</summary>
    public GraphKind Kind { get; }

    /// <summary>The number of nodes, isolated ones included.</summary>
    public int NodeCount => Labels.Count;

    /// <summary>The number of nodes on the left side of a bipartite graph; 0 for the other kinds.</summary>
    public int LeftCount { get; }

    /// <summary>Each node's id, as the user wrote it.</summary>
    public IReadOnlyList<string> Labels { get; }

    /// <summary>The edges, loops and repeats included.</summary>
    public IReadOnlyList<Edge> Edges => field ??= Array.AsReadOnly(edges);

    /// <summary>For each attribute name, a value for each node; null where it is missing.</summary>
    public Columns NodeAttributes { get; internal init; } = NoColumns;

    /// <summary>For each attribute, a value for each edge; null where it is missing.</summary>
    public Columns EdgeAttributes { get; internal init; } = NoColumns;

    /// <summary>What the reader dropped or assumed, in sentences for the user.</summary>
    public IReadOnlyList<string> Warnings => field ??= ApiNames.Of(Provenance.Warnings);

    /// <summary>Each guess that the reader made, with the option that overrules it. They are warnings too.</summary>
    public IReadOnlyList<string> Assumptions => field ??= ApiNames.Of(Provenance.Assumptions);

    internal Provenance Provenance { get; init; } = Provenance.None;

    /// <summary>What the graph was read as allowing. Its null model starts from the same space.</summary>
    internal Allow Allows { get; init; }

    /// <summary>The degrees that its null model lets go. Only a model's own starter has any.</summary>
    internal Free Free { get; private set; }

    /// <summary>Those of a null model that shuffles its nodes. Only that model's own starter has any.</summary>
    internal Decks? Decks { get; private set; }

    /// <summary>The distances between its nodes, if it was given any.</summary>
    internal Metric? Metric { get; private set; }

    /// <summary>Whether a node may have another degree in the graphs of its null model.</summary>
    internal bool DegreesVary => HasCounts || Free != Free.None || Decks is not null;

    internal ReadOnlySpan<Edge> EdgeSpan => edges;

    internal int EdgeCount => edges.Length;

    internal bool IsUndirected => Kind == GraphKind.Undirected;

    internal GraphSummary Summary =>
        new(Kind, NodeCount, EdgeCount, Provenance.DroppedLoops, Provenance.DroppedDuplicates)
        {
            Dialect = Provenance.Dialect,
            Assumptions = Provenance.Assumptions,
            Weighting = Weighting,
            Free = Free,
            Shuffle = Decks?.Name,
        };

    /// <summary>The same nodes with other edges. The i-th new edge takes the attributes of the i-th old one.</summary>
    internal Graph WithEdges(Edge[] switched) => With(new(switched));

    internal Graph WithFree(Free free) => Copy(copy => copy.Free = free);

    internal Graph WithDecks(Decks decks) => Copy(copy => copy.Decks = decks);

    internal Graph WithMetric(Metric metric) => Copy(copy => copy.Metric = metric);

    /// <summary>Each node's number of edges as a source and as a target; both are its degree, if undirected.</summary>
    internal (int[] Out, int[] In) Degrees()
    {
        int[] outgoing = new int[NodeCount];
        int[] incoming = IsUndirected ? outgoing : new int[NodeCount];
        foreach (var (source, target) in edges)
        {
            outgoing[source]++;
            incoming[target]++;
        }

        return (outgoing, incoming);
    }

    /// <summary>An edge in the user's labels, for a message.</summary>
    internal string Describe(Edge edge) =>
        $"{Labels[edge.Source]} {(Kind == GraphKind.Directed ? "->" : "--")} {Labels[edge.Target]}";

    private Graph Copy(Action<Graph> change)
    {
        var copy = (Graph)MemberwiseClone();
        change(copy);
        return copy;
    }
}
