using KSwitch.Benchmarks;
using KSwitch.Checkpoints.Storage;
using KSwitch.Constraints;
using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Edges.Histograms;
using KSwitch.Traces;
using KSwitch.Walks;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

/// <summary>Exact is not mixed: small rigid parts in graphs so large that blind switches never find them.</summary>
public sealed class HiddenPartTests
{
    private static readonly RunOptions Seeded = new() { Seed = 1 };

    [Theory(Explicit = true)]
    [InlineData("3-cycle", "Degrees", 1000, "connected", Allow.None)]
    [InlineData("3-cycle", "Degrees", 300, "cycles3", Allow.None)]
    [InlineData("3-cycle", "Mixing", 1000, "", Allow.MultiEdges)]
    [InlineData("3-cycle", "Degrees", 40_000, "", Allow.None)]
    [InlineData("3-cycle", "Forbid", 300, "components", Allow.None)]
    [InlineData("3-cycle", "Degrees", 200, "components", Allow.None)]
    [InlineData("3-cycle", "Script", 100, "", Allow.None)]
    [InlineData("two mutual pairs", "Degrees", 1000, "mutual-degrees", Allow.None)]
    [InlineData("two triangles", "Degrees", 3000, "pin", Allow.None)]
    [InlineData("triangle", "Degrees", 1000, "", Allow.Loops)]
    [InlineData("ring", "Forbid", 300, "", Allow.None)]
    public void The_default_walk_aims_at_the_part_and_settles_on_its_exact_values(
        string name, string wall, int edges, string keep, Allow allow)
    {
        HiddenPart part = new(name, Enum.Parse<Wall>(wall), edges, keep, allow);
        TestResult result = part.Model(seed: 1).Test(HiddenPart.Statistics, Seeded);
        Assert.True(result.Status == Status.Settled, $"{result}");
        foreach (Estimate truth in part.Truth().Values)
        {
            Assert.Equal(truth.Mean, result.Observables[truth.Name].Mean, truth.Sd / 4);
            Assert.Equal(truth.Sd, result.Observables[truth.Name].Sd, truth.Sd / 4);
        }
    }

    [Fact]
    public void A_proven_k_that_never_moves_the_part_is_not_settled_and_its_nodes_are_named()
    {
        NullModel model = new HiddenPart("3-cycle", Wall.Degrees, 1000).Model(seed: 1);
        TestResult chosen = model.Test(HiddenPart.Statistics, Seeded with { K = 3 });
        Assert.Equal((Status.Unsettled, Coverage.Proven), (chosen.Status, chosen.Coverage));
        Assert.Contains("does not confirm it", $"{chosen}", StringComparison.Ordinal);

        RunOptions lengths = Seeded with { K = 3, BurnIn = 100_000, Gap = 10_000, Samples = 800 };
        TestResult given = model.Test(HiddenPart.Statistics, lengths);
        Assert.Equal(Status.Unsettled, given.Status);
        Assert.Matches("never moved 3 edges .* at the nodes '[abc]', '[abc]', '[abc]'\\.", $"{given}");
    }

    [Fact]
    public void A_run_that_was_killed_before_its_audit_is_not_merged_as_settled()
    {
        using var folder = new TemporaryFolder();
        SmallModels.Named("undirected").Test(null, Seeded with { Checkpoint = folder.Root });
        Assert.Equal(Status.Settled, TestResult.Merge([folder.Root]).Status);
        RunState state = StateFile.Read(folder.PathOf(StateFile.Name), withGraphs: true);
        state.Audit = null;
        state.Ensembles[0].IsDeciding = false;
        StateFile.Write(folder.PathOf(StateFile.Name), state);
        Assert.True(TestResult.Merge([folder.Root]) is { Status: Status.Unsettled, Stopped: true });
    }

