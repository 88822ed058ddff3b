using KSwitch.Graphs;
using KSwitch.Inference;
using KSwitch.Inference.Local;
using KSwitch.Jobs;
using KSwitch.Messages;
using KSwitch.Runs;
using KSwitch.Statistics;
using KSwitch.Traces;

namespace KSwitch.Collectors;

/// <summary>Adds each drawn graph to running sums for every pair or node: the run's <see cref="Survey"/>.</summary>
internal sealed class SumCollector(LocalQuestion question) : GraphCollector
{
    /// <summary>A shard's first samples, the part of them that is drawn to fit the scores, and its bounds.</summary>
    private const int FirstSamples = 2000, SamplesPerFit = 2, FewestToFit = 256, MostToFit = 2048;

    /// <summary>
    /// Findings that are too close to call double the samples, up to these or about ten seconds' steps.
    /// </summary>
    private const double MostDeciding = 32_000, DecidingSteps = 2e9;

    /// <summary>
    /// A trial takes about as long as two items do. With many items, a few gaps are worth their time.
    /// </summary>
    private const int StepsPerTrial = 2, MostGaps = 4;

    /// <summary>The values and the samples that are observed at once.</summary>
    private const int ValuesPerGroup = 1 << 21, LargestGroup = 256;

    /// <summary>An item's sums, and its values in two samples.</summary>
    private const double BytesPerItem = 80;

    private const int MostTarget = 1 << 30;

    private readonly int items = question.Items.Count;
    private readonly List<double[]> values = [];
    private GraphView?[] views = [];
    private SurveySums? sums;
    private Verdict? judged;

    public LocalResult? Result { get; private set; }

    /// <remarks>Running sums cannot be judged as traces can, so their chains are always settled first.</remarks>
    public override bool TakesGivenLengths => false;

    public override IEnumerable<Observable> Probed => question.Digest;

    public override IEnumerable<Message> Cautions => question.Measure.Cautions;

    public override Message AdviceOnMemory => $" Or test fewer, with {Setting.MinDegree}.";

    protected override string Doing => "testing each";

    private double Steps => items + question.Measure.Steps;

    public override double Bytes(RunPlan plan) => base.Bytes(plan) + (BytesPerItem * items);

    public override void Furnish(RunPlan plan, RunState state, GraphView? network) =>
        state.Survey = question.Begin(network);

    public override int? Surplus(RunState saved, int? samples) =>
        saved.Survey!.Target - saved.Survey.FitEnd is var ordered && ordered > samples ? ordered : null;

    /// <remarks>The chains are judged first, as a stop while sampling says nothing against them.</remarks>
    public override IEnumerable<Batch> Collect(Run run)
    {
        foreach (Batch batch in run.Judge(now => now, now => judged = now))
            yield return batch;
        var (verdict, survey) = (judged!, run.State.Survey!);
        if (verdict.Doubt == Doubt.Stopped)
            yield break;
        if (verdict.Status is Status.Frozen or Status.Unique)
        {
            survey.Progress = (IsFull: false, IsDone: true);
            yield break;
        }

        (sums, views) = (new(survey, run.Threads), new GraphView?[run.Threads]);
        if (survey.Target == 0)
            SetTarget(run, survey);
        if (run.Plan.Options.Samples is { } given && survey.FitEnd + (long)given > survey.Target)
            (survey.Target, survey.Progress) = ((int)Math.Min(survey.FitEnd + (long)given, MostTarget), default);
        while (!survey.Progress.IsDone)
        {
            foreach (Batch batch in DrawUpTo(run, survey.Target))
                yield return batch;
            if (run.State.Delivered < survey.Target)
                yield break;
            survey.Progress = (IsFull: true, IsDone: !(verdict.Status == Status.Settled && Extend(run, survey)));
        }
    }

    public override IEnumerable<Batch> Conclude(Run run)
    {
        foreach (Batch batch in judged is null ? Collect(run) : [])
            yield return batch;
        run.Save();

        // The walks are described only now, with the gap and the trials of the samples, as a resumed run has them.
        Result = new(judged!.ToResult(), [run.State.Survey!]);
    }

