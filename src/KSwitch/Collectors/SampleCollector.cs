using KSwitch.Checkpoints;
using KSwitch.Graphs;
using KSwitch.Inference;
using KSwitch.Jobs;
using KSwitch.Messages;
using KSwitch.Runs;
using KSwitch.Traces;

namespace KSwitch.Collectors;

/// <summary>Hands over the graphs themselves, with their indices, in order. An empty batch follows each.</summary>
/// <param name="count">How many, over all shards.</param>
/// <param name="write">Called on the thread that serves the run.</param>
internal sealed class SampleCollector(int count, Action<int, Graph> write) : GraphCollector
{
    private bool hasBegun;
    private int written;

    /// <summary>Whether a run that falls short hands over what it has. Its summary says so.</summary>
    public bool DeliversUnsettled { get; init; }

    /// <summary>Whether the time that the caller takes over a graph counts against the limit.</summary>
    public bool CountsCallersTime { get; init; }

    public SampleSummary? Summary { get; private set; }

    protected override string Doing => "drawing graphs";

    public override void Furnish(RunPlan plan, RunState state, GraphView? network) =>
        state.CarriedFingerprint = plan.Options.Checkpoint is null ? null : Fingerprint.OfCarried(plan.Model.Starter);

    public override IEnumerable<Batch> Collect(Run run)
    {
        Verdict verdict = null!;
        foreach (Batch batch in run.Judge(judged => judged, judged => verdict = judged))
            yield return batch;
        hasBegun = true;
        written = Own(run).Sum(chain => run.State.Request.ShareOf(run.State.Delivered, chain));
        if (verdict.FellShort && !DeliversUnsettled)
            yield break;
        bool isStopped = verdict.Doubt == Doubt.Stopped;
        if (!isStopped && run.State.SamplesOrdered == 0 && !run.Plan.HasGivenLengths)
            Space(run, run.Plan.Options.Gap ?? Spacing.OfUnmeasured(run, run.State.Audited));
        foreach (Batch batch in isStopped ? Take(run, WhereChainsStand(run)) : DrawUpTo(run, count))
            yield return batch;
    }

    public override IEnumerable<Batch> Conclude(Run run) =>
        (hasBegun ? [] : Collect(run)).Concat(run.Judge(judged => judged, judged => Summary = Summarise(run, judged)));

    protected override IEnumerable<Batch> Take(Run run, (int Index, Snapshot Graph)[] lot)
    {
        foreach (var (index, drawn) in lot)
        {
            if (!CountsCallersTime)
                run.Deadline.Pause();
            written++;
            write(index, run.Plan.Space.ToGraph(drawn));
            yield return Batch.Empty;
            run.Deadline.Resume();
        }
    }

    /// <summary>
    /// All that a stopped run has. One with a checkpoint will give the real thing when it is resumed.
    /// </summary>
    private (int, Snapshot)[] WhereChainsStand(Run run) => [.. Own(run)
        .Where(chain => run.Plan.Options.Checkpoint is null && chain.Index < count && chain.Position.Successes > 0)
        .Select(chain => (chain.Index, chain.Graph.Copy()))];

    private SampleSummary Summarise(Run run, Verdict verdict)
    {
        var (plan, state, ensemble) = (run.Plan, run.State, run.State.Audited);
        bool stopped = state.Delivered < count;
        bool isChecked = !plan.HasGivenLengths || verdict.Status is Status.Frozen or Status.Unique;
        List<Message> conclusion = isChecked
            ? [.. new Explanation(verdict, state, run.Diagnoses.Summaries).Paragraphs()]
            : ["The lengths were given, so nothing has checked that they are long enough.", .. state.Remarks];
        if (!plan.HasGivenLengths && count > 1 && Memory(run) is var memory && plan.Options.Gap < memory)
        {
            conclusion.Add(
                $"The gap is short, so successive graphs are alike: a chain takes about {memory:N0} trials to forget "
                + $"one. Raise {Setting.Gap}, or leave it out.");
        }

        if (!isChecked && !ensemble.Walk.IsProven)
        {
            conclusion.Add(
                $"Nothing proves that {ensemble.Walk.Title} reaches every graph of this model. "
                + "Leave the lengths out, so that kswitch checks it.");
        }

        if (stopped)
            conclusion.Insert(0, $"Stopped after {written} of {count} graphs. Allow more time with {Setting.MaxTime}.");
        long burnIn = plan.Options.BurnIn is { } given && plan.HasGivenLengths
            ? given
            : ensemble.Chains[0].Trace.LastOrDefault().Trials + ensemble.Gap;
        return new(
            state.Header.Seed, verdict.Status, verdict.Coverage, written, stopped, stopped || verdict.FellShort,
            burnIn, ensemble.Gap, ensemble.Walk.Method, conclusion);
    }

    /// <summary>The trials for each effective sample while the chains settled; NaN if they never moved.</summary>
    private static double Memory(Run run) => run.State.Audited.Chains.Where(chain => chain.SampleCount > 0)
        .Sum(chain => (double)chain.Trace[^1].Trials - chain.Trace[chain.FirstSample].Trials)
        / run.Diagnoses.Summaries.Worst(run.State.Audited).Ess;
}
