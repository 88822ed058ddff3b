using System.Runtime.CompilerServices;

namespace KSwitch.Graphs;

/// <summary>
/// Each node's successors, or without direction its neighbours, with the weights. A loop is listed once.
/// </summary>
internal sealed class WeightedLists : ISharedWork
{
    private int[] starts = [], nodes = [];
    private double[] weights = [];

    public bool SuitsAnyDegrees => true;

    public ReadOnlySpan<int> Neighbors(int node) => nodes.AsSpan(starts[node]..starts[node + 1]);

    public ReadOnlySpan<double> Weights(int node) => weights.AsSpan(starts[node]..starts[node + 1]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(GraphView graph)
    {
        ReadOnlySpan<Edge> edges = graph.EdgeSpan;
        ReadOnlySpan<double> ofEdges = graph.WeightSpan;
        bool bothWays = graph.Kind != GraphKind.Directed;
        if (starts.Length == 0)
            starts = new int[graph.NodeCount + 2];
        if (nodes.Length < 2 * edges.Length)
            (nodes, weights) = (new int[2 * edges.Length], new double[2 * edges.Length]);
        int[] next = starts;
        Array.Clear(next);
        foreach (var (source, target) in edges)
        {
            next[source + 2]++;
            next[target + 2] += bothWays && source != target ? 1 : 0;
        }

        for (int node = 2; node < next.Length; node++)
            next[node] += next[node - 1];
        for (int slot = 0; slot < edges.Length; slot++)
        {
            var (source, target) = edges[slot];
            (nodes[next[source + 1]], weights[next[source + 1]++]) = (target, ofEdges[slot]);
            if (bothWays && source != target)
                (nodes[next[target + 1]], weights[next[target + 1]++]) = (source, ofEdges[slot]);
        }
    }
}
