using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.General;

/// <summary>
/// The share of the starter's edges that a graph still has. It is watched in every run, so it reads only the array of
/// edges, and all threads share one index of the starter.
/// </summary>
internal sealed class StarterOverlap
{
    private const long SmallMatrix = 1 << 23;
    private static readonly ConditionalWeakTable<Graph, StarterOverlap> Indexes = [];

    private readonly Graph starter;

    /// <summary>The adjacency matrix if that is small; else a Bloom filter, which turns most new edges away.</summary>
    private readonly ulong[] bits;
    private readonly bool isMatrix;

    /// <summary>Behind the filter: each source's targets, sorted.</summary>
    private readonly int[] starts = [];
    private readonly int[] targets = [];

    private StarterOverlap(Graph starter)
    {
        this.starter = starter;
        long cells = (long)starter.NodeCount * starter.NodeCount;
        isMatrix = !starter.Allows.HasFlag(Allow.MultiEdges) && cells <= Math.Max(SmallMatrix, 64L * starter.EdgeCount);
        bits = Cache.NewTable<ulong>(isMatrix ? (int)(cells >> 6) + 1 : (starter.EdgeCount / 4) + 1);
        foreach (var edge in starter.EdgeSpan)
        {
            Mark(edge);
            if (starter.IsUndirected)
                Mark(edge.Reversed);
        }

        if (!isMatrix)
            (starts, targets) = SortedRows(starter);
    }

    public static Observable Bind(Graph starter)
    {
        var index = Indexes.GetValue(starter, graph => new(graph));
        return Observable.Real("overlap", graph =>
            (double)(index.isMatrix ? index.CountInMatrix(graph) : index.CountInRows(graph)) / starter.EdgeCount);
    }

    private static (int[] Starts, int[] Targets) SortedRows(Graph starter)
    {
        int[] starts = new int[starter.NodeCount + 1], targets = new int[starter.EdgeCount];
        foreach (var edge in starter.EdgeSpan)
            starts[Edge.FromKey(edge.Key(starter.IsUndirected)).Source]++;
        for (int node = 1; node < starts.Length; node++)
            starts[node] += starts[node - 1];
        foreach (var edge in starter.EdgeSpan)
        {
            var (source, target) = Edge.FromKey(edge.Key(starter.IsUndirected));
            targets[--starts[source]] = target;
        }

        for (int node = 0; node < starter.NodeCount; node++)
            targets.AsSpan(starts[node]..starts[node + 1]).Sort();
        return (starts, targets);
    }

    /// <summary>
    /// Three bits of one word, so that a look-up touches memory once. Without direction, ends commute.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Word, ulong Mask) InFilter(Edge edge, bool undirected, int words)
    {
        ulong source = (uint)edge.Source, target = (uint)edge.Target;
        ulong key = undirected ? ((source + target) << 32) + (source * target) : (source << 32) + target;
        ulong hash = key * 0x9E3779B97F4A7C15;
        hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93;
        ulong mask = (1UL << (int)(hash >> 14)) | (1UL << (int)(hash >> 20)) | (1UL << (int)(hash >> 26));
        return ((int)(((hash >> 32) * (uint)words) >> 32), mask);
    }

    private void Mark(Edge edge)
    {
        long cell = ((long)edge.Source * starter.NodeCount) + edge.Target;
        var (word, mask) = isMatrix
            ? ((int)(cell >> 6), 1UL << (int)cell)
            : InFilter(edge, starter.IsUndirected, bits.Length);
        bits[word] |= mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long CountInMatrix(GraphView graph)
    {
        ulong[] matrix = bits;
        long nodes = graph.NodeCount, common = 0;
        foreach (var (source, target) in graph.EdgeSpan)
        {
            long cell = (source * nodes) + target;
            common += (long)((matrix[cell >> 6] >> (int)cell) & 1);
        }

        return common;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long CountInRows(GraphView graph)
    {
        int[]? matched = starter.Allows.HasFlag(Allow.MultiEdges) ? graph.Shared<MatchedCopies>().Cleared() : null;
        ReadOnlySpan<Edge> edges = graph.EdgeSpan, original = starter.EdgeSpan;
        bool undirected = starter.IsUndirected;
        ulong[] filter = bits;
        long common = 0;
        for (int first = 0; first < edges.Length; first += 64)
        {
            // No branch waits for the filter, so the processor overlaps a whole block's cache misses.
            var block = edges.Slice(first, Math.Min(64, edges.Length - first));
            ulong passed = 0;
            for (int i = 0; i < block.Length; i++)
            {
                var (word, mask) = InFilter(block[i], undirected, filter.Length);
                passed |= ((filter[word] & mask) == mask ? 1UL : 0) << i;
            }

            for (; passed != 0; passed &= passed - 1)
            {
                int i = first + BitOperations.TrailingZeroCount(passed);
                common += (matched is null && i < original.Length && edges[i] == original[i])
                    || Match(edges[i], matched) ? 1 : 0;
            }
        }

        return common;
    }

    /// <summary>Whether the starter has a copy of the edge that no earlier edge was matched with.</summary>
    private bool Match(Edge edge, int[]? matched)
    {
        var (source, target) = Edge.FromKey(edge.Key(starter.IsUndirected));
        int first = starts[source], end = starts[source + 1];
        for (int above = end; first < above;)
        {
            int middle = (first + above) >>> 1;
            (first, above) = targets[middle] < target ? (middle + 1, above) : (first, middle);
        }

        int copy = first < end && matched is not null ? first + matched[first] : first;
        if (copy == end || targets[copy] != target)
            return false;
        if (matched is not null)
            matched[first]++;
        return true;
    }

    /// <summary>
    /// For multi-edges: at the first copy of each of the starter's edges, how many copies are matched.
    /// </summary>
    private sealed class MatchedCopies : ISharedWork
    {
        private int[] counts = [];
        private int edges;

        public void Update(GraphView graph) => edges = graph.EdgeSpan.Length;

        public int[] Cleared() => counts = Buffers.Cleared(counts, edges);
    }
}
