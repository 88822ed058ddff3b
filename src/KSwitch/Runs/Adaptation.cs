using KSwitch.Inference;
using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Runs;

/// <summary>Chooses the lengths of one ensemble from its diagnostics, a round at a time.</summary>
/// <remarks>
/// It first measures the acceptance, which suggests a gap. Then it draws a window of samples. While the chains clearly
/// have not mixed, the window becomes burn-in and the next is twice as long; after that it is extended until the
/// diagnostics pass. No choice depends on the clock, so a seed decides the whole run.
/// </remarks>
internal sealed class Adaptation(RunPlan plan, RunState state, Summaries summaries)
{
    /// <summary>
    /// A window has the fewest draws that show an autocorrelation, after a quarter as long a burn-in.
    /// </summary>
    public const int WindowDraws = 64, BurnInGaps = WindowDraws / 4, MostWindowDraws = 512;

    /// <summary>Below this effective size a chain, or above this R-hat, a window is no more than burn-in.</summary>
    private const double LeastEssPerChain = 12, WorstRhat = 1.1;

    /// <summary>Longer traces are thinned. A gap that the user gave is kept for much longer.</summary>
    private const int MostDraws = 4096, MostDrawsAtGivenGap = 1 << 17;

    /// <summary>
    /// A window at most doubles. It overshoots the effective size that it lacks, which is a noisy estimate, and grows
    /// by enough to move an R-hat that is just too high, or clearly so.
    /// </summary>
    private const double MostGrowth = 2, Overshoot = 1.1, SmallGrowth = 1.2, LargeGrowth = 1.5, ClearlyHighRhat = 1.02;

    private readonly RunRequest request = state.Request;
    private readonly Gaps gaps = new(plan.Space);
    private readonly Acceptance acceptance = new(plan, state.Request.BurnIn);
    private readonly FarStarts farStarts = new(plan.Space, state);

    /// <summary>
    /// The gap that windows must use. If the samples are given too, the given gap is for those alone.
    /// </summary>
    private readonly long? givenGap = plan.Options.Samples is null ? plan.Options.Gap : null;

    /// <summary>Gives the first orders.</summary>
    public void Begin(Ensemble ensemble)
    {
        if (request is { HasGivenLengths: true, BurnIn: { } whole, Gap: { } between })
        {
            ensemble.FarSteps = request.DrawsGraphs ? 0 : Math.Min(whole, plan.Space.MostFarSteps);
            Prepare(ensemble, request.DrawsGraphs ? Stage.Done : Stage.Sampling, 0, whole, between);
        }
        else if (request.BurnIn is { } burnIn && givenGap is { } gap)
        {
            OpenWindow(ensemble, WindowDraws, burnIn, gap);
        }
        else if (plan.IsIndependent)
        {
            OpenWindow(ensemble, 2 * WindowDraws, request.BurnIn ?? 1, givenGap ?? 1);
        }
        else
        {
            MeasureAcceptance(ensemble, acceptance.FirstTrials);
        }
    }

    /// <summary>
    /// Prepares the chains for another kernel: a burn-in to tune it in comes before their next draws.
    /// </summary>
    public void Retune(Ensemble ensemble, Kernel kernel)
    {
        foreach (Chain chain in ensemble.Chains)
        {
            ChainPosition position = chain.Position;
            (chain.Tuning, chain.FarProgress) = ([], null);
            if (!kernel.IsTuned)
                continue;
            long usual = (long)Math.Min(BurnInGaps * (double)position.Gap, request.BurnIn ?? Gaps.Longest);
            long burnIn = Math.Max(usual, position.Remaining);
            chain.Position =
                position with { Stretch = burnIn, Remaining = burnIn, TuningsLeft = Worker.TuningsPerBurnIn };
        }
    }

    /// <summary>Looks at the round that has ended, and gives the next orders or marks the ensemble as done.</summary>
    public void Continue(Ensemble ensemble)
    {
        if (acceptance.IsFrozen(ensemble))
            ensemble.Stage = Stage.Done;
        else if (ensemble.Stage != Stage.MeasuringAcceptance)
            AfterWindow(ensemble);
        else if (acceptance.FurtherTrials(ensemble) is > 0 and long trials)
            MeasureAcceptance(ensemble, trials);
        else if (acceptance.FirstLengths(ensemble, givenGap) is var (burnIn, gap))
            OpenWindow(ensemble, WindowDraws, burnIn, gap);
    }

