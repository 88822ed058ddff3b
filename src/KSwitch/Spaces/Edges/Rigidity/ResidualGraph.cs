using KSwitch.Graphs;

namespace KSwitch.Spaces.Edges.Rigidity;

/// <summary>
/// Finds the alternating cycles of a walker's graph: the switches, of any size, that keep the degrees.
/// </summary>
/// <remarks>
/// <para>
/// Each node stands here twice, as a tail and as a head. A tail leads to each head that it could be linked to, and a
/// head to each tail whose edge to it could go. Two graphs with the same degrees differ by cycles of this graph, so an
/// edge whose ends lie in two strong components is forced. With directed or bipartite degrees, and forbidden or pinned
/// pairs, every other edge is free; with anything else, it only may be.
/// </para>
/// <para>The unlinked pairs are never listed: a search goes through the nodes that it has not seen yet.</para>
/// </remarks>
internal sealed class ResidualGraph
{
    private readonly EdgeWalker walker;
    private readonly PermittedPairs permitted;
    private readonly int nodes;
    private readonly bool repeats;

    /// <summary>Along the edges that could go, both ways. A head is numbered <see cref="nodes"/> higher.</summary>
    private readonly AdjacencyLists linked;

    /// <summary>The ends that have such an edge, grouped by side and class, and each one's place among them.</summary>
    private readonly int[] order, places;

    private readonly (int Start, int End)[] groups;

    /// <summary>For each group, the ranges of <see cref="order"/> whose ends it may be linked to.</summary>
    private readonly Dictionary<int, (int Start, int End)[]> partners;

    /// <summary>For each place, one that is no further on than the next that the search has not seen.</summary>
    private readonly int[] unseen;
    private int[]? components;

    /// <param name="walker">The graph.</param>
    /// <param name="removable">The edges that may go.</param>
    public ResidualGraph(EdgeWalker walker, IEnumerable<Edge> removable)
    {
        (this.walker, permitted, nodes) = (walker, PermittedPairs.Of(walker), walker.Starter.NodeCount);
        repeats = walker.Starter.Allows.HasFlag(Allow.MultiEdges);
        var free = removable.Where(edge => repeats || !permitted.IsPinned(edge));
        var arcs = walker.Starter.IsUndirected ? free.Concat(free.Select(edge => edge.Reversed)) : free;
        int[] degrees = new int[2 * nodes];
        foreach (var (tail, head) in arcs)
            (degrees[tail], degrees[nodes + head]) = (degrees[tail] + 1, degrees[nodes + head] + 1);
        linked = new(degrees);
        foreach (var (tail, head) in arcs)
        {
            linked.Add(tail, nodes + head);
            linked.Add(nodes + head, tail);
        }

        order = [.. Enumerable.Range(0, 2 * nodes).Where(end => degrees[end] > 0).OrderBy(GroupOf)];
        (places, unseen) = (degrees, new int[order.Length + 1]);
        var ranges = Enumerable.Range(0, order.Length).GroupBy(place => GroupOf(order[place]))
            .ToDictionary(group => group.Key, group => (Start: group.First(), End: group.Last() + 1));
        groups = [.. ranges.Values.Order()];
        partners = (permitted.Mixing?.Linked ?? [default])
            .Select(pair => new Edge(pair.Source, nodes + pair.Target))
            .Where(pair => ranges.ContainsKey(pair.Source) && ranges.ContainsKey(pair.Target))
            .SelectMany(pair => new[] { pair, pair.Reversed })
            .GroupBy(pair => pair.Source, pair => ranges[pair.Target])
            .ToDictionary(group => group.Key, group => group.Order().ToArray());
    }

    /// <summary>About how many steps one search takes.</summary>
    public int Size => order.Length;

    /// <summary>The strong component that a removable edge lies in; null if no cycle goes through it.</summary>
    public int? ComponentOf(Edge edge)
    {
        components ??= FindComponents();
        int own = components[edge.Source];
        if (own == 0 || own != components[nodes + edge.Target] || (!repeats && permitted.IsPinned(edge)))
            return null;

        // Without direction, each component has a mirror image, which may be itself.
        return walker.Starter.IsUndirected ? Math.Min(own, components[edge.Target]) : own;
    }

