using KSwitch.Statistics;
using KSwitch.Statistics.Weighted;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

public class WeightedStatisticTests
{
    /// <summary>Dense graphs take the paths by matrix, and sparse ones those by lists.</summary>
    public static TheoryData<GraphKind, bool, bool> Shapes =>
    [
        .. from kind in Enum.GetValues<GraphKind>()
           from shape in Enumerable.Range(0, 4)
           select (kind, shape / 2 == 0, shape % 2 == 0),
    ];

    /// <summary>One view shows several graphs in turn, so that work left over from the last would be noticed.</summary>
    [Theory]
    [MemberData(nameof(Shapes))]
    public void Every_observable_agrees_with_its_definition(GraphKind kind, bool isDense, bool areCounts)
    {
        Graph core = TestGraphs.Random(kind, 13, 45, seed: 3);
        core = new Graph(kind, new string[isDense ? 13 : 50], core.LeftCount, [.. core.Edges]);
        var (random, nodes) = (new Random(1), Enumerable.Range(0, core.NodeCount));
        core = core.WithNodeAttribute("color", nodes.Select(node => "RGB".Substring(node % 3, 1)))
            .WithNodeAttribute("number", nodes.Select(node => $"{node}"));
        Graph starter = areCounts
            ? core.WithCounts(core.Edges.Select(_ => 1 + random.NextInt64(6)))
            : core.WithWeights(core.Edges.Select(_ => random.Next(1, 40) / 7.0));
        Assert.Equal(isDense, TriangleProducts.SuitsMatrix(new(starter)));
        Observable[] observables = Statistic.Bind(Everything(kind, unweightedToo: areCounts), starter);
        var view = new GraphView(starter);
        foreach (Graph graph in NullModel.Of(starter).Sample(3, new() { Seed = 1, BurnIn = 0, Gap = 40 }))
        {
            view.Show(graph.Snapshot);
            var (weighted, plain) = (new NaiveWeighted(graph), new NaiveStatistics(graph, [.. graph.Edges]));
            Assert.All(observables, each => Assert.Equal(
                each.ReadsWeights ? weighted.Value(each.Name) : plain.Value(each.Name), each.Value(view), 1e-9));
        }
    }

    [Theory]
    [InlineData(12)]
    [InlineData(60)]
    public void Signs_count_in_clustering_and_balance_and_are_refused_elsewhere(int nodes)
    {
        Graph core = new(Undirected, new string[nodes], 0, [.. TestGraphs.Random(Undirected, 12, 50, seed: 1).Edges]);
        Graph graph = core.WithWeights(core.Edges.Select((_, slot) => (slot % 5) - 1.5));
        Assert.Equal(["balanced-triangles", "weighted-clustering"], graph.Measure().Keys);
        Assert.All(graph.Measure(), each => Assert.Equal(new NaiveWeighted(graph).Value(each.Key), each.Value, 1e-9));
        static string Refusal(Graph graph) =>
            Assert.Throws<KSwitchException>(() => graph.Measure(Statistic.Parse("entropy"))).Message;
        Assert.Contains("negative", Refusal(graph));
        Assert.Contains("ReadOptions.Weights", Refusal(core));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(2000)]
    public void Weighted_overlap_is_the_weight_left_in_place_with_its_sign(int nodes)
    {
        Graph starter = new Graph(Undirected, new string[nodes], 0, [new(0, 1), new(1, 2), new(2, 3), new(3, 4)])
            .WithWeights([4, 2, -3, 1]);
        var view = new GraphView(starter, [new(2, 1), new(3, 2), new(0, 4), new(4, 3)]);
        Assert.Equal((2 + 0 + 0 + 1) / 10.0, StarterWeights.BindOverlap(starter).Value(view), 1e-12);
        Assert.Equal((4.0, 0.0, 6.0), (view.Weight(1, 2), view.Weight(0, 1), view.Strength(2)));
    }

    private static IEnumerable<Statistic> Everything(GraphKind kind, bool unweightedToo) => StatisticCatalog.Entries
        .Where(entry => entry.Kinds.Contains(kind) && (entry.ReadsWeights || unweightedToo))
        .Where(entry => !entry.Name.EndsWith("overlap", StringComparison.Ordinal) && CountingTests.HasDefinition(entry))
        .Where(entry => !entry.Name.StartsWith("tetrads", StringComparison.Ordinal) && entry.Name != "h2")
        .Select(CountingTests.Example).Select(Statistic.Parse);
}
