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
    private const int Block = 128;
    private static readonly ConditionalWeakTable<Graph, StarterOverlap> Indexes = [];

    private readonly Graph starter;

    /// <summary>The adjacency matrix, if that is small.</summary>
    private readonly ulong[] matrix = [];

    /// <summary>Otherwise this turns most new edges away.</summary>
    private readonly EdgeFilter filter;

    /// <summary>Behind the filter: each source's targets, sorted.</summary>
    private readonly int[] starts = [];
    private readonly int[] targets = [];

    private StarterOverlap(Graph starter)
    {
        this.starter = starter;
        long cells = (long)starter.NodeCount * starter.NodeCount;
        if (starter.Allows.HasFlag(Allow.MultiEdges) || cells > Math.Max(SmallMatrix, 64L * starter.EdgeCount))
        {
            (filter, (starts, targets)) = (new(starter), SortedRows(starter));
            return;
        }

        matrix = Cache.NewTable<ulong>((int)(cells >> 6) + 1);
        foreach (var edge in starter.EdgeSpan)
        {
            Mark(edge);
            if (starter.IsUndirected)
                Mark(edge.Reversed);
        }
    }

    public static Observable Bind(Graph starter)
    {
        var index = Indexes.GetValue(starter, graph => new(graph));
        return Observable.Real("overlap", graph =>
            (double)(index.matrix is [] ? index.CountInRows(graph) : index.CountInMatrix(graph)) / starter.EdgeCount);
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

    private void Mark(Edge edge)
    {
        long cell = ((long)edge.Source * starter.NodeCount) + edge.Target;
        matrix[cell >> 6] |= 1UL << (int)cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long CountInMatrix(GraphView graph)
    {
        ulong[] bits = matrix;
        long nodes = graph.NodeCount, common = 0;
        foreach (var (source, target) in graph.EdgeSpan)
        {
            long cell = (source * nodes) + target;
            common += (long)((bits[cell >> 6] >> (int)cell) & 1);
        }

        return common;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long CountInRows(GraphView graph)
    {
        int[]? matched = starter.Allows.HasFlag(Allow.MultiEdges) ? graph.Shared<MatchedCopies>().Cleared() : null;
        ReadOnlySpan<Edge> edges = graph.EdgeSpan, original = starter.EdgeSpan;
        var (own, common) = (filter, 0L);
        Span<ulong> hashes = stackalloc ulong[Block];
        for (int first = 0; first < edges.Length; first += Block)
        {
            var block = edges.Slice(first, Math.Min(Block, edges.Length - first));

            // A whole block's words are fetched before the first is read.
            for (int i = 0; i < block.Length; i++)
                own.Prefetch(hashes[i] = own.Hash(block[i]));
            for (int i = 0; i < block.Length; i++)
            {
                if (!own.MayHold(hashes[i]))
                    continue;
                bool isInPlace = matched is null && first + i < original.Length && block[i] == original[first + i];
                common += isInPlace || Match(block[i], matched) ? 1 : 0;
            }
        }

        GC.KeepAlive(this);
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
