using KSwitch.Constraints;

namespace KSwitch.Walks.Rigidity;

/// <summary>
/// Which node has an edge of which load. A heavy edge can be locked to one node while its other end moves.
/// </summary>
/// <remarks>A mark is kept as an <see cref="Edge"/> from a load to a node. Lists of them are sorted by load.</remarks>
internal static class HeldLoads
{
    public static Edge[] Of(ReadOnlySpan<Edge> edges, Loads loads)
    {
        List<Edge> marks = [];
        foreach (int slot in loads.Order)
            marks.AddRange(new Edge(loads.Of[slot], edges[slot].Source), new Edge(loads.Of[slot], edges[slot].Target));
        return [.. marks.Distinct()];
    }

    /// <summary>Those of the marks that the walker's graph has, or those that it lacks.</summary>
    public static Edge[] Filter(Edge[] marks, Walker walker, bool present)
    {
        Loads loads = walker.Model.Loads;
        int[] loadAt = marks.Length == 0 ? [] : new int[walker.Starter.NodeCount];
        int last = -1;
        return Array.FindAll(marks, mark =>
        {
            int load = mark.Source;
            for (int at = loads.LoadStarts[load]; load != last && at < loads.LoadStarts[load + 1]; at++)
            {
                var (source, target) = walker.Edges[loads.Order[at]];
                loadAt[source] = loadAt[target] = load + 1;
            }

            last = load;
            return loadAt[mark.Target] == load + 1 == present;
        });
    }
}
