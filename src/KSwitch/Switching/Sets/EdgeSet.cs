using System.Runtime.CompilerServices;

namespace KSwitch.Switching.Sets;

/// <summary>The edges of a chain's graph, in whichever set suits its size. The choice never changes a result.</summary>
internal sealed class EdgeSet
{
    /// <summary>
    /// A matrix pays while it is in cache: a near one, unless the loop prefetches, as it can without constraints.
    /// </summary>
    private const long NearCache = 512 << 10, FarCache = 4 << 20;

    private readonly BitMatrix matrix;
    private readonly BucketSet buckets;

    /// <param name="graph">The starter.</param>
    /// <param name="isPrefetched">Whether the walk's loop prefetches.</param>
    /// <param name="useMatrix">Forces one kind of set, for tests.</param>
    public EdgeSet(Graph graph, bool isPrefetched, bool? useMatrix = null)
    {
        IsUndirected = graph.IsUndirected;
        IsMatrix = useMatrix ?? SuitsMatrix(graph, isPrefetched);
        IsTiny = IsMatrix && BitMatrix.Bytes(graph) <= 16 << 10;
        if (IsMatrix)
            matrix = new(graph);
        else
            buckets = new(graph.EdgeCount);
    }

    /// <summary>Whether an edge is the same either way round. By default, as in the graph.</summary>
    public bool IsUndirected { get; init; }

    public bool IsMatrix { get; }

    /// <summary>Whether it stays in the nearest cache, so that prefetching would only cost.</summary>
    public bool IsTiny { get; }

    public BitMatrix Matrix => matrix;

    public BucketSet Buckets => buckets;

    public static long Bytes(Graph graph, bool isPrefetched) =>
        SuitsMatrix(graph, isPrefetched) ? BitMatrix.Bytes(graph) : BucketSet.Bytes(graph.EdgeCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Key(Edge edge) => edge.Key(IsUndirected);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(Edge edge) => IsMatrix ? matrix.Contains(Key(edge)) : buckets.Contains(Key(edge));

    public int Count(ulong key) => IsMatrix ? (matrix.Contains(key) ? 1 : 0) : buckets.Count(key);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Edge edge)
    {
        if (IsMatrix)
            matrix.Add(Key(edge));
        else
            buckets.Add(Key(edge));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(Edge edge)
    {
        if (IsMatrix)
            matrix.Remove(Key(edge));
        else
            buckets.Remove(Key(edge));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(Edge edge)
    {
        if (IsMatrix)
            matrix.Prefetch(Key(edge));
        else
            buckets.Prefetch(Key(edge));
    }

    /// <summary>Holds these edges and no others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<Edge> edges)
    {
        const int Ahead = 16;
        if (IsMatrix)
            matrix.Clear();
        else
            buckets.Clear();
        for (int i = 0; i < edges.Length; i++)
        {
            if (!IsMatrix && i + Ahead < edges.Length)
                buckets.Prefetch(Key(edges[i + Ahead]));
            Add(edges[i]);
        }
    }

    private static bool SuitsMatrix(Graph graph, bool isPrefetched) => !graph.Allows.HasFlag(Allow.MultiEdges)
        && BitMatrix.Bytes(graph) <= Math.Max(isPrefetched ? FarCache : NearCache, BucketSet.Bytes(graph.EdgeCount));
}
