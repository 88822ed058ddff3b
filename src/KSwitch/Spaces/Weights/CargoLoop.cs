using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Spaces.Edges;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Weights;

/// <summary>
/// The trials of <see cref="CargoSwaps"/> within layers, with <see cref="CargoTrades"/> among them, for a simple
/// graph that keeps nothing but strengths, layers or links. It asks no tracker.
/// </summary>
/// <remarks>Exact: each trial is symmetric, and its kind is drawn with no regard to the graph.</remarks>
internal sealed class CargoLoop(NullModel model, bool keepsLinks) : Move<EdgeWalker>
{
    /// <summary>
    /// A batch is one trade, or this many trials of another kind, and counts as that many. They take about as long.
    /// </summary>
    private const int Batch = 32;

    /// <summary>
    /// Of this many batches, some are trades and some transpositions. Without strengths, swaps do nearly all.
    /// </summary>
    private const int Lots = 16, TradeLots = 5, TradeLotsWithoutStrengths = 1, TranspositionLots = 1;

    private readonly int[] cargoOf = model.Cargo.Of;
    private readonly Pairing pairing = new(model);
    private readonly TradePartners partners = new(model);
    private readonly int tradeLots = model.Strengths is null && !keepsLinks ? TradeLotsWithoutStrengths : TradeLots;

    public override string Name =>
        keepsLinks ? "transpositions and trades of weights" : "swaps and trades of like edges";

    public override string Signature => $"kernel({keepsLinks},{Batch},{tradeLots},{TranspositionLots})";

    public static void Offer(CargoSpace space, Mixture mixture)
    {
        bool isBound = space.Binds(traits => !traits.Facts.Any(fact => fact is KeepsStrengths or KeepsLayers));
        if (!space.Model.ReadsSlots || !space.IsSimple || isBound)
            return;
        var loop = new CargoLoop(space.Model, space.KeepsLinks);
        mixture.Add(new(loop, Mixture.Main) { ShortestBlock = space.ReadingBlock });
    }

    public override void Run(EdgeWalker walker, int trials)
    {
        CargoEnds ends = walker.Scratch(() => new CargoEnds(walker, model.Strengths));
        CargoTrades trades = walker.Scratch(() => new CargoTrades(model, ends, keepsLinks));
        ends.Load();

        // The batches are of one size, so that the run reads the same backwards.
        int size = Math.Min(trials, Batch);
        for (int batches = trials / size; batches > 0; batches--)
        {
            int lot = walker.Rng.Below(Lots);
            if (lot >= tradeLots)
            {
                walker.Successes += Run(ends, size, keepsLinks || lot < tradeLots + TranspositionLots, ref walker.Rng);
                continue;
            }

            var (one, other) = partners.Draw(ref walker.Rng);
            walker.Successes += one != other && trades.Trade(one, other, ref walker.Rng) ? 1 : 0;
        }

        ends.Store();
        walker.Load(walker.Edges);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Run(CargoEnds ends, int trials, bool transposes, ref Rng generator)
    {
        Rng rng = generator;
        int turning = model.Starter.IsUndirected ? 1 : 0, successes = 0;
        for (; trials > 0; trials--)
        {
            var (first, second, coins) = pairing.Draw(ref rng);
            var (one, other) = ((2 * first) + (coins & 1), (2 * second) + ((coins ^ ((coins >> 1) & turning)) & 1));
            successes += (transposes ? Transpose(ends, one, other) : Swap(ends, one, other)) ? 1 : 0;
        }

        generator = rng;
        return successes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Swap(CargoEnds ends, int one, int other)
    {
        long gain = ends.Weight(other) - ends.Weight(one);
        if (!(ends.Fits(ends.Account(one), gain) & ends.Fits(ends.Account(other), -gain)))
            return false;
        var (a, b, c, d) = (ends.Node(one ^ 1), ends.Node(one), ends.Node(other ^ 1), ends.Node(other));
        if (a == c)
            return Transpose(ends, one, other);
        Edge first = Proposer.Turned(new(d, a), one & 1), second = Proposer.Turned(new(b, c), other & 1);
        if (a == d || c == b || ends.Set.Contains(first) || ends.Set.Contains(second))
            return false;
        ends.Rewire(one, other);
        return true;
    }

    /// <summary>The two edges may share a node, whose strength then stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Transpose(CargoEnds ends, int one, int other)
    {
        long gain = ends.Weight(other) - ends.Weight(one);
        var (a, b, c, d) = (ends.Account(one ^ 1), ends.Account(one), ends.Account(other ^ 1), ends.Account(other));
        bool fits = (ends.Fits(a, gain) | a == c | a == d) & (ends.Fits(b, gain) | b == c | b == d)
            & (ends.Fits(c, -gain) | c == a | c == b) & (ends.Fits(d, -gain) | d == a | d == b);
        if (!fits || one >> 1 == other >> 1)
            return false;
        ends.Swap(one, other);
        ends.Swap(one ^ 1, other ^ 1);
        return cargoOf[one >> 1] != cargoOf[other >> 1];
    }
}
