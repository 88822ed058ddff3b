using KSwitch.Inference;
using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Runs;

/// <summary>Decides, between rounds, which ensembles work next and on what. It reads only the run's state.</summary>
internal sealed class Scheduler(RunPlan plan, RunState state, Summaries summaries)
{
    /// <summary>
    /// A small k is given up once it has taken this many times the work of any larger one, and all those are done.
    /// </summary>
    private const int Patience = 4;

    /// <summary>
    /// A walk that is too noisy to compare is lengthened by this much, unless the other is far noisier.
    /// </summary>
    private const double Lengthening = 1.5, FarNoisier = 4;

    /// <summary>A part that stays locked after this many burn-ins with switches aimed at it will not move.</summary>
    private const int MostFailedAudits = 2;

    /// <summary>Chains that are still this far apart after this many sweeps are not merely slow.</summary>
    private const double ApartRhat = 1.5, ApartSweeps = 1024;

    public Adaptation Adaptation { get; } = new(plan, state, summaries);

    /// <summary>Only a result that could settle is audited. A shard's may do so together with the others'.</summary>
    public bool IsAuditDue => state.AwaitsAudit && (state.Request.Shards > 1 || summaries.Converged(state.Audited));

    /// <summary>
    /// Whether the round that has ended left the chains in different places, where an audit may tell what to aim at.
    /// </summary>
    public bool LacksAims => state.Audited is { InRound: true, Stage: Stage.Converging, Chains: [var first, ..] } walk
        && !walk.Walk.IsPapers && !plan.KernelFor(walk.Walk).LeadsByTuning && plan.Options.BurnIn is null
        && first.Persistence is { Held.IsEmpty: false, Stubborn: [] }
        && first.Position.Trials >= ApartSweeps * plan.Space.Sweep && summaries.Worst(walk).Rhat > ApartRhat;

    public bool HasOrders => state.All.Any(ensemble => ensemble.Stage != Stage.Done);

    /// <summary>
    /// Has an ensemble that is about to work go on with today's kernel, if it was saved with another.
    /// </summary>
    /// <remarks>Both are exact, so the draws of both are kept.</remarks>
    public void MoveTo(Kernel kernel, Ensemble ensemble)
    {
        bool differs = ensemble.Walk.Signature != kernel.Signature;
        ensemble.Walk = WalkFacts.Of(kernel);
        if (!differs)
            return;
        Adaptation.Retune(ensemble, kernel);
        state.Note(
            "This run was begun by an earlier release, with another version of the default walk. Its graphs and draws "
            + "were kept, and it retuned and went on with today's walk. So it is not exactly the unbroken run.");
    }

    /// <summary>
    /// Takes an audit's result. If it fails, the default walk burns in again, and aims at what is locked.
    /// </summary>
    public void EndAudit(AuditResult audit)
    {
        state.Audit = audit;
        if (!audit.Fails || plan.Options.BurnIn is not null || state.SamplesOrdered > 0
            || state.Audited.Walk.IsPapers || state.AuditsFailed == MostFailedAudits)
            return;
        state.AuditsFailed++;
        AimAt(audit);
        Adaptation.Restart(state.Audited);
    }

    public void AimAt(AuditResult audit) =>
        state.Audited.Chains.ForEach(chain => chain.Persistence = chain.Persistence.AlsoAiming(audit.Regions));

    /// <summary>Takes stock of the ensembles whose chains have just done their orders.</summary>
    public void EndRound()
    {
        foreach (Ensemble ensemble in state.All.Where(ensemble => ensemble.InRound))
        {
            ensemble.InRound = false;
            if (ensemble.Stage == Stage.Sampling)
                ensemble.Stage = Stage.Done;
            else
                Adaptation.Continue(ensemble);
        }

        if (state.SamplesOrdered == 0 && state.Ensembles.Count > 1 && !plan.HasGivenLengths)
            SteerSweep();
    }

    /// <summary>
    /// Puts the ensembles that have had the least work in the next round. False if nothing is left to do.
    /// </summary>
    public bool BeginRound()
    {
        if (state.All.Any(ensemble => ensemble.InRound))
            return true;

        // The serial test goes first, as it is wanted most when time runs out.
        Ensemble[] waiting = state.SerialTest is { Stage: not Stage.Done } test
            ? [test]
            : [.. state.Ensembles.Where(ensemble => ensemble.Stage != Stage.Done)];
        foreach (Ensemble ensemble in waiting)
            ensemble.InRound = ensemble.Work / 2 <= waiting.Min(other => other.Work);
        return waiting.Length > 0;
    }

    /// <summary>A k that is plainly off the plateau needs no precise estimate.</summary>
    private void DropThoseFarFromALarger(List<Ensemble> walks)
    {
        Ensemble[] mixed = [.. walks.Where(Adaptation.IsPastBurnIn)];
        foreach (var (place, walk) in mixed.Index())
        {
            if (mixed[(place + 1)..].Any(larger => Comparison.AreFarApart(summaries.Of(walk), summaries.Of(larger))))
                walk.Stage = Stage.Done;
        }
    }

    private void SteerSweep()
    {
        List<Ensemble> walks = state.Reported;
        DropThoseFarFromALarger(walks);
        int open = walks.FindLastIndex(walk => walk.Stage != Stage.Done);
        while (open >= 0 && open < walks.Count - 2
            && walks[open].Work / Patience > walks[(open + 1)..].Max(walk => walk.Work))
        {
            walks[open].Stage = Stage.Done;
            open = walks.FindLastIndex(walk => walk.Stage != Stage.Done);
        }

        if (open >= 0)
            return;
        var sweep = new Sweep(state, summaries);
        foreach (Ensemble noisy in state.Ensembles.Where(sweep.TooNoisy.Contains))
        {
            // The noisier side limits a comparison; the other need not be lengthened unless it is about as noisy.
            double ess = summaries.Worst(noisy).Ess;
            if (ess > FarNoisier * sweep.TooNoisy.Min(other => summaries.Worst(other).Ess))
                continue;
            noisy.TargetEss = Math.Max(noisy.TargetEss, Lengthening * ess);
            Adaptation.Continue(noisy);
        }

        if (sweep.TooNoisy.Count == 0 && !sweep.HasCandidate && state.Check is { } needless)
            needless.Stage = Stage.Done;
    }
}
