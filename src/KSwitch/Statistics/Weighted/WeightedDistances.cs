using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Weighted;

/// <summary>Shortest paths between all pairs, where an edge's length is 1 over its weight.</summary>
internal sealed class WeightedDistances : ISharedWork
{
    private const double MostWork = 1e9;

    /// <summary>The number of Floyd and Warshall's vector steps that take as long as one of Dijkstra's.</summary>
    private const double MatrixSpeedup = 48;

    private readonly PriorityQueue<int, double> frontier = new();
    private double[] distances = [];
    private double total, inverses;
    private long pairs;

    public bool SuitsAnyDegrees => true;

    public static Observable Mean(Graph starter) => IfAffordable(starter, "weighted-distance", graph =>
        graph.Shared<WeightedDistances>().total / graph.Shared<WeightedDistances>().pairs);

    public static Observable Efficiency(Graph starter) => IfAffordable(starter, "weighted-efficiency", graph =>
        graph.Shared<WeightedDistances>().inverses / (2.0 * Counts.Pairs(graph.NodeCount)));

    public void Update(GraphView graph) =>
        Update(graph, byMatrix: (double)graph.NodeCount * graph.NodeCount <= MatrixSpeedup * graph.EdgeSpan.Length);

    /// <summary>The mean distance and the sum of the inverses, by either method.</summary>
    public (double Mean, double Inverses) Update(GraphView graph, bool byMatrix)
    {
        var lists = graph.Shared<WeightedLists>();
        int nodes = graph.NodeCount, stride = nodes + (-nodes & (Vector<double>.Count - 1));
        distances = Buffers.Cleared(distances, byMatrix ? nodes * stride : nodes);
        (total, inverses, pairs) = (0, 0, 0);
        if (byMatrix)
            FloydWarshall(graph, lists, stride);
        for (int source = 0; source < nodes; source++)
        {
            graph.Cancellation.ThrowIfCancellationRequested();
            if (!byMatrix)
                Dijkstra(lists, source);
            foreach (double distance in distances.AsSpan(byMatrix ? source * stride : 0, nodes))
            {
                if (distance is > 0 and < double.PositiveInfinity)
                    (total, inverses, pairs) = (total + distance, inverses + (1 / distance), pairs + 1);
            }
        }

        return (total / pairs, inverses);
    }

    private static Observable IfAffordable(Graph starter, string name, Func<GraphView, double> value) =>
        (double)starter.NodeCount * starter.EdgeCount <= MostWork
            ? Observable.Real(name, value)
            : throw new KSwitchException(
                $"{name} searches from every node, so it is limited to nodes × edges of 1e9; this graph has "
                + $"{starter.NodeCount} nodes and {starter.EdgeCount} edges. Leave it out.");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FloydWarshall(GraphView graph, WeightedLists lists, int stride)
    {
        double[] matrix = distances;
        matrix.AsSpan().Fill(double.PositiveInfinity);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            for (int i = 0; i < lists.Neighbors(node).Length; i++)
                matrix[(node * stride) + lists.Neighbors(node)[i]] = 1 / lists.Weights(node)[i];
            matrix[(node * stride) + node] = 0;
        }

        for (int via = 0; via < graph.NodeCount; via++)
        {
            graph.Cancellation.ThrowIfCancellationRequested();
            for (int row = 0; row < matrix.Length; row += stride)
            {
                if (matrix[row + via] == double.PositiveInfinity)
                    continue;
                Vector<double> first = new(matrix[row + via]);
                for (int column = 0; column < stride; column += Vector<double>.Count)
                {
                    Vector<double> second = new(matrix, (via * stride) + column);
                    Vector.MinNative(new(matrix, row + column), first + second).CopyTo(matrix, row + column);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Dijkstra(WeightedLists lists, int source)
    {
        distances.AsSpan().Fill(double.PositiveInfinity);
        frontier.Enqueue(source, distances[source] = 0);
        while (frontier.TryDequeue(out int node, out double reached))
        {
            ReadOnlySpan<int> neighbors = reached == distances[node] ? lists.Neighbors(node) : [];
            ReadOnlySpan<double> weights = lists.Weights(node);
            for (int i = 0; i < neighbors.Length; i++)
            {
                if (reached + (1 / weights[i]) is var further && further < distances[neighbors[i]])
                    frontier.Enqueue(neighbors[i], distances[neighbors[i]] = further);
            }
        }
    }
}
