using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Weighted;

/// <summary>
/// Almeida-Neto and Ulrich's weighted NODF: the mean, over pairs of nodes on one side, of the percentage of the smaller
/// node's links for which the larger has a heavier one to the same neighbour; 0 for equal degrees.
/// </summary>
internal sealed class WeightedNestedness : ISharedWork
{
    /// <summary>Padded to whole vectors with zeros, which are larger than no degree.</summary>
    private double[] degrees = [], weights = [];

    /// <summary>For each degree, the links of such nodes that a larger node's link outweighs.</summary>
    private long[] outweighed = [];
    private double nodf;

    public bool SuitsAnyDegrees => true;

    public static double Value(GraphView graph) => graph.Shared<WeightedNestedness>().nodf;

    public void Update(GraphView graph)
    {
        var lists = graph.Shared<WeightedLists>();
        int room = graph.NodeCount + Vector<double>.Count;
        if (degrees.Length == 0)
            (degrees, weights) = (new double[room], new double[room]);
        outweighed = Buffers.Cleared(outweighed, graph.NodeCount);
        for (int node = 0; node < graph.NodeCount; node++)
        {
            graph.Cancellation.ThrowIfCancellationRequested();
            CompareAt(node, lists);
        }

        var sum = default(FractionSum);
        for (int degree = 1; degree < outweighed.Length; degree++)
        {
            if (outweighed[degree] > 0)
                sum.Add(outweighed[degree], degree);
        }

        nodf = 100 * sum.Value / (Counts.Pairs(graph.LeftCount) + Counts.Pairs(graph.NodeCount - graph.LeftCount));
    }

    /// <summary>Compares the links of one node with each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CompareAt(int node, WeightedLists lists)
    {
        ReadOnlySpan<int> neighbors = lists.Neighbors(node);
        if (neighbors.Length < 2)
            return;
        lists.Weights(node).CopyTo(weights);
        for (int i = 0; i < neighbors.Length; i++)
            degrees[i] = lists.Neighbors(neighbors[i]).Length;
        degrees.AsSpan(neighbors.Length, Vector<double>.Count).Clear();
        for (int i = 0; i < neighbors.Length; i++)
        {
            Vector<double> degree = new(degrees[i]), weight = new(weights[i]);
            var larger = Vector<long>.Zero;
            for (int first = 0; first < neighbors.Length; first += Vector<double>.Count)
                larger -= Vector.GreaterThan(new(degrees, first), degree)
                    & Vector.GreaterThan(new(weights, first), weight);
            outweighed[(int)degrees[i]] += Vector.Sum(larger);
        }
    }
}
