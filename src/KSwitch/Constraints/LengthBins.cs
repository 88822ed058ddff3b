using System.Runtime.CompilerServices;
using KSwitch.Constraints.Tracking;
using KSwitch.Graphs.Metrics;
using KSwitch.Messages;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>The number of edges in each of some equal bins of length, from 0 to the greatest distance.</summary>
internal sealed class LengthBins : Rule
{
    private const int MostBins = 1000;

    /// <summary>Up to this many nodes, a table of 8 MB remembers the bin of each pair.</summary>
    private const int MostTabled = 2048;

    private readonly Metric metric;
    private readonly int bins, nodes;
    private readonly double greatest;
    private readonly ushort[]? table;
    private readonly int[] wanted;

    private LengthBins(Graph starter, int bins)
    {
        (metric, this.bins, nodes) = (Metric.Of(starter, "lengths"), bins, starter.NodeCount);
        greatest = metric.Greatest;
        table = nodes > MostTabled ? null
            : [.. Enumerable.Range(0, nodes * nodes).Select(cell => (ushort)Measure(new(cell / nodes, cell % nodes)))];
        wanted = Histogram(starter.EdgeSpan);
        Traits = new() { HasDistance = true, CanLockEdges = true, Facts = [new KeepsLengths(bins, BinOf, metric)] };
    }

    public override Traits Traits { get; }

    public static LengthBins Of(Graph starter, string? bins) =>
        Digits.Natural(bins) is > 0 and <= MostBins and int count
            ? new(starter, count)
            : throw new KSwitchException($"Give the number of bins of length, from 1 to {MostBins}, as in lengths:10.");

    public override bool Holds(GraphView graph) => Histogram(graph.EdgeSpan).SequenceEqual(wanted);

    public override Tracker Track(GraphView graph, EdgeSet edges) => new BinTracker(this, graph);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BinOf(Edge edge) => table is null ? Measure(edge) : table[(edge.Source * nodes) + edge.Target];

    /// <summary>A length on a boundary is in the bin above, even if rounding left it just short.</summary>
    private int Measure(Edge edge) => greatest == 0 ? 0
        : Math.Min(bins - 1, (int)((bins * metric.Between(edge.Source, edge.Target) / greatest) + 1e-12));

    private int[] Histogram(ReadOnlySpan<Edge> edges)
    {
        int[] counts = new int[bins];
        foreach (Edge edge in edges)
            counts[BinOf(edge)]++;
        return counts;
    }

    private sealed class BinTracker(LengthBins rule, GraphView graph) : LedgerTracker(needsNeighbors: false, rule.bins)
    {
        /// <summary>Equal bins have equal hash sums, so this refuses no good switch and nearly all bad ones.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override bool RulesOut(Switch change)
        {
            ReadOnlySpan<Edge> removed = change.Removed, added = change.Added;
            ulong difference = 0;
            for (int i = 0; i < removed.Length; i++)
                difference += Rng.Mix((ulong)rule.BinOf(added[i])) - Rng.Mix((ulong)rule.BinOf(removed[i]));
            return difference != 0;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override bool Foresee(Switch change, bool strict)
        {
            for (int i = 0; i < change.Size; i++)
            {
                Post(rule.BinOf(change.Removed[i]), -1);
                Post(rule.BinOf(change.Added[i]), +1);
            }

            Next = Imbalance;
            return true;
        }

        protected override IEnumerable<(long Account, int Amount)> Surpluses() =>
            rule.Histogram(graph.EdgeSpan).Select((count, bin) => ((long)bin, count - rule.wanted[bin]));
    }
}