    /// <summary>Whether its samples are worth keeping, though they may be too few.</summary>
    public bool IsPastBurnIn(Ensemble ensemble) =>
        ensemble.Stage != Stage.MeasuringAcceptance && ensemble.Chains[0].SampleCount > 0
        && summaries.Worst(ensemble) is (var ess, <= WorstRhat) && ess >= LeastEssPerChain * ensemble.Chains.Count;

    /// <summary>Turns the samples so far into burn-in, and opens a window that is longer by this factor.</summary>
    public void Restart(Ensemble ensemble, double growth = MostGrowth)
    {
        ensemble.IsDeciding = false;
        double span = growth * ensemble.Gap * ensemble.Chains[0].SampleCount;

        // A long burn-in says little of the gap that will be needed, so a window also has more draws, once they are
        // cheap.
        int draws = givenGap is { } given
            ? (int)Math.Clamp(span / given, WindowDraws, MostDrawsAtGivenGap)
            : (int)Math.Clamp(span / Math.Max(gaps.Affordable(ensemble), gaps.Least), WindowDraws, MostWindowDraws);
        long gap = (long)Math.Clamp(span / draws, 1, Gaps.Longest);
        OpenWindow(ensemble, draws, (long)Math.Min(span * BurnInGaps / WindowDraws, Gaps.Longest), gap);
    }

    /// <summary>
    /// Whether some chain's first draw lies outside the later halves of all, by more than their whole range. The ranks
    /// behind R-hat hardly notice so short an end of a burn-in, but the mean and the sd do.
    /// </summary>
    private static bool BeginsAstray(Estimate estimate)
    {
        var later = estimate.Draws.SelectMany(chain => chain.Skip(chain.Count / 2)).DefaultIfEmpty();
        var (least, most) = (later.Min(), later.Max());
        return estimate is { Sd: > 0, IsIndependent: false } && most > least && estimate.Draws.Any(chain =>
            chain is [var first, ..] && Math.Max(least - first, first - most) > most - least);
    }

    private void MeasureAcceptance(Ensemble ensemble, long trials) =>
        Prepare(ensemble, Stage.MeasuringAcceptance, 1, trials, trials);

    private void OpenWindow(Ensemble ensemble, int draws, long burnIn, long gap)
    {
        farStarts.RaiseBudget(ensemble, burnIn);
        Prepare(ensemble, Stage.Converging, draws, burnIn, gap);
    }

    /// <summary>Orders a burn-in, with the tuning and the far starts that belong in it, and draws after it.</summary>
    private void Prepare(Ensemble ensemble, Stage stage, int draws, long burnIn, long gap)
    {
        ensemble.Stage = stage;
        foreach (Chain chain in ensemble.Chains)
        {
            chain.Discard();
            chain.Order(draws, burnIn, gap);
            chain.Position = chain.Position with
            {
                TuningsLeft = Worker.TuningsPerBurnIn,
                FarSteps = farStarts.StepsFor(ensemble, chain),
            };
        }
    }

    private void AfterWindow(Ensemble ensemble)
    {
        var (ess, rhat) = summaries.Worst(ensemble);
        double leastGrowth = rhat > ClearlyHighRhat ? LargeGrowth : SmallGrowth;
        bool unmixed = !IsPastBurnIn(ensemble);
        bool beganEarly = Array.Exists(summaries.Of(ensemble), BeginsAstray);
        if (request.BurnIn is null && (unmixed || beganEarly || farStarts.TriesAgain(ensemble)))
            Restart(ensemble, unmixed ? MostGrowth : 1);
        else if (ess >= ensemble.TargetEss && rhat < Convergence.MostRhat)
            ensemble.Stage = Stage.Done;
        else
            Extend(ensemble, unmixed ? MostGrowth : Math.Max(Overshoot * ensemble.TargetEss / ess, leastGrowth), ess);
    }

    private void Extend(Ensemble ensemble, double growth, double ess)
    {
        growth = Math.Min(growth, MostGrowth);
        long gap = ensemble.Gap;
        int draws = ensemble.Chains[0].SampleCount;
        bool observesInVain = givenGap is null && gap < gaps.Ample(ensemble) && draws * ensemble.Chains.Count > 2 * ess;
        double needed = 2 * MostGrowth * ensemble.TargetEss / ensemble.Chains.Count;
        bool thins = observesInVain
            || draws * growth > Math.Max(needed, givenGap is null ? MostDraws : MostDrawsAtGivenGap);
        ensemble.Stage = Stage.Converging;
        foreach (Chain chain in ensemble.Chains)
        {
            if (thins)
                chain.Thin();
            long next = thins ? Math.Min(2 * gap, Gaps.Longest) : gap;
            chain.Order((int)Math.Ceiling(chain.SampleCount * (growth - 1)), next, next);
        }
    }
}
