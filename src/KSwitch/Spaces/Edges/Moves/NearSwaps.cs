using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>2-switches in which two nodes that are near exchange a partner, so that both lengths change little.</summary>
/// <remarks>
/// Exact: a run lines up the ends of the edges, by a fixed order of the nodes and at random within each node. A trial
/// draws two places in that line with no regard to the graph, and their nodes exchange the edges there. The same two
/// places undo it, so each trial is symmetric on a graph with its line; and every graph has equally many lines.
/// </remarks>
/// <param name="tour">The nodes, in an order in which neighbours are mostly near.</param>
internal sealed class NearSwaps(int[] tour) : Move<EdgeWalker>
{
    private const int Share = 4 * Mixture.Main;

    public override string Name => "swaps between near nodes";

    public override string Signature => "near";

    /// <summary>Needs bins of length, in a simple graph whose links move.</summary>
    public static void Offer(SwitchedSpace space, Mixture mixture)
    {
        if (space is { IsSimple: true, EdgeCount: >= 2, Model.Switches: true }
            && space.Model.All<KeepsLengths>().FirstOrDefault() is { } kept)
            mixture.Add(new(new NearSwaps(kept.Metric.Tour()), Share) { ShortestBlock = space.ReadingBlock });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(EdgeWalker walker, int trials)
    {
        bool byTails = walker.Starter.Kind == GraphKind.Directed && walker.Rng.Below(2) == 0;
        Span<(int Node, int Slot)> line = walker.Scratch<Line>().Of(walker, tour, byTails);

        // The reach is that of a node or two, or any power of two times that. The nearest mostly succeed.
        int shortest = Math.Max(2, 2 * line.Length / tour.Length);
        int scales = 1 + BitOperations.Log2((uint)Math.Max(1, line.Length / shortest / 2));
        for (; trials > 0; trials--)
        {
            var (first, scale) = walker.Rng.Below(line.Length, scales);
            int second = (int)((first + 1L + walker.Rng.Below(shortest << scale)) % line.Length);
            ref var one = ref line[first];
            ref var other = ref line[second];
            if (one.Node == other.Node || one.Slot == other.Slot)
                continue;
            Edge Towards((int Node, int Slot) end) =>
                walker.Edges[end.Slot] is var edge && (byTails || edge.Target == end.Node) ? edge : edge.Reversed;
            walker.Switch.Swap(one.Slot, Towards(one), other.Slot, Towards(other));
            if (!walker.Try(strict: true))
                continue;
            walker.Successes++;
            if (!byTails)
                (one.Slot, other.Slot) = (other.Slot, one.Slot);
        }
    }

    private sealed class Line
    {
        private (int Node, int Slot)[] ends = [];
        private int[] next = [];

        /// <summary>The heads or the tails; both, if the edges have no direction.</summary>
        public Span<(int Node, int Slot)> Of(EdgeWalker walker, int[] tour, bool byTails)
        {
            bool both = walker.Starter.IsUndirected;
            if (ends is [])
                (ends, next) = (new (int, int)[walker.Edges.Length * (both ? 2 : 1)], new int[tour.Length]);
            Array.Clear(next);
            foreach (var (source, target) in walker.Edges)
            {
                next[source] += both || byTails ? 1 : 0;
                next[target] += byTails ? 0 : 1;
            }

            int start = 0;
            foreach (int node in tour)
                (next[node], start) = (start, start + next[node]);
            for (int slot = 0; slot < walker.Edges.Length; slot++)
            {
                var (source, target) = walker.Edges[slot];
                if (both || byTails)
                    ends[next[source]++] = (source, slot);
                if (!byTails)
                    ends[next[target]++] = (target, slot);
            }

            start = 0;
            foreach (int node in tour)
            {
                walker.Rng.Shuffle(ends.AsSpan(start..next[node]));
                start = next[node];
            }

            return ends;
        }
    }
}
