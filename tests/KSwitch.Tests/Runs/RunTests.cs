using KSwitch.Collectors;
using KSwitch.Constraints;
using KSwitch.Runs;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

public class RunTests
{
    [Theory]
    [InlineData("C3", null, null)]
    [InlineData("C2", 2, 4)]
    public void Threads_never_change_a_result_and_the_seed_does(string name, int? k, int? maxK)
    {
        string Run(int threads, int seed) =>
            TestRuns.Digest(SmallModels.Named(name)
                .Test(null, new() { Seed = seed, Threads = threads, K = k, MaxK = maxK }));
        Assert.Equal(Run(1, 1), Run(3, 1));
        Assert.NotEqual(Run(1, 1), Run(1, 2));
    }

    [Fact]
    public void Given_lengths_are_run_exactly()
    {
        RunOptions options = new() { K = 4, BurnIn = 1000, Gap = 70, Samples = 10, Chains = 3 };
        WalkResult walk = SmallModels.Named("C3").Test(null, options).Walks.Single();
        Assert.Equal((3 * 1000) + (7 * 70), walk.Trials);
        Assert.Equal([4, 3, 3], walk.Observables["overlap"].Draws.Select(chain => chain.Count));
    }

    [Theory]
    [InlineData(50, Status.Unsettled)]
    [InlineData(3000, Status.Settled)]
    public void A_number_of_samples_alone_is_drawn_after_the_chains_have_settled(int samples, Status status)
    {
        TestResult result = SmallModels.Named("directed").Test(null, new() { Seed = 1, Samples = samples });
        Assert.Equal((samples, status, false), (result.Walks[0].Samples, result.Status, result.FellShort));
    }

    [Fact]
    public void A_gap_or_a_burn_in_alone_is_heeded()
    {
        NullModel model = SmallModels.Named("undirected");
        WalkResult Run(RunOptions options) => model.Test(null, options with { Seed = 1 }).Walks[0];
        var gapped = Run(new() { Gap = 3 });
        Assert.Equal((3, true), (gapped.Gap, gapped.Converged));
        var burnt = Run(new() { BurnIn = 5000 });
        Assert.Equal((5000, true), (burnt.BurnIn, burnt.Converged));
    }

    [Fact]
    public void A_stopped_run_returns_what_it_has_and_a_stopped_sample_throws()
    {
        using var stop = new CancellationTokenSource();
        NullModel model = SmallModels.Named("undirected");
        RunOptions endless = new() { BurnIn = 0, Gap = 100_000, Samples = 1_000_000, Cancellation = stop.Token };
        TestResult result = model.Test([TestRuns.StopAfter(500, stop)], endless);
        Assert.Equal((Status.Unsettled, true, true), (result.Status, result.Stopped, result.FellShort));
        Assert.InRange(result.Walks[0].Samples, 0, 500);
        Assert.Throws<KSwitchException>(() => model.Sample(1, new() { Cancellation = stop.Token }).ToList());
    }

    [Fact]
    public void A_shard_of_sample_is_checked_against_a_near_and_a_far_chain_and_writes_only_its_own()
    {
        List<int> written = [];
        SampleSummary summary =
            SmallModels.Named("C3").SampleInto(8, new() { Seed = 1, Shard = (0, 2) }, (index, _) => written.Add(index));
        Assert.Equal([0, 2, 4, 6], written);
        Assert.Contains("started far", summary.Conclusion[0].ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_gap_too_short_for_independent_graphs_gets_a_warning()
    {
        bool Warns(long gap) => SmallModels.Named("directed")
            .SampleInto(8, new() { Seed = 1, Gap = gap }, (_, _) => { })
            .Conclusion.Any(paragraph => paragraph.ToString().Contains("gap is short", StringComparison.Ordinal));
        Assert.Equal((true, false), (Warns(1), Warns(1000)));
    }

    [Fact]
    public void A_wrong_update_of_the_users_count_is_found()
    {
        var wrong = Statistic.FromCount("linked", graph => graph.HasEdge(0, 1) ? 1 : 0, change: (_, _, _) => 0);
        NullModel model = SmallModels.Named("undirected").Keeping(Constraint.Keep(wrong));
        var error = Assert.Throws<KSwitchException>(() => model.Sample(5, new() { Seed = 1 }).ToList());
        Assert.Contains("update of 'linked' disagrees", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_fault_in_the_users_statistic_reaches_the_caller()
    {
        int calls = 0;
        var faulty = Statistic.From(
            "faulty", _ => Interlocked.Increment(ref calls) < 10 ? 0 : throw new FormatException());
        Assert.Throws<FormatException>(() => SmallModels.Named("undirected").Test([faulty]));
    }

    [Fact]
    public void Options_that_cannot_be_run_are_refused()
    {
        (RunOptions Options, string Says)[] cases =
        [
            (new() { K = 7 }, "6 edges"),
            (new() { K = 1 }, "RunOptions.K = 2"),
            (new() { K = 4, MaxK = 3 }, "no smaller"),
            (new() { Gap = 0 }, "gap"),
            (new() { Chains = 0 }, "chains"),
            (new() { Gap = long.MaxValue }, "limit"),
            (new() { Shard = (2, 2) }, "no shard"),
            (new() { Shard = (0, 8) }, "RunOptions.Chains = 8"),
            (new() { Shard = (0, 2) }, "RunOptions.Seed"),
            (new() { Shard = (0, 2), Seed = 1 }, "RunOptions.Checkpoint"),
        ];
        foreach (var (options, says) in cases)
        {
            var error = Assert.Throws<KSwitchException>(() => SmallModels.Named("undirected").Test(null, options));
            Assert.Contains(says, error.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Short_of_memory_fewer_chains_run_at_once_and_then_none()
    {
        NullModel model = NullModel.Of(TestGraphs.Random(Undirected, 20_000, 100_000, 1));
        var plan = new RunPlan(model, new TraceCollector([Statistic.Overlap]), new() { Threads = 4 });
        Assert.Equal(4, MemoryBudget.Threads(plan, 1_000_000_000));
        Assert.Equal(1, MemoryBudget.Threads(plan, 16_000_000));
        var error = Assert.Throws<KSwitchException>(() => MemoryBudget.Threads(plan, 5_000_000));
        Assert.Contains("MB", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("cycles3")]
    [InlineData("joint-degrees:out-out")]
    public void Attributes_stay_with_their_source_and_with_a_pinned_edge(string keep)
    {
        Graph bare = TestGraphs.Random(Directed, 12, 26, seed: 4);
        Graph graph = new(Directed, bare.Labels, 0, [.. bare.Edges])
        {
            EdgeAttributes = new Dictionary<string, IReadOnlyList<string?>>
            {
                ["weight"] = [.. bare.Edges.Select(edge => edge.ToString())],
            },
        };
        NullModel model = NullModel.Of(graph).Keeping(Constraint.Parse(keep), Constraint.Pin([graph.Edges[3]]));
        foreach (Graph sample in model.Sample(50, new() { Seed = 1, BurnIn = 500, Gap = 500 }))
        {
            Assert.Equal(graph.Edges.Select(edge => edge.Source), sample.Edges.Select(edge => edge.Source));
            Assert.Equal(graph.Edges[3], sample.Edges[3]);
            Assert.Equal(graph.Degrees().In, sample.Degrees().In);
            Assert.All(model.Rules, rule => Assert.True(rule.Holds(new GraphView(sample))));
        }
    }
}
