using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>Two nodes, which are mostly near, deal anew the neighbours that only one of them has.</summary>
/// <remarks>
/// A neighbour's class is its pair of bins, to the one node and to the other; those with equal bins are one class. Each
/// node keeps its number of every class, so every bin keeps its edges. Exact: the two nodes are drawn with no regard to
/// the graph, the neighbours and their classes are the same after a trade, and all dealings are equally likely.
/// </remarks>
internal sealed class NearTrades(KeepsLengths kept) : Move<EdgeWalker>, ISwaps
{
    private const int Share = Mixture.Main, Reach = 4;

    /// <summary>The ends that are dealt for each trial. A sweep then about renews a graph.</summary>
    private const long EndsPerTrial = 6;

    private readonly int[] tour = kept.Metric.Tour();

    public override string Name => "trades between near nodes";

    public override string Signature => "near-trades";

    /// <summary>Needs a simple graph that keeps its bins of length, and nothing else.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (space is { IsSimple: true, EdgeCount: >= 2, Model.Rules: [var only] }
            && only.Traits.Find<KeepsLengths>() is { } kept)
            mixture.Add(new(new NearTrades(kept), Share) { ShortestBlock = space.ReadingBlock });
    }

    public override void Run(EdgeWalker walker, int trials)
    {
        bool byTails = walker.Starter.Kind == GraphKind.Directed && walker.Rng.Below(2) == 0;
        EndLine line = walker.Scratch(() => new EndLine(walker, tour)).Load(byTails);
        Trader trader = walker.Scratch(() => new Trader(walker, line, kept));
        long moved = 0;
        for (long trades = 1 + (EndsPerTrial * trials * tour.Length / line.All.Length / 2); trades > 0; trades--)
        {
            var (one, other) = EndLine.DrawNear(ref walker.Rng, tour.Length, Reach);
            moved += one == other ? 0 : trader.Trade(tour[one], tour[other], byTails, ref walker.Rng);
        }

        walker.Successes += Math.Min(moved, trials);
        walker.Load(walker.Edges);
    }

    private sealed class Trader(EdgeWalker walker, EndLine line, KeepsLengths kept)
    {
        /// <summary>By node: 1 if it is a neighbour of the one, plus 2 if of the other. Between trades, 0.</summary>
        private readonly byte[] marks = new byte[walker.Starter.NodeCount];

        /// <summary>
        /// By class: the neighbours that are still to be dealt, and the one's share. Between trades, 0.
        /// </summary>
        private readonly (int All, int Ones)[] left = new (int, int)[kept.Bins * kept.Bins];
        private (int Slot, int Far, int Class)[] offers = [];

        /// <summary>Returns how many neighbours the one has given away.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int Trade(int one, int other, bool byTails, ref Rng rng)
        {
            var ones = line.At(one);
            var others = line.At(other);
            if (offers.Length < ones.Length + others.Length)
                offers = new (int, int, int)[ones.Length + others.Length];
            Mark(ones, 1);
            Mark(others, 2);
            int count = 0, onesNext = Offer(ones, one, other, ref count), own = count;
            int othersNext = Offer(others, one, other, ref count), given = 0;
            foreach (var end in ones[..onesNext])
                marks[FarEnd(end)] = 0;
            marks[one] = marks[other] = 0;
            for (int i = 0; i < count; i++)
            {
                var (slot, far, kind) = offers[i];
                marks[far] = 0;
                ref var rest = ref left[kind];
                bool isOnes = rng.Below(rest.All--) < rest.Ones;
                rest.Ones -= isOnes ? 1 : 0;
                given += i < own && !isOnes ? 1 : 0;
                int node = isOnes ? one : other;
                (isOnes ? ref ones[onesNext++] : ref others[othersNext++]).Slot = slot;
                walker.Edges[slot] = byTails ? new(node, far) : new(far, node);
            }

            return given;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int FarEnd((int Node, int Slot) end) =>
            walker.Edges[end.Slot].Source ^ walker.Edges[end.Slot].Target ^ end.Node;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Mark(Span<(int Node, int Slot)> ends, byte bit)
        {
            foreach (var end in ends)
                marks[FarEnd(end)] |= bit;
        }

        /// <summary>
        /// Lists the ends that can be dealt, moves the rest to the front, and returns how many those are.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int Offer(Span<(int Node, int Slot)> ends, int one, int other, ref int count)
        {
            int staying = 0;
            foreach (var end in ends)
            {
                int far = FarEnd(end);
                if (marks[far] == 3 || far == one || far == other)
                {
                    ends[staying++] = end;
                    continue;
                }

                var (first, second) = (kept.BinOf(new(one, far)), kept.BinOf(new(other, far)));
                int kind = first == second ? 0 : (first * kept.Bins) + second;
                left[kind] = (left[kind].All + 1, left[kind].Ones + (end.Node == one ? 1 : 0));
                offers[count++] = (end.Slot, far, kind);
            }

            return staying;
        }
    }
}
