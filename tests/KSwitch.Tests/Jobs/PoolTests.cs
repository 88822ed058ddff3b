using System.Collections.Concurrent;
using KSwitch.Collectors;
using KSwitch.Constraints;
using KSwitch.Jobs;
using KSwitch.Runs;

namespace KSwitch.Tests;

public class PoolTests
{
    private static readonly TimeSpan Long = TimeSpan.FromMinutes(1);

    [Fact]
    public void Runs_that_share_a_pool_give_what_each_does_alone_and_one_that_fails_loses_no_other()
    {
        NullModel model = SmallModels.Named("C3");
        RunOptions options = new() { Seed = 1, Samples = 200 };
        var traces = new TraceCollector([Statistic.Cycles4]);
        var sums = new SumCollector(new(model, Links, new()));
        var broken = new TraceCollector([Statistic.From("broken", _ => throw new InvalidOperationException())]);
        List<Graph> graphs = [];
        Collector[] collectors = [traces, broken, sums, new SampleCollector(200, (_, graph) => graphs.Add(graph))];

        var failures = new Pool(2).Serve(collectors.Select(collector => Run.Steps(model, collector, options)));

        Assert.Equal([false, true, false, false], failures.Select(failure => failure is not null));
        Assert.Equal(TestRuns.Digest(model.Test([Statistic.Cycles4], options)), TestRuns.Digest(traces.Result!));
        Assert.Equal(
            model.TestEach(Links, null, options).Items.Select(item => item.Mean),
            sums.Result!.Items.Select(item => item.Mean));
        Assert.Equal(model.Sample(200, options).SelectMany(each => each.Edges), graphs.SelectMany(each => each.Edges));
    }

    [Fact]
    public void The_jobs_of_two_runs_run_side_by_side_and_their_steps_on_the_callers_thread()
    {
        using var both = new Barrier(2);
        ConcurrentBag<int> steppers = [];
        IEnumerable<Batch> Steps()
        {
            yield return new([_ => Assert.True(both.SignalAndWait(Long))]);
            steppers.Add(Environment.CurrentManagedThreadId);
        }

        Assert.Equal([null, null], new Pool(2).Serve([Steps(), Steps()]));
        Assert.Equal([Environment.CurrentManagedThreadId], steppers.Distinct());
    }

    [Theory]
    [InlineData(2, 5)]
    [InlineData(5, 2)]
    public void No_more_jobs_run_at_once_than_the_pool_and_the_batch_allow_and_none_share_a_lane(int size, int width)
    {
        using var two = new Barrier(2);
        int[] inLane = new int[width];
        int running = 0;
        void Job(Lane lane)
        {
            Assert.InRange(Interlocked.Increment(ref running), 1, 2);
            Assert.Equal(1, Interlocked.Increment(ref inLane[lane.Index]));
            Assert.True(two.SignalAndWait(Long));
            Thread.Sleep(1);
            Interlocked.Decrement(ref inLane[lane.Index]);
            Interlocked.Decrement(ref running);
        }

        var batch = new Batch([.. Enumerable.Repeat<Action<Lane>>(Job, 40)]) { Width = width };
        new Pool(size).Complete([batch]);
        Assert.True(batch.IsDone);
    }

    [Fact]
    public void A_job_that_outlasts_its_deadline_is_left_behind_and_its_thread_replaced()
    {
        using var stop = new CancellationTokenSource();
        using var deadline = new Deadline(null, stop.Token);
        var (release, pool) = (new TaskCompletionSource(), new Pool(1));
        CancellationToken told = default;
        var stuck = new Attempt<string>(deadline, abandoned =>
        {
            told = abandoned;
            stop.Cancel();
            release.Task.Wait(Long, CancellationToken.None);
            return "late";
        });
        var next = new Attempt<string>(deadline, _ => "in time");

        pool.Complete([stuck, next]);
        release.SetResult();
        Assert.Equal((null, true, "in time"), (stuck.Result, told.IsCancellationRequested, next.Result));
    }

    private static LocalStatistic Links => LocalStatistic.OfPairs("link");
}
