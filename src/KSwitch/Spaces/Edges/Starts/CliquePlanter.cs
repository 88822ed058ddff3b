using KSwitch.Constraints.Tracking;

namespace KSwitch.Spaces.Edges.Starts;

/// <summary>
/// Supplies a kept count by cliques among the nodes of highest degree, in a graph that has been shuffled.
/// </summary>
/// <remarks>
/// Most graphs with a high count may owe it to one clique, which no walk from the dispersed side builds in any time. In
/// a directed graph the clique has both arcs of each pair, and in a bipartite one it is a biclique.
/// </remarks>
/// <param name="walker">With a flat potential, so that only the constraints without a distance refuse a swap.</param>
/// <param name="count">The tracker of the count.</param>
internal sealed class CliquePlanter(EdgeWalker walker, Tracker count)
{
    private readonly bool undirected = walker.Starter.IsUndirected;

    /// <summary>The clique that is growing: for each member, the slots of the edges that it had on joining.</summary>
    private readonly OrderedDictionary<int, List<int>> members = [];

    /// <summary>Plants until the count is reached, or a whole clique has brought it no nearer.</summary>
    public void Plant()
    {
        var (outgoing, incoming) = walker.Starter.Degrees();
        long before = count.Deviation;
        foreach (int node in Enumerable.Range(0, outgoing.Length).OrderByDescending(v => outgoing[v] + incoming[v]))
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            if (count.Deviation >= 0)
                return;
            members[node] = [.. Enumerable.Range(0, walker.Edges.Length)
                .Where(slot => walker.Edges[slot].Source == node || walker.Edges[slot].Target == node)];
            bool Links(int tail, int head) => tail == head || outgoing[tail] == 0 || incoming[head] == 0
                || walker.Set.Contains(new(tail, head)) || Link(tail, head);
            if (members.Keys.All(member => Links(node, member) && Links(member, node)))
                continue;
            if (count.Deviation <= before)
                return;
            before = count.Deviation;
            members.Clear();
        }
    }

    /// <summary>Swaps an edge of each that leads out of the clique.</summary>
    private bool Link(int tail, int head)
    {
        foreach (var (first, leaving) in Outward(tail, asTail: true))
        {
            foreach (var (second, arriving) in Outward(head, asTail: false))
            {
                walker.Switch.Swap(first, leaving, second, arriving);
                if (walker.Try(strict: false))
                    return true;
            }
        }

        return false;
    }

    private IEnumerable<(int Slot, Edge Edge)> Outward(int node, bool asTail) =>
        from slot in members[node]
        let stored = walker.Edges[slot]
        let edge = undirected && (stored.Source == node) != asTail ? stored.Reversed : stored
        where (asTail ? edge.Source : edge.Target) == node && !members.ContainsKey(asTail ? edge.Target : edge.Source)
        select (slot, edge);
}
