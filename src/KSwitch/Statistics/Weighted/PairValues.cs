using System.Runtime.CompilerServices;
using KSwitch.Graphs;

namespace KSwitch.Statistics.Weighted;

/// <summary>
/// A number for each of a starter's pairs, and 0 for the others: in a matrix while that stays in cache.
/// </summary>
internal sealed class PairValues
{
    private const long MostCells = 1 << 18;

    private readonly Dictionary<ulong, double> sparse = new(PairKeys.Comparer);
    private readonly double[]? dense;
    private readonly int columns;
    private readonly bool undirected;

    public PairValues(Graph starter, IEnumerable<double> values)
    {
        (columns, undirected) = (starter.NodeCount - starter.LeftCount, starter.IsUndirected);
        long cells = ((long)(starter.LeftCount > 0 ? starter.LeftCount : columns) * columns) + starter.LeftCount;
        dense = cells <= Math.Max(MostCells, 4L * starter.EdgeCount) ? new double[cells] : null;
        foreach (var (edge, value) in starter.Edges.Zip(values))
        {
            if (dense is null)
                sparse[edge.Key(undirected)] = value;
            else
                dense[Cell(edge.Key(undirected))] = value;
        }
    }

    public double this[Edge pair]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => dense is null ? sparse.GetValueOrDefault(pair.Key(undirected)) : dense[Cell(pair.Key(undirected))];
    }

    private long Cell(ulong key) => ((long)(key >> 32) * columns) + (uint)key;
}
