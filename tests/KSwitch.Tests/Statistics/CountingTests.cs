using KSwitch.Statistics;
using KSwitch.Statistics.Counting;

namespace KSwitch.Tests;

public class CountingTests
{
    public static TheoryData<GraphKind, Allow> Spaces => [.. from kind in Enum.GetValues<GraphKind>()
                                                             from allow in Enumerable.Range(0, 4)
                                                             select (kind, (Allow)allow)];

    [Theory]
    [MemberData(nameof(Spaces))]
    public void Every_observable_agrees_with_its_definition(GraphKind kind, Allow allow)
    {
        foreach (var (nodes, edges) in new[] { (2, 0), (4, 3), (6, 30), (12, 5), (12, 25), (13, 90) })
            AssertAgree(TestGraphs.Random(kind, nodes, edges, seed: edges, allow), Everything(kind));
    }

    [Theory]
    [MemberData(nameof(Spaces))]
    public void Sparse_methods_agree_with_the_definitions(GraphKind kind, Allow allow)
    {
        // Isolated nodes make a small, clustered graph too sparse for bit rows.
        var core = TestGraphs.Random(kind, 12, 45, seed: 5, allow);
        var padded = new Graph(kind, new string[100], core.LeftCount, [.. core.Edges]) { Allows = allow };
        string[] names = kind == GraphKind.Undirected ? ["triangles", "motifs4", "clustering"] : ["transitivity"];

        Assert.False(BitRows.Suits(new(padded)));
        AssertAgree(padded, kind == GraphKind.Bipartite ? ["cycles4", "paths4", "c-score"] : names);
    }

    /// <summary>
    /// Enough nodes for lists to be fetched ahead, and a core whose wedges are gathered in several goes.
    /// </summary>
    [Theory]
    [InlineData(Allow.None)]
    [InlineData(Allow.Loops | Allow.MultiEdges)]
    public void The_wedges_that_count_cycles_in_a_large_graph_count_its_triangles_too(Allow allow)
    {
        Graph core = TestGraphs.Random(GraphKind.Undirected, 90, 3000, seed: 5, allow);
        var padded = new Graph(core.Kind, new string[40_000], 0, [.. core.Edges]) { Allows = allow };
        Statistic[] both = [Statistic.Cycles4, Statistic.Triangles];

        Assert.True(BitRows.Suits(new(core)) && !BitRows.Suits(new(padded)));
        Assert.Equal(both.SelectMany(each => core.Measure(each).Values), padded.Measure(both).Values);
    }

    [Theory]
    [MemberData(nameof(Spaces))]
    public void Overlap_of_large_graphs_agrees_with_its_definition(GraphKind kind, Allow allow)
    {
        var core = TestGraphs.Random(kind, 40, 300, seed: 2, allow);

        AssertAgree(new(kind, new string[3000], core.LeftCount, [.. core.Edges]) { Allows = allow }, ["overlap"]);
    }

    [Theory]
    [InlineData(GraphKind.Undirected)]
    [InlineData(GraphKind.Directed)]
    public void Distances_are_right_over_several_batches(GraphKind kind) =>
        AssertAgree(TestGraphs.Random(kind, 330, 480, seed: 1), ["mean-distance", "diameter", "efficiency"], graphs: 2);

    [Fact]
    public void Motifs_are_right_when_bit_rows_take_several_words()
    {
        const int n = 70;
        var clique = TestGraphs.Parse(GraphKind.Undirected, string.Join(
            ' ', from a in Enumerable.Range(0, n) from b in Enumerable.Range(0, a) select $"{a}-{b}"));
        const double sets = n * (n - 1) * (n - 2) * (n - 3) / 24;

        Assert.Equal(
            [12 * sets, 4 * sets, 3 * sets, 12 * sets, 6 * sets, sets], clique.Measure(Statistic.Motifs4).Values);
    }

    [Theory]
    [InlineData(GraphKind.Undirected, 9, 20)]
    [InlineData(GraphKind.Undirected, 18, 170)]
    [InlineData(GraphKind.Directed, 9, 25)]
    [InlineData(GraphKind.Directed, 15, 220)]
    [InlineData(GraphKind.Bipartite, 12, 25)]
    public void Every_change_is_the_difference_of_two_counts(GraphKind kind, int nodes, int edges)
    {
        var graph = TestGraphs.Random(kind, nodes, edges, seed: 3);
        var counts = Array.FindAll(Bind(graph, Everything(kind)), observable => observable.Change is not null);
        GraphView whole = new(graph), view = new(graph);
        Assert.NotEmpty(counts);
        foreach (var (u, v) in graph.Edges)
        {
            var without = new GraphView(graph.WithEdges([.. graph.Edges.Where(edge => edge != new Edge(u, v))]));
            view.Unlink(u, v);
            foreach (var count in counts)
            {
                long difference = count.Count!(whole) - count.Count(without);
                Assert.Equal((count.Name, difference), (count.Name, count.Change!(view, u, v)));
                Assert.True(kind == GraphKind.Directed || count.Change(view, v, u) == difference, count.Name);
            }

            view.Link(u, v);
        }
    }

