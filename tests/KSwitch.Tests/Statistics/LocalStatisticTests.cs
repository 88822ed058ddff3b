using KSwitch.Collectors;
using KSwitch.Statistics.Local;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

/// <summary>The statistics of pairs and nodes against their definitions, and which are chosen.</summary>
public class LocalStatisticTests
{
    public static TheoryData<GraphKind, Allow, Free> Spaces =>
    [
        .. from kind in Enum.GetValues<GraphKind>()
           from allow in new[] { Allow.None, Allow.Loops | Allow.MultiEdges }
           from free in new[] { Free.None, Free.All }
           select (kind, allow, free),
    ];

    /// <summary>One view shows several graphs in turn, so that work left over from the last would be noticed.</summary>
    [Theory]
    [MemberData(nameof(Spaces))]
    public void Every_statistic_agrees_with_its_definition(GraphKind kind, Allow allow, Free free)
    {
        NullModel model = NullModel.Of(TestGraphs.Random(kind, 12, 26, seed: 4, allow)).Freeing(free);
        var view = new GraphView(model.Starter);
        var questions =
            LocalCatalog.OfPairs.Select(entry => (entry, Parse: (Func<string, LocalStatistic>)LocalStatistic.OfPairs))
            .Concat(LocalCatalog.OfNodes.Select(
                entry => (entry, Parse: (Func<string, LocalStatistic>)LocalStatistic.OfNodes)))
            .Where(each => each.entry.Kinds.Contains(kind) && each.entry.Name is not ("mpd" or "mntd"))
            .Select(each => each.Parse(each.entry.Name.Replace("ATTR", "color")))
            .Select(statistic => (statistic.Name, Bound: new LocalQuestion(model, statistic, new()))).ToList();
        foreach (Graph graph in model.Sample(3, new() { Seed = 1, BurnIn = 0, Gap = 50 }))
        {
            view.Show(graph.Snapshot);
            foreach (var (name, question) in questions)
            {
                double[] values = new double[question.Items.Count];
                question.Measure.Fill(view, values);
                Assert.All(
                    values, (value, item) => Assert.Equal(Naive(graph, name, question.Items[item]), value, 1e-10));
            }
        }
    }

    [Theory]
    [InlineData(Directed, "shared:in", 2)]
    [InlineData(Undirected, "shared", 0)]
    [InlineData(Bipartite, "shared", 0)]
    [InlineData(Bipartite, "shared:right", 0)]
    public void Both_ways_of_counting_shared_neighbours_agree_on_chosen_pairs(GraphKind kind, string name, int way)
    {
        Graph graph = TestGraphs.Random(kind, 200, 1500, seed: 1);
        LocalItems items = new LocalChoice(graph, LocalStatistic.OfPairs(name), new() { MinDegree = 19 }).Items();
        double[] expected = [.. Enumerable.Range(0, items.Count).Select(item => Naive(graph, name, items[item]))];
        foreach (bool byBits in new[] { false, true })
        {
            double[] values = new double[items.Count];
            SharedNeighbors.Bind(graph, items, (SharedNeighbors.Way)way, byBits).Fill(new(graph), values);
            Assert.Equal(expected, values);
        }
    }

    [Fact]
    public void Pairs_are_chosen_by_degree_by_node_and_by_list()
    {
        Graph graph = TestGraphs.Parse(Directed, "0-1 1-2 2-0 2-3");
        string Chosen(string name, LocalOptions options) =>
            new LocalChoice(graph, LocalStatistic.OfPairs(name), options).Items() is var items
                ? TestGraphs.Spell(Enumerable.Range(0, items.Count).Select(item => items[item]))
                : "";
        Assert.Equal("0-1 0-2 1-2", Chosen("shared", new() { MinDegree = 2 }));
        Assert.Equal("1-3 3-1", Chosen("link", new() { Nodes = [3, 1] }));
        Assert.Equal("0-3 1-2", Chosen("shared", new() { Pairs = [new(2, 1), new(3, 0), new(1, 2)] }));
        Assert.Equal("2-1", Chosen("link", new() { Pairs = [new(2, 1), new(3, 0)], MinDegree = 2 }));
        Assert.Contains(
            "Lower", Assert.Throws<KSwitchException>(() => Chosen("link", new() { MinDegree = 9 })).Message);
    }

