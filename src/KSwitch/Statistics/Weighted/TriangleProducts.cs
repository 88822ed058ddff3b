using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using KSwitch.Graphs;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Weighted;

/// <summary>For each node, the sum over its triangles of the product of a value on each of the three pairs.</summary>
/// <remarks>A pair's value is the sum over its arcs. Loops are left out.</remarks>
internal sealed class TriangleProducts : ISharedWork
{
    /// <summary>With so few cells to an edge, whole rows of the matrix are quicker than lists.</summary>
    private const int MostCellsPerEdge = 16;

    private double[] values = [], sums = [];

    public bool SuitsAnyDegrees => true;

    public static bool SuitsMatrix(GraphView graph) =>
        (long)graph.NodeCount * graph.NodeCount <= MostCellsPerEdge * (long)graph.EdgeSpan.Length;

    public void Update(GraphView graph)
    {
    }

    /// <summary>The array holds until the next call.</summary>
    public double[] Sum(GraphView graph, ReadOnlySpan<double> ofEdges, bool byMatrix)
    {
        sums = Buffers.Cleared(sums, graph.NodeCount);
        if (byMatrix)
            ByMatrix(graph, ofEdges);
        else
            ByLists(graph, ofEdges);
        return sums;
    }

    /// <summary>The vectors always have one width, so that every machine adds in one order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ByMatrix(GraphView graph, ReadOnlySpan<double> ofEdges)
    {
        int nodes = graph.NodeCount, width = Vector256<double>.Count, stride = nodes + (-nodes & ((2 * width) - 1));
        double[] matrix = values = Buffers.Cleared(values, nodes * stride);
        for (int slot = 0; slot < ofEdges.Length; slot++)
        {
            var (source, target) = graph.EdgeSpan[slot];
            matrix[(source * stride) + target] = matrix[(target * stride) + source] +=
                source == target ? 0 : ofEdges[slot];
        }

        for (int u = 0; u < nodes; u++)
        {
            graph.Cancellation.ThrowIfCancellationRequested();
            for (int v = 0; v < u; v++)
            {
                if (matrix[(u * stride) + v] == 0)
                    continue;
                Vector256<double> even = default, odd = default;
                for (int i = u * stride, j = v * stride; i < (u + 1) * stride; i += 2 * width, j += 2 * width)
                {
                    even += Vector256.LoadUnsafe(ref matrix[i]) * Vector256.LoadUnsafe(ref matrix[j]);
                    odd += Vector256.LoadUnsafe(ref matrix[i + width]) * Vector256.LoadUnsafe(ref matrix[j + width]);
                }

                // Each node meets a triangle of its own at both of its pairs in it.
                Vector256<double> lanes = even + odd;
                double half = matrix[(u * stride) + v] * (lanes[0] + lanes[1] + (lanes[2] + lanes[3])) / 2;
                (sums[u], sums[v]) = (sums[u] + half, sums[v] + half);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ByLists(GraphView graph, ReadOnlySpan<double> ofEdges)
    {
        var lists = graph.Shared<ForwardLists>();
        values = Buffers.Cleared(values, lists.Slots.Length);
        int[] rankOf = lists.Order.RankOf;
        for (int slot = 0; slot < ofEdges.Length; slot++)
        {
            int from = rankOf[graph.EdgeSpan[slot].Source], to = rankOf[graph.EdgeSpan[slot].Target];
            if (from != to)
                values[lists.SlotOf(Math.Min(from, to), Math.Max(from, to))] += ofEdges[slot];
        }

        lists.VisitTriangles(new Visitor(values, sums, lists.Slots, lists.Order.NodeAt));
    }

    private readonly struct Visitor(double[] values, double[] sums, ForwardLists.Link[] slots, int[] nodeAt)
        : ForwardLists.ITriangleVisitor
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Visit(int u, int uv, int uw, int vw)
        {
            double product = values[uv] * values[uw] * values[vw];
            sums[nodeAt[u]] += product;
            sums[nodeAt[slots[uv].Node]] += product;
            sums[nodeAt[slots[uw].Node]] += product;
        }
    }
}
