using System.Runtime.CompilerServices;
using KSwitch.Walks.Weights;

namespace KSwitch.Walks.Moves;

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
/// <param name="loaded">Where edges carry loads: the steps that exchange those, which reach every dealing.</param>
internal sealed class Detours(
    bool needsTriples, Trades? trades = null, Handovers? handovers = null, LoadedSwaps? loaded = null) : Move
{
    public const ulong UsualTradeLots = 4;

    private const int LongestOnSmallGraphs = 1 << 18;

    /// <summary>
    /// Of so many steps, one stays put, so that the walk cannot be periodic, and a few are trades and 3-switches.
    /// </summary>
    private const int Lots = 64, TripleLots = 3;

    /// <summary>Most handovers end at once, as the arc that they draw is not mutual.</summary>
    private const int HandoverLots = 16;

    private readonly Derangements triples = Derangements.OfSizes(3, 3);

    /// <summary>The steps among <see cref="Lots"/> that are trades.</summary>
    public ulong TradeLots { get; init; } = UsualTradeLots;

    public override string Name => trades is null ? "detours" : "detours with trades";

    public override string Signature =>
        $"detours({(trades is null ? 0 : TradeLots)},{(needsTriples ? TripleLots : 0)}"
        + (handovers is null ? ")" : $",{HandoverLots})");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(Walker walker, int trials)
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

    public Proposer Prepare(Walker walker) => walker.Scratch<Proposer>().For(walker, triples);

    /// <summary>One Metropolis step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Step(Walker walker, Proposer proposer)
    {
        ulong lot = walker.Rng.Next() % Lots;
        if (lot == 0)
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            return false;
        }

        if (loaded is not null && (loaded.KeepsLinks || lot < Lots - TripleLots))
            return loaded.Step(walker, strict: false);
        return trades is not null && lot <= TradeLots ? trades.Step(walker, strict: false)
            : handovers is not null && lot <= TradeLots + HandoverLots ? handovers.Step(walker, strict: false)
            : needsTriples && lot >= Lots - TripleLots ? proposer.Step(walker, triples, strict: false)
            : proposer.Swap(walker);
    }

    /// <summary>
    /// Beyond the patience, a limit is x or more with chance patience / x: hopeless detours stay cheap.
    /// </summary>
    public static long DrawLimit(Walker walker) => (long)Math.Min(
        walker.Potential.Patience / (1 - walker.Rng.NextDouble()),
        Math.Max(LongestOnSmallGraphs, 2L * walker.Edges.Length));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Wander(Walker walker, Proposer proposer, DetourPath path)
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
