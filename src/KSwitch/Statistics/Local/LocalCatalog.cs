using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Statistics.Places;
using KSwitch.Statistics.Weighted;

namespace KSwitch.Statistics.Local;

/// <summary>A line of the <see cref="LocalCatalog"/>.</summary>
/// <param name="Name">A name, or a pattern that ends in :ATTR.</param>
/// <param name="Meaning">One line for <c>kswitch list</c>.</param>
/// <param name="Kinds">The graphs that it is defined on.</param>
/// <param name="Bind">Takes the starter, the items and the attribute.</param>
internal sealed record LocalEntry(
    string Name, Message Meaning, GraphKind[] Kinds, Func<Graph, LocalItems, string, LocalMeasure> Bind)
{
    /// <summary>Null for the usual: two left nodes, or a node of either side.</summary>
    public PairScope? Scope { get; init; }

    public bool IsOrdered { get; init; }

    public bool ReadsWeights { get; init; }
}

/// <summary>Every built-in statistic of pairs and of nodes.</summary>
internal static class LocalCatalog
{
    private static readonly GraphKind[] Any = Enum.GetValues<GraphKind>();
    private static readonly GraphKind[] Bipartite = [GraphKind.Bipartite];
    private static readonly GraphKind[] OneMode = [GraphKind.Undirected, GraphKind.Directed];

    public static LocalEntry[] OfPairs { get; } =
    [
        Shared("shared", "common neighbours; if bipartite, of left nodes", Any, SharedNeighbors.Way.Either),
        Shared("shared:left", "common neighbours of left nodes", Bipartite, SharedNeighbors.Way.Either),
        Shared("shared:right", "common neighbours of right nodes", Bipartite, SharedNeighbors.Way.Either) with
        {
            Scope = PairScope.Right,
        },
        Shared("shared:out", "nodes that both point to", [GraphKind.Directed], SharedNeighbors.Way.Out),
        Shared("shared:in", "nodes that point to both", [GraphKind.Directed], SharedNeighbors.Way.In),
        Link("link", "1 if the two are linked, so the mean is its probability", byWeight: false),
        Link("weight", "their weight or count; without either, their edges", byWeight: true),
        OfPartners("mntd", "βMNTD: from the partners of one left node to the other's nearest", Relatedness.BetaMntd),
    ];

    public static LocalEntry[] OfNodes { get; } =
    [
        Node("triangles", "triangles at the node", OneMode, NodeMeasures.Triangles, isCount: true),
        Node("clustering", "share of its pairs of neighbours that are linked", OneMode, NodeMeasures.Clustering),
        Node("neighbor-degree", "mean degree of its neighbours", Any, NodeMeasures.NeighborDegree),
        Node("core", "largest k for which it is in the k-core", Any, General.CoreNumber.Of, isCount: true),
        new("betweenness", "shortest paths between others that pass it", Any,
            (starter, items, _) => Betweenness.Bind(starter, items)),
        new("like-neighbors:ATTR", "share of its neighbours with its value of ATTR", Any, NodeMeasures.LikeNeighbors),
        Node("degree", $"its neighbours, for {Setting.Free} or {Setting.Counts}", Any, NodeMeasures.Degree,
            isCount: true),
        Node("strength", "its total weight, in and out", Any, NodeMeasures.Strength) with { ReadsWeights = true },
        OfPartners("mpd", "mean distance between two partners of a left node", Relatedness.Mpd),
        OfPartners("mntd", "mean distance from one of its partners to the nearest other", Relatedness.Mntd),
    ];

    public static LocalStatistic DefaultFor(Graph graph, bool ofPairs) => Parse(
        graph is { Kind: GraphKind.Bipartite, Metric: not null } ? ofPairs ? "mntd" : "mpd"
        : ofPairs ? graph.Weighting is null ? "shared" : "weight"
        : graph.Kind == GraphKind.Bipartite ? "neighbor-degree"
        : "triangles",
        ofPairs);

    public static LocalStatistic Parse(string name, bool ofPairs)
    {
        ArgumentNullException.ThrowIfNull(name);
        LocalEntry[] entries = ofPairs ? OfPairs : OfNodes;
        string stem = StatisticEntry.StemOf(name);
        string spelt = name.Replace("neighbour", "neighbor", StringComparison.Ordinal);
        LocalEntry entry = Array.Find(entries, each => each.Name == spelt)
            ?? Array.Find(entries, each => name != stem && each.Name == $"{StatisticEntry.StemOf(spelt)}ATTR")
            ?? throw new KSwitchException(
                $"There is no observable {Quote.Of(name)} of {(ofPairs ? "pairs" : "nodes")}. "
                + $"Choose from {string.Join(", ", entries.Select(each => each.Name))}.");
        LocalMeasure Bind(Graph starter, LocalItems items)
        {
            LocalMeasure measure = entry.Bind(starter, items, name[stem.Length..]);
            return entry.ReadsWeights
                ? measure
                : measure with { Cautions = [.. measure.Cautions, .. IgnoredWeights.Caution(starter, [name])] };
        }

        return new(name, ofPairs)
        {
            Scope = entry.Scope ?? (ofPairs ? PairScope.Left : PairScope.Across),
            IsOrdered = entry.IsOrdered,
            Bind = (starter, items) => entry.Kinds.Contains(starter.Kind)
                ? Bind(starter, items)
                : throw new KSwitchException(
                    $"'{name}' is for {string.Join(" or ", entry.Kinds.Select(GraphKindNames.Name))} graphs, and this "
                    + $"graph is {starter.Kind.Name()}. See {Subcommand.List} for what suits it."),
        };
    }

    private static LocalEntry Shared(string name, string meaning, GraphKind[] kinds, SharedNeighbors.Way way) =>
        new(name, meaning, kinds, (starter, items, _) => SharedNeighbors.Bind(starter, items, way));

    private static LocalEntry Link(string name, string meaning, bool byWeight) =>
        new(name, meaning, Any, (starter, items, _) => PairLinks.Bind(starter, items, byWeight))
        {
            Scope = PairScope.Across,
            ReadsWeights = byWeight,
            IsOrdered = true,
        };

    private static LocalEntry OfPartners(string name, string meaning, Func<Graph, LocalItems, LocalMeasure> bind) =>
        new(name, meaning, Bipartite, (starter, items, _) => bind(starter, items))
        {
            Scope = PairScope.Left,
            ReadsWeights = true,
        };

    private static LocalEntry Node(
        string name, Message meaning, GraphKind[] kinds, Func<GraphView, Func<int, double>> of, bool isCount = false) =>
        new(name, meaning, kinds, (_, items, _) => NodeMeasures.Each(items, of, isCount));
}