    [Theory]
    [InlineData(GraphKind.Undirected)]
    [InlineData(GraphKind.Directed)]
    [InlineData(GraphKind.Bipartite)]
    public void Observing_again_allocates_no_buffer(GraphKind kind)
    {
        var graph = TestGraphs.Random(kind, 300, 600, seed: 1);
        var observables = Bind(graph, Everything(kind));
        var view = new GraphView(graph);
        Edge[] edges = [.. graph.Edges];
        long allocated = 0;
        for (int round = 0; round < 2; round++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            view.Show(edges);
            foreach (var observable in observables)
            {
                observable.Value(view);
                observable.Change?.Invoke(view, 0, 299);
            }

            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Until it is optimised, a method boxes an enum or two. A byte a node would be more than this.
        Assert.InRange(allocated, 0, 250);
    }

    [Fact]
    public void Equal_sums_of_fractions_round_alike()
    {
        FractionSum tenths = default, mixed = default;
        for (int i = 0; i < 3000; i++)
            tenths.Add(1, 10);
        for (int i = 0; i < 300; i++)
        {
            mixed.Add(1, 3);
            mixed.Add(1, 7);
            mixed.Add(11, 21);
        }

        Assert.Equal((300.0, 300.0), (tenths.Value, mixed.Value));
    }

    [Fact]
    public void A_count_past_64_bits_is_refused()
    {
        var vast = new Graph(GraphKind.Directed, new string[4_000_000], 0, [new(0, 1)]);

        Assert.Contains("64 bits", Assert.Throws<KSwitchException>(() => vast.Measure(Statistic.Triads)).Message);
    }

    /// <summary>What is searched for has none, and <see cref="BestModularityTests"/> has it.</summary>
    internal static bool HasDefinition(StatisticEntry entry) =>
        !entry.Name.StartsWith("best-", StringComparison.Ordinal)
        && !PlaceAndGroupTests.Observables.Contains(entry.Name);

    internal static string Example(StatisticEntry entry) => entry.Name
        .Replace("correlation:ATTR", "correlation:number").Replace("ATTR", "color")
        .Replace("TYPE", "210").Replace(":K", ":3").Replace(":N", ":204").Replace("SIDE", "right");

    private static IEnumerable<string> Everything(GraphKind kind) => StatisticCatalog.Entries
        .Where(entry => entry.Kinds.Contains(kind) && !entry.ReadsWeights && HasDefinition(entry))
        .Select(Example);

    private static Observable[] Bind(Graph graph, IEnumerable<string> names) =>
        Statistic.Bind(
            names.Select(Statistic.Parse),
            graph.WithNodeAttribute("number", Enumerable.Range(0, graph.NodeCount).Select(node => $"{node}")));

    /// <summary>One view shows several graphs in turn, so that work left over from the last would be noticed.</summary>
    private static void AssertAgree(Graph starter, IEnumerable<string> names, int graphs = 3)
    {
        var observables = Bind(starter, names);
        var view = new GraphView(starter);
        var random = new Random(1);
        Edge[] edges = [.. starter.Edges];
        for (int shown = 0; shown < graphs; shown++)
        {
            view.Show(edges);
            var naive = new NaiveStatistics(starter, edges);
            foreach (var observable in observables)
            {
                double expected = naive.Value(observable.Name), actual = observable.Value(view);
                Assert.True(
                    expected.Equals(actual) || Math.Abs(expected - actual) < 1e-10,
                    $"{observable.Name} is {actual}, not {expected}, on {starter.NodeCount} nodes");
            }

            Edge[] reordered = [.. edges.Reverse().Select(edge => starter.IsUndirected ? edge.Reversed : edge)];
            var other = new GraphView(starter, reordered);
            Assert.Equal(observables.Select(o => o.Value(view)), observables.Select(o => o.Value(other)));
            edges = Rewired(starter, edges, random);
        }
    }

    private static Edge[] Rewired(Graph starter, Edge[] edges, Random random)
    {
        for (int trial = 0; trial < edges.Length / 2; trial++)
        {
            int i = random.Next(edges.Length), j = random.Next(edges.Length);
            Edge[] next = [.. edges];
            (next[i], next[j]) = (new(edges[i].Source, edges[j].Target), new(edges[j].Source, edges[i].Target));
            bool repeats = next.DistinctBy(edge => edge.Key(starter.IsUndirected)).Count() < next.Length;
            if ((!repeats || starter.Allows.HasFlag(Allow.MultiEdges))
                && (!(next[i].IsLoop || next[j].IsLoop) || starter.Allows.HasFlag(Allow.Loops)))
            {
                edges = next;
            }
        }

        return edges;
    }
}
