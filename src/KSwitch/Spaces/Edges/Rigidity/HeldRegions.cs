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

    private const int MostRegions = 4096;

    /// <summary>The known regions, and the new ones.</summary>
    public static Region[] Around(Edge[] held, EdgeWalker walker, Region[] known)
    {
        Graph starter = walker.Starter;
        if (starter.EdgeCount <= FewestEdges || held.Length is 0 or > MostHeld)
            return known;
        var residual = new ResidualGraph(walker, held);
        Edge[] free = Array.FindAll(held, edge => residual.ComponentOf(edge) is not null);

        // Parts that only the constraints keep apart share a strong component, so each connected piece counts too.
        var pieces = new DisjointSets(starter.NodeCount);
        foreach (var (source, target) in free)
            pieces.Join(source, target);
        var parts = free.GroupBy(residual.ComponentOf, (_, edges) => edges.ToArray())
            .Concat(free.GroupBy(edge => pieces.Root(edge.Source), (_, edges) => edges.ToArray())
                .Where(edges => edges.Length > 2))
            .Where(edges => edges.Length <= Math.Max(SmallPart, starter.EdgeCount / LargestShare));
        return [.. known.Concat(parts.Select(edges => Of(edges, starter.IsUndirected)))
            .DistinctBy(region => $"{string.Join(' ', region.Tails)};{string.Join(' ', region.Heads)}")
            .OrderBy(region => region.Size)
            .Take(MostRegions)];
    }

    private static Region Of(Edge[] edges, bool undirected)
    {
        var (tails, heads) = (edges.Select(edge => edge.Source), edges.Select(edge => edge.Target));
        return undirected && tails.Union(heads).Order().ToArray() is var all
            ? new(all, all)
            : new([.. tails.Distinct().Order()], [.. heads.Distinct().Order()]);
    }
}
