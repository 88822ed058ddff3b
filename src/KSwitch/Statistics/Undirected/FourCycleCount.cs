using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Undirected;

/// <summary>Cycles of four nodes; in a bipartite graph, butterflies.</summary>
internal sealed class FourCycleCount : ISharedWork
{
    private SquareCounter? sparse;
    private long cycles;

    public static long Count(GraphView graph) => graph.Shared<FourCycleCount>().cycles;

    /// <summary>The triangles, if this view counts its cycles in a way that finds those too.</summary>
    public static long? Triangles(GraphView graph) =>
        graph.Kind == GraphKind.Undirected && graph.Shares<FourCycleCount>()
            ? graph.Shared<FourCycleCount>().sparse?.Triangles
            : null;

    /// <summary>The paths u → a ← b → v, from the cheaper end. With direction, they close bi-fans.</summary>
    public static long Change(GraphView graph, int u, int v)
    {
        ReadOnlySpan<int> afterU = graph.Out[u], beforeV = graph.In[v];
        return Neighborhoods.Volume(afterU, graph.In) <= Neighborhoods.Volume(beforeV, graph.Out)
            ? Neighborhoods.CountLinks(graph, afterU, graph.In, beforeV)
            : Neighborhoods.CountLinks(graph, beforeV, graph.Out, afterU);
    }

    public void Update(GraphView graph)
    {
        var (first, end) = Corners(graph);
        double intersections = (double)Counts.Pairs(end - first) * (BitRows.WordsFor(graph.NodeCount) + 2);
        double wedgesIfRegular = 2.0 * graph.EdgeSpan.Length * graph.EdgeSpan.Length / Math.Max(graph.NodeCount, 1);
        if (BitRows.Suits(graph) && intersections <= 2 * wedgesIfRegular)
        {
            // Both diagonals of a cycle are among the pairs, unless the pairs come from one side.
            long diagonals = CountDiagonals(graph.Shared<BitRows>(), first, end);
            cycles = graph.Kind == GraphKind.Bipartite ? diagonals : diagonals / 2;
        }
        else
        {
            sparse ??= new(DegreeOrder.TotalDegrees(graph.SameDegrees), targetOffset: 0);
            cycles = sparse.Count(graph);
        }
    }

    /// <summary>All nodes, or the smaller side of a bipartite graph.</summary>
    private static (int First, int End) Corners(GraphView graph) =>
        graph.Kind == GraphKind.Bipartite && 2 * graph.LeftCount <= graph.NodeCount
            ? (0, graph.LeftCount)
            : (graph.LeftCount, graph.NodeCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long CountDiagonals(BitRows rows, int first, int end)
    {
        long diagonals = 0;
        for (int u = first; u < end; u++)
        {
            var row = rows[u];
            for (int v = u + 1; v < end; v++)
                diagonals += Counts.Pairs(BitRows.CountCommon(row, rows[v]));
        }

        return diagonals;
    }
}
