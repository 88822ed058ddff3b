using KSwitch.Inference;
using KSwitch.Statistics.Undirected;
using KSwitch.Traces;

namespace KSwitch.Tests;

public class CondensationTests
{
    /// <summary>Cliques of 8 and 6 that touch, the first without one edge, hold 70 triangles.</summary>
    [Theory]
    [InlineData(69, new[] { 8, 6 })]
    [InlineData(70, new int[0])]
    public void Cliques_are_named_if_they_hold_most_triangles(int loneTriangles, int[] sizes)
    {
        static IEnumerable<(string, string)> Clique(string name, int size) =>
            from one in Enumerable.Range(0, size)
            from other in Enumerable.Range(0, one)
            select ($"{name}:{one}", $"{name}:{other}");
        var finder = new CliqueFinder(new(Graph.FromEdges(GraphKind.Undirected,
        [
            .. Clique("a", 8).Skip(1), .. Clique("b", 6), ("a:0", "b:0"),
            .. Enumerable.Range(0, loneTriangles).SelectMany(each => Clique($"{each}", 3)),
        ])));
        Assert.Equal(sizes, finder.HoldingMostTriangles());
        Assert.Equal(7, finder.Largest());
    }

    /// <summary>Only eight nodes have the degree for the triangles, so every chain keeps the clique.</summary>
    [Fact]
    public void An_unsettled_run_tells_where_its_chains_are_and_a_merge_does_too()
    {
        var clique = from one in Enumerable.Range(0, 8) from other in Enumerable.Range(0, one) select $"{one}-{other}";
        var path = Enumerable.Range(8, 30).Select(node => $"{node}-{node + 1}");
        using var folder = new TemporaryFolder();
        var options = new RunOptions { Seed = 1, BurnIn = 100, Gap = 10, Samples = 16, Checkpoint = folder.Root };
        TestResult result = SmallModels.Of(GraphKind.Undirected, string.Join(' ', [.. clique, .. path]), "triangles")
            .Test([Statistic.Cliques4], options);
        Assert.Contains("The largest have 8 nodes, and your network's has 8.", result.Conclusion[^1]);
        Assert.Equal(result.Conclusion, TestResult.Merge([folder.Root]).Conclusion);
    }

    [Fact]
    public void The_commonest_cliques_are_told_whatever_the_order_of_the_shards()
    {
        Condensation?[] shards = [new(6, [[14, 11, 10], [14, 12, 9]]), new(6, [[14, 12, 9]])];
        Assert.Contains(
            "such as of 14, 12 and 9 nodes; your network's largest has 6.",
            CliqueWording.OfNull(Condensation.Of(shards)!).ToString());
        Assert.Null(Condensation.Of([.. shards, null]));
    }
}
