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
    /// <summary>One trial in so many is a trade: a power of two. Trades then take about half of the time.</summary>
    private static readonly int TrialsPerTrade = int.Parse(Environment.GetEnvironmentVariable("TPT") ?? "32");

    private readonly int[] loadOf = model.Loads.Of;
    private readonly TradePartners partners = new(model);

    public override string Name => keepsLinks ? "exchanges and trades of weights" : "swaps and trades of like edges";

    public override string Signature => $"kernel({keepsLinks},{TrialsPerTrade})";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(Walker walker, int trials)
    {
        LoadedEnds ends = walker.Scratch(own => new LoadedEnds(own, model.Windows));
        LoadedTrades trades = walker.Scratch(_ => new LoadedTrades(model, ends, keepsLinks));
        ends.Load();
        Rng rng = walker.Rng;
        int turning = model.Starter.IsUndirected ? 1 : 0, successes = 0;
        for (; trials > 0; trials--)
        {
            var (first, second, coins) = pairing.Draw(ref rng);
            bool changed;
            if (((coins >> 4) & (TrialsPerTrade - 1)) == 0)
            {
                walker.Rng = rng;
                var (one, other) = partners.Draw(ref walker.Rng);
                changed = one != other && trades.Trade(one, other, ref walker.Rng);
                rng = walker.Rng;
            }
            else
            {
                var (one, other) = ((2 * first) + (coins & 1), (2 * second) + ((coins ^ ((coins >> 1) & turning)) & 1));
                changed = keepsLinks || (coins & 0xC) == 0 ? Exchange(ends, one, other) : Swap(ends, one, other);
            }

            successes += changed ? 1 : 0;
        }

        (walker.Rng, walker.Successes) = (rng, walker.Successes + successes);
        walker.Load(walker.Edges);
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
        ends.Set.Remove(ends.EdgeOf(one));
        ends.Set.Remove(ends.EdgeOf(other));
        ends.Set.Add(first);
        ends.Set.Add(second);
        ends.Swap(one, other);
        return true;
    }

    /// <summary>The two edges may share a node, whose strength then stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
