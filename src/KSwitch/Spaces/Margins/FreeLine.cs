using KSwitch.Switching;

namespace KSwitch.Spaces.Margins;

/// <summary>Edges whose number is kept, and the cells that they may lie in: one node's, or the whole graph's.</summary>
internal sealed class FreeLine
{
    private readonly Graph starter;
    private readonly int node;
    private readonly int[] slots;
    private readonly long size;

    /// <summary>For each cell that is closed, by rising number, how many open ones come before it.</summary>
    private readonly long[] gaps;

    private FreeLine(Graph starter, int node, int[] slots, IEnumerable<Edge> closed)
    {
        (this.starter, this.node, this.slots) = (starter, node, slots);
        gaps = [.. closed.Select(CellOf).Distinct().Order().Select((cell, before) => cell - before)];
        size = starter.Free switch
        {
            Free.Right or Free.In => Targets,
            Free.Left or Free.Out => Sources,
            _ => starter.IsUndirected ? Triangle(Targets) : Sources * Targets,
        } - gaps.Length;
    }

    public bool HasChoice => slots.Length > 0 && size > (Repeats ? 1 : slots.Length);

    private bool Repeats => starter.Allows.HasFlag(Allow.MultiEdges);

    private long Sources => starter.Kind == GraphKind.Bipartite ? starter.LeftCount : starter.NodeCount;

    private long Targets => starter.NodeCount - starter.LeftCount;

    /// <summary>A pinned pair keeps one edge in its slot, and takes no other unless edges may repeat.</summary>
    public static FreeLine[] All(NullModel model)
    {
        Graph starter = model.Starter;
        int Owner(Edge edge) =>
            starter.Free switch { Free.Right or Free.In => edge.Source, Free.Left or Free.Out => edge.Target, _ => 0 };
        HashSet<ulong> pinned = [.. model.Pinned];
        bool lacksLoops = starter.Kind != GraphKind.Bipartite && !starter.Allows.HasFlag(Allow.Loops);
        var closed = model.Forbidden
            .Concat(starter.Allows.HasFlag(Allow.MultiEdges) ? [] : pinned)
            .Select(Edge.FromKey)
            .Where(pair => starter.Kind != GraphKind.Bipartite
                || (pair.Source < starter.LeftCount && pair.Target >= starter.LeftCount))
            .Concat(Enumerable.Range(0, lacksLoops ? starter.NodeCount : 0).Select(each => new Edge(each, each)))
            .ToLookup(Owner);
        return [.. Enumerable.Range(0, starter.EdgeCount)
            .Where(slot => !pinned.Remove(starter.Edges[slot].Key(starter.IsUndirected)))
            .GroupBy(slot => Owner(starter.Edges[slot]), (node, own) =>
                new FreeLine(starter, node, [.. own], closed[node]))];
    }

    /// <summary>
    /// Draws a set of cells by Floyd's method. With repeats it is a set of stars among bars, which stands for one
    /// multiset.
    /// </summary>
    public void Draw(Edge[] edges, HashSet<long> taken, ref Rng rng)
    {
        Span<long> ranks = slots.Length <= 256 ? stackalloc long[slots.Length] : new long[slots.Length];
        long last = Repeats ? size - 1 : size - slots.Length;
        foreach (ref long rank in ranks)
        {
            rank = rng.Below(++last);
            if (!taken.Add(rank))
                taken.Add(rank = last - 1);
        }

        foreach (long rank in ranks)
            taken.Remove(rank);
        if (Repeats)
            ranks.Sort();
        for (int i = 0; i < ranks.Length; i++)
        {
            // Each edge goes to a slot at random, as the slot's attributes go with it.
            int other = slots[rng.Below(i + 1)];
            edges[slots[i]] = edges[other];
            edges[other] = EdgeAt(Opened(ranks[i] - (Repeats ? i : 0)));
        }
    }

    private static long Triangle(long side) => side * (side + 1) / 2;

    /// <summary>The cell that has this rank among the open ones.</summary>
    private long Opened(long rank)
    {
        int low = 0;
        for (int high = gaps.Length; low < high;)
            (low, high) = (low + high) / 2 is var middle && gaps[middle] <= rank ? (middle + 1, high) : (low, middle);
        return rank + low;
    }

    private long CellOf(Edge edge) => starter.Free switch
    {
        Free.Right or Free.In => edge.Target - starter.LeftCount,
        Free.Left or Free.Out => edge.Source,
        _ when starter.IsUndirected => Triangle(edge.Target) + edge.Source,
        _ => (edge.Source * Targets) + edge.Target - starter.LeftCount,
    };

    private Edge EdgeAt(long cell)
    {
        if (!starter.IsUndirected)
        {
            return starter.Free switch
            {
                Free.Right or Free.In => new(node, starter.LeftCount + (int)cell),
                Free.Left or Free.Out => new((int)cell, node),
                _ => new((int)(cell / Targets), starter.LeftCount + (int)(cell % Targets)),
            };
        }

        long target = (long)Math.Sqrt(2.0 * cell) + 1;
        while (Triangle(target) > cell)
            target--;
        return new((int)(cell - Triangle(target)), (int)target);
    }
}
