using KSwitch.Constraints;
using KSwitch.Spaces.Edges;
using KSwitch.Walks;

namespace KSwitch.Spaces.Weights;

/// <summary>
/// Which node has an edge with which cargo. A heavy edge can be locked to one node while its other end moves.
/// </summary>
/// <remarks>A mark is kept as an <see cref="Edge"/> from a kind of cargo to a node. Lists are sorted by kind.</remarks>
internal static class HeldCargo
{
    public static Edge[] Of(ReadOnlySpan<Edge> edges, Cargo cargo)
    {
        List<Edge> marks = [];
        foreach (int slot in cargo.Order)
            marks.AddRange(new Edge(cargo.Of[slot], edges[slot].Source), new Edge(cargo.Of[slot], edges[slot].Target));
        return [.. marks.Distinct()];
    }

    /// <summary>Those of the loaded links that the walker's graph has, or those that it lacks.</summary>
    public static LoadedLink[] Sift(LoadedLink[] loads, EdgeWalker walker, int[] loadOf, bool present)
    {
        if (loads is [])
            return loads;
        LoadedLink Sorted(Edge link, long load) => new(Edge.FromKey(walker.Set.Key(link)), load);
        HashSet<LoadedLink> missing = [.. loads.Select(each => Sorted(each.Link, each.Load))];
        bool[] isAmong = new bool[walker.Starter.NodeCount];
        Array.ForEach(loads, each => isAmong[each.Link.Source] = isAmong[each.Link.Target] = true);
        for (int slot = 0; slot < loadOf.Length; slot++)
        {
            if (isAmong[walker.Edges[slot].Source] && isAmong[walker.Edges[slot].Target])
                missing.Remove(Sorted(walker.Edges[slot], loadOf[slot]));
        }

        return Array.FindAll(loads, each => missing.Contains(Sorted(each.Link, each.Load)) != present);
    }

    /// <summary>Those of the marks that the walker's graph has, or those that it lacks.</summary>
    public static Edge[] Sift(Edge[] marks, EdgeWalker walker, bool present)
    {
        Cargo cargo = walker.Model.Cargo;
        int[] kindAt = marks.Length == 0 ? [] : new int[walker.Starter.NodeCount];
        int last = -1;
        return Array.FindAll(marks, mark =>
        {
            int kind = mark.Source;
            for (int at = cargo.KindStarts[kind]; kind != last && at < cargo.KindStarts[kind + 1]; at++)
            {
                var (source, target) = walker.Edges[cargo.Order[at]];
                kindAt[source] = kindAt[target] = kind + 1;
            }

            last = kind;
            return kindAt[mark.Target] == kind + 1 == present;
        });
    }
}
