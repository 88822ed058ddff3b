using KSwitch.Graphs.Metrics;
using KSwitch.Statistics.Local;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

/// <summary>The statistics of distances, sets and groups, against their definitions.</summary>
public class PlaceAndGroupTests
{
    internal static readonly string[] Observables =
        ["mpd", "mntd", "mean-length", "projection:NAME", "simplicial-fraction"];

    private static readonly bool[] Either = [false, true];

    public static TheoryData<int, bool, bool> Communities => [.. from seed in Enumerable.Range(1, 6)
        from isWeighted in Either
        from isTree in Either
        select (seed, isWeighted, isTree)];

    [Theory]
    [MemberData(nameof(Communities))]
    public void Relatedness_is_as_defined(int seed, bool isWeighted, bool isTree)
    {
        var (tree, apart) = RandomTree(seed, places: 11);
        Graph graph = TestGraphs.Random(Bipartite, 22, 45, seed);
        graph = (isWeighted ? graph.WithWeights(graph.Edges.Select((_, slot) => 0.5 + (slot % 7))) : graph)
            .WithMetric(isTree ? tree : new MatrixMetric(apart, [.. Enumerable.Range(0, 11)]));
        (int At, double Weight)[] Partners(int node) => [.. graph.Edges.Index().Where(each => each.Item.Source == node)
            .Select(each => (each.Item.Target - graph.LeftCount, graph.Weights?[each.Index] ?? 1))];
        double Nearest(int from, int to) => Partners(from).Sum(one => one.Weight * Partners(to)
            .Where(other => from != to || other != one).Select(other => apart[one.At][other.At])
            .DefaultIfEmpty(double.NaN).Min()) / Partners(from).Sum(one => one.Weight);
        double Mpd(int node)
        {
            var pairs = Partners(node).SelectMany(_ => Partners(node), (one, other) => (one, other))
                .Where(pair => (isWeighted && Partners(node).Length > 1) || pair.one != pair.other);
            return pairs.Sum(pair => pair.one.Weight * pair.other.Weight * apart[pair.one.At][pair.other.At])
                / pairs.Sum(pair => pair.one.Weight * pair.other.Weight);
        }

        Compare(graph, LocalStatistic.OfNodes("mpd"), item => Mpd(item.Source));
        Compare(graph, LocalStatistic.OfNodes("mntd"), item => Nearest(item.Source, item.Source));
        Compare(graph, LocalStatistic.OfPairs("mntd"),
            item => (Nearest(item.Source, item.Target) + Nearest(item.Target, item.Source)) / 2);
        Assert.Equal(apart.Max(row => row.Max()), graph.Metric!.Greatest, 1e-12);
        Assert.All(apart.Index(), row => Assert.All(row.Item.Index(), cell =>
            Assert.Equal(cell.Item, tree.Between(row.Index, cell.Index), 1e-12)));
    }

    [Theory]
    [InlineData("right", false)]
    [InlineData("left", true)]
    [InlineData(null, false)]
    [InlineData(null, true)]
    public void A_view_that_has_shown_other_graphs_gives_what_a_new_one_does(string? shuffle, bool hasCounts)
    {
        Graph graph = TestGraphs.Scattered(TestGraphs.Random(Bipartite, 16, 40, seed: 2));
        graph = hasCounts ? graph.WithCounts(graph.Edges.Select((_, i) => 1L + (i % 3))) : graph;
        NullModel model = shuffle is null ? NullModel.Of(graph) : NullModel.Of(graph).Shuffling(shuffle);
        Statistic[] asked = [.. "mpd mntd projection:triangles simplicial-fraction".Split(' ').Select(Statistic.Parse)];
        var (observables, view) = (Statistic.Bind(asked, graph), new GraphView(model.Starter));
        foreach (Graph sample in model.Sample(12, new() { Seed = 1, BurnIn = 20, Gap = 20 }))
        {
            view.Show(sample.Snapshot);
            var fresh = sample.Measure(asked);
            Assert.All(observables, each => Assert.Equal(fresh[each.Name], each.Value(view), 1e-9));
        }
    }

    [Fact]
    public void Distances_between_points_are_as_defined_and_those_of_the_globe_in_kilometres()
    {
        Metric points = TestGraphs.Scattered(TestGraphs.Random(Undirected, 200, 10, seed: 1)).Metric!;
        var all = Enumerable.Range(0, 200);
        Assert.Equal(all.SelectMany(_ => all, points.Between).Max(), points.Greatest);
        Assert.Equal(all, points.Tour().Order());
        Graph graph = TestGraphs.Random(Directed, 200, 300, seed: 1).WithMetric(points);
        Assert.Equal(
            graph.Edges.Average(edge => points.Between(edge.Source, edge.Target)),
            graph.Measure(Statistic.Parse("mean-length"))["mean-length"],
            1e-12);
        var globe = new PointMetric(
            [PointMetric.OnGlobe(0, 179), PointMetric.OnGlobe(0, -179), PointMetric.OnGlobe(90, 5)], true);
        Assert.Equal(222.39, globe.Between(0, 1), 0.01);
        Assert.Equal(10_007.56, globe.Greatest, 0.01);
    }

