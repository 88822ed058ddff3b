using KSwitch.Inference;
using KSwitch.Jobs;
using KSwitch.Runs;
using KSwitch.Traces;

namespace KSwitch.Collectors;

/// <summary>Keeps the value of each statistic in every draw: a test of the whole network.</summary>
internal sealed class TraceCollector(IReadOnlyList<Statistic> asked) : Collector
{
    /// <summary>Each step of deciding about doubles the samples at most, while the traces stay this small.</summary>
    private const double DecidingGrowth = 1.8, MostValues = 1 << 22;

    private bool wasInterrupted;

    public override IReadOnlyList<Statistic> Asked => asked;

    public TestResult? Result { get; private set; }

    public override double Bytes(RunPlan plan) => SerialTests.IsAsked(plan) ? 2 * plan.Space.Footprint.Resting : 0;

    public override IEnumerable<Batch> Begin(Run run)
    {
        if (run.Plan.HasGivenLengths || run.State.SamplesOrdered > 0)
            OrderSamples(run);
        return SerialTests.IsAsked(run.Plan) ? SerialTests.Begin(run) : [];
    }

    public override double? Reserve(RunPlan plan) => SerialTests.MayFallBack(plan) ? SerialTests.FallbackShare : null;

    public override IEnumerable<Batch> Interrupt(Run run)
    {
        wasInterrupted = true;
        return SerialTests.FallBackIfUnsettled(run, SerialTestSize.Full(run.Plan.Model.Starter.EdgeCount, new()));
    }

    public override IEnumerable<Batch> Collect(Run run)
    {
        if (run.Plan.Options.Samples is null)
            return SampleOnIfClose(run);
        OrderSamples(run);
        return [];
    }

    public override IEnumerable<Batch> Conclude(Run run)
    {
        bool fallsBack = SerialTests.MayFallBack(run.Plan) && !wasInterrupted;
        var brief = SerialTestSize.Brief(run.Plan.Model.Starter.EdgeCount);
        return FindCliques(run).Concat(fallsBack ? SerialTests.FallBackIfUnsettled(run, brief) : []).Concat(
            run.Judge(verdict => verdict.ToResult(), result =>
            {
                Result = result;
                run.Plan.Options.Ended?.Invoke(run.State);
            }));
    }

    private static IEnumerable<Batch> FindCliques(Run run)
    {
        var (model, widest) = (run.Plan.Model, run.State.Ensembles[^1]);
        if (!Condensation.IsSoughtIn(model))
            yield break;
        var search = new Attempt<Condensation?>(run.Deadline, stop => Condensation.Of(model.Starter, widest, stop));
        yield return search;
        run.State.Condensation = search.Result;
    }

    /// <summary>
    /// Orders the number of samples that was given, or raises the one that a resumed run was drawing.
    /// </summary>
    private static void OrderSamples(Run run)
    {
        var (state, options) = (run.State, run.Plan.Options);
        if (options.Samples is not { } samples || samples <= state.SamplesOrdered)
            return;
        bool afterAdaptation = !run.Plan.HasGivenLengths && state.SamplesOrdered == 0;
        if (afterAdaptation)
            state.SettledBeforeSampling = new Verdict(state, run.Diagnoses.Summaries).Status == Status.Settled;
        foreach (Ensemble ensemble in state.Reported)
        {
            long gap = afterAdaptation ? options.Gap ?? Spacing.OfMeasured(run, ensemble, samples) : 0;
            ensemble.Stage = Stage.Sampling;
            foreach (Chain chain in ensemble.Chains)
            {
                if (afterAdaptation)
                {
                    chain.Discard();
                    chain.Order(0, gap, gap);
                }

                int drawsLeft = state.Request.ShareOf(samples, chain) - chain.SampleCount;
                chain.Position = chain.Position with { DrawsLeft = drawsLeft };
            }
        }

        state.SamplesOrdered = samples;
    }

    /// <summary>
    /// Lengthens a run that has settled with a finding too close to call, until its p-value is as precise as asked.
    /// </summary>
    private static IEnumerable<Batch> SampleOnIfClose(Run run)
    {
        Ensemble top = run.State.Reported[^1];
        double ess = run.Diagnoses.Summaries.Worst(top).Ess;
        void SampleOn(double margin)
        {
            double growth = Math.Pow(margin / run.Plan.Options.Precision, 2);
            if (growth <= 1)
                return;
            (top.IsDeciding, top.TargetEss) = (true, Math.Min(growth, DecidingGrowth) * ess);
            run.Scheduler.Adaptation.Continue(top);
        }

        return ess < MostValues / run.State.Columns.Length
            ? run.Diagnoses.Ask(verdict => verdict.OpenMargin(), SampleOn)
            : [];
    }
}
