using KSwitch.Messages;

namespace KSwitch.Graphs.Starters;

/// <summary>Whether any graph has given degrees, and whether only one does.</summary>
internal static class Graphicality
{
    /// <summary>Why no graph has these degrees, as a clause; null if one does.</summary>
    public static Message? Obstacle(DegreeSequence degrees) =>
        InSums(degrees) ?? (degrees.AllowsRepeats ? InLargestNode(degrees) : InLargestNodes(degrees));

    /// <summary>Why none of the graphs with these degrees is connected; null if one is.</summary>
    public static string? ObstacleToConnecting(DegreeSequence degrees)
    {
        int nodes = degrees.NodeCount;
        if (nodes < 2)
            return null;
        if (Enumerable.Range(0, nodes).FirstOrDefault(node => degrees.Total(node) == 0, -1) is var isolated and >= 0)
            return $"node {isolated} (counting from 0) has degree 0";
        if (degrees.EdgeCount < nodes - 1)
            return $"they give {degrees.EdgeCount} edges, too few to connect {nodes} nodes, which takes {nodes - 1}";
        return degrees is { IsUndirected: true, AllowsRepeats: false, Out: [2, 2] }
            ? "two nodes of degree 2 need a double edge to be connected"
            : null;
    }

    /// <summary>
    /// Whether the degrees of a graph leave no other: a threshold graph, or a nested matrix. That is so exactly when
    /// the largest k nodes use up all their room, for every k. Null for the spaces where this test does not apply.
    /// </summary>
    public static bool? ForceOneGraph(DegreeSequence degrees) =>
        degrees.AllowsRepeats || (degrees.IsUndirected && degrees.AllowsLoops)
            ? null
            : Bounds(degrees).All(bound => bound.Need == bound.Room);

    private static string? InSums(DegreeSequence degrees)
    {
        long sources = DegreeSequence.Sum(degrees.Out), targets = DegreeSequence.Sum(degrees.In);
        return degrees.Kind switch
        {
            GraphKind.Undirected when sources % 2 == 1 => $"their sum, {sources}, is odd, but each edge has two ends",
            GraphKind.Directed when sources != targets =>
                $"the out-degrees sum to {sources} but the in-degrees to {targets}",
            GraphKind.Bipartite when sources != targets =>
                $"the left degrees sum to {sources} but the right degrees to {targets}",
            _ => null,
        };
    }

    /// <summary>With multi-edges, only a node with more ends than there are edges is forced into a loop.</summary>
    private static Message? InLargestNode(DegreeSequence degrees)
    {
        long edges = degrees.EdgeCount;
        int node = Enumerable.Range(0, degrees.NodeCount).FirstOrDefault(node => degrees.Total(node) > edges, -1);
        return degrees.AllowsLoops || node < 0
            ? null
            : Message.Of($"node {node} (counting from 0) has {degrees.Total(node)} edge ends, more than all the others "
                + $"together, so it would need loops ({Setting.Allow.To("loops")})");
    }

    private static string? InLargestNodes(DegreeSequence degrees)
    {
        var (k, need, room) = Bounds(degrees).FirstOrDefault(bound => bound.Need > bound.Room);
        var (noun, theorem) = degrees.Kind switch
        {
            GraphKind.Undirected => ("degree", "Erdős–Gallai"),
            GraphKind.Directed => ("out-degree", degrees.AllowsLoops ? "Gale–Ryser" : "Fulkerson"),
            _ => ("left degree", "Gale–Ryser"),
        };
        string largest = k == 1 ? $"the largest {noun} is" : $"the {k} largest {noun}s sum to";
        return k == 0
            ? null
            : $"{largest} {need}, but without multi-edges there is room for only {room} "
                + $"(the {theorem} condition fails at k = {k})";
    }

    /// <summary>
    /// For each k, the edges that the k largest sources need, and the room for them: a target takes at most one from
    /// each, which is one fewer if it is among them and has no loop, or one more if its loop counts twice.
    /// </summary>
    private static IEnumerable<(int K, long Need, long Room)> Bounds(DegreeSequence degrees)
    {
        int nodes = degrees.NodeCount, forSelf = !degrees.AllowsLoops ? -1 : degrees.IsUndirected ? 1 : 0;
        int[] targetsOfDegree = new int[nodes + 2], sourcesOfDegree = new int[nodes + 2];
        long[] sources = new long[nodes];
        for (int node = 0; node < nodes; node++)
        {
            targetsOfDegree[Math.Min(degrees.In[node], nodes + 1)]++;
            sources[node] = ((long)degrees.Out[node] << 32) | (uint)Math.Min(degrees.In[node], nodes + 1);
        }

        Array.Sort(sources);
        long need = 0, room = 0, openTargets = nodes, openSources = 0;
        for (int k = 1; k <= nodes; k++)
        {
            int inDegree = (int)sources[^k], selfFrom = forSelf > 0 ? k + 1 : k;
            need += sources[^k] >> 32;
            room += openTargets -= targetsOfDegree[k - 1];
            openSources += (inDegree >= selfFrom ? 1 : 0) - sourcesOfDegree[selfFrom - 1];
            sourcesOfDegree[inDegree]++;
            yield return (k, need, room + (forSelf * openSources));
        }
    }
}
