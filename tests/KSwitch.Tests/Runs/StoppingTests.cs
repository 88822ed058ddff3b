using KSwitch.Checkpoints.Storage;
using KSwitch.Constraints;
using KSwitch.Inference;
using KSwitch.Spaces.Edges;
using KSwitch.Switching;
using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Tests;

/// <summary>Every phase of a run can be stopped. A phase that could not would hang these tests.</summary>
public sealed class StoppingTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly CancellationTokenSource stop = new();

    public void Dispose()
    {
        folder.Dispose();
        stop.Dispose();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_run_stops_while_the_network_itself_is_measured_and_saves_nothing(bool isKept)
    {
        var never = new TaskCompletionSource<long>();
        var endless = Statistic.FromCount("endless", _ =>
        {
            stop.Cancel();
            return never.Task.GetAwaiter().GetResult();
        });
        TestResult result = SmallModels.Named("undirected").Keeping(isKept ? [Constraint.Keep(endless)] : []).Test(
            [Statistic.Triangles, .. isKept ? [] : new[] { endless }],
            new() { Cancellation = stop.Token, Checkpoint = folder.Root });
        never.SetResult(0);
        Assert.Equal((Status.Unsettled, true), (result.Status, result.Stopped));
        Assert.Equal(0, result.Observables["triangles"].Observed);
        Assert.Contains("measuring the network", result.ToString(), StringComparison.Ordinal);
        Assert.False(File.Exists(folder.PathOf(StateFile.Name)));
    }

    [Fact]
    public void Hurried_diagnostics_judge_fewer_draws_lose_none_and_never_settle()
    {
        const int Samples = 1 << 20;
        RunOptions options = new() { Seed = 1, BurnIn = 0, Gap = 4, Samples = Samples };
        RunState state = null!;
        SmallModels.Named("matching").Test([Statistic.Overlap], options with { Ended = ended => state = ended });
        TestResult result = new Verdict(state, new(state.Columns, isHurried: true)).ToResult();
        Estimate overlap = result.Observables["overlap"];
        Assert.Equal((Status.Unsettled, true, Samples), (result.Status, result.Stopped, result.Walks[0].Samples));
        Assert.Equal(Samples / 2, overlap.Judged.Length);
        Assert.Equal(0.25, overlap.Mean, 4 * overlap.Mcse);
    }

    [Theory]
    [InlineData(GraphKind.Undirected, "triangles")]
    [InlineData(GraphKind.Undirected, "node-triangles,joint-degrees")]
    [InlineData(GraphKind.Directed, "cycles3~1,mutual-degrees")]
    [InlineData(GraphKind.Bipartite, "projection-degrees:left")]
    public void A_search_for_a_far_start_goes_on_from_any_save_as_it_would_have(GraphKind kind, string keep)
    {
        const long Budget = 20_000;
        NullModel model = NullModel.Of(TestGraphs.Random(kind, 24, 60, seed: 2))
            .Keeping(keep.Split(',').Select(Constraint.Parse));
        EdgeWalker unbroken = Walkers.At(model), walker = Walkers.At(model);
        bool expected = unbroken.SeekFarStart(model, Budget);

        Kernel kernel = Kernels.Default(model);
        FarProgress? saved = null;
        bool? found = null;
        while (found is null)
        {
            Rng rng = walker.Rng;
            (walker = Walkers.At(model)).Rng = rng;
            FarSearch search = kernel.Space.SeekFarStart(walker, new(kernel, StartSide.Dispersed, Budget, saved));
            (found, saved) = (search.Advance(), search.Save());
        }

        Assert.Equal((expected, unbroken.Rng), (found.Value, walker.Rng));
        Assert.Equal(unbroken.Edges, walker.Edges);
    }

    [Fact]
    public void A_run_that_is_stopped_in_that_search_has_it_in_its_checkpoint()
    {
        // The count is slow for long enough that its worker writes back, and then it stops the run.
        int calls = 0;
        bool isSlow = false;
        var count = Statistic.FromCount("products", graph => graph.Edges.Sum(e => e.Source * e.Target % 7), (_, a, b) =>
        {
            if (isSlow && ++calls % 1500 == 0)
                Thread.Sleep(60);
            if (isSlow && calls == 9000)
                stop.Cancel();
            return a * b % 7;
        });
        NullModel model = NullModel.Of(TestGraphs.Random(GraphKind.Undirected, 300, 600, seed: 2))
            .Keeping(Constraint.Keep(count));
        RunOptions options = new() { Seed = 1, BurnIn = 9000, Gap = 9, Samples = 8, Chains = 2, Shard = (1, 2) };
        string plain = TestRuns.Digest(model.Test(null, options with { Checkpoint = folder.PathOf("plain") }));

        isSlow = true;
        model.Test(null, options with { Checkpoint = folder.Root, Cancellation = stop.Token });
        RunState saved = StateFile.Read(folder.PathOf(StateFile.Name), withGraphs: true);
        Assert.InRange(saved.Ensembles[0].Chains[0].FarProgress!.Steps, 1, 6000);
        isSlow = false;
        Assert.Equal(plain, TestRuns.Digest(model.Test(null, options with { Checkpoint = folder.Root })));
    }

    [Fact(Explicit = true)]
    public void The_callers_time_is_not_the_runs()
    {
        const int Count = 60_000; // More than one batch, and a few hundredths of the limit.
        RunOptions options = new() { BurnIn = 0, Gap = 1, MaxTime = TimeSpan.FromSeconds(3) };
        int drawn = 0;
        foreach (Graph _ in SmallModels.Named("undirected").Sample(Count, options))
        {
            if (drawn++ == 0)
                Thread.Sleep(1.1 * options.MaxTime.Value);
        }

        Assert.Equal(Count, drawn);
    }

    [Fact]
    public void A_sample_that_is_stopped_after_it_settled_says_that_first()
    {
        var graphs = SmallModels.Named("undirected").Sample(1_000_000, new() { Seed = 1, Cancellation = stop.Token });
        var error = Assert.Throws<KSwitchException>(() => Assert.Empty(graphs.Where(_ =>
        {
            stop.Cancel();
            return false;
        }).ToList()));
        Assert.StartsWith("Stopped after", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Exploring_and_reading_can_be_cancelled()
    {
        NullModel model = SmallModels.Named("C3");
        Assert.Throws<OperationCanceledException>(() => model.Explore([TestRuns.StopAfter(3, stop)], stop.Token));
        Assert.Throws<OperationCanceledException>(() =>
            GraphFile.Read(ToolRun.Example("karate.gml"), new() { Cancellation = stop.Token }));
    }

    [Fact]
    public void Progress_comes_on_the_callers_thread()
    {
        List<(int Thread, long Seed)> reports = [];
        TestResult result = SmallModels.Named("C3").Test(
            null, new() { Progress = progress => reports.Add((Environment.CurrentManagedThreadId, progress.Seed)) });
        Assert.Equal((Environment.CurrentManagedThreadId, result.Seed), reports.Distinct().Single());
    }
}
