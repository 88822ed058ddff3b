using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Weighted;

/// <summary>The part of the <see cref="StatisticCatalog"/> that reads weights or counts.</summary>
internal static class WeightedCatalog
{
    /// <summary>Beyond this many pairs of links at a node, weighted NODF is too slow to observe unasked.</summary>
    private const double MostComparisons = 2e7;

    private static readonly GraphKind[] Any = Enum.GetValues<GraphKind>(), Bipartite = [GraphKind.Bipartite];

    public static IEnumerable<StatisticEntry> Entries =>
    [
        Signed("weighted-clustering", "Onnela's mean clustering, with weights over the largest",
            [GraphKind.Undirected, GraphKind.Directed], Real(WeightedClustering.Value)),
        Signed("balanced-triangles", "triangles with an even number of negative edges", [GraphKind.Undirected],
            name => _ => [Observable.Integer(name, WeightedClustering.BalancedTriangles)]) with { IsCount = true },
        Unsigned("weighted-nodf", "nestedness by weight, from 0 to 100", Bipartite, Real(WeightedNestedness.Value)),
        Unsigned("h2", "specialisation H2', from 0 to 1", Bipartite,
            name => starter => [Specialisation.Bind(name, starter)]),
        Unsigned("h2-continuous", "H2' between bounds that no table need reach", Bipartite,
            Real(Specialisation.Continuous)),
        Unsigned("entropy", "Shannon's, of the links' shares of the weight", Any, Real(TableMeasures.Entropy)),
        Unsigned("chi-square", "Pearson's, from the nodes' totals", Any, Real(TableMeasures.ChiSquare)),
        Signed("fill", "pairs that are linked", Any,
            name => _ => [Observable.Integer(name, graph => graph.EdgeSpan.Length)]),
        Signed("strength-assortativity", "correlation of the strengths at an edge's ends", Any,
            Real(WeightedMixing.OfStrengths)),
        Unsigned("weighted-assortativity:ATTR", "tendency of weight to lie within a value of ATTR", Any,
            name => starter => [WeightedMixing.Assortativity(starter, Argument(name))]),
        Unsigned("weighted-modularity:ATTR", "weighted modularity of the groups that ATTR defines", Any,
            name => starter => [WeightedMixing.Modularity(starter, Argument(name))]),
        Unsigned("weighted-distance", "mean shortest path, with lengths of 1 / weight", Any,
            _ => starter => [WeightedDistances.Mean(starter) with { InvertsWeights = true }]),
        Unsigned("weighted-efficiency", "mean of 1 / that distance, over all pairs", Any,
            _ => starter => [WeightedDistances.Efficiency(starter)]),
        Unsigned("weighted-rich-club", "the curve of weighted-rich-club:K over the degrees", Any,
            _ => WeightedRichClub.All),
        Unsigned("weighted-rich-club:K", "weight among the nodes of degree above K, over the most it could be", Any,
            name => WeightedRichClub.Above(Argument(name))),
        Signed(StarterWeights.Overlap, "share of the network's weight still on the same pairs", Any,
            _ => starter => [StarterWeights.BindOverlap(starter)]),
    ];

    /// <summary>What is observed when the user names nothing. Dealt weights keep their entropy.</summary>
    public static string[] DefaultsFor(Graph graph)
    {
        bool isSigned = IsSigned(graph);
        string[] nodf = Comparisons(graph) <= MostComparisons ? ["weighted-nodf"] : [];
        return graph.Kind switch
        {
            GraphKind.Bipartite when isSigned => ["strength-assortativity"],
            GraphKind.Bipartite =>
                graph.HasCounts ? ["h2", .. nodf, "chi-square"] : ["h2", .. nodf, "strength-assortativity"],
            GraphKind.Undirected when isSigned => ["balanced-triangles", "weighted-clustering"],
            _ when graph.HasCounts => ["weighted-clustering", "strength-assortativity", "entropy"],
            _ => ["weighted-clustering", "strength-assortativity"],
        };
    }

    /// <summary>Counts may spread over as many links as they have events.</summary>
    private static double Comparisons(Graph graph)
    {
        var degrees = graph.HasCounts
            ? new GraphView(graph).Shared<Strengths>().Out.Select((total, node) =>
                Math.Min(total, node < graph.LeftCount ? graph.NodeCount - graph.LeftCount : graph.LeftCount))
            : DegreeOrder.TotalDegrees(graph).Select(degree => (double)degree);
        return degrees.Sum(degree => degree * degree);
    }

    private static bool IsSigned(Graph graph) => graph.WeightArray?.Any(weight => weight < 0) == true;

    private static string Argument(string name) => name[StatisticEntry.StemOf(name).Length..];

    private static Func<string, StatisticBinder> Real(Func<GraphView, double> value) =>
        name => _ => [Observable.Real(name, value)];

    private static StatisticEntry Signed(
        string pattern, string meaning, GraphKind[] kinds, Func<string, StatisticBinder> define) =>
        new(pattern, meaning, kinds, argument => define(StatisticEntry.StemOf(pattern) + argument))
        {
            ReadsWeights = true,
        };

    private static StatisticEntry Unsigned(
        string pattern, string meaning, GraphKind[] kinds, Func<string, StatisticBinder> define) =>
        Signed(pattern, meaning, kinds, name => RefusingSigns(name, define(name)));

    public static StatisticBinder RefusingSigns(string name, StatisticBinder bind) => starter => !IsSigned(starter)
        ? bind(starter)
        : throw new KSwitchException(
            $"'{name}' is not defined for negative weights. Leave it out, or drop those links with "
            + $"{Setting.MinWeight.To(0)}.");
}
