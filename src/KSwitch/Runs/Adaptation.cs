using KSwitch.Inference;
using KSwitch.Traces;
using KSwitch.Walks;
using KSwitch.Walks.Moves;
using KSwitch.Walks.Starts;

namespace KSwitch.Runs;

/// <summary>Chooses the lengths of one ensemble from its diagnostics, a round at a time.</summary>
/// <remarks>
/// It first measures the acceptance, which suggests a gap. Then it draws a window of samples. While the chains clearly
/// have not mixed, the window becomes burn-in and the next is twice as long; after that it is extended until the
/// diagnostics pass. No choice depends on the clock, so a seed fixes the whole run.
/// </remarks>
internal sealed class Adaptation(NullModel model, RunState state, Summaries summaries)
{
    /// <summary>
    /// A window has the fewest draws that show an autocorrelation, after a quarter as long a burn-in.
    /// </summary>
    private const int WindowDraws = 64, BurnInGaps = WindowDraws / 4, MostWindowDraws = 512;

    /// <summary>Below this effective size a chain, or above this R-hat, a window is no more than burn-in.</summary>
    private const double LeastEssPerChain = 12, WorstRhat = 1.1;

    /// <summary>Longer traces are thinned. A gap that the user gave is kept for much longer.</summary>
    private const int MostDraws = 4096, MostDrawsAtGivenGap = 1 << 17;

    /// <summary>
    /// The acceptance is measured over so many trials an edge, and on a tiny graph over no fewer than so.
    /// </summary>
    private const long FirstSweeps = 4, FewestFirstTrials = 256;

    /// <summary>It is measured on, four times as long each time, until a chain has had so many successes.</summary>
    private const long FewestSuccesses = 8, EdgesPerSuccess = 8, MeasuringGrowth = 4;

    /// <summary>Observing costs about as much as a few trials an edge, so a shorter gap would save nothing.</summary>
    private const long LeastGapSweeps = 2, ShortestGap = 16;

    /// <summary>
    /// But one global switch with this acceptance leaves next to nothing of the last sample, and measuring the
    /// acceptance has then been half of a burn-in.
    /// </summary>
    private const double NearlyAll = 0.95;

    /// <summary>At so many steps an edge, observing is a small part of the work.</summary>
    private const long AffordableSweeps = 8;

    /// <summary>
    /// A first gap is cut to that, where trials take many steps; but not below this, as small graphs are quick anyway.
    /// </summary>
    private const long ShortestCutGap = 8192;

    /// <summary>Beyond so many steps an edge, observing costs too little for thinning to save any time.</summary>
    private const long CheapObservingSweeps = 32;

    /// <summary>The same for the few hundred aimed trials that may come before each sample.</summary>
    private const double CheapAimingGap = 2048;

    /// <summary>
    /// A window at most doubles. It overshoots the effective size that it lacks, which is a noisy estimate, and grows
    /// by enough to move an R-hat that is just too high, or clearly so.
    /// </summary>
    private const double MostGrowth = 2, Overshoot = 1.1, SmallGrowth = 1.2, LargeGrowth = 1.5, ClearlyHighRhat = 1.02;

    /// <summary>A search for a far start gets so many steps an edge, and each new try so many times the last.</summary>
    private const long FarSweeps = 256, FarGrowth = 4;

    /// <summary>After so many trials an edge, tuning may go by the chains' changes, not their successes.</summary>
    private const long BlindSweeps = 256;

    /// <summary>The last try takes some tens of seconds, whether steps are tracked or recounted.</summary>
    private const long MostTrackedFarSteps = 1 << 28, MostRecountedFarSteps = 1 << 22;

    /// <summary>A walk is frozen once each switch has had so many chances, or after a second or so of trials.</summary>
    private const double ChancesPerSwitch = 10, FrozenTracked = 2e7, FrozenRecounted = 1e5, FrozenSweeps = 20;

    /// <summary>With free degrees, a second or so draws so many edges.</summary>
    private const double FrozenDrawnEdges = 4e6;

    /// <summary>With counts, a detour among so many lines takes the place of a switch.</summary>
    private const int LinesPerDetour = 4;

