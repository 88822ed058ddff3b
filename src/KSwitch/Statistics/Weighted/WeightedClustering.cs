using KSwitch.Graphs;
using KSwitch.Statistics.Counting;
using KSwitch.Statistics.Undirected;

namespace KSwitch.Statistics.Weighted;

/// <summary>
/// Onnela's clustering, and Fagiolo's if directed: a triangle counts by the geometric mean of its weights, as shares of
/// the largest.
/// </summary>
internal sealed class WeightedClustering : ISharedWork
{
    /// <summary>The cube root of each edge's weight. Dealt weights stay in their slots, and need them once.</summary>
    private double[] roots = [];
    private double largest, clustering;

    public static double Value(GraphView graph) => graph.Shared<WeightedClustering>().clustering;

    /// <summary>The product of a triangle's signs is 1 if it is balanced, and -1 if not.</summary>
    public static long BalancedTriangles(GraphView graph)
    {
        double[] signs = [.. graph.Weights.Select(weight => weight < 0 ? -1.0 : 1)];
        return (TriangleCount.Count(graph) + (long)(Products(graph, signs).Sum() / 3)) / 2;
    }

    public void Update(GraphView graph)
    {
        if (roots.Length == 0)
            (roots, largest) = ([.. graph.Weights.Select(Math.Cbrt)], graph.Weights.Max());
        double[] sums = Products(graph, roots);
        bool isDirected = graph.Kind == GraphKind.Directed;
        int[] arcs = new int[graph.NodeCount];
        foreach (var (source, target) in graph.EdgeSpan)
            (arcs[source], arcs[target]) =
                source == target ? (arcs[source], arcs[target]) : (arcs[source] + 1, arcs[target] + 1);
        double total = 0;
        for (int node = 0; node < sums.Length; node++)
        {
            int mutual = isDirected
                ? arcs[node] - SimpleDegrees.Of(graph)[graph.Shared<ForwardLists>().Order.RankOf[node]]
                : 0;
            total += sums[node] == 0 ? 0 : sums[node] / (((double)arcs[node] * (arcs[node] - 1)) - (2.0 * mutual));
        }

        clustering = (isDirected ? 1 : 2) * total / largest / graph.NodeCount;
    }

    private static double[] Products(GraphView graph, double[] ofEdges) =>
        graph.Shared<TriangleProducts>().Sum(graph, ofEdges, TriangleProducts.SuitsMatrix(graph));
}