    protected override IEnumerable<Batch> Take(Run run, (int Index, Snapshot Graph)[] lot)
    {
        Survey survey = run.State.Survey!;
        int most = Math.Clamp(ValuesPerGroup / items, 2, LargestGroup);
        for (int first = lot.Count(each => HasTaken(run, each.Index)); first < lot.Length;)
        {
            bool fits = lot[first].Index < survey.FitEnd;
            var group = lot.Skip(first).Take(fits ? most : Math.Min(most, sums!.Room))
                .TakeWhile(each => each.Index < survey.FitEnd == fits).ToArray();
            if (!run.Deadline.HasPassed)
                yield return Observe(run, group);
            if (run.Deadline.HasPassed)
                yield break;
            double[][] observed = [.. values.Take(group.Length)];
            int[] lanes = Array.ConvertAll(group, each => LaneOf(run, each.Index));
            foreach (Batch batch in fits ? sums!.Fit(observed) : sums!.Add(observed, lanes))
                yield return batch;
            (first, survey.Next) = (first + group.Length, group[^1].Index + 1);
            run.Tick(Doing, (double)survey.Next / survey.Target);
        }
    }

    protected override bool HasTaken(Run run, int index) => index < run.State.Survey!.Next;

    private static int LaneOf(Run run, int index) => index % run.State.Request.Chains % ItemSums.Lanes.Count;

    private void SetTarget(Run run, Survey survey)
    {
        var (options, shards) = (run.Plan.Options, run.Plan.Shard.Count);
        int samples = Math.Min(options.Samples ?? (FirstSamples * shards), MostTarget / 2);
        survey.FitEnd = shards * Math.Clamp(samples / shards / SamplesPerFit, FewestToFit, MostToFit);
        survey.Target = survey.FitEnd + samples;
        survey.LeastBlock =
            SurveySums.LeastBlock(samples / shards, Own(run).DistinctBy(chain => LaneOf(run, chain.Index)).Count());
        long gap = Spacing.OfMeasured(run, run.State.Audited, samples);
        Space(run, options.Gap ?? (long)Math.Clamp(Steps / StepsPerTrial, gap, (double)MostGaps * gap));
    }

    /// <summary>Doubles the samples if that is of use, and the gap if some item has not mixed.</summary>
    private bool Extend(Run run, Survey survey)
    {
        var (options, gap) = (run.Plan.Options, run.State.Audited.Gap);
        if (options.Samples is not null || survey.Target > MostTarget / 2)
            return false;
        LocalCounts counts = new LocalTable([survey], areChainsSettled: true, options.Alpha).Counts;
        double affordable = Math.Min(MostDeciding, DecidingSteps / (Steps + (StepsPerTrial * (double)gap)));
        if (counts.Slow == 0 && (counts.Close == 0 || 2.0 * survey.Samples > affordable))
            return false;
        if (counts.Slow > 0 && options.Gap is null)
            Space(run, 2 * gap);
        survey.Target += survey.Target - survey.FitEnd;
        return true;
    }

    /// <summary>Fills the first <see cref="values"/>, unless the run is stopped.</summary>
    private Batch Observe(Run run, (int Index, Snapshot Graph)[] group)
    {
        while (values.Count < group.Length)
            values.Add(new double[items]);
        int jobs = Math.Min(views.Length, group.Length);
        Action<Lane> Job(int first) => lane =>
        {
            GraphView view =
                views[lane.Index] ??= new(run.Plan.Model.Starter, []) { Cancellation = run.Deadline.Token };
            for (int i = first; i < group.Length && !run.Deadline.HasPassed; i += jobs)
            {
                view.Show(group[i].Graph);
                question.OfSample(view.Starter, run.State.Header.Seed, group[i].Index)(view, values[i]);
            }
        };

        return new([.. Enumerable.Range(0, jobs).Select(Job)])
        {
            Width = jobs,
            Deadline = run.Deadline,
            IsStoppable = true,
        };
    }
}
