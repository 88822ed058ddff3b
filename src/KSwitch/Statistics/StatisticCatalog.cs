using KSwitch.Statistics.Bipartite;
using KSwitch.Statistics.Directed;
using KSwitch.Statistics.General;
using KSwitch.Statistics.Groups;
using KSwitch.Statistics.Local;
using KSwitch.Statistics.Places;
using KSwitch.Statistics.Undirected;
using KSwitch.Statistics.Weighted;

namespace KSwitch.Statistics;

/// <summary>
/// Every built-in statistic. Parsing, help and the checks of names and graph kinds all come from here.
/// </summary>
internal static class StatisticCatalog
{
    private static readonly GraphKind[] Undirected = [GraphKind.Undirected];
    private static readonly GraphKind[] Directed = [GraphKind.Directed];
    private static readonly GraphKind[] Bipartite = [GraphKind.Bipartite];
    private static readonly GraphKind[] NotDirected = [GraphKind.Undirected, GraphKind.Bipartite];
    private static readonly GraphKind[] OneMode = [GraphKind.Undirected, GraphKind.Directed];
    private static readonly GraphKind[] Any = [GraphKind.Undirected, GraphKind.Directed, GraphKind.Bipartite];
    private static readonly string[] SmallWorld = ["transitivity", "mean-distance"];
    private static readonly string[] Motifs4 = ["paths4", "stars4", "cycles4", "paws", "diamonds", "cliques4"];

    public static IReadOnlyList<StatisticEntry> Entries { get; } =
    [
        Count("triangles", "three nodes, all linked", Undirected, TriangleCount.Count, TriangleCount.Change),
        Count("wedges", "paths of 3 nodes", NotDirected, WedgeCount.Count, WedgeCount.Change),
        Count("paths4", "paths of 4 nodes", NotDirected, PathCount.Count, PathCount.Change),
        Count("stars4", "a node with three of its neighbours", NotDirected, StarCount.Count, StarCount.Change),
        Count("cycles4", "cycles of 4 nodes (butterflies)", NotDirected, FourCycleCount.Count, FourCycleCount.Change),
        Count("paws", "triangles with a tail", Undirected, PawCount.Count, PawCount.Change),
        Count("diamonds", "two triangles that share an edge", Undirected, DiamondCount.Count, DiamondCount.Change),
        Count("cliques4", "four nodes, all linked", Undirected, CliqueCount.Count, CliqueCount.Change),
        Group("motifs4", "the six motifs of 4 nodes, paths4 to cliques4", Motifs4),

        Count("cycles3", "cycles a->b->c->a", Directed, ThreeCycleCount.Count, ThreeCycleCount.Change),
        Count("transitive-triples", "feed-forward loops: a->b, b->c and a->c", Directed,
            TransitiveTripleCount.Count, TransitiveTripleCount.Change),
        Count("mutual-pairs", "pairs with an arc each way", Directed, MutualPairCount.Count, MutualPairCount.Change),
        Count("mutual-triangles", "three nodes with all six arcs", Directed,
            MutualTriangleCount.Count, MutualTriangleCount.Change),
        Count("bifans", "two nodes that both point to two others", Directed, BifanCount.Count, BifanCount.Change),
        new("triads", "the triad census: triads:003 to triads:300", Directed,
            _ => _ => TriadCensus.All()) { IsCount = true },
        new("triads:TYPE", "one count of the census, such as triads:030T", Directed,
            type => Always(TriadCensus.Member("triads:" + type, type))) { IsCount = true },
        new("tetrads", "the census of the 199 connected digraphs on 4 nodes", Directed,
            _ => _ => TetradCensus.All()) { IsCount = true },
        new("tetrads:N", "one count of it: 204 is the bi-fan, 904 the bi-parallel", Directed,
            number => Always(TetradCensus.Member(number))) { IsCount = true },
        Real("reciprocity", "share of the arcs whose reverse is there", Directed, MutualPairCount.Reciprocity),
        Real("directed-clustering", "Fagiolo's mean clustering", Directed, DirectedClustering.Value),
        new("triangle-colors:ATTR", "3-cycles by their nodes' values of ATTR", Directed,
            argument => starter => ColoredCycles.Bind(starter, argument)) { IsCount = true },

        new("c-score", "mean checkerboards per pair of left nodes", Bipartite, CheckerboardScore.Over),
        new("c-score:SIDE", "mean checkerboards per pair of SIDE nodes", Bipartite, CheckerboardScore.Over),
        Real("nodf", "nestedness, from 0 to 100", Bipartite, Nestedness.Value),
        new("barber-modularity:ATTR", "Barber's, of the groups that ATTR defines on both sides", Bipartite,
            attribute => starter => [Homophily.Barber(starter, attribute)]),
        new("best-barber-modularity", "Barber's, of groups that are searched for; by weight, if there are any",
            Bipartite, _ => BestModularity.Barbers("best-barber-modularity")),
        new("projection:NAME", "the undirected NAME of the left nodes that share a neighbour", Bipartite,
            Projection.Define),
        Real("simplicial-fraction", "share of the groups of 3 or more whose subsets are all groups", Bipartite,
            Simplices.Fraction),
        OfEachLeftNode("mpd", "each left node's mean distance between two of its partners"),
        OfEachLeftNode("mntd", "each left node's mean distance from a partner to the nearest other"),
        new("mean-length", "mean distance between the ends of an edge", OneMode, _ => MeanLength.Bind),

        Count("components", "weak components; isolated nodes count", Any, WeakComponents.Count),
        Count("largest-component", "nodes in the largest weak component", Any, WeakComponents.Largest),
        Bound("assortativity", "correlation of the degrees at an edge's ends", DegreeAssortativity.Bind),
        new("assortativity:ATTR", "tendency to link within a value of ATTR", Any,
            attribute => starter => [Homophily.Assortativity(starter, attribute)]),
        new("correlation:ATTR", "correlation of a numeric ATTR at an edge's ends", Any,
            attribute => starter => [AttributeCorrelation.Bind(starter, attribute)]),
        new("modularity:ATTR", "modularity of the groups that ATTR defines", Any,
            attribute => starter => [Homophily.Modularity(starter, attribute)]),
        Bound("best-modularity", "modularity of groups that are searched for in each graph",
            starter => BestModularity.Bind("best-modularity", starter, byArcs: starter.Kind == GraphKind.Directed)),
        Real("transitivity", "share of wedges that are closed", Any, GlobalClustering.Value),
        Real("clustering", "mean local clustering; 0 below degree 2", Any, LocalClustering.Value),
        Bound("mean-distance", "mean shortest path over connected pairs", Distances.Mean),
        Bound("diameter", "longest shortest path over connected pairs", Distances.Diameter) with { IsCount = true },
        Bound("efficiency", "mean of 1 / distance over all pairs", Distances.Efficiency),
        new("small-world", "transitivity and mean-distance, and the index of the two", OneMode,
            _ => starter => Statistic.Bind(SmallWorld.Select(Statistic.Parse), starter)),
        Count("max-core", "largest k for which there is a k-core", Any, CoreNumber.Largest),
        new("rich-club", "the curve of rich-club:K over the degrees", Any, _ => RichClubCurve.All),
        new("rich-club:K", "density among the nodes of degree above K; K may be a range, as 5..40", Any,
            RichClubCurve.Above),
        Bound("overlap", "share of the network's own edges still there", StarterOverlap.Bind),
        Count("loops", "edges from a node to itself", Any, LoopCount.Count),
        Count("multi-edges", "edges that repeat another", Any, MultiEdgeCount.Count),

        Induced("triangles", Undirected),
        Induced("wedges", NotDirected, (-3, "triangles")),
        Induced("paths4", NotDirected, (-4, "cycles4"), (-2, "paws"), (6, "diamonds"), (-12, "cliques4")),
        Induced("stars4", NotDirected, (-1, "paws"), (2, "diamonds"), (-4, "cliques4")),
        Induced("cycles4", NotDirected, (-1, "diamonds"), (3, "cliques4")),
        Induced("paws", Undirected, (-4, "diamonds"), (12, "cliques4")),
        Induced("diamonds", Undirected, (-6, "cliques4")),
        Induced("cliques4", Undirected),
        Group("induced-motifs4", "the six induced motifs of 4 nodes", Array.ConvertAll(Motifs4, m => "induced-" + m)),
        InducedTriad("cycles3", "030C"),
        InducedTriad("transitive-triples", "030T"),
        Induced("mutual-pairs", Directed),
        Induced("mutual-triangles", Directed),
        Count("induced-bifans", "bifans with no further link among their nodes", Directed, InducedBifanCount.Count),

        .. WeightedCatalog.Entries,
    ];

