using KSwitch.Traces;

namespace KSwitch.Runs;

/// <summary>
/// What the share of successful trials says: whether chains are frozen, and how long a first window is.
/// </summary>
/// <param name="plan">The plan.</param>
/// <param name="burnIn">The burn-in, if it is given. Measuring is a part of it.</param>
internal sealed class Acceptance(RunPlan plan, long? burnIn)
{
    /// <summary>It is measured over a few sweeps, and on a tiny graph over no fewer than these trials.</summary>
    private const long FirstSweeps = 4, FewestFirstTrials = 256;

    /// <summary>It is measured on, four times as long each time, until a chain has had enough successes.</summary>
    private const long Growth = 4, FewestSuccesses = 8, UnitsPerSuccess = 8;

    /// <summary>After this many sweeps, lengths may go by the changes of aimed steps, and not by successes.</summary>
    private const long BlindSweeps = 256;

    /// <summary>
    /// With this acceptance, a kernel that tries every unit in half a sweep then leaves next to nothing of the last
    /// sample, and the measuring has been half of a burn-in.
    /// </summary>
    private const double NearlyAll = 0.95;

    private readonly long sweep = plan.Space.Sweep;
    private readonly Gaps gaps = new(plan.Space);

    public long FirstTrials => Math.Min(burnIn ?? long.MaxValue, Math.Max(FirstSweeps * sweep, FewestFirstTrials));

    /// <summary>Whether nothing has moved although every possible trial, or a great many, had a chance.</summary>
    public bool IsFrozen(Ensemble ensemble) =>
        !ensemble.HasMoved && (plan.IsIndependent || Trials(ensemble) >= plan.Space.TrialsToFreeze(ensemble.Walk.K));

    /// <summary>The trials to measure on for; 0 if there have been enough.</summary>
    public long FurtherTrials(Ensemble ensemble) =>
        Successes(ensemble) < Math.Max(FewestSuccesses, sweep / UnitsPerSuccess) && !IsAimed(ensemble)
            ? Math.Max(0, Math.Min(Growth * Trials(ensemble), burnIn ?? Gaps.Longest) - Trials(ensemble))
            : 0;

    /// <summary>A window is to hold at least one success a chain for each unit.</summary>
    public (long BurnIn, long Gap) FirstLengths(Ensemble ensemble, long? givenGap)
    {
        var (trials, successes) = (Trials(ensemble), Successes(ensemble));
        double window = successes > 0 && !IsAimed(ensemble) ? sweep * (trials / successes) : 0;
        bool isRenewed = plan.KernelFor(ensemble.Walk).TriesEveryUnit && successes >= NearlyAll * trials;
        double shortest = isRenewed ? sweep / 2 : gaps.First(ensemble);
        long gap = givenGap ?? (long)Math.Clamp(window / Adaptation.WindowDraws, shortest, Gaps.Longest);
        return ((burnIn - trials) ?? (Adaptation.BurnInGaps / (isRenewed ? 2 : 1) * gap), gap);
    }

    private static long Trials(Ensemble ensemble) => ensemble.Chains[0].Position.Trials;

    private static double Successes(Ensemble ensemble) => (double)ensemble.Successes / ensemble.Chains.Count;

    /// <summary>Where little but small regions can move, blind trials would never show enough successes.</summary>
    private bool IsAimed(Ensemble ensemble) =>
        Trials(ensemble) >= BlindSweeps * sweep && ensemble.Chains.All(chain => chain.Persistence.Changes > 0);
}
