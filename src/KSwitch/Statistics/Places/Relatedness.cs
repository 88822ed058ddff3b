using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Graphs.Metrics;
using KSwitch.Messages;
using KSwitch.Statistics.Local;

namespace KSwitch.Statistics.Places;

/// <summary>How near the partners of left nodes are: Webb's MPD and MNTD, and Fine and Kembel's βMNTD.</summary>
internal static class Relatedness
{
    /// <remarks>With weights, two partners are drawn by weight and may be the same, as in picante.</remarks>
    public static LocalMeasure Mpd(Graph starter, LocalItems items) => Checked(starter, "mpd", (graph, values) =>
    {
        var (partners, sweeps) = (graph.Shared<Partners>(), Sweeps.Of(graph));
        for (int first = 0; first < values.Length; first += Sweeps.Lanes)
        {
            ReadOnlySpan<int> nodes = Lot(graph, items.Nodes, first);
            Vector<double> sums = sweeps.PairSums(partners, nodes);
            for (int lane = 0; lane < nodes.Length; lane++)
            {
                double total = partners.TotalOf(nodes[lane]);
                double pairs = total * (total - (starter.Weighting is null ? 1 : 0));
                values[first + lane] = partners.Of(nodes[lane]).Length < 2 ? double.NaN : sums[lane] / pairs;
            }
        }
    });

    public static LocalMeasure Mntd(Graph starter, LocalItems items) => Checked(starter, "mntd", (graph, values) =>
    {
        var (partners, sweeps) = (graph.Shared<Partners>(), Sweeps.Of(graph));
        for (int first = 0; first < values.Length; first += Sweeps.Lanes)
        {
            ReadOnlySpan<int> nodes = Lot(graph, items.Nodes, first);
            var nearest = sweeps.NearestOther(partners, nodes);
            for (int lane = 0; lane < nodes.Length; lane++)
            {
                values[first + lane] = partners.Of(nodes[lane]).Length < 2 ? double.NaN
                    : SumOver(partners, nodes[lane], nearest)[lane] / partners.TotalOf(nodes[lane]);
            }
        }
    });

    /// <remarks>The two directions count alike. Without weights, picante pools the partners of both instead.</remarks>
    public static LocalMeasure BetaMntd(Graph starter, LocalItems items)
    {
        int[] all = [.. items.Nodes.Union(items.Partners).Order()];
        void Fill(GraphView graph, Span<double> values)
        {
            var (partners, sweeps) = (graph.Shared<Partners>(), Sweeps.Of(graph));
            values.Clear();
            for (int first = 0; first < all.Length; first += Sweeps.Lanes)
            {
                ReadOnlySpan<int> nodes = Lot(graph, all, first);
                var nearest = sweeps.Nearest(partners, nodes);
                foreach (int from in all)
                {
                    Vector<double>? sums = null;
                    for (int lane = 0; lane < nodes.Length; lane++)
                    {
                        int item = items.Find(Math.Min(from, nodes[lane]), Math.Max(from, nodes[lane]));
                        if (item < 0)
                            continue;
                        var (own, other) = (partners.TotalOf(from), partners.TotalOf(nodes[lane]));
                        values[item] += own * other == 0 ? double.NaN
                            : (sums ??= SumOver(partners, from, nearest))[lane] / (2 * own);
                    }
                }
            }
        }

        LocalMeasure measure = Checked(starter, "mntd", Fill);
        return measure with { Steps = measure.Steps + ((double)starter.EdgeCount * all.Length / 4) };
    }

    private static ReadOnlySpan<int> Lot(GraphView graph, int[] nodes, int first)
    {
        graph.Cancellation.ThrowIfCancellationRequested();
        return nodes.AsSpan(first, Math.Min(Sweeps.Lanes, nodes.Length - first));
    }

    /// <summary>Two sums, so that an addition need not wait for the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vector<double> SumOver(Partners partners, int node, ReadOnlySpan<Vector<double>> distances)
    {
        var places = partners.Of(node);
        var weights = partners.WeightsOf(node);
        Vector<double> even = default, odd = default;
        for (int i = 1; i < places.Length; i += 2)
        {
            even += weights[i - 1] * distances[places[i - 1]];
            odd += weights[i] * distances[places[i]];
        }

        return places.Length % 2 == 0 ? even + odd : even + odd + (weights[^1] * distances[places[^1]]);
    }

    private static LocalMeasure Checked(Graph starter, string name, LocalValues fill)
    {
        _ = Metric.Of(starter, name);
        return starter.Allows.HasFlag(Allow.MultiEdges)
            ? throw new KSwitchException($"'{name}' takes repeats as counts. Give {Setting.Counts} in place of "
                + $"{Setting.Allow.To("multi-edges")}.")
            : starter.WeightArray?.Any(weight => weight <= 0) == true ? throw new KSwitchException(
                $"'{name}' takes the weights as shares, and some are not above 0. Leave those out with "
                + $"{Setting.MinWeight}, or leave out {Setting.Weights}.")
            : new(fill, IsCount: false) { Steps = Sweeps.Steps(starter) };
    }
}