    /// <summary>Graphs are so many autocorrelation times apart: the more, if that is within the cheap gap.</summary>
    private const double FewestMemories = 2, MostMemories = 8, CheapGap = 20_000;

    /// <summary>A test's samples are further apart, up to so many times, if there are too few to spare any.</summary>
    private const double MostMemoriesInATest = 3, AmpleSamples = 4 * Convergence.LeastEss;

    private const long ShortestIndependentGap = 64, LongestStretch = 1L << 56;

    private readonly RunRequest request = state.Request;

    /// <summary>
    /// The trials that try each edge once. With counts, one trial deals all the links of two nodes; with free degrees,
    /// all there are.
    /// </summary>
    private readonly long edges = Math.Clamp(
        model.Starter.EdgeCount,
        1,
        model.Starter.HasCounts ? model.Starter.NodeCount : model.Starter.DegreesVary ? 1 : int.MaxValue);
    private readonly bool recounts = model.Any(traits => traits.Recounts);

    /// <summary>Whether the default walk draws each graph afresh, and so needs no lengths.</summary>
    public bool IsDirect { get; init; }

    /// <summary>The gap that windows must use. With a fixed sample count, the given gap is for samples alone.</summary>
    public long? GivenGap { get; init; }

    private long MostFarSteps => recounts
        ? MostRecountedFarSteps
        : Math.Max(model.Starter.HasCounts ? MostRecountedFarSteps : MostTrackedFarSteps, FarSweeps * edges);

    /// <summary>Gives the first orders.</summary>
    public void Begin(Ensemble ensemble)
    {
        long trials = Math.Max(FirstSweeps * edges, FewestFirstTrials);
        if (request.BurnIn is { } burnIn && GivenGap is { } gap)
            OpenWindow(ensemble, WindowDraws, burnIn, gap);
        else if (IsDirect)
            OpenWindow(ensemble, 2 * WindowDraws, request.BurnIn ?? 1, GivenGap ?? 1);
        else
            MeasureAcceptance(ensemble, Math.Min(request.BurnIn ?? long.MaxValue, trials));
    }

    /// <summary>Orders the first of a fixed number of samples, after the given burn-in.</summary>
    public void BeginFixed(Ensemble ensemble, long burnIn, long gap)
    {
        ensemble.FarSteps = request.DrawsGraphs ? 0 : Math.Min(burnIn, MostFarSteps);
        Prepare(ensemble, 0, burnIn, gap);
        ensemble.Stage = Stage.Sampling;
    }

    /// <summary>Prepares the chains for another walk: a burn-in to tune it in comes before their next draws.</summary>
    public void Retune(Ensemble ensemble, Walk walk)
    {
        foreach (Chain chain in ensemble.Chains)
        {
            ChainPosition position = chain.Position;
            (chain.Tuning, chain.FarProgress) = (Potential.Untuned(model), null);
            if (walk.Detours is null)
                continue;
            long usual = (long)Math.Min(BurnInGaps * (double)position.Gap, request.BurnIn ?? LongestStretch);
            long burnIn = Math.Max(usual, position.Remaining);
            chain.Position =
                position with { Stretch = burnIn, Remaining = burnIn, TuningsLeft = Worker.TuningsPerBurnIn };
        }
    }

    /// <summary>Looks at the round that has ended, and gives the next orders or marks the ensemble as done.</summary>
    public void Continue(Ensemble ensemble)
    {
        if (ensemble.Stage == Stage.MeasuringAcceptance)
            AfterAcceptance(ensemble);
        else
            AfterWindow(ensemble);
    }

    /// <summary>A gap after which the slowest observable has all but forgotten the last sample.</summary>
    public long IndependentGap(Ensemble ensemble, int samples)
    {
        var (ess, _) = summaries.Worst(ensemble);
        if (IsDirect)
            return 1;
        if (!ensemble.HasMoved)
            return ShortestIndependentGap;
        if (!(ess > 0))
            return Math.Max(ensemble.Gap, ShortestIndependentGap);
        double memory = ensemble.Gap * Math.Max(1, ensemble.Chains.Sum(chain => chain.SampleCount) / ess);

        // A test measures what dependence is left, and needs only enough effective samples. Graphs are used unmeasured,
        // and the few statistics that watch a small one may miss its slowest mode; but there, trials are cheap.
        double cheapGap = recounts ? 0 : CheapGap * TrialsPerStep(ensemble);
        double gap = request.DrawsGraphs && state.Survey is null
            ? Math.Max(FewestMemories * memory, Math.Min(MostMemories * memory, cheapGap))
            : memory * Math.Clamp(AmpleSamples / samples, 1, MostMemoriesInATest);
        return (long)Math.Clamp(gap, ShortestIndependentGap, LongestStretch);
    }

