using KSwitch.Constraints;

namespace KSwitch.Walks.Rigidity;

/// <summary>Which node has an edge of which load. A heavy edge can be locked to one node while its other end moves.</summary>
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
            for (int at = loads.LoadStarts[mark.Source]; mark.Source != last && at < loads.LoadStarts[mark.Source + 1]; at++)
                loadAt[walker.Edges[loads.Order[at]].Source] = loadAt[walker.Edges[loads.Order[at]].Target] = mark.Source + 1;
            last = mark.Source;
            return loadAt[mark.Target] == mark.Source + 1 == present;
        });
    }
}
