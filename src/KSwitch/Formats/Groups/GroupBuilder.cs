using KSwitch.Formats.Building;
using KSwitch.Formats.Input;

namespace KSwitch.Formats.Groups;

/// <summary>Hands groups to a builder as a bipartite graph, with the members on the left.</summary>
internal static class GroupBuilder
{
    public static void Add(List<ListedGroup> groups, GraphBuilder builder, ReadLog log)
    {
        int[][] members = [.. groups.Select(group => Array.ConvertAll(group.Members, member => builder.Node(member)))];
        (builder.Declared, builder.LeftCount) = (GraphKind.Bipartite, builder.NodeCount);
        foreach (var (group, own) in groups.Zip(members))
        {
            log.Line = group.Line;
            int node = builder.AddNode(group.Name);
            Array.ForEach(own, member => builder.AddEdge(member, node));
        }
    }
}

/// <summary>A group or a set as a file lists it.</summary>
internal sealed record ListedGroup(string Name, string[] Members, long Line);
