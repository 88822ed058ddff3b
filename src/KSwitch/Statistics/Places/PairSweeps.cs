using System.Numerics;
using System.Runtime.InteropServices;
using KSwitch.Graphs.Metrics;

namespace KSwitch.Statistics.Places;

/// <summary>The definitions, pair by pair.</summary>
internal sealed class PairSweeps(Metric metric) : Sweeps
{
    private readonly Vector<double>[] nearest = new Vector<double>[metric.Count];

    private Span<double> Cells => MemoryMarshal.Cast<Vector<double>, double>(nearest.AsSpan());

    public override Vector<double> PairSums(Partners partners, ReadOnlySpan<int> nodes)
    {
        Span<double> sums = stackalloc double[Lanes];
        for (int lane = 0; lane < nodes.Length; lane++)
        {
            var places = partners.Of(nodes[lane]);
            var weights = partners.WeightsOf(nodes[lane]);
            for (int i = 1; i < places.Length; i++)
            {
                double row = 0;
                for (int j = 0; j < i; j++)
                    row += weights[j] * metric.Between(places[i], places[j]);
                sums[lane] += 2 * weights[i] * row;
            }
        }

        return new(sums);
    }

    public override ReadOnlySpan<Vector<double>> Nearest(Partners partners, ReadOnlySpan<int> nodes)
    {
        Span<double> cells = Cells;
        cells.Fill(double.PositiveInfinity);
        for (int lane = 0; lane < nodes.Length; lane++)
        {
            foreach (int partner in partners.Of(nodes[lane]))
            {
                for (int place = 0, cell = lane; place < nearest.Length; place++, cell += Lanes)
                    cells[cell] = double.MinNative(cells[cell], metric.Between(partner, place));
            }
        }

        return nearest;
    }

    public override ReadOnlySpan<Vector<double>> NearestOther(Partners partners, ReadOnlySpan<int> nodes)
    {
        for (int lane = 0; lane < nodes.Length; lane++)
        {
            foreach (int place in partners.Of(nodes[lane]))
            {
                double least = double.PositiveInfinity;
                foreach (int other in partners.Of(nodes[lane]))
                    least = other == place ? least : double.MinNative(least, metric.Between(place, other));
                Cells[(place * Lanes) + lane] = least;
            }
        }

        return nearest;
    }
}
