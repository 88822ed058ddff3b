using System.Runtime.InteropServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Exchanges;

/// <summary>
/// Turns two sets of nodes, which are to change places pair by pair, into a switch. Reused in each trial.
/// </summary>
internal sealed class Exchange
{
    /// <summary>The ends that change hands, and whose they become.</summary>
    private readonly List<(int End, int Node)> moved = [];
    private readonly List<int> own = [], theirs = [], surplus = [], wanting = [], slots = [];

    /// <summary>The slots of the edges that stay with their two nodes.</summary>
    private readonly List<int> carried = [];

    /// <summary>If those were drawn from all the edges within a set: the set, and how many it had.</summary>
    private (List<int> Set, int Edges)? drawnFrom;

    public List<int> Leaving { get; } = [];

    public List<int> Coming { get; } = [];

    /// <summary>The logarithm of how much likelier the reverse is to draw its sets than these were.</summary>
    public double LogRatio { get; set; }

    public void Clear()
    {
        Leaving.Clear();
        Coming.Clear();
        carried.Clear();
        (drawnFrom, LogRatio) = (null, 0);
    }

    /// <summary>
    /// Makes the set a node and the other end of a random edge of it, which is carried. False for a loop.
    /// </summary>
    public bool DrawLinked(List<int> set, int node, EdgeWalker walker, ComponentLists parts)
    {
        int end = parts.Ends[node][walker.Rng.Below(parts.Ends[node].Length)];
        carried.Add(end / 2);
        set.Add(node);
        set.Add(NodeAt(walker.Edges[end / 2], end ^ 1));
        return set[1] != node;
    }

    /// <summary>Carries some of the edges within the set, drawn uniformly. False if it has too few.</summary>
    public bool DrawCarried(List<int> set, long count, EdgeWalker walker, ComponentLists parts)
    {
        foreach (int node in set)
        {
            foreach (int end in parts.Ends[node])
            {
                if (end % 2 == 0 && set.Contains(walker.Edges[end / 2].Target))
                    carried.Add(end / 2);
            }
        }

        if (carried.Count < count)
            return false;
        drawnFrom = (set, carried.Count);
        walker.Rng.Shuffle(CollectionsMarshal.AsSpan(carried));
        CollectionsMarshal.SetCount(carried, (int)count);
        return true;
    }

    /// <summary>Does as <see cref="EdgeWalker.Try"/>, and keeps the lists current.</summary>
    public bool Try(EdgeWalker walker, ComponentLists parts)
    {
        moved.Clear();
        for (int side = 0; side < (walker.Starter.IsUndirected ? 1 : 2); side++)
        {
            HandOver(Leaving, Coming, side, walker, parts);
            HandOver(Coming, Leaving, side, walker, parts);
        }

        Fill(walker);
        if (!PassesHastings(walker) || !walker.Try(strict: true))
            return false;
        Switch made = walker.Switch;
        foreach (var (end, _) in moved)
            parts.Ends.Remove(NodeAt(made.Removed[slots.IndexOf(end / 2)], end), end);
        foreach (var (end, node) in moved)
            parts.Ends.Add(node, end);
        for (int i = 0; i < Leaving.Count; i++)
            parts.ExchangePlaces(Leaving[i], Coming[i]);
        return true;
    }

    /// <summary>The reverse must draw the same edges, from those that the set then has within it.</summary>
    private bool PassesHastings(EdgeWalker walker)
    {
        if (drawnFrom is var (set, before))
        {
            int after = carried.Count;
            foreach (var (source, target) in walker.Switch.Added)
                after += set.Contains(source) && set.Contains(target) ? 1 : 0;
            for (int i = 0; i < carried.Count; i++)
                LogRatio += Math.Log((double)(before - i) / (after - i));
        }

        return LogRatio >= 0 || walker.Rng.NextDouble() < Math.Exp(LogRatio);
    }

    private static int NodeAt(Edge edge, int end) => end % 2 == 0 ? edge.Source : edge.Target;

    /// <summary>
    /// Each giver's ends go to its partner, but for a random surplus, which is dealt to those that lack.
    /// </summary>
    private void HandOver(List<int> givers, List<int> takers, int side, EdgeWalker walker, ComponentLists parts)
    {
        surplus.Clear();
        wanting.Clear();
        for (int i = 0; i < givers.Count; i++)
        {
            ListEnds(own, givers[i], side, walker, parts);
            ListEnds(theirs, takers[i], side, walker, parts);
            if (own.Count > theirs.Count)
                walker.Rng.Shuffle(CollectionsMarshal.AsSpan(own));
            for (int end = 0; end < Math.Max(own.Count, theirs.Count); end++)
            {
                if (end >= own.Count)
                    wanting.Add(takers[i]);
                else if (end >= theirs.Count)
                    surplus.Add(own[end]);
                else
                    moved.Add((own[end], takers[i]));
            }
        }

        walker.Rng.Shuffle(CollectionsMarshal.AsSpan(surplus));
        for (int i = 0; i < surplus.Count; i++)
            moved.Add((surplus[i], wanting[i]));
    }

    /// <summary>The node's ends as a source (0) or as a target (1); without direction, all.</summary>
    private void ListEnds(List<int> list, int node, int side, EdgeWalker walker, ComponentLists parts)
    {
        list.Clear();
        foreach (int end in parts.Ends[node])
        {
            if (!carried.Contains(end / 2) && (walker.Starter.IsUndirected || end % 2 == side))
                list.Add(end);
        }
    }

    private void Fill(EdgeWalker walker)
    {
        slots.Clear();
        foreach (var (end, _) in moved)
        {
            if (!slots.Contains(end / 2))
                slots.Add(end / 2);
        }

        Switch change = walker.Switch;
        change.Reserve(slots.Count);
        for (int i = 0; i < slots.Count; i++)
            change.Added[i] = change.Removed[i] = walker.Edges[change.Slots[i] = slots[i]];
        foreach (var (end, node) in moved)
        {
            ref Edge edge = ref change.Added[slots.IndexOf(end / 2)];
            edge = end % 2 == 0 ? edge with { Source = node } : edge with { Target = node };
        }
    }
}
