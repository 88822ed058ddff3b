using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Graphs.Starters;
using KSwitch.Switching;
using KSwitch.Switching.Sets;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>Swaps within the largest component of a simple graph, which is searched whole only once a run.</summary>
/// <remarks>
/// Nodes of high degree are anchors. What a swap cuts off all but never holds one, so a swap is refused only if it
/// leaves a piece without any, which a few steps show. Exact: that is a symmetric walk on the graphs in which every
/// piece has an anchor. A run that ends in several pieces is undone, and so is its reverse never begun.
/// </remarks>
/// <param name="anchorDegree">The least degree of an anchor.</param>
internal sealed class AnchoredSwaps(int anchorDegree) : Move<EdgeWalker>, ISwaps
{
    /// <summary>The number of anchors that a random graph may be expected to have outside its giant.</summary>
    private const double MostCutOff = 0.125;

    /// <summary>
    /// If anchors have a smaller share of the edges' ends, finding one costs as much as a full search.
    /// </summary>
    private const double LeastEnds = 1.0 / 64;

    /// <summary>The largest component must have this many times the nodes of the next.</summary>
    private const int LeastLead = 4;

    private const int FixedPointRounds = 256;

    /// <summary>Keeps the sums finite for isolated nodes, and for forests.</summary>
    private const double LeastInGiant = 1e-9;

    public override string Name => "anchored swaps";

    public override string Signature => $"anchored({anchorDegree})";

