using System.Runtime.CompilerServices;
using KSwitch.Switching;
using KSwitch.Walks.Moves;

namespace KSwitch.Walks.Weights;

/// <summary>
/// The trials of <see cref="LoadedSwaps"/> within layers, with <see cref="LoadedTrades"/> among them, for a simple
/// graph that keeps nothing but strengths, layers or links. It asks no tracker.
/// </summary>
/// <remarks>Exact: each trial is symmetric, and its kind is drawn with no regard to the graph.</remarks>
internal sealed class LoadedKernel(NullModel model, Pairing pairing, bool keepsLinks) : Move
{
    /// <summary>
    /// A batch is one trade, or so many trials of another kind, and counts as that many. They take about as long.
    /// </summary>
    private const int Batch = 32;

    /// <summary>
    /// Of so many batches, some are trades and some exchanges. Without strengths, swaps do nearly all.
    /// </summary>
    private const int Lots = 16, TradeLots = 5, TradeLotsWithoutStrengths = 1, ExchangeLots = 1;

    private readonly int[] loadOf = model.Loads.Of;
    private readonly TradePartners partners = new(model);
    private readonly int tradeLots = model.Windows is null && !keepsLinks ? TradeLotsWithoutStrengths : TradeLots;

    public override string Name => keepsLinks ? "exchanges and trades of weights" : "swaps and trades of like edges";

    public override string Signature => $"kernel({keepsLinks},{Batch},{tradeLots},{ExchangeLots})";

    public override void Run(Walker walker, int trials)
    {
        LoadedEnds ends = walker.Scratch(own => new LoadedEnds(own, model.Windows));
        LoadedTrades trades = walker.Scratch(_ => new LoadedTrades(model, ends, keepsLinks));
        ends.Load();

        // The batches are of one size, so that the run reads the same backwards.
        int size = Math.Min(trials, Batch);
        for (int batches = trials / size; batches > 0; batches--)
        {
            int lot = walker.Rng.Below(Lots);
            if (lot >= tradeLots)
            {
                walker.Successes += Run(ends, size, keepsLinks || lot < tradeLots + ExchangeLots, ref walker.Rng);
                continue;
            }

            var (one, other) = partners.Draw(ref walker.Rng);
            walker.Successes += one != other && trades.Trade(one, other, ref walker.Rng) ? 1 : 0;
        }

        ends.Store();
        walker.Load(walker.Edges);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Run(LoadedEnds ends, int trials, bool exchanges, ref Rng generator)
    {
        Rng rng = generator;
        int turning = model.Starter.IsUndirected ? 1 : 0, successes = 0;
        for (; trials > 0; trials--)
        {
            var (first, second, coins) = pairing.Draw(ref rng);
            var (one, other) = ((2 * first) + (coins & 1), (2 * second) + ((coins ^ ((coins >> 1) & turning)) & 1));
            successes += (exchanges ? Exchange(ends, one, other) : Swap(ends, one, other)) ? 1 : 0;
        }

        generator = rng;
        return successes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Swap(LoadedEnds ends, int one, int other)
    {
        long gain = ends.Weight(other) - ends.Weight(one);
        if (!(ends.Fits(ends.Account(one), gain) & ends.Fits(ends.Account(other), -gain)))
            return false;
        var (a, b, c, d) = (ends.Node(one ^ 1), ends.Node(one), ends.Node(other ^ 1), ends.Node(other));
        if (a == c)
            return Exchange(ends, one, other);
        Edge first = Proposer.Turned(new(d, a), one & 1), second = Proposer.Turned(new(b, c), other & 1);
        if (a == d || c == b || ends.Set.Contains(first) || ends.Set.Contains(second))
            return false;
        ends.Rewire(one, other);
        return true;
    }

    /// <summary>The two edges may share a node, whose strength then stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Exchange(LoadedEnds ends, int one, int other)
    {
        long gain = ends.Weight(other) - ends.Weight(one);
        var (a, b, c, d) = (ends.Account(one ^ 1), ends.Account(one), ends.Account(other ^ 1), ends.Account(other));
        bool fits = (ends.Fits(a, gain) | a == c | a == d) & (ends.Fits(b, gain) | b == c | b == d)
            & (ends.Fits(c, -gain) | c == a | c == b) & (ends.Fits(d, -gain) | d == a | d == b);
        if (!fits || one >> 1 == other >> 1)
            return false;
        ends.Swap(one, other);
        ends.Swap(one ^ 1, other ^ 1);
        return loadOf[one >> 1] != loadOf[other >> 1];
    }
}