    /// <summary>Whether its samples are worth keeping, though they may be too few.</summary>
    public bool IsPastBurnIn(Ensemble ensemble) =>
        ensemble.Stage != Stage.MeasuringAcceptance && ensemble.Chains[0].SampleCount > 0
        && summaries.Worst(ensemble) is (var ess, <= WorstRhat) && ess >= LeastEssPerChain * ensemble.Chains.Count;

    private static double TrialsPerStep(Ensemble ensemble) => ensemble.Trials / (double)ensemble.Work;

    private double AffordableGap(Ensemble ensemble) => AffordableSweeps * edges * TrialsPerStep(ensemble);

    private void MeasureAcceptance(Ensemble ensemble, long trials)
    {
        ensemble.Stage = Stage.MeasuringAcceptance;
        Prepare(ensemble, 1, trials, trials);
    }

    /// <summary>Orders a burn-in, with the tuning and the far starts that belong in it, and draws after it.</summary>
    private void Prepare(Ensemble ensemble, int draws, long burnIn, long gap)
    {
        foreach (Chain chain in ensemble.Chains)
        {
            chain.Discard();
            chain.Order(draws, burnIn, gap);
            chain.Position = chain.Position with
            {
                TuningsLeft = Worker.TuningsPerBurnIn,
                FarSteps = ensemble.Walk.NeedsFarStart && SeeksFarStart(chain) ? ensemble.FarSteps : 0,
            };
        }
    }

    /// <summary>With fewer than four chains, an even one leaves the network only if a count can condense.</summary>
    private bool SeeksFarStart(Chain chain) => !chain.Position.StartedFar && request.SideOf(chain) != StartSide.Network
        && (chain.Index % 2 == 1 || FarSearch.Condensing(model) is not null);

    private void AfterAcceptance(Ensemble ensemble)
    {
        long trials = ensemble.Chains[0].Position.Trials, most = request.BurnIn ?? LongestStretch;
        double successes = (double)ensemble.Successes / ensemble.Chains.Count;

        // Where little but small regions can move, blind trials would never show enough successes.
        bool isAimed = trials >= BlindSweeps * edges && ensemble.Chains.All(chain => chain.Persistence.Changes > 0);
        if (IsFrozen(ensemble))
        {
            ensemble.Stage = Stage.Done;
        }
        else if (successes < Math.Max(FewestSuccesses, edges / EdgesPerSuccess)
            && trials < most && !isAimed)
        {
            MeasureAcceptance(ensemble, Math.Min(MeasuringGrowth * trials, most) - trials);
        }
        else
        {
            // A window is to hold at least as many successes a chain as there are edges.
            double perSweep = successes > 0 && !isAimed ? edges * (trials / successes) : 0;
            bool isRenewed = !ensemble.Walk.IsPapers && GlobalSwitches.Suit(model) && successes >= NearlyAll * trials;
            double affordable = Math.Max(AffordableGap(ensemble), ShortestCutGap);
            double shortest = isRenewed ? edges / 2 : Math.Clamp(LeastGapSweeps * edges, ShortestGap, affordable);
            long gap = GivenGap ?? (long)Math.Clamp(perSweep / WindowDraws, shortest, LongestStretch);
            long burnIn = (isRenewed ? BurnInGaps / 2 : BurnInGaps) * gap;
            OpenWindow(ensemble, WindowDraws, (request.BurnIn - trials) ?? burnIn, gap);
        }
    }

