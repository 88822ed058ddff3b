using System.IO.Hashing;
using System.Runtime.CompilerServices;

namespace KSwitch.Statistics.Groups;

/// <summary>
/// Names a set of members by the sum of their random keys. Two sets share one with a chance of 2^-128.
/// </summary>
internal static class GroupKeys
{
    private static readonly ConditionalWeakTable<Graph, UInt128[]> Known = [];

    public static UInt128[] OfMembers(Graph starter) => Known.GetValue(starter, graph =>
        [.. Enumerable.Range(0, graph.LeftCount).Select(member => XxHash128.HashToUInt128([], member))]);

    /// <summary>For each right node, from the first. That of an empty group is 0.</summary>
    public static UInt128[] OfGroups(GraphView graph)
    {
        UInt128[] members = OfMembers(graph.Starter), keys = new UInt128[graph.NodeCount - graph.LeftCount];
        for (int group = 0; group < keys.Length; group++)
        {
            foreach (int member in graph.Neighbors(graph.LeftCount + group))
                keys[group] += members[member];
        }

        return keys;
    }
}
