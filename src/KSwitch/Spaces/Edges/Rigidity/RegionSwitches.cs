using System.Runtime.InteropServices;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Rigidity;

/// <summary>Proposes switches among the edges of one <see cref="Region"/>, for one walker.</summary>
/// <remarks>
/// Both kinds of proposal only permute heads, so the region keeps its slots, and each node its degrees within it.
/// Neither links a pair that is not permitted, so the region never holds one.
/// </remarks>
internal sealed class RegionSwitches(EdgeWalker walker)
{
    /// <summary>
    /// Each step along a cycle reads the whole region, and a detour records a switch's size in a byte.
    /// </summary>
    private const int MostEdgesForCycles = byte.MaxValue;

    private static readonly Derangements[] Lotteries =
        [.. Enumerable.Range(2, Derangements.LargestTabled - 1).Select(largest => Derangements.OfSizes(2, largest))];

    private readonly PermittedPairs permitted = PermittedPairs.Of(walker);
    private readonly bool undirected = walker.Starter.IsUndirected;

    /// <summary>Whether a node's degree fixes how many of the pairs that it could have are unlinked.</summary>
    private readonly bool skipsLinked = walker.Starter.Allows == Allow.None
        || (walker.Starter.Allows == Allow.Loops && !walker.Starter.IsUndirected);

    private readonly List<(int Slot, Edge Edge)> cycle = [], ends = [];
    private readonly List<int> choices = [];
    private int[] heads = [];

    /// <summary>The slots of the region's edges, in any order that the graph does not decide.</summary>
    public List<int> Slots { get; } = [];

    /// <summary>Turns to a region, whose edges are all among the candidates.</summary>
    public void Enter(Region region, List<int> candidates)
    {
        heads = region.Heads;
        Slots.Clear();
        foreach (int slot in candidates)
        {
            if (region.Has(walker.Edges[slot]))
                Slots.Add(slot);
        }
    }

    /// <summary>Proposes a switch, and does as <see cref="EdgeWalker.Try"/>.</summary>
    public bool Step(bool strict) => Slots.Count >= 2
        && (Slots.Count <= MostEdgesForCycles && walker.Rng.Below(2) == 0 ? ProposeCycle() : ProposeBlindly())
        && walker.Try(strict);

    /// <summary>The paper's proposal, symmetric as in <see cref="BlindSwitches"/>.</summary>
    private bool ProposeBlindly()
    {
        ReadOnlySpan<int> order = Lotteries[Math.Min(Slots.Count - 2, Lotteries.Length - 1)].Draw(ref walker.Rng, []);
        cycle.Clear();
        for (int i = 0; i < order.Length; i++)
        {
            int drawn = i + walker.Rng.Below(Slots.Count - i);
            (Slots[i], Slots[drawn]) = (Slots[drawn], Slots[i]);
            cycle.Add((Slots[i], Proposer.Turned(walker.Edges[Slots[i]], undirected ? walker.Rng.Below(2) : 0)));
        }

        walker.Switch.Size = order.Length;
        for (int i = 0; i < order.Length; i++)
        {
            walker.Switch.Set(i, cycle[i].Slot, cycle[i].Edge, cycle[order[i]].Edge.Target);
            if (!permitted.Permits(walker.Switch.Added[i]))
                return false;
        }

        return order.Length > 0;
    }

    /// <summary>
    /// From a head, goes back along one of its edges, on to a head that the tail could take, and so round to the first.
    /// </summary>
    /// <remarks>
    /// Symmetric: the reverse sets out from the same head and passes the same nodes the other way round, and each has
    /// as many choices as before. The limit on the length is drawn first.
    /// </remarks>
    private bool ProposeCycle()
    {
        const double ShortestLimit = 4;
        double limit = ShortestLimit / (1 - walker.Rng.NextDouble());
        int first = heads[walker.Rng.Below(heads.Length)];
        cycle.Clear();
        for (int head = first; cycle.Count < limit;)
        {
            if (DrawEdgeInto(head) is not { } next || cycle.Exists(step => step.Slot == next.Slot))
                return false;
            cycle.Add(next);
            if ((head = DrawHeadFor(next.Edge.Source)) < 0)
                return false;
            if (head == first)
            {
                walker.Switch.Rotate(CollectionsMarshal.AsSpan(cycle));
                return true;
            }
        }

        return false;
    }

    private (int Slot, Edge Edge)? DrawEdgeInto(int head)
    {
        ends.Clear();
        foreach (int slot in Slots)
        {
            Edge edge = walker.Edges[slot];
            if (edge.Target == head)
                ends.Add((slot, edge));
            if (undirected && edge.Source == head)
                ends.Add((slot, edge.Reversed));
        }

        return ends.Count == 0 ? null : ends[walker.Rng.Below(ends.Count)];
    }

    private int DrawHeadFor(int tail)
    {
        choices.Clear();
        foreach (int head in heads)
        {
            if (!(skipsLinked && walker.Set.Contains(new(tail, head))) && permitted.Permits(new(tail, head)))
                choices.Add(head);
        }

        return choices.Count == 0 ? -1 : choices[walker.Rng.Below(choices.Count)];
    }
}
