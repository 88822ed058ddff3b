using KSwitch.Messages;
using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Inference;

/// <summary>Why a result is not settled, most basic reason first.</summary>
internal enum Doubt
{
    None,
    Stopped,
    NotConverged,
    NoPlateau,
    NoFarStart,
    CheckNotConverged,
    CheckDisagrees,
    ReachUnknown,
    Unchecked,
    Locked,
}

/// <summary>Judges a run from its state alone, so that plain, resumed and merged runs are judged alike.</summary>
internal sealed class Verdict
{
    private readonly RunState state;
    private readonly Summaries summaries;

    public Verdict(RunState state, Summaries summaries)
    {
        this.state = state;
        this.summaries = summaries;
        Sweep = new(state, summaries);
        WasStopped = summaries.IsHurried || state.LacksShards || state.All.Any(walk => walk.Stage != Stage.Done)
            || (state is { AwaitsAudit: true, Audit: not { Fails: true } } && summaries.Converged(state.Audited));

        // A run that was only sampling on to decide a finding is judged by what it has.
        bool wasDeciding = !state.LacksShards && state.All.All(walk => walk.HasFinished)
            && state.All.Any(walk => walk.IsDeciding);
        Doubt = !WasStopped ? FindDoubt() : wasDeciding && FindDoubt() == Doubt.None ? Doubt.None : Doubt.Stopped;
    }

    public Sweep Sweep { get; }

    public Doubt Doubt { get; }

    public bool WasStopped { get; }

    public Status Status =>
        state.IsUnique ? Status.Unique
        : state.Reported.All(walk => !walk.HasMoved) && Sweep.Top.Trials > 0 ? Status.Frozen
        : Doubt == Doubt.None ? Status.Settled
        : Status.Unsettled;

    public int? Threshold => Doubt is Doubt.CheckDisagrees or Doubt.ReachUnknown ? null : Sweep.Threshold;

    public Coverage Coverage =>
        state.IsUnique || Sweep.Top.Walk.IsProven ? Coverage.Proven
        : Threshold is null ? Coverage.Unknown
        : Coverage.Plateau;

    /// <summary>Whether the run was stopped, or kswitch chose the lengths and they did not settle it.</summary>
    public bool FellShort => Doubt == Doubt.Stopped
        || (Status is Status.Unsettled or Status.Frozen
            && state is { Request.HasGivenLengths: false, SettledBeforeSampling: false });

    private Criterion Criterion => state.Request.Criterion;

    /// <summary>If the run has settled, the widest margin of a p-value that is too close to call. Else 0.</summary>
    public double OpenMargin()
    {
        Estimate[] estimates = Status == Status.Settled ? Estimates() : [];
        Findings.Decide(estimates, areTrusted: true, Criterion);
        return estimates.Where(each => each.IsBorderline).Select(each => each.FamilyMargin).Append(0).Max();
    }

    public TestResult ToResult()
    {
        Estimate[] estimates = Estimates();
        bool areTrusted = Status == Status.Settled || (Doubt == Doubt.NotConverged && state.SettledBeforeSampling);
        Findings.Decide(estimates, areTrusted, Criterion);
        Ensemble? test = state.SerialTest is { Stage: Stage.Done } || areTrusted ? state.SerialTest : state.Fallback;
        var atypical = test is null ? null : BesagClifford.Apply(test, estimates, Criterion.Alpha);
        if (areTrusted || Status != Status.Unsettled)
            atypical = null;
        foreach (Atypical found in atypical ?? [])
            (found.Estimate.IsAtypical, found.Estimate.Finding) = (true, found.Direction(state, summaries));
        foreach (Estimate estimate in estimates.Where(each => each.IsTested && Status == Status.Unique))
            estimate.Finding = Finding.None;

        Message[] findings =
            Status is Status.Frozen or Status.Unique ? [] : [.. FindingList.Of(estimates, areTrusted, Criterion)];
        if (state.Condensation is { } cliques && Status is Status.Settled or Status.Unsettled)
        {
            Message told = areTrusted ? CliqueWording.OfNull(cliques) : CliqueWording.OfChains(cliques, estimates);
            findings = [.. findings, told];
        }

        SmallWorld? smallWorld = SmallWorld.Of(estimates);
        findings = smallWorld is not null && areTrusted ? [.. findings, smallWorld.Sentence] : findings;
        var explanation = new Explanation(this, state, summaries);
        return new(state.Header)
        {
            Criterion = Criterion,
            SmallWorld = smallWorld,
            Status = Status,
            Coverage = Coverage,
            Threshold = Threshold,
            Observables = ByName(estimates),
            Walks = [.. state.Reported.Select(Describe)],
            Check = state.Check is { } check && check.Trials > 0 ? Describe(check) : null,
            Retired = [.. state.Retired.Select(Describe)],
            Paragraphs = [.. explanation.Paragraphs(atypical), .. findings],
            NextStep = explanation.NextStep,
            FindingCount = findings.Length,
            Stopped = WasStopped,
            FellShort = FellShort,
        };
    }

    private static OrderedDictionary<string, Estimate> ByName(Estimate[] estimates) =>
        new(estimates.Select(estimate => KeyValuePair.Create(estimate.Name, estimate)));

    private Estimate[] Estimates() =>
        Sweep.Plateau.Count > 1 ? summaries.Pooled(Sweep.Plateau) : summaries.Of(Sweep.Top);

    private Doubt FindDoubt()
    {
        Ensemble top = Sweep.Top, widest = state.Ensembles[^1];
        if (!summaries.Converged(top))
            return Doubt.NotConverged;
        if (!Sweep.HasCandidate)
            return Doubt.NoPlateau;

        // A test's shard may hold none of the chains that start far away; merging makes up for that.
        bool holdsFarChain = widest.Chains.Any(chain => state.Request.SideOf(chain) == StartSide.Dispersed);
        if (state.LacksFarStart(widest) && (state.Request.Shards == 1 || holdsFarChain))
            return Doubt.NoFarStart;
        if (state.Audit is { Fails: true } && summaries.Converged(state.Audited))
            return Doubt.Locked;
        if (state.Check is not null)
        {
            return Sweep.AgreementWithCheck switch
            {
                null => Doubt.CheckNotConverged,
                Agreement.Agree => Doubt.None,
                _ => Doubt.CheckDisagrees,
            };
        }

        bool hasLongPlateau = Sweep.Threshold is not null && top.Walk.K >= Sweep.LeastTop;
        return top.Walk.IsProven ? Doubt.None
            : !hasLongPlateau ? Doubt.ReachUnknown
            : top.Walk.IsMetastable ? Doubt.Unchecked
            : Doubt.None;
    }

    private WalkResult Describe(Ensemble ensemble) => new()
    {
        K = ensemble.Walk.K,
        Method = ensemble.Walk.Method,
        IsPapers = ensemble.Walk.IsPapers,
        Trials = ensemble.Trials,
        Successes = ensemble.Successes,
        Seconds = ensemble.Chains.Sum(chain => chain.Position.Seconds),
        Observables = ByName(summaries.Of(ensemble)),
        HasMoved = ensemble.HasMoved,
        Converged = summaries.Converged(ensemble),
        BurnIn = ensemble.Chains.Max(chain =>
            chain.SampleCount > 0 ? chain.Trace[chain.FirstSample].Trials : chain.Position.Trials),
        Gap = ensemble.Gap,
        Samples = summaries.Of(ensemble)[0].Draws.Sum(chain => chain.Count),
        Chains = [.. ensemble.Chains.Select(chain =>
            new ChainHistory([.. chain.Trace], state.Columns, chain.FirstSample))],
    };
}