    /// <summary>More sets than one pass serves.</summary>
    [Theory]
    [InlineData(Undirected, Allow.None)]
    [InlineData(Directed, Allow.Loops | Allow.MultiEdges)]
    public void The_statistics_of_sets_are_as_defined(GraphKind kind, Allow allow)
    {
        var (graph, random) = (TestGraphs.Random(kind, 30, 45, seed: 1, allow), new Random(1));
        int[][] members = [.. Enumerable.Range(0, 70).Select(_ =>
            Enumerable.Range(0, 9).Select(_ => random.Next(30)).Distinct().ToArray())];
        var sets = members.Index().ToDictionary(
            set => $"s{set.Index}", IReadOnlyList<string> (set) => [.. set.Item.Select(node => graph.Labels[node])]);
        Edge[] Within(int set) =>
            [.. graph.Edges.Where(edge => members[set].Contains(edge.Source) && members[set].Contains(edge.Target))];
        IEnumerable<int[]> Rings(int[] start, IEnumerable<Edge> arcs)
        {
            for (HashSet<int> seen = [.. start]; start is not [];)
            {
                yield return start;
                int[] last = start;
                start = [.. arcs.Where(arc => last.Contains(arc.Source)).Select(arc => arc.Target).Where(seen.Add)];
            }
        }

        Edge[] Both(IEnumerable<Edge> edges) => [.. edges, .. edges.Select(edge => edge.Reversed)];
        Compare(graph, LocalStatistic.OfSets("edges", sets), item => Within(item.Source).Length);
        Compare(graph, LocalStatistic.OfSets("largest-component", sets), item =>
            members[item.Source].Max(node => Rings([node], Both(Within(item.Source))).Sum(ring => ring.Length)));
        Compare(graph, LocalStatistic.OfSets("proximity:s69", sets), item => members[item.Source]
            .Select(node => Rings([node], kind == Directed ? graph.Edges : Both(graph.Edges)).ToList()
                .FindIndex(ring => ring.Intersect(members[69]).Any())).Where(steps => steps >= 0).Average());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_statistics_of_groups_are_as_defined(int seed)
    {
        var random = new Random(seed);
        int[] groups = [.. Enumerable.Range(0, 40).Select(_ => random.Next(1, 32)), 31];
        var edges = groups.SelectMany((bits, group) => Enumerable.Range(0, 5).Where(member => (bits >> member) % 2 == 1)
            .Select(member => new Edge(member, 5 + group)));
        double fraction = groups.Distinct().Where(bits => int.PopCount(bits) > 2).Average(bits =>
            Enumerable.Range(0, 32).Where(part => (part & bits) == part && int.PopCount(part) > 1)
                .All(groups.Contains) ? 1 : 0);
        var simplicial = Statistic.Parse("simplicial-fraction");
        Assert.Equal(
            fraction, TestGraphs.Parse(Bipartite, TestGraphs.Spell(edges)).Measure(simplicial)[simplicial.Name]);

        Graph sparse = TestGraphs.Random(Bipartite, 40, 50, seed);
        var links = sparse.Edges.Join(sparse.Edges, one => one.Target, other => other.Target,
            (one, other) => new Edge(one.Source, other.Source)).Where(link => link.Source < link.Target).Distinct();
        var projected = new Graph(Undirected, [.. sparse.Labels.Take(20)], 0, [.. links])
            .WithNodeAttribute("color", sparse.NodeAttributes["color"].Take(20));
        foreach (string name in "motifs4 assortativity components mean-distance modularity:color".Split(' '))
        {
            Assert.Equal(
                projected.Measure(Statistic.Parse(name)).Values,
                sparse.Measure(Statistic.Parse($"projection:{name}")).Values);
        }
    }

    private static void Compare(Graph graph, LocalStatistic statistic, Func<Edge, double> expected)
    {
        var (items, _, measure, _) = BoundLocal.Of(graph, statistic, new());
        double[] values = new double[items.Count];
        measure.Fill(new(graph), values);
        Assert.Contains(values, double.IsFinite);
        Assert.All(values.Index(), each => Assert.Equal(expected(items[each.Index]), each.Item, 1e-9));
    }

    /// <summary>With polytomies, forks of one child, branches of no length, and tips that are not places.</summary>
    private static (TreeMetric Tree, double[][] Apart) RandomTree(int seed, int places)
    {
        var random = new Random(seed);
        List<int> parents = [-1], path = [0];
        while (parents.Count < 60)
        {
            path = path[..Math.Max(1, path.Count - random.Next(3))];
            parents.Add(path[^1]);
            path.Add(parents.Count - 1);
        }

        double[] lengths = [.. parents.Select(_ => random.Next(4) * 0.3)];
        int[] tips = [.. Enumerable.Range(0, 60).Except(parents).OrderBy(_ => random.Next()).Take(places)];
        IEnumerable<int> Up(int vertex) => vertex < 0 ? [] : [vertex, .. Up(parents[vertex])];
        double Apart(int one, int other) =>
            Up(one).Except(Up(other)).Concat(Up(other).Except(Up(one))).Sum(vertex => lengths[vertex]);
        return (
            new(parents, lengths, tips), [.. tips.Select(one => Array.ConvertAll(tips, other => Apart(one, other)))]);
    }
}