    /// <summary>
    /// Proposes a shortest cycle through an edge, drawn at random, and does as <see cref="EdgeWalker.Try"/>.
    /// </summary>
    /// <remarks>That is not symmetric, so it serves searches and never a walk.</remarks>
    public bool SwitchCycleThrough(Edge edge, bool strict)
    {
        walker.Cancellation.ThrowIfCancellationRequested();
        (int Slot, Edge Edge)[] cycle = [.. CycleThrough(edge).Select(step => (walker.SlotOf(step), step))];
        if (cycle.Length == 0 || cycle.DistinctBy(step => step.Slot).Count() < cycle.Length)
            return false;
        walker.Switch.Rotate(cycle);
        return walker.Try(strict);
    }

    private List<Edge> CycleThrough(Edge edge)
    {
        foreach (var (start, end) in groups)
            walker.Rng.Shuffle(order.AsSpan(start..end));
        Forget();
        Take(edge.Source);
        Take(nodes + edge.Target);
        List<(Edge Edge, int Before)> reached = [(edge, -1)];
        for (int next = 0; next < reached.Count; next++)
        {
            foreach (int head in Onward(reached[next].Edge.Source, backwards: false))
            {
                foreach (int tail in Onward(head, backwards: false))
                {
                    reached.Add((new(tail, head - nodes), next));
                    if (!CanLink(tail, nodes + edge.Target))
                        continue;
                    List<Edge> cycle = [];
                    for (int at = reached.Count - 1; at >= 0; at = reached[at].Before)
                        cycle.Insert(0, reached[at].Edge);
                    return cycle;
                }
            }
        }

        return [];
    }

    /// <summary>Kosaraju's two searches. Components are numbered from 1.</summary>
    private int[] FindComponents()
    {
        List<int> finished = [];
        Forget();
        foreach (int root in order.Where(Take))
            finished.AddRange(PostOrder(root, backwards: false));
        int[] found = new int[2 * nodes];
        Forget();
        foreach (int root in Enumerable.Reverse(finished).Where(Take))
        {
            foreach (int end in PostOrder(root, backwards: true))
                found[end] = root + 1;
        }

        return found;
    }

    private IEnumerable<int> PostOrder(int root, bool backwards)
    {
        Stack<(int End, IEnumerator<int> Next)> path = new([(root, Onward(root, backwards).GetEnumerator())]);
        while (path.TryPeek(out var top))
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            if (top.Next.MoveNext())
                path.Push((top.Next.Current, Onward(top.Next.Current, backwards).GetEnumerator()));
            else
                yield return path.Pop().End;
        }
    }

    /// <summary>The ends that this one leads to, each taken as it is found, and only if it was unseen.</summary>
    private IEnumerable<int> Onward(int end, bool backwards)
    {
        if (end < nodes == backwards)
        {
            for (int i = 0; i < linked[end].Length; i++)
            {
                int other = linked[end][i];
                if (IsUnseen(other) && walker.Set.Contains(Pair(end, other)) && Take(other))
                    yield return other;
            }

            yield break;
        }

        foreach (var (start, stop) in partners.GetValueOrDefault(GroupOf(end), []))
        {
            for (int place = NextUnseen(start); place < stop; place = NextUnseen(place + 1))
            {
                if (CanLink(end, order[place]) && Take(order[place]))
                    yield return order[place];
            }
        }
    }

    private Edge Pair(int one, int other) => new(Math.Min(one, other), Math.Max(one, other) - nodes);

    private bool CanLink(int one, int other) =>
        Pair(one, other) is var pair && (repeats || !walker.Set.Contains(pair)) && permitted.Permits(pair);

    private int GroupOf(int end) => end < nodes
        ? permitted.Mixing?.Classes.OfSource[end] ?? 0
        : nodes + (permitted.Mixing?.Classes.OfTarget[end - nodes] ?? 0);

    private void Forget()
    {
        for (int place = 0; place < order.Length; place++)
            unseen[place] = places[order[place]] = place;
        unseen[^1] = order.Length;
    }

    private bool IsUnseen(int end) => unseen[places[end]] == places[end];

    private bool Take(int end) => IsUnseen(end) && ++unseen[places[end]] > 0;

    private int NextUnseen(int place)
    {
        while (unseen[place] != place)
            place = unseen[place] = unseen[unseen[place]];
        return place;
    }
}
