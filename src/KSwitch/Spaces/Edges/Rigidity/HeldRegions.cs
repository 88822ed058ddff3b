using KSwitch.Graphs;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Rigidity;

/// <summary>Finds the regions in which edges that a chain has always held could be switched among themselves.</summary>
internal static class HeldRegions
{
    /// <summary>Up to this many edges, blind switches find every part soon enough.</summary>
    private const int FewestEdges = 16;

    /// <summary>Swaps find a part that has over a third of the edges, unless it is so small as to be rigid.</summary>
    private const int LargestShare = 3, SmallPart = 64;

    /// <summary>A chain that holds more edges than this has hardly begun to move.</summary>
    private const int MostHeld = 1 << 20;

    /// <summary>The known regions, and the new ones.</summary>
    public static Region[] Around(Edge[] held, EdgeWalker walker, Region[] known)
    {
        Graph starter = walker.Starter;
        if (starter.EdgeCount <= FewestEdges || held.Length is 0 or > MostHeld)
            return known;
        var parts = Parts(held, walker)
            .Where(edges => edges.Length <= Math.Max(SmallPart, starter.EdgeCount / LargestShare));
        return Region.Smallest(known.Concat(parts.Select(edges => Of(edges, starter.IsUndirected))));
    }

    /// <summary>The regions of units that an audit has found to be locked, in the walker's graph.</summary>
    public static Region[] Locked(Units locked, EdgeWalker walker)
    {
        Edge[] loaded = [.. (locked.Loads ?? []).Select(each => each.Link)];
        var parts = Parts(Array.FindAll(locked.Links, walker.Has), walker).Concat(Pieces(loaded, walker.Starter));
        return [.. parts.Append(loaded).Where(edges => edges.Length >= 2)
            .Select(edges => Of(edges, walker.Starter.IsUndirected))];
    }

    /// <summary>
    /// The connected pieces of what is left of some edges when those that end a path are cut, in turn.
    /// </summary>
    public static IEnumerable<Region> WithCycles(IEnumerable<Edge> edges, Graph starter)
    {
        HashSet<Edge> left = [.. edges];
        var at = left.SelectMany(edge => new[] { edge.Source, edge.Target }, (edge, node) => (edge, node))
            .GroupBy(end => end.node, end => end.edge).ToDictionary(node => node.Key, node => node.ToHashSet());
        for (Stack<int> tips = new(at.Keys); tips.TryPop(out int tip);)
        {
            if (at[tip].Count != 1 || at[tip].Single() is not { IsLoop: false } edge)
                continue;
            left.Remove(edge);
            at[edge.Source].Remove(edge);
            at[edge.Target].Remove(edge);
            tips.Push(edge.Source + edge.Target - tip);
        }

        return Pieces([.. edges.Where(left.Contains)], starter).Select(piece => Of(piece, starter.IsUndirected));
    }

    /// <summary>Parts that only the constraints keep apart share a strong component, so pieces count too.</summary>
    private static IEnumerable<Edge[]> Parts(Edge[] held, EdgeWalker walker)
    {
        var residual = new ResidualGraph(walker, held);
        Edge[] free = Array.FindAll(held, edge => residual.ComponentOf(edge) is not null);
        return free.GroupBy(residual.ComponentOf, (_, edges) => edges.ToArray()).Concat(Pieces(free, walker.Starter));
    }

    private static IEnumerable<Edge[]> Pieces(Edge[] edges, Graph starter)
    {
        var pieces = new DisjointSets(starter.NodeCount);
        foreach (var (source, target) in edges)
            pieces.Join(source, target);
        return edges.GroupBy(edge => pieces.Root(edge.Source), (_, own) => own.ToArray()).Where(own => own.Length > 2);
    }

    private static Region Of(Edge[] edges, bool undirected)
    {
        var (tails, heads) = (edges.Select(edge => edge.Source), edges.Select(edge => edge.Target));
        return undirected && tails.Union(heads).Order().ToArray() is var all
            ? new(all, all)
            : new([.. tails.Distinct().Order()], [.. heads.Distinct().Order()]);
    }
}
