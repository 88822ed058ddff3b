using System.Runtime.CompilerServices;
using KSwitch.Graphs;

namespace KSwitch.Statistics.Counting;

/// <summary>
/// Counts 4-cycles, each at its node of highest degree: two wedges from there to one far node make a cycle. An edge
/// costs at most the smaller of its ends' degrees.
/// </summary>
internal sealed class SquareCounter
{
    /// <summary>
    /// The number of wedges whose far ends are gathered, as one long loop is quicker than many short ones.
    /// </summary>
    private const int Gathered = 1024;

    /// <summary>
    /// From this many nodes the lists are out of cache, and those of a later node's middles are fetched.
    /// </summary>
    private const int FewestToFetch = 1 << 15, Ahead = 2;

    private readonly int targetOffset;
    private readonly int[] rankOf;
    private readonly int[] wedges, fars;
    private readonly AdjacencyLists lists;

    /// <param name="degrees">The most edges at each node.</param>
    /// <param name="targetOffset">
    /// Added to each edge's target, to tell a node as a target from itself as a source.
    /// </param>
    public SquareCounter(int[] degrees, int targetOffset)
    {
        var order = new DegreeOrder(degrees);
        this.targetOffset = targetOffset;
        rankOf = order.RankOf;
        wedges = new int[degrees.Length];
        fars = new int[Gathered + degrees.DefaultIfEmpty().Max() + AdjacencyLists.Chunk];
        lists = new(Array.ConvertAll(order.NodeAt, node => degrees[node]));
    }

    /// <summary>The triangles of the graph last counted, which the same wedges show.</summary>
    public long Triangles { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Count(GraphView graph)
    {
        ListLowerNeighbors(graph);
        int[] reached = wedges;
        Array.Clear(reached);
        long cycles = 0, closed = 0;
        for (int top = 0, zero = 0; top < reached.Length; top++)
        {
            FetchAhead(top);

            // The lists hold only nodes below top, because a node joins its lower neighbours' lists after its turn.
            var middles = lists[top];
            int gathered = 0;
            foreach (int middle in middles)
            {
                gathered += lists.CopyInChunks(middle, fars.AsSpan(gathered));
                lists.Add(middle, top);
                if (gathered >= Gathered)
                    (cycles, gathered) = (cycles + Reach(gathered, zero), 0);
            }

            cycles += Reach(gathered, zero);
            foreach (int middle in middles)
                closed += Positive(reached[middle] - zero);

            // Raising the zero above every count clears them all at once.
            zero += middles.Length;
        }

        Triangles = closed / 2;
        return cycles;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Positive(int number) => number & ~(number >> 31);

    /// <summary>Counts a wedge to each of the gathered nodes, and returns the cycles that these close.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Reach(int gathered, int zero)
    {
        int[] reached = wedges;
        long cycles = 0;
        foreach (int far in fars.AsSpan(0, gathered))
        {
            int earlier = Positive(reached[far] - zero);
            cycles += earlier;
            reached[far] = zero + earlier + 1;
        }

        return cycles;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FetchAhead(int top)
    {
        if (wedges.Length < FewestToFetch || top + Ahead >= wedges.Length)
            return;
        foreach (int middle in lists[top + Ahead])
            lists.Prefetch(middle);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListLowerNeighbors(GraphView graph)
    {
        lists.Clear();
        foreach (var (source, target) in graph.EdgeSpan)
        {
            int from = rankOf[source], to = rankOf[target + targetOffset], swap = (from ^ to) & ((from - to) >> 31);
            if (source != target)
                lists.Add(from ^ swap, to ^ swap);
        }

        if (graph.Starter.Allows.HasFlag(Allow.MultiEdges))
            lists.DropRepeats();
    }
}
