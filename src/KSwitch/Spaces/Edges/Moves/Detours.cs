using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Spaces.Edges.Potentials;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>
/// Leaves the constraints and comes back: a trial is a Metropolis walk up to its first graph that meets them.
/// </summary>
/// <remarks>
/// <para>
/// Exact: the steps are in detailed balance with the weights of <see cref="Potential"/>, under which all graphs on
/// target weigh the same. So a path from G to H, off target in between, is as likely as the same path from H to G. A
/// path that is longer than a limit drawn beforehand is undone and the trial holds; a path and its reverse have one
/// length, so the balance stands. Only returns are counted as trials: taking the first return after a fixed number of
/// steps would favour graphs that long detours end on.
/// </para>
/// <para>
/// Reach: the steps connect all graphs with the degrees by paths shorter than the largest limit, and no weight is 0.
/// </para>
/// </remarks>
/// <param name="needsTriples">Whether 2-switches alone do not connect the graphs with these degrees.</param>
/// <param name="trades">Trades to mix into the steps, if any.</param>
/// <param name="handovers">The same for handovers of mutual links.</param>
/// <param name="own">Steps that the space needs for its reach. They take the place of the first two.</param>
internal sealed class Detours(
    bool needsTriples, Trades? trades = null, Handovers? handovers = null, OwnSteps? own = null)
    : Move<EdgeWalker>, ITuned
{
    /// <summary>
    /// Of this many steps, one stays put, so that the walk cannot be periodic, and a few are 3-switches.
    /// </summary>
    public const int Lots = 64, TripleLots = 3;

    /// <summary>
    /// The steps that are trades. Among jumpy counts those are dear and mostly fail, so they are rare.
    /// </summary>
    private const ulong UsualTradeLots = 4, RareTradeLots = 1;

    /// <summary>The share of detours that are there for their reach, and mostly fail on a large graph.</summary>
    private const int RareShare = 1;

    private const int LongestOnSmallGraphs = 1 << 18;

    /// <summary>Most handovers end at once, as the arc that they draw is not mutual.</summary>
    private const int HandoverLots = 16;

    private readonly Derangements triples = Derangements.OfSizes(3, 3);

    /// <summary>Whether they are the main way to move, rather than a rare way round an obstacle.</summary>
    public bool Leads { get; init; }

    /// <summary>For a triad census with mutual pairs. They have one lot.</summary>
    public RoleTrades? Roles { get; init; }

    private ulong TradeLots { get; init; } = UsualTradeLots;

    public override string Name => trades is null ? "detours" : "detours with trades";

    public override string Signature =>
        $"detours({(trades is null ? 0 : TradeLots)},{(needsTriples ? TripleLots : 0)}"
        + (handovers is null ? "" : $",{HandoverLots}") + (Roles is null ? ")" : ",roles)");

    /// <summary>Needs a constraint with a distance.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        var (model, leads) = (space.Model, space.NeedsDetours);
        if (!space.IsConstrained || !model.Any(traits => traits.HasDistance))
            return;
        var detours = new Detours(
            Reach.OfDegrees(space.Starter) == 3,
            leads && space.IsSimple ? new(space.Starter) : null,
            leads && space.IsSimple && model.Has<KeepsMutualPairs>() ? new(space.Starter) : null)
        {
            Leads = leads,
            Roles = leads && space.IsSimple && model.Has<KeepsMutualPairs>() && model.Has<KeepsAccounts>()
                ? new(space.Starter)
                : null,
            TradeLots = model.All<KeepsAccounts>().Any(kept => kept.AreJumpy) ? RareTradeLots : UsualTradeLots,
        };
        int share = leads ? Mixture.Main : space.IsSmall ? Mixture.Part : RareShare;
        mixture.Add(new(detours, share) { ReachesAll = !model.Any(traits => !traits.HasDistance) });
    }

    public ITuning TuningOf(Walker walker) => ((EdgeWalker)walker).Potential;

    public void Tune(Walker walker, long trials) => Tuner.Tune((EdgeWalker)walker, this, trials);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(EdgeWalker walker, int trials)
    {
        Proposer proposer = Prepare(walker);
        var path = walker.Scratch<DetourPath>();
        for (; trials > 0; trials--)
        {
            bool moved = Step(walker, proposer);
            if (moved && !walker.Potential.OnTarget)
            {
                Wander(walker, proposer, path);
                moved = path.End(walker);
            }

            walker.Successes += moved ? 1 : 0;
        }
    }

    public Proposer Prepare(EdgeWalker walker) => walker.Scratch<Proposer>().For(walker, triples);

    /// <summary>One Metropolis step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Step(EdgeWalker walker, Proposer proposer)
    {
        ulong lot = walker.Rng.Next() % Lots;
        if (lot == 0)
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            return false;
        }

        if (own is not null && lot <= own.Lots)
            return own.Try(walker);
        return trades is not null && lot <= TradeLots ? trades.Step(walker, strict: false)
            : handovers is not null && lot <= TradeLots + HandoverLots ? handovers.Step(walker, strict: false)
            : Roles is not null && lot == Lots / 2 ? Roles.Step(walker, strict: false)
            : needsTriples && lot >= Lots - TripleLots ? proposer.Step(walker, triples, strict: false)
            : proposer.Swap(walker);
    }

    /// <summary>
    /// Beyond the patience, a limit is x or more with chance patience / x: hopeless detours stay cheap.
    /// </summary>
    public static long DrawLimit(EdgeWalker walker) => (long)Math.Min(
        walker.Potential.Patience / (1 - walker.Rng.NextDouble()),
        Math.Max(LongestOnSmallGraphs, 2L * walker.Edges.Length));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Wander(EdgeWalker walker, Proposer proposer, DetourPath path)
    {
        path.Add(walker);
        for (long left = DrawLimit(walker); left > 0; left--)
        {
            walker.DetourSteps++;
            if (!Step(walker, proposer))
                continue;
            path.Add(walker);
            if (walker.Potential.OnTarget)
                return;
        }
    }
}

/// <summary>Symmetric steps that a space adds to its <see cref="Detours"/>.</summary>
/// <param name="Lots">Their number among the <see cref="Detours.Lots"/>.</param>
/// <param name="Try">Proposes one, and weighs it by the potential.</param>
internal sealed record OwnSteps(ulong Lots, Func<EdgeWalker, bool> Try);