    /// <summary>Whether nothing has moved although every possible switch, or a great many, had a chance.</summary>
    private bool IsFrozen(Ensemble ensemble)
    {
        double trials = ensemble.Chains[0].Position.Trials;
        if (model.Starter.Free != Free.None && !IsDirect)
            return !ensemble.HasMoved && trials * model.Starter.EdgeCount >= FrozenDrawnEdges;
        double switches =
            IsDirect ? 0 : Math.Pow(2.0 * edges, model.Starter.HasCounts ? LinesPerDetour : ensemble.Walk.K);
        double enough =
            Math.Max(recounts || model.Starter.HasCounts ? FrozenRecounted : FrozenTracked, FrozenSweeps * edges);
        return !ensemble.HasMoved && trials >= Math.Min(ChancesPerSwitch * switches, enough);
    }

    private void OpenWindow(Ensemble ensemble, int draws, long burnIn, long gap)
    {
        ensemble.Stage = Stage.Converging;
        long farSteps = Math.Max(FarGrowth * ensemble.FarSteps, Math.Max(FarSweeps * edges, burnIn));
        ensemble.FarSteps = Math.Min(farSteps, MostFarSteps);
        Prepare(ensemble, draws, burnIn, gap);
    }

    private void AfterWindow(Ensemble ensemble)
    {
        var (ess, rhat) = summaries.Worst(ensemble);
        double leastGrowth = rhat > ClearlyHighRhat ? LargeGrowth : SmallGrowth;
        bool mayDiscard = request.BurnIn is null;
        bool unmixed = !IsPastBurnIn(ensemble);
        bool triesAgain = state.LacksFarStart(ensemble) && ensemble.FarSteps < MostFarSteps
            && ensemble.Chains.Any(chain => request.SideOf(chain) == StartSide.Dispersed);
        if (IsFrozen(ensemble))
            ensemble.Stage = Stage.Done;
        else if (mayDiscard && (unmixed || triesAgain))
            Restart(ensemble, unmixed ? MostGrowth : 1);
        else if (ess >= ensemble.TargetEss && rhat < Convergence.MostRhat)
            ensemble.Stage = Stage.Done;
        else
            Extend(ensemble, unmixed ? MostGrowth : Math.Max(Overshoot * ensemble.TargetEss / ess, leastGrowth), ess);
    }

    /// <summary>Turns the samples so far into burn-in, and opens a window so many times as long.</summary>
    public void Restart(Ensemble ensemble, double growth = MostGrowth)
    {
        ensemble.IsDeciding = false;
        double span = growth * ensemble.Gap * ensemble.Chains[0].SampleCount;

        // A long burn-in says little of the gap that will be needed, so a window also has more draws, once they are
        // cheap.
        double cheapGap = AffordableGap(ensemble);
        int draws = GivenGap is { } given
            ? (int)Math.Clamp(span / given, WindowDraws, MostDrawsAtGivenGap)
            : (int)Math.Clamp(span / Math.Max(cheapGap, LeastGapSweeps * edges), WindowDraws, MostWindowDraws);
        long gap = (long)Math.Clamp(span / draws, 1, LongestStretch);
        OpenWindow(ensemble, draws, (long)Math.Min(span * BurnInGaps / WindowDraws, LongestStretch), gap);
    }

    private void Extend(Ensemble ensemble, double growth, double ess)
    {
        growth = Math.Min(growth, MostGrowth);
        long gap = ensemble.Gap;
        int draws = ensemble.Chains[0].SampleCount;
        double steps = CheapObservingSweeps * edges;
        double cheapGap = Math.Clamp(CheapAimingGap, steps * TrialsPerStep(ensemble), steps);
        bool observesInVain = GivenGap is null && gap < cheapGap && draws * ensemble.Chains.Count > 2 * ess;
        double needed = 2 * MostGrowth * ensemble.TargetEss / ensemble.Chains.Count;
        bool thins = observesInVain
            || draws * growth > Math.Max(needed, GivenGap is null ? MostDraws : MostDrawsAtGivenGap);
        ensemble.Stage = Stage.Converging;
        foreach (Chain chain in ensemble.Chains)
        {
            if (thins)
                chain.Thin();
            long next = thins ? Math.Min(2 * gap, LongestStretch) : gap;
            chain.Order((int)Math.Ceiling(chain.SampleCount * (growth - 1)), next, next);
        }
    }
}
