using KSwitch.Benchmarks;
using KSwitch.Constraints;
using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Weights;
using KSwitch.Walks;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

/// <summary>
/// Whole runs with weights, counts and layers: what they keep, what they refuse, and what they notice.
/// </summary>
public class WeightedRunTests
{
    private static readonly RunOptions Seeded = new() { Seed = 1 };

    [Theory]
    [InlineData("counts, stub", "chi-square")]
    [InlineData("partners", "entropy")]
    [InlineData("partners that no subtable moves", "weighted-overlap")]
    [InlineData("weights on links", "strength-assortativity")]
    [InlineData("strengths", "weighted-clustering")]
    public void A_default_run_settles_on_the_exact_mean(string name, string observed)
    {
        NullModel model = WeightedModels.Named(name);
        TestResult result = model.Test([Statistic.Parse(observed)], Seeded);
        var (mean, sd) = new WeightedSpace(model).Moments(Statistic.Parse(observed));
        Assert.True(result.Status == Status.Settled, $"{result}");
        Assert.Equal(mean, result.Observables[observed].Mean, sd / 5);
    }

    /// <summary>The kernels keep sums of their own, and ask no tracker.</summary>
    [Theory]
    [InlineData(Undirected, false, "strengths~10%")]
    [InlineData(Directed, false, "strengths~10% degrees-by:sign")]
    [InlineData(Bipartite, false, "links strengths~20%")]
    [InlineData(Undirected, false, "degrees-by:color")]
    [InlineData(Bipartite, true, "fill")]
    [InlineData(Undirected, true, "degrees")]
    [InlineData(Directed, true, "degrees degrees-by:color")]
    [InlineData(Directed, true, "links")]
    public void Samples_of_a_larger_graph_move_and_pass_a_plain_recount(GraphKind kind, bool areCounts, string keep)
    {
        var (core, random) = (TestGraphs.Random(kind, 70, 900, seed: 2), new Random(1));
        Graph starter = areCounts
            ? core.WithCounts(core.Edges.Select(_ => 1 + random.NextInt64(1L << random.Next(30))))
            : core.WithWeights(core.Edges.Select(_ => random.NextDouble() - 0.2));
        NullModel model = NullModel.Of(starter).Keeping(keep.Split(' ').Select(Constraint.Parse));
        Graph last = model.Sample(2, Seeded with { BurnIn = areCounts ? 3000 : 100_000, Gap = 1 }).Last();
        GraphView own = new(starter), view = new(starter);
        view.Show(last.Snapshot);
        Assert.True(model.Holds(view));
        Assert.InRange(Statistic.Bind([Statistic.Parse("weighted-overlap")], starter)[0].Value(view), 0, 0.8);
        double share = areCounts ? 0 : model.Strengths is null ? double.MaxValue : 0.2;
        Assert.All(Enumerable.Range(0, starter.NodeCount), node => Assert.InRange(
            Math.Abs(view.Strength(node) - own.Strength(node)), 0, share * Math.Abs(own.Strength(node))));
    }

    [Theory]
    [InlineData("strengths")]
    [InlineData("directed strengths")]
    [InlineData("strengths on links")]
    [InlineData("three layers, directed")]
    [InlineData("layers that overlap")]
    [InlineData("strata")]
    public void Trackers_agree_with_a_recount_on_and_off_target(string name)
    {
        NullModel model = WeightedModels.Named(name);
        EdgeWalker walker = Walkers.At(model);
        var swaps = new CargoSwaps(new(model.Cargo, byWeight: false), keepsLinks: false);
        walker.Potential.Flatten(0.7);
        HashSet<bool> outcomes = [];
        for (int step = 0; step < 4000; step++)
        {
            swaps.Step(walker, strict: false);
            outcomes.Add(walker.Potential.OnTarget);
            Assert.Equal(model.Holds(new(model.Starter, [.. walker.Edges])), walker.Potential.OnTarget);
            long[] Deviations() => [.. walker.Potential.Trackers.ToArray().Select(tracker => tracker.Deviation)];
            long[] followed = Deviations();
            if (step % 50 == 0)
                walker.LoadOffTarget([.. walker.Edges]);
            Assert.Equal(followed, Deviations());
        }

        Assert.Equal(2, outcomes.Count);
    }

    [Fact(Explicit = true)]
    public void Heavy_edges_that_a_tight_tolerance_locks_are_noticed()
    {
        TestResult result = TestRing(areCounts: false, Constraint.Strengths(0.01));
        Assert.Equal(Status.Unsettled, result.Status);
        Assert.Contains("locks the heaviest edges", $"{result}");
    }

    [Fact(Explicit = true)]
    public void Chains_find_both_ways_of_a_ring_of_counts() =>
        Assert.InRange(TestRing(areCounts: true, Constraint.Degrees).Observables["turned"].Sd, 0.1, 1);

    [Fact]
    public void A_run_says_how_far_the_strengths_lean()
    {
        Graph star = TestGraphs.Random(Undirected, 20, 90, seed: 1);
        Graph graph = star.WithWeights(star.Edges.Select((edge, slot) => 1.0 + edge.Source + edge.Target + (slot % 7)));
        TestResult result = NullModel.Of(graph).Keeping(Constraint.Strengths(0.2)).Test(null, Seeded);
        Assert.Matches(@"strongest quarter of the nodes lie \S+% below.*weakest quarter \S+% above", $"{result}");
    }

    [Theory]
    [InlineData("strengths~5%", "ReadOptions.Weights")]
    [InlineData("links", "only weights can move")]
    [InlineData("counts strengths~5%", "keeps its total exactly")]
    [InlineData("counts degrees-by:layer", "come and go")]
    [InlineData("counts joint-degrees", "Constraint.Degrees")]
    [InlineData("weights strengths~5", "percentage")]
    [InlineData("weights out-strengths~5%", "directed")]
    [InlineData("degrees-by:kind", "'layer'")]
    public void What_has_no_meaning_is_refused_with_the_reason(string options, string reason)
    {
        void Test() => WeightedModels.Of(Undirected, "011a 122b 233a 341b", options).Test();
        Assert.Contains(reason, Assert.Throws<KSwitchException>(Test).Message);
    }

    [Fact]
    public void Counts_of_any_sum_take_the_same_memory()
    {
        Graph table = TestGraphs.Random(Bipartite, 12, 200, seed: 1);
        long Allocated(long each)
        {
            NullModel model = NullModel.Of(table.WithCounts(table.Edges.Select(_ => each)), Labelling.Stub);
            Kernel walk = Kernels.Default(model);
            Walker walker = Walkers.In(walk.Space);
            long before = GC.GetAllocatedBytesForCurrentThread();
            walk.Run(walker, 1);
            Assert.Equal(each * table.EdgeCount, walker.Graph.Counts!.Sum());
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(10_000_000_000_000), 0, Allocated(1000) + 100_000);
    }

    private static TestResult TestRing(bool areCounts, Constraint kept)
    {
        Graph graph = LockedRing.Twins(areCounts, bulk: 200, seed: 1).Item1;
        var turned = Statistic.FromCount("turned", view => view.Weight(0, view.LeftCount + 2) > 500 ? 1 : 0);
        using var stop = new CancellationTokenSource();
        return NullModel.Of(graph).Keeping(kept)
            .Test([turned, TestRuns.StopAfter(9000, stop)], Seeded with { Cancellation = stop.Token, Threads = 1 });
    }
}