    [Fact]
    public void Resumed_and_merged_runs_keep_their_regions()
    {
        using var folder = new TemporaryFolder();
        NullModel model = new HiddenPart("two triangles", Wall.Degrees, 1000).Model(seed: 1);
        RunOptions options = Seeded with { BurnIn = 40_000, Gap = 3000, Samples = 800 };
        string[] shards = [folder.PathOf("0"), folder.PathOf("1")];
        foreach (var (shard, samples) in new[] { (0, 100), (0, 800), (1, 800) })
        {
            RunOptions own = options with { Shard = (shard, 2), Samples = samples, Checkpoint = shards[shard] };
            model.Test(HiddenPart.Statistics, own);
        }

        TestResult plain = model.Test(HiddenPart.Statistics, options);
        Assert.Equal(Status.Settled, plain.Status);
        Assert.Equal(TestRuns.Digest(plain), TestRuns.Digest(TestResult.Merge(shards)));
    }

    /// <summary>A 13-clique supplies this graph's triangles, and so could triangles that are scattered.</summary>
    [Fact]
    public void One_far_start_is_dispersed_and_one_condensed()
    {
        var clique = from a in Enumerable.Range(0, 13) from b in Enumerable.Range(0, a) select $"{a}-{b}";
        var rest = NullModel.Of(Starter.Undirected(Enumerable.Repeat(12, 200))).Sample(1, Seeded).Single().Edges
            .Select(edge => $"{13 + edge.Source}-{13 + edge.Target}");
        NullModel model = SmallModels.Of(Undirected, string.Join(' ', clique.Concat(rest)), "triangles");
        double Cliques(StartSide side)
        {
            EdgeWalker walker = Walkers.At(model);
            Assert.True(walker.SeekFarStart(model, budget: 1 << 22, side));
            return model.Starter.WithEdges(walker.Edges).Measure(Statistic.Cliques4)["cliques4"];
        }

        Assert.InRange(Cliques(StartSide.Dispersed), 0, 100);
        Assert.InRange(Cliques(StartSide.Condensed), 330, 800); // An 11-clique has 330, and a 13-clique 715.
    }

    /// <summary>No swap opens a 5-clique and keeps the number of triangles.</summary>
    [Fact(Explicit = true)]
    public void Edge_moves_forget_a_clique_that_is_a_component_of_its_own()
    {
        static IEnumerable<string> Clique(int first, int size) =>
            from a in Enumerable.Range(first, size) from b in Enumerable.Range(first, a - first) select $"{a}-{b}";
        var ring = Enumerable.Range(0, 100).SelectMany(i => (int[])[1, 7], (i, step) => $"{i}-{(i + step) % 100}");
        var lone = Enumerable.Range(0, 16).SelectMany(i => Clique(100 + (3 * i), 3));
        string edges = string.Join(' ', [.. ring, .. lone, .. Clique(148, 5)]);
        NullModel model = SmallModels.Of(Undirected, edges, "triangles");
        Assert.Contains(Kernels.Default(model).Moves, move => move is TunedRuns);
        TestResult result = model.Test([Statistic.Cliques4, Statistic.Cycles4], Seeded);
        Assert.True(result.Status == Status.Settled, $"{result}");
        Assert.Equal((5, 0), (result.Observables["cliques4"].Observed, result.Observables["cliques4"].Low));
    }

    [Fact]
    public void A_star_is_dealt_afresh_though_it_has_no_cycle()
    {
        var star = Enumerable.Range(1, 9).Select(leaf => $"0-{leaf}");
        var ring = Enumerable.Range(0, 60).Select(i => $"{10 + i}-{10 + ((i + 1) % 60)}");
        NullModel model = SmallModels.Of(Undirected, string.Join(' ', star.Concat(ring)), "components");
        EdgeWalker walker = Walkers.At(model);
        Assert.True(walker.SeekFarStart(model, budget: 1));
        Assert.Equal(60, new GraphView(model.Starter, walker.Edges).Components().Single(nodes => nodes[0] == 0).Length);
    }
}
