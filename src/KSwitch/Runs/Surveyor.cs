using System.Runtime.ExceptionServices;
using KSwitch.Graphs;
using KSwitch.Inference;
using KSwitch.Inference.Local;
using KSwitch.Statistics.Local;
using KSwitch.Traces;

namespace KSwitch.Runs;

/// <summary>
/// Once the chains have converged, draws graphs into the run's <see cref="Survey"/> until it has enough.
/// </summary>
internal sealed class Surveyor(Run run, LocalMeasure measure)
{
    /// <summary>A shard's first samples, the part of them that is drawn to fit the scores, and its bounds.</summary>
    private const int FirstSamples = 2000, SamplesPerFit = 2, FewestToFit = 256, MostToFit = 2048;

    /// <summary>
    /// Findings that are too close to call double the samples up to so many, or about ten seconds' steps.
    /// </summary>
    private const double MostDeciding = 32_000, DecidingSteps = 2e9;

    /// <summary>
    /// A trial takes about as long as so many items do; up to so many gaps are then worth their time.
    /// </summary>
    private const int StepsPerTrial = 2, MostGaps = 4;

    /// <summary>A group of samples is held as so many values, in no more arrays than so.</summary>
    private const int ValuesPerGroup = 1 << 21, LargestGroup = 256;

    private const int MostTarget = 1 << 30;

    private readonly RunState state = run.State;
    private readonly Survey survey = run.State.Survey!;
    private readonly RunOptions options = run.Plan.Options;
    private readonly GraphBatches batches = new(run);
    private readonly SurveySums sums = new(run.State.Survey!, run.Threads);
    private readonly List<double[]> values = [];
    private readonly GraphView?[] views = new GraphView?[run.Threads];

    private double Steps => survey.Items.Count + measure.Steps;

    public void Draw(Verdict verdict)
    {
        if (verdict.Doubt == Doubt.Stopped)
            return;
        if (verdict.Status is Status.Frozen or Status.Unique)
        {
            survey.Progress = (IsFull: false, IsDone: true);
            return;
        }

        if (survey.Target == 0)
            Begin();
        if (options.Samples is { } given && survey.FitEnd + (long)given > survey.Target)
            (survey.Target, survey.Progress) = ((int)Math.Min(survey.FitEnd + (long)given, MostTarget), default);
        while (!survey.Progress.IsDone && batches.Draw(survey.Target) && AddBatch())
        {
            batches.End();
            if (state.Delivered == survey.Target)
                survey.Progress = (IsFull: true, IsDone: !(verdict.Status == Status.Settled && Extend()));
        }
    }

    private void Begin()
    {
        int shards = run.Plan.Shard.Count;
        int samples = Math.Min(options.Samples ?? (FirstSamples * shards), MostTarget / 2);
        survey.FitEnd = shards * Math.Clamp(samples / shards / SamplesPerFit, FewestToFit, MostToFit);
        survey.Target = survey.FitEnd + samples;
        survey.LeastBlock =
            SurveySums.LeastBlock(samples / shards, batches.Own.DistinctBy(chain => Lane(chain.Index)).Count());
        long gap = run.Scheduler.Adaptation.IndependentGap(state.Audited, samples);
        batches.Space(options.Gap ?? (long)Math.Clamp(Steps / StepsPerTrial, gap, (double)MostGaps * gap));
    }

    /// <summary>Doubles the samples if that is of use, and the gap if some item has not mixed.</summary>
    private bool Extend()
    {
        if (options.Samples is not null || survey.Target > MostTarget / 2)
            return false;
        LocalCounts counts = new LocalTable([survey], areChainsSettled: true).Counts;
        double affordable =
            Math.Min(MostDeciding, DecidingSteps / (Steps + (StepsPerTrial * (double)state.Audited.Gap)));
        if (counts.Slow == 0 && (counts.Close == 0 || 2.0 * survey.Samples > affordable))
            return false;
        if (counts.Slow > 0 && options.Gap is null)
            batches.Space(2 * state.Audited.Gap);
        survey.Target += survey.Target - survey.FitEnd;
        return true;
    }

    private int Lane(int index) => index % state.Request.Chains % ItemSums.Lanes.Count;

    /// <summary>False if the run was stopped first.</summary>
    private bool AddBatch()
    {
        (int Index, Snapshot Graph)[] drawn = [.. batches.Graphs().Where(each => each.Index >= survey.Next)];
        int most = Math.Clamp(ValuesPerGroup / survey.Items.Count, 2, LargestGroup);
        for (int first = 0; first < drawn.Length;)
        {
            bool fits = drawn[first].Index < survey.FitEnd;
            var group = drawn.Skip(first).Take(fits ? most : Math.Min(most, sums.Room))
                .TakeWhile(each => each.Index < survey.FitEnd == fits).ToArray();
            if (run.Deadline.HasPassed || run.Deadline.Attempt(token => Observe(group, token)!) is not { } observed)
                return false;
            if (!fits && survey.Samples == 0)
                sums.EndFit();
            if (fits)
                sums.Fit(observed);
            else
                sums.Add(observed, Array.ConvertAll(group, each => Lane(each.Index)));
            (first, survey.Next) = (first + group.Length, group[^1].Index + 1);
            run.Tick("testing each", (double)survey.Next / survey.Target);
        }

        return true;
    }

    private double[][]? Observe((int Index, Snapshot Graph)[] group, CancellationToken abandoned)
    {
        while (values.Count < group.Length)
            values.Add(new double[survey.Items.Count]);
        int threads = Math.Min(views.Length, group.Length);
        try
        {
            Parallel.For(0, threads, thread =>
            {
                GraphView view =
                    views[thread] ??= new(run.Plan.Model.Starter, []) { Cancellation = run.Deadline.Token };
                for (int i = thread; i < group.Length && !abandoned.IsCancellationRequested; i += threads)
                {
                    view.Show(group[i].Graph);
                    measure.Fill(view, values[i]);
                }
            });
        }
        catch (AggregateException failed)
        {
            // Stopping ends a measure by an exception too.
            if (run.Deadline.HasPassed)
                return null;
            ExceptionDispatchInfo.Throw(failed.InnerExceptions[0]);
        }

        return [.. values.Take(group.Length)];
    }
}
