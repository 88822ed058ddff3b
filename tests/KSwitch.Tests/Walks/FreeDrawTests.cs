using MathNet.Numerics.Distributions;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

public class FreeDrawTests
{
    private const Allow Both = Allow.Loops | Allow.MultiEdges;

    /// <summary>"listed" pins the first edge, and forbids the pair of node 0 and the last node.</summary>
    [Theory]
    [InlineData(Bipartite, "0-2 0-3 1-4", Free.Right, Allow.None, "")]
    [InlineData(Bipartite, "0-2 0-3 1-3 1-4", Free.Left, Allow.MultiEdges, "")]
    [InlineData(Bipartite, "0-2 0-3 1-3 1-5", Free.All, Allow.None, "listed")]
    [InlineData(Directed, "0-1 0-2 1-3 2-1", Free.In, Allow.None, "listed")]
    [InlineData(Directed, "0-1 1-2 2-1", Free.Out, Allow.Loops, "")]
    [InlineData(Directed, "0-1 0-1 1-2", Free.All, Both, "listed")]
    [InlineData(Directed, "0-1 1-2 2-3", Free.In, Allow.None, "acyclic")]
    [InlineData(Undirected, "0-1 1-2 2-4", Free.All, Allow.None, "")]
    [InlineData(Undirected, "0-1 1-2 2-3", Free.All, Allow.Loops, "listed")]
    [InlineData(Undirected, "0-1 1-2 1-2", Free.All, Both, "")]
    [InlineData(Undirected, "0-1 1-2 2-3 3-4 0-2", Free.All, Allow.None, "triangles connected")]
    public void Every_graph_with_what_is_kept_is_equally_likely(
        GraphKind kind, string edges, Free free, Allow allow, string keep)
    {
        Graph graph = TestGraphs.Parse(kind, edges, allow);
        NullModel model = NullModel.Of(graph).Keeping(keep == "listed"
            ? [Constraint.Pin([graph.Edges[0]]), Constraint.Forbid([new(0, graph.NodeCount - 1)])]
            : keep.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Constraint.Parse)).Freeing(free);
        string Name(IEnumerable<Edge> each) =>
            string.Join(' ', each.Select(edge => edge.Key(kind == Undirected)).Order());
        string[] space = [.. Space(graph, free).Where(each => model.Holds(new(model.Starter, each))).Select(Name)];
        var seen = model.Sample(20 * space.Length, new() { Seed = 1, BurnIn = 0, Gap = 16, Threads = 1 })
            .CountBy(sample => Name(sample.Edges)).ToDictionary();
        Assert.InRange(space.Length, 6, 500);
        Assert.Equal(space.Order(), seen.Keys.Order());
        double chi = seen.Values.Sum(count => Math.Pow(count - 20, 2) / 20);
        Assert.InRange(1 - ChiSquared.CDF(space.Length - 1, chi), BruteForce.FalseAlarm, 1);
    }

    /// <summary>A rule may judge by less than its statistic, counting on degrees that these models let go.</summary>
    [Theory]
    [InlineData("triads", false)]
    [InlineData("triads", true)]
    [InlineData("components", false)]
    public void What_is_kept_stays_though_the_degrees_do_not(string kept, bool byCounts)
    {
        Graph graph = TestGraphs.Parse(Directed, "0-1 1-2 1-3 3-4");
        NullModel model =
            byCounts ? NullModel.Of(graph.WithCounts([2, 2, 1, 2])) : NullModel.Of(graph).Freeing(Free.All);
        var samples = model.Keeping(Constraint.Parse(kept)).Sample(40, new() { Seed = 1, BurnIn = 0, Gap = 100 });
        Assert.All(samples, sample =>
            Assert.Equal(graph.Measure(Statistic.Parse(kept)), sample.Measure(Statistic.Parse(kept))));
    }

    [Fact]
    public void Two_species_that_never_meet_are_surprising_once_the_sites_are_free()
    {
        Graph graph =
            TestGraphs.Parse(Bipartite, string.Join(' ', Enumerable.Range(2, 20).Select(site => $"{site % 2}-{site}")));
        Assert.Equal(1, Test(Free.None).P);
        Assert.Equal(Finding.High, Test(Free.Right).Finding);

        Estimate Test(Free free) =>
            NullModel.Of(graph).Freeing(free)
                .Test([Statistic.CScore], new() { Seed = 1, Samples = 500 }).Observables["c-score"];
    }

    [Fact]
    public void A_constraint_that_no_draw_meets_is_frozen_and_not_settled()
    {
        Graph path = TestGraphs.Parse(
            Undirected, string.Join(' ', Enumerable.Range(0, 200).Select(node => $"{node}-{node + 1}")));
        TestResult result = NullModel.Of(path).Freeing(Free.All).Keeping(Constraint.Connected)
            .Test(null, new() { Seed = 1, Chains = 1 });
        Assert.Equal(Status.Frozen, result.Status);
        Assert.Contains("drawn afresh", $"{result}");
    }

    private static IEnumerable<Edge[]> Space(Graph graph, Free free)
    {
        Edge[] pairs = [.. from a in Enumerable.Range(0, graph.NodeCount)
                           from b in Enumerable.Range(graph.LeftCount, graph.NodeCount - graph.LeftCount)
                           where graph.Kind switch { Bipartite => a < graph.LeftCount, Undirected => a <= b, _ => true }
                           where a != b || graph.Allows.HasFlag(Allow.Loops)
                           select new Edge(a, b)];
        int step = graph.Allows.HasFlag(Allow.MultiEdges) ? 0 : 1;
        IEnumerable<Edge[]> Choose(int first, int count) =>
            count == 0 ? [[]] : Enumerable.Range(first, pairs.Length - first)
            .SelectMany(at => Choose(at + step, count - 1).Select(rest => (Edge[])[pairs[at], .. rest]));
        IEnumerable<int> Kept(IEnumerable<Edge> edges) => edges
            .Select(edge => free is Free.Right or Free.In ? edge.Source : free == Free.All ? 0 : edge.Target).Order();
        return Choose(0, graph.EdgeCount).Where(edges => Kept(edges).SequenceEqual(Kept(graph.Edges)));
    }
}
