using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>
/// Moves an edge a-b to any pair c-d of its bin of length. A neighbour then goes from c to a, and one from d to b.
/// </summary>
/// <remarks>
/// A swap replaces an edge only by one at the same node. So a bin that is nearly full, or has few pairs, would lock
/// its edges without this. Exact: the edge and the pair are drawn uniformly, as they are on the way back. A neighbour
/// is drawn among those that keep their bin, and Metropolis and Hastings's rule makes up for how many there are each
/// way.
/// </remarks>
internal sealed class Relocations(KeepsLengths kept) : Move<EdgeWalker>
{
    /// <summary>A pair is sought by up to this many blind draws.</summary>
    private const int MostDraws = 512;

    public override string Name => "relocations within a bin";

    public override string Signature => "relocations";

    /// <summary>Needs bins of length, in a simple graph whose links move.</summary>
    public static void Offer(SwitchedSpace space, Mixture mixture)
    {
        if (space is { IsSimple: true, EdgeCount: >= 3, Model.Switches: true }
            && space.Model.All<KeepsLengths>().FirstOrDefault() is { } kept)
            mixture.Add(new(new Relocations(kept), Mixture.Main) { ShortestBlock = space.ReadingBlock });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(EdgeWalker walker, int trials)
    {
        bool undirected = walker.Starter.IsUndirected;
        Lines lines = walker.Scratch(() => new Lines(walker));
        EndLine heads = lines.Heads.Load(byTails: false);
        if (!undirected)
            lines.Tails.Load(byTails: true);
        (int Count, (int Node, int Slot) End) AnyOf(List<(int, int)> ends) =>
            ends is [] ? default : (ends.Count, ends[walker.Rng.Below(ends.Count)]);
        for (; trials > 0; trials--)
        {
            var (slot, coin) = walker.Rng.Below(walker.Edges.Length, undirected ? 2 : 1);
            Edge old = Proposer.Turned(walker.Edges[slot], coin), pair = DrawLike(walker, old);
            var ((a, b), (c, d)) = (old, pair);
            if (c == a || c == b || d == a || d == b || walker.Set.Contains(pair))
                continue;
            var (xs, (x, second)) = AnyOf(Handovers(walker, lines, old, pair, asTail: true));
            var (ys, (y, third)) = xs == 0 ? default : AnyOf(Handovers(walker, lines, old, pair, asTail: false));
            if (ys == 0 || x == y)
                continue;
            double back = (Handovers(walker, lines, pair, old, asTail: true).Count + 1.0)
                * (Handovers(walker, lines, pair, old, asTail: false).Count + 1);
            walker.Switch.Rotate([(slot, old), (second, new(c, x)), (third, new(y, d))]);
            if (walker.Rng.NextDouble() * back >= (double)xs * ys || !walker.Try(strict: true))
                continue;
            walker.Successes++;
            heads.At(x).Replace((x, second), (x, slot));
            heads.At(d).Replace((d, third), (d, second));
            heads.At(b).Replace((b, slot), (b, third));
        }
    }

    /// <summary>
    /// Any pair of the edge's bin; or the edge itself, with a chance that is the same for all of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Edge DrawLike(EdgeWalker walker, Edge edge)
    {
        int bin = kept.BinOf(edge), nodes = walker.Starter.NodeCount;
        for (int draws = MostDraws; draws > 0; draws--)
        {
            var (source, target) = walker.Rng.Below(nodes, nodes);
            if (source != target && kept.BinOf(new(source, target)) == bin)
                return new(source, target);
        }

        return edge;
    }

    /// <summary>Lists the neighbours that an end of the pair could hand that end of the old edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int Node, int Slot)> Handovers(EdgeWalker walker, Lines lines, Edge old, Edge pair, bool asTail)
    {
        var (taker, giver) = asTail ? (old.Source, pair.Source) : (old.Target, pair.Target);
        var (found, edges) = (lines.Found, walker.Edges);
        found.Clear();
        foreach (var (_, slot) in (asTail ? lines.Tails : lines.Heads).At(giver))
        {
            int far = edges[slot].Source ^ edges[slot].Target ^ giver;
            if (kept.BinOf(new(taker, far)) == kept.BinOf(new(giver, far))
                && far != old.Source && far != old.Target && far != pair.Source && far != pair.Target
                && !walker.Set.Contains(asTail ? new Edge(taker, far) : new Edge(far, taker)))
                found.Add((far, slot));
        }

        return found;
    }

    /// <summary>Without direction, the two lines are one.</summary>
    private sealed class Lines
    {
        public Lines(EdgeWalker walker)
        {
            int[] nodes = [.. Enumerable.Range(0, walker.Starter.NodeCount)];
            Heads = new(walker, nodes);
            Tails = walker.Starter.IsUndirected ? Heads : new(walker, nodes);
        }

        public EndLine Heads { get; }

        public EndLine Tails { get; }

        public List<(int Node, int Slot)> Found { get; } = [];
    }
}
