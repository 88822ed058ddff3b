using System.Globalization;
using KSwitch.Graphs.Metrics;

namespace KSwitch.Tests;

/// <summary>Small graphs for tests.</summary>
internal static class TestGraphs
{
    /// <summary>
    /// Reads "0-1 1-2". Nodes are 0 up to the largest number; in a bipartite graph the sources are the left side.
    /// </summary>
    public static Graph Parse(GraphKind kind, string text, Allow allow = Allow.None)
    {
        Edge[] edges = [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => Array.ConvertAll(pair.Split('-'), end => int.Parse(end, CultureInfo.InvariantCulture)))
            .Select(ends => new Edge(ends[0], ends[1]))];
        int left = kind == GraphKind.Bipartite ? edges.Max(edge => edge.Source) + 1 : 0;
        return Of(kind, edges.Max(edge => Math.Max(edge.Source, edge.Target)) + 1, left, edges, allow);
    }

    /// <summary>A random graph with at most that number of edges. Node i has a "color": R, G or B by i mod 3.</summary>
    public static Graph Random(GraphKind kind, int nodes, int edges, int seed, Allow allow = Allow.None)
    {
        var random = new Random(seed);
        int left = kind == GraphKind.Bipartite ? nodes / 2 : 0;
        var drawn = Enumerable.Range(0, edges)
            .Select(_ => new Edge(random.Next(left > 0 ? left : nodes), random.Next(left, nodes)))
            .Where(edge => allow.HasFlag(Allow.Loops) || !edge.IsLoop);
        if (!allow.HasFlag(Allow.MultiEdges))
            drawn = drawn.DistinctBy(edge => edge.Key(kind == GraphKind.Undirected));
        return Of(kind, nodes, left, [.. drawn], allow);
    }

    /// <summary>The graph with its nodes at seeded points of the unit square.</summary>
    public static Graph Scattered(Graph graph)
    {
        var random = new Random(3);
        double[][] points =
            [.. graph.Labels.Skip(graph.LeftCount).Select(_ => new[] { random.NextDouble(), random.NextDouble() })];
        return graph.WithMetric(new PointMetric(points, isGlobe: false));
    }

    /// <summary>Edges as text, such as "0-1 1-2".</summary>
    public static string Spell(IEnumerable<Edge> edges) =>
        string.Join(' ', edges.Select(edge => $"{edge.Source}-{edge.Target}"));

    private static Graph Of(GraphKind kind, int nodes, int left, Edge[] edges, Allow allow) =>
        new(kind, [.. Enumerable.Range(0, nodes).Select(n => n.ToString(CultureInfo.InvariantCulture))], left, edges)
        {
            Allows = allow,
            NodeAttributes = new Dictionary<string, IReadOnlyList<string?>>
            {
                ["color"] = [.. Enumerable.Range(0, nodes).Select(node => "RGB".Substring(node % 3, 1))],
            },
        };
}
