using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using MathNet.Numerics;

namespace KSwitch.Statistics.Weighted;

/// <summary>
/// Measures of a graph read as a table, with a row for each source and a column for each target. The table of an
/// undirected graph is symmetric, but its entropy counts each pair once.
/// </summary>
internal static class TableMeasures
{
    /// <summary>A lower entropy is a small difference of large sums, and is summed cell by cell instead.</summary>
    public const double SmallEntropy = 1e-3;

    private const int Decimals = 13;

    /// <summary>n ln n, for the counts that most cells have.</summary>
    private static readonly double[] Small = [0, .. Enumerable.Range(1, 1023).Select(count => count * Math.Log(count))];

    public static double Entropy(GraphView graph) => Entropy(graph.WeightSpan);

    /// <summary>Pearson's. The empty cells' share of it follows from the total, so only the links are read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double ChiSquare(GraphView graph)
    {
        var totals = graph.Shared<Strengths>();
        ReadOnlySpan<Edge> edges = graph.EdgeSpan;
        ReadOnlySpan<double> weights = graph.WeightSpan;
        int readings = graph.Starter.IsUndirected ? 2 : 1;
        double sum = 0, total = 0;
        for (int slot = 0; slot < edges.Length; slot++)
        {
            var (source, target) = edges[slot];
            double weight = weights[slot], cells = source == target ? readings * readings : readings;
            total += readings * weight;
            sum += weight == 0 ? 0 : cells * (weight / totals.Out[source]) * (weight / totals.In[target]);
        }

        return total * Math.Round(sum - 1, Decimals);
    }

    /// <summary>The entropy, to the last digits even if one cell has nearly all.</summary>
    public static double Lopsided(ReadOnlySpan<double> cells)
    {
        double[] sorted = [.. cells.ToArray().Where(cell => cell > 0).Order()];
        double rest = sorted[..^1].Sum(), total = rest + sorted[^1];
        return sorted[..^1].Sum(cell => cell / total * (Math.Log(total) - Math.Log(cell)))
            + (sorted[^1] / total * SpecialFunctions.Log1p(rest / sorted[^1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Entropy(ReadOnlySpan<double> cells)
    {
        double[] small = Small;
        double total = 0, sum = 0;
        foreach (double cell in cells)
        {
            int whole = (int)cell;
            total += cell;
            sum += whole == cell && (uint)whole < small.Length ? small[whole] : cell * Math.Log(cell);
        }

        return Math.Log(total) - (sum / total) is var entropy && entropy < SmallEntropy ? Lopsided(cells) : entropy;
    }
}
