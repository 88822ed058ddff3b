using KSwitch.Graphs;
using KSwitch.Statistics;
using KSwitch.Switching;

namespace KSwitch.Traces;

/// <summary>Tells a real difference between two values of a statistic from rounding noise.</summary>
internal static class Rounding
{
    private const int Orders = 6;

    /// <summary>The noise of thousands of graphs reaches this many times as far as that of a few orders.</summary>
    private const double Margin = 16;

    /// <summary>A statistic that changes by more than this with the order of the edges really depends on it.</summary>
    private const double MostNoise = 1e-6;

    private const double RelativeNoise = 1e-12;

    /// <summary>What is left when sums cancel is below this, and has lost at least half of its bits.</summary>
    private const double LargestResidue = 1e-9;
    private const long LostBits = (1 << 26) - 1;

    /// <summary>The noise in each statistic, from its values on one graph with the edges in other orders.</summary>
    public static double[] Measure((Observable Observable, double Observed)[] statistics, GraphView starter)
    {
        if (statistics is [])
            return [];
        var view = new GraphView(starter.Starter, []) { Cancellation = starter.Cancellation };
        int[] order = [.. Enumerable.Range(0, starter.EdgeSpan.Length)];
        Rng rng = Rng.For(0, 0, 0);
        double[] noise = new double[statistics.Length];
        for (int round = 0; round < Orders; round++)
        {
            rng.Shuffle(order);
            view.Show(new Snapshot(
                Array.ConvertAll(order, slot => starter.EdgeSpan[slot]),
                starter.Starter.WeightArray is { } weights ? Array.ConvertAll(order, slot => weights[slot]) : null));
            foreach (var (i, (observable, observed)) in statistics.Index())
            {
                starter.Cancellation.ThrowIfCancellationRequested();
                noise[i] = Math.Max(noise[i], Math.Abs(observable.Value(view) - observed));
            }
        }

        return [.. noise.Zip(statistics, (most, each) =>
            most <= MostNoise * Math.Max(1, Math.Abs(each.Observed)) ? Margin * most : 0)];
    }

    /// <summary>Whether two values are the same but for rounding. Whole numbers must be equal.</summary>
    public static bool AreTied(double first, double second, double resolution)
    {
        double difference = Math.Abs(first - second);
        return first == second || difference <= resolution || (IsResidue(first) && IsResidue(second))
            || (!(IsWhole(first) && IsWhole(second)) && double.IsFinite(difference)
                && difference <= RelativeNoise * Math.Max(Math.Abs(first), Math.Abs(second)));
    }

    /// <summary>Gives the values that are tied with the observed one exactly its value.</summary>
    public static void Snap(Span<double> values, double observed, double resolution)
    {
        foreach (ref double value in values)
            value = AreTied(value, observed, resolution) ? observed : value;
    }

    /// <summary>Past the last number with a fraction, a double is whole only by rounding.</summary>
    private static bool IsWhole(double value) => double.IsInteger(value) && Math.Abs(value) <= 1L << 53;

    private static bool IsResidue(double value) =>
        Math.Abs(value) < LargestResidue && (BitConverter.DoubleToInt64Bits(value) & LostBits) == 0;
}