    /// <summary>Needs a large simple graph, whose one constraint asks only that its components stay whole.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (space is { IsSimple: true, IsSmall: false, Model.Rules: [_] } && space.Model.Has<KeepsWholeComponents>()
            && For(space.Starter) is { } swaps)
            mixture.Add(new(swaps, Mixture.Main) { ShortestBlock = space.ReadingBlock });
    }

    /// <summary>
    /// Null if no one component far outweighs the rest, or it is so near to a tree that most runs would be undone.
    /// </summary>
    /// <remarks>It reads only what all graphs of the model share, as Besag and Clifford's test needs.</remarks>
    public static AnchoredSwaps? For(Graph starter)
    {
        int[][] components = [.. new GraphView(starter).Components().OrderByDescending(nodes => nodes.Length)];
        if (components is [var first, var second, ..] && first.Length < LeastLead * second.Length)
            return null;
        var degrees = DegreeSequence.Of(starter);
        var kinds = components.SelectMany(nodes => nodes)
            .CountBy(node => (Out: degrees.Out[node], In: degrees.IsUndirected ? 0 : degrees.In[node]))
            .OrderBy(kind => kind.Key)
            .Select(kind => (kind.Key.Out, kind.Key.In, Count: (double)kind.Value))
            .ToArray();

        // The chances that what lies beyond an edge is finite, along it and against it, in the branching process
        // whose giant has these degrees. There each node of the giant stands for Drawn nodes, the others cut off.
        double along = 0, against = 0, tails = kinds.Sum(kind => kind.Count * kind.Out);
        double Finite(int outs, int ins) => Math.Pow(along, Math.Max(outs, 0)) * Math.Pow(against, Math.Max(ins, 0));
        double Drawn(int outs, int ins) => 1 / Math.Max(1 - Finite(outs, ins), LeastInGiant);
        for (int round = 0; round < FixedPointRounds; round++)
        {
            var drawn = Array.ConvertAll(kinds, kind => kind with { Count = kind.Count * Drawn(kind.Out, kind.In) });
            against = drawn.Sum(kind => kind.Count * kind.Out * Finite(kind.Out - 1, kind.In))
                / drawn.Sum(kind => kind.Count * kind.Out);
            along = degrees.IsUndirected
                ? against
                : drawn.Sum(kind => kind.Count * kind.In * Finite(kind.Out, kind.In - 1))
                    / drawn.Sum(kind => kind.Count * kind.In);
        }

        for (int least = 3; ; least++)
        {
            var anchors = Array.FindAll(kinds, kind => kind.Out + kind.In >= least);
            if (anchors.Sum(kind => kind.Count * (kind.Out + kind.In)) < LeastEnds * tails)
                return null;
            if (anchors.Sum(kind => kind.Count * (Drawn(kind.Out, kind.In) - 1)) <= MostCutOff)
                return new(least);
        }
    }

    public override void Run(EdgeWalker walker, int trials)
    {
        Giant giant = walker.Scratch(() => new Giant(walker, anchorDegree));
        if (giant.Read())
            giant.Run(PairSwitches.CountSwaps(ref walker.Rng, trials, coins: 4));
    }

    /// <summary>One walker's copy of its largest component. Only the nodes that are no anchors have lists.</summary>
    private sealed class Giant
    {
        private readonly EdgeWalker walker;
        private readonly bool[] isAnchor;
        private readonly AdjacencyLists lists;
        private readonly DisjointSets pieces;
        private readonly Edge[] edges;
        private readonly int[] slots, queue;
        private readonly long[] marks;
        private int count, nodes;
        private long mark;

        public Giant(EdgeWalker walker, int anchorDegree)
        {
            this.walker = walker;
            var degrees = DegreeSequence.Of(walker.Starter);
            int[] totals = [.. Enumerable.Range(0, degrees.NodeCount).Select(node => (int)degrees.Total(node))];
            isAnchor = Array.ConvertAll(totals, total => total >= anchorDegree);
            lists = new(Array.ConvertAll(totals, total => total >= anchorDegree ? 0 : total));
            (edges, slots) = (new Edge[walker.Edges.Length], new int[walker.Edges.Length]);
            (pieces, queue, marks) = (new(totals.Length), new int[totals.Length], new long[totals.Length]);
        }

        /// <summary>False if no one component is the largest, or it has no anchor.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Read()
        {
            nodes = Join(walker.Edges);
            if (pieces.OnlyOfSize(nodes) is not { } root)
                return false;
            bool hasAnchor = false;
            lists.Clear();
            count = 0;
            for (int slot = 0; slot < edges.Length; slot++)
            {
                var (source, target) = walker.Edges[slot];
                if (pieces.Root(source) != root)
                    continue;
                (edges[count], slots[count++]) = (walker.Edges[slot], slot);
                hasAnchor |= isAnchor[source] | isAnchor[target];
                if (!isAnchor[source])
                    lists.Add(source, target);
                if (!isAnchor[target])
                    lists.Add(target, source);
            }

            return hasAnchor;
        }

        public void Run(int swaps)
        {
            int successes = Swap(swaps);
            if (Join(edges.AsSpan(0, count)) == nodes)
            {
                for (int i = 0; i < count; i++)
                    walker.Edges[slots[i]] = edges[i];
                walker.Successes += successes;
            }

            walker.Load(walker.Edges);
        }

        /// <summary>Returns the size of the largest piece.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int Join(ReadOnlySpan<Edge> joining)
        {
            pieces.Reset();
            foreach (var (source, target) in joining)
                pieces.Join(source, target);
            return pieces.LargestSize();
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int Swap(int swaps)
        {
            Rng rng = walker.Rng;
            EdgeSet set = walker.Set;
            int successes = 0;
            for (; swaps > 0; swaps--)
            {
                walker.Cancellation.ThrowIfCancellationRequested();
                var (first, second, coin) = Proposer.DrawPair(ref rng, count, walker.Starter.IsUndirected);
                var (a, b) = edges[first];
                var (c, d) = Proposer.Turned(edges[second], coin);
                if ((a == d) | (c == b) | set.Contains(new(a, d)) | set.Contains(new(c, b)))
                    continue;
                if (!(isAnchor[a] & isAnchor[b] & isAnchor[c] & isAnchor[d]) && !StaysAnchored(a, b, c, d))
                    continue;
                set.Remove(new(a, b));
                set.Remove(new(c, d));
                set.Add(edges[first] = new(a, d));
                set.Add(edges[second] = new(c, b));
                successes++;
            }

            walker.Rng = rng;
            return successes;
        }

        /// <summary>Makes the swap in the lists, unless it leaves a piece adrift.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private bool StaysAnchored(int a, int b, int c, int d)
        {
            Relink(a, b, c, d);
            if ((isAnchor[a] | isAnchor[d] || FindsAnchor(a)) && (isAnchor[c] | isAnchor[b] || FindsAnchor(c)))
                return true;
            Relink(a, d, c, b);
            return false;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Relink(int a, int b, int c, int d)
        {
            lists.Replace(a, b, d);
            lists.Replace(b, a, c);
            lists.Replace(c, d, b);
            lists.Replace(d, c, a);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private bool FindsAnchor(int start)
        {
            marks[queue[0] = start] = ++mark;
            for (int done = 0, found = 1; done < found; done++)
            {
                foreach (int node in lists[queue[done]])
                {
                    if (isAnchor[node])
                        return true;
                    if (marks[node] != mark)
                        marks[queue[found++] = node] = mark;
                }
            }

            return false;
        }
    }
}
