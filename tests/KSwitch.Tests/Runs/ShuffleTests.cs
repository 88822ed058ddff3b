using KSwitch.Graphs;
using MathNet.Numerics.Distributions;
using static KSwitch.GraphKind;
using Sets = System.Collections.Generic.Dictionary<string, System.Collections.Generic.IReadOnlyList<string>>;

namespace KSwitch.Tests;

public sealed class ShuffleTests : IDisposable
{
    private static readonly Graph Path = TestGraphs.Parse(Undirected, "0-1 1-2 2-3 3-4 4-5 1-6");
    private static readonly Sets TwoSets = new() { ["a"] = ["0", "1", "2"], ["b"] = ["1", "5"] };
    private static readonly RunOptions Quick = new() { Seed = 1, Samples = 4000 };

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Undirected, "0-1 1-2 2-3", "nodes", 24)]
    [InlineData(Undirected, "0-1 1-2 2-3 3-4", "nodes:degree", 12)]
    [InlineData(Directed, "0-1 1-2 2-3 3-4 4-5", "nodes:color", 8)]
    [InlineData(Bipartite, "0-2 0-3 1-4", "nodes", 12)]
    [InlineData(Bipartite, "0-2 0-3 1-4", "right", 6)]
    [InlineData(Bipartite, "0-2 0-3 1-4", "left", 2)]
    public void Each_dealing_is_equally_likely(GraphKind kind, string edges, string shuffle, int dealings)
    {
        var seen = NullModel.Of(TestGraphs.Parse(kind, edges)).Shuffling(shuffle)
            .Sample(100 * dealings, new() { Seed = 1 }).CountBy(sample => TestGraphs.Spell(sample.Edges)).ToList();
        Assert.Equal(dealings, seen.Count);
        double chi = seen.Sum(each => Math.Pow(each.Value - 100, 2) / 100);
        Assert.InRange(1 - ChiSquared.CDF(dealings - 1, chi), BruteForce.FalseAlarm, 1);
    }

    [Theory]
    [InlineData(3, "0 1 1 1 1 0 0")]
    [InlineData(4, "0 0 0 0 0 0 0")]
    [InlineData(9, "0 0 0 0 0 0 0")]
    public void Bins_of_degree_fill_from_the_lowest_and_a_short_last_one_is_merged(int least, string decks) =>
        Assert.Equal(decks, string.Join(' ', Decks.Parse($"nodes:degree~{least}")(Path).Of));

    /// <summary>Dealt together, the two sets would always share a member, and the mean would be 0.3 lower.</summary>
    [Fact]
    public void Proximity_deals_the_two_sets_apart()
    {
        int[][] steps = [.. Enumerable.Range(0, 7).Select(from => Enumerable.Range(0, 7).Select(to =>
            from == to ? 0 : from == 6 ? 1 + Math.Abs(to - 1) : to == 6 ? 1 + Math.Abs(from - 1) : Math.Abs(from - to))
            .ToArray())];
        double exact = steps.SelectMany(row => row.Index().SelectMany(one => row.Skip(one.Index + 1)
            .Select(other => Math.Min(one.Item, other)))).Average();
        LocalResult result = NullModel.Of(Path).Shuffling("nodes")
            .TestEach(LocalStatistic.OfSets("proximity:b", TwoSets), options: Quick);
        LocalEstimate only = Assert.Single(result.Items);
        Assert.Equal(("a", 2.0 / 3), (only.A, only.Observed));
        Assert.Equal(exact, only.Mean, 5 * only.Mcse);
    }

    [Fact]
    public void A_node_keeps_its_links_and_is_dealt_an_attribute()
    {
        NullModel model = NullModel.Of(Path).Shuffling("nodes");
        LocalResult like = model.TestEach(LocalStatistic.OfNodes("like-neighbors:color"), options: Quick);

        // Of 3, 2 and 2 nodes of each colour, two are alike in 10 of 42 ways. The tip has one neighbour.
        Assert.All(like.Items, node => Assert.Equal(10.0 / 42, node.Mean, 5 * node.Mcse));
        Assert.Equal(Math.Sqrt(10.0 * 32) / 42, like.Items[0].Sd, 0.02);
        Assert.All(
            model.TestEach(LocalStatistic.OfPairs("link"), options: Quick).Items, pair => Assert.False(pair.HasMoved));
    }

    [Fact]
    public void What_a_shuffle_cannot_change_is_kept_or_refused()
    {
        NullModel model = NullModel.Of(TestGraphs.Random(Undirected, 40, 90, seed: 1)).Shuffling("nodes");
        TestResult result =
            model.Test([Statistic.Parse("best-modularity"), Statistic.Parse("modularity:color")], Quick);
        Assert.Equal((Status.Settled, 0), (result.Status, result.Observables["best-modularity"].Sd));
        Assert.True(result.Observables["modularity:color"].Sd > 0);
        Assert.Contains("attributes or distances", Assert.Throws<KSwitchException>(() => model.Test()).Message);
        Assert.Throws<KSwitchException>(() => model.Keeping(Constraint.Triangles));
        Assert.Throws<KSwitchException>(() => model.Freeing(Free.All));
        Assert.Throws<KSwitchException>(() => model.Explore());
    }

    [Fact]
    public void Absent_members_and_members_that_cannot_move_are_named()
    {
        var sets = new Sets { ["hub"] = ["1", "x"], ["tips"] = ["0"], ["none"] = ["y"] };
        LocalResult result =
            NullModel.Of(Path).Shuffling("nodes:degree").TestEach(LocalStatistic.OfSets("edges", sets), options: Quick);
        Assert.Equal(["hub", "tips"], result.Items.Select(set => set.A));
        Assert.Contains("1 of the 2 members of 'hub': 'x'", result.ToString());
        Assert.Contains("no member in the network: 'none'", result.ToString());
        Assert.Contains("hold few other nodes: 'hub'.", result.ToString());
    }

    [Fact]
    public void A_run_of_sets_resumes_as_a_plain_one_and_only_with_the_same_sets_and_shuffle()
    {
        LocalResult Run(string shuffle, Sets sets, int samples, string? checkpoint) => NullModel.Of(Path)
            .Shuffling(shuffle).TestEach(
                LocalStatistic.OfSets("proximity:b", sets),
                options: Quick with { Samples = samples, Checkpoint = checkpoint });
        Run("nodes", TwoSets, 4200, folder.Root);
        LocalResult resumed = Run("nodes", TwoSets, 5000, folder.Root);
        Assert.Equal(Run("nodes", TwoSets, 5000, null).Items[0].Mean, resumed.Items[0].Mean, 1e-9);
        Assert.Equal("set", LocalResult.Merge([folder.Root]).Noun);
        Assert.Throws<KSwitchException>(() => Run("nodes:degree", TwoSets, 5000, folder.Root));
        Assert.Throws<KSwitchException>(() => Run("nodes", new(TwoSets) { ["b"] = ["1", "4"] }, 5000, folder.Root));
    }
}