    /// <summary>The entry for a name such as <c>triangles</c> or <c>modularity:party</c>.</summary>
    public static StatisticEntry? Find(string name)
    {
        string stem = StatisticEntry.StemOf(name);
        return Entries.FirstOrDefault(entry => entry.Stem == stem);
    }

    private static StatisticBinder Always(Observable observable) => _ => [observable];

    private static StatisticEntry Count(
        string name,
        string meaning,
        GraphKind[] kinds,
        Func<GraphView, long> count,
        Func<GraphView, int, int, long>? change = null) =>
        new(name, meaning, kinds, _ => Always(Observable.Integer(name, count, change))) { IsCount = true };

    private static StatisticEntry Real(string name, string meaning, GraphKind[] kinds, Func<GraphView, double> value) =>
        new(name, meaning, kinds, _ => Always(Observable.Real(name, value)));

    private static StatisticEntry Bound(string name, string meaning, Func<Graph, Observable> bind) =>
        new(name, meaning, Any, _ => starter => [bind(starter)]);

    private static StatisticEntry OfEachLeftNode(string name, string meaning) =>
        new(name, meaning, Bipartite, _ => starter => LocalFamily.Bind(LocalStatistic.OfNodes(name), starter));

    private static StatisticEntry Group(string name, string meaning, string[] members) =>
        new(name, meaning, Undirected, _ => starter => Statistic.Bind(members.Select(Statistic.Parse), starter))
        {
            IsCount = true,
        };

    /// <summary>The copies of a motif, corrected by multiples of the denser motifs that hold it.</summary>
    private static StatisticEntry Induced(string motif, GraphKind[] kinds, params (int Times, string Name)[] denser) =>
        Induced(motif, kinds, starter => [InducedMotifs.Sum("induced-" + motif, starter, [(1, motif), .. denser])]);

    private static StatisticEntry InducedTriad(string motif, string type) =>
        Induced(motif, Directed, _ => [TriadCensus.Member("induced-" + motif, type)]);

    private static StatisticEntry Induced(string motif, GraphKind[] kinds, StatisticBinder bind) =>
        new("induced-" + motif, $"{motif} with no further link among their nodes", kinds, _ => bind) { IsCount = true };
}
