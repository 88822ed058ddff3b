namespace KSwitch.Statistics.Groups;

/// <summary>
/// The groups all of whose subsets of two or more are groups, after Landry, Young and Eikmeier (2024).
/// </summary>
internal static class Simplices
{
    /// <summary>Their share among the distinct groups of three or more.</summary>
    /// <remarks>
    /// A group is a simplex if it is one without each of its members, so the sizes are taken in turn.
    /// </remarks>
    public static double Fraction(GraphView graph)
    {
        UInt128[] members = GroupKeys.OfMembers(graph.Starter), keys = GroupKeys.OfGroups(graph);
        int[] groups = [.. Enumerable.Range(graph.LeftCount, keys.Length)];
        int[] sizes = Array.ConvertAll(groups, graph.Degree);
        Array.Sort(sizes, groups);
        Dictionary<UInt128, bool> isSimplex = [];
        double simplices = 0, large = 0;
        foreach (var (group, size) in groups.Zip(sizes))
        {
            UInt128 key = keys[group - graph.LeftCount];
            bool isOne = true;
            foreach (int member in size > 2 ? graph.Neighbors(group) : [])
                isOne = isOne && isSimplex.GetValueOrDefault(key - members[member]);
            if (isSimplex.TryAdd(key, isOne) && size > 2)
                (simplices, large) = (simplices + (isOne ? 1 : 0), large + 1);
        }

        return simplices / large;
    }
}
