using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Undirected;

/// <summary>Paths of four nodes: an edge with one more at each end, unless those two meet in a triangle.</summary>
internal static class PathCount
{
    /// <remarks>Its two outer edges and their turns determine a path, so there are under 2m², which fits.</remarks>
    public static long Count(GraphView graph)
    {
        var lists = graph.Shared<ForwardLists>();
        int[] degrees = SimpleDegrees.Of(graph);
        long walks = 0;
        for (int u = 0; u < degrees.Length; u++)
        {
            foreach (var link in lists[u])
                walks += (degrees[u] - 1L) * (degrees[link.Node] - 1);
        }

        return walks - (3 * TriangleCount.Count(graph));
    }

    public static long Change(GraphView graph, int u, int v)
    {
        ReadOnlySpan<int> nearU = graph.Out[u], nearV = graph.Out[v];
        long asMiddle = (long)nearU.Length * nearV.Length;
        long asEnd = Neighborhoods.Volume(nearU, graph.Out) - nearU.Length
            + Neighborhoods.Volume(nearV, graph.Out) - nearV.Length;
        return asMiddle + asEnd - (3L * Neighborhoods.CountCommon(graph, nearU, nearV));
    }
}