    [Fact]
    public void Too_many_pairs_are_refused_with_a_degree_that_leaves_few()
    {
        NullModel model = NullModel.Of(TestGraphs.Random(Undirected, 30_000, 40_000, seed: 1));
        string refusal = Assert.Throws<KSwitchException>(() => model.TestEach(LocalStatistic.OfPairs("link"))).Message;
        Assert.Matches(@"449,985,000 pairs.*LocalOptions.MinDegree = \d+ leaves", refusal);
    }

    private static double Naive(Graph graph, string name, Edge item)
    {
        var (a, b) = item;
        int[] nodes = [.. Enumerable.Range(0, graph.NodeCount)];
        var arcs = graph.Edges.Concat(graph.Edges.Where(edge => graph.Kind != Directed && !edge.IsLoop)
            .Select(edge => edge.Reversed)).CountBy(arc => arc).ToDictionary();
        int Arcs(int from, int to) => arcs.GetValueOrDefault(new(from, to));
        int[] Out(int node) => [.. nodes.Where(other => other != node && Arcs(node, other) > 0)];
        int[] In(int node) => [.. nodes.Where(other => other != node && Arcs(other, node) > 0)];
        int[] Near(int node) => [.. Out(node).Union(In(node))];
        double Triangles() => Near(a).Sum(other => Near(other).Intersect(Near(a)).Count()) / 2.0;
        double Mean(Func<int, double> value) => Near(a).Sum(value) / Near(a).Length;
        bool IsInCore(int k) => nodes.Aggregate(nodes, (left, _) => [.. left.Where(node =>
            Out(node).Concat(graph.Kind == Directed ? In(node) : []).Count(left.Contains) >= k)]).Contains(a);
        return name switch
        {
            "shared" or "shared:left" or "shared:right" => Near(a).Intersect(Near(b)).Count(),
            "shared:out" => Out(a).Intersect(Out(b)).Count(),
            "shared:in" => In(a).Intersect(In(b)).Count(),
            "link" => Math.Min(1, Arcs(a, b)),
            "weight" => Arcs(a, b),
            "triangles" => Triangles(),
            "clustering" => Triangles() / Math.Max(1, Near(a).Length * (Near(a).Length - 1) / 2),
            "neighbor-degree" => Mean(other => Near(other).Length),
            "like-neighbors:color" => Mean(other => other % 3 == a % 3 ? 1 : 0),
            "core" => Enumerable.Range(1, 24).TakeWhile(IsInCore).Count(),
            "degree" => Near(a).Length,
            "strength" => graph.Edges.Count(edge => edge.Source == a) + graph.Edges.Count(edge => edge.Target == a),
            _ => Betweenness(Array.ConvertAll(nodes, Out), a) / (graph.Kind == Directed ? 1 : 2),
        };
    }

    /// <summary>Lists every shortest path.</summary>
    private static double Betweenness(int[][] successors, int node)
    {
        double sum = 0;
        for (int source = 0; source < successors.Length; source++)
        {
            HashSet<int> reached = [source];
            for (int[][] paths = [[source]]; paths.Length > 0; reached.UnionWith(paths.Select(path => path[^1])))
            {
                paths = [.. from path in paths
                            from next in successors[path[^1]].Except(reached)
                            select (int[])[.. path, next]];
                sum += paths.GroupBy(path => path[^1])
                    .Sum(same => same.Average(path => path.AsSpan(1..^1).Contains(node) ? 1.0 : 0));
            }
        }

        return sum;
    }
}
