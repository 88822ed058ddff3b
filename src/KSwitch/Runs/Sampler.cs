using KSwitch.Graphs;
using KSwitch.Inference;
using KSwitch.Messages;
using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Runs;

/// <summary>What a call of <c>sample</c> did, and how far its graphs can be trusted.</summary>
/// <param name="Seed">The seed, given or drawn.</param>
/// <param name="Status">The verdict on the chains. With every length given, nothing checks them.</param>
/// <param name="Coverage">What is known about the walk's reach.</param>
/// <param name="Written">The graphs that this shard has handed over, in this call or one that it resumed.</param>
/// <param name="Stopped">Whether the time limit or an interruption ended the run.</param>
/// <param name="FellShort">Whether it was stopped, or kswitch chose the lengths and could not settle.</param>
/// <param name="BurnIn">A chain's trials before its first graph.</param>
/// <param name="Gap">Its trials between graphs.</param>
/// <param name="Method">The walk.</param>
/// <param name="Conclusion">The verdict in plain words.</param>
internal sealed record SampleSummary(
    long Seed,
    Status Status,
    Coverage Coverage,
    int Written,
    bool Stopped,
    bool FellShort,
    long BurnIn,
    long Gap,
    string Method,
    IReadOnlyList<Message> Conclusion);

/// <summary>Hands over graphs once the chains have converged.</summary>
internal sealed class Sampler(Run run)
{
    private readonly GraphBatches batches = new(run);
    private readonly RunState state = run.State;
    private readonly RunPlan plan = run.Plan;
    private readonly int count = run.Plan.Options.Samples ?? 1;
    private readonly Ensemble ensemble = run.State.Audited;
    private int written;

    /// <summary>The graphs with their indices, in order, from the first that a resumed run may still owe.</summary>
    public IEnumerable<(int Index, Graph Graph)> Draw(Verdict verdict)
    {
        written = batches.Own.Sum(chain => state.Request.ShareOf(state.Delivered, chain));
        if (verdict.Doubt == Doubt.Stopped)
        {
            // What there is, is where the chains stand. A checkpointed run will give the real thing when it is resumed.
            bool HandsOver(Chain chain) =>
                plan.Options.Checkpoint is null && chain.Index < count && chain.Position.Successes > 0;
            foreach (Chain chain in batches.Own.Where(HandsOver))
                yield return Deliver(chain.Index, chain.Graph.Copy());
            yield break;
        }

        if (state.SamplesOrdered == 0 && !plan.IsFixed)
            batches.Space(plan.Options.Gap ?? run.Scheduler.Adaptation.IndependentGap(ensemble, count));
        while (state.Delivered < count)
        {
            bool isWhole = batches.Draw(count);
            foreach (var (index, drawn) in batches.Graphs())
                yield return Deliver(index, drawn);
            if (!isWhole)
                break;
            batches.End();
        }
    }

    public SampleSummary Summarise()
    {
        Verdict verdict = run.Judge(judged => judged);
        bool stopped = state.Delivered < count;
        bool isChecked = !plan.IsFixed || verdict.Status is Status.Frozen or Status.Unique;
        List<Message> conclusion = isChecked
            ? [.. new Explanation(verdict, state, run.Diagnoses.Summaries).Paragraphs()]
            : ["The lengths were given, so nothing has checked that they are long enough.", .. state.Remarks];
        if (!plan.IsFixed && count > 1 && Memory() is var memory && plan.Options.Gap < memory)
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
        Chain first = ensemble.Chains[0];
        long burnIn = plan.Options.BurnIn is { } given && plan.IsFixed
            ? given
            : first.Trace.LastOrDefault().Trials + ensemble.Gap;
        return new(
            state.Header.Seed, verdict.Status, verdict.Coverage, written, stopped, stopped || verdict.FellShort,
            burnIn, ensemble.Gap, ensemble.Walk.Method, conclusion);
    }

    /// <summary>The trials for each effective sample while the chains settled; NaN if they never moved.</summary>
    private double Memory() => ensemble.Chains.Where(chain => chain.SampleCount > 0)
        .Sum(chain => (double)chain.Trace[^1].Trials - chain.Trace[chain.FirstSample].Trials)
        / run.Diagnoses.Summaries.Worst(ensemble).Ess;

    private (int, Graph) Deliver(int index, Snapshot drawn)
    {
        written++;
        return (index, plan.Model.Starter.With(drawn with { Edges = SlotOrder.Restore(plan.Model, drawn.Edges) }));
    }
}
