using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Local;

/// <summary>
/// The common neighbours of each pair: by rows of bits, or in a sparse graph by its paths of two steps.
/// </summary>
internal sealed class SharedNeighbors : ISharedWork
{
    private ulong[] bits = [];
    private int[] paths = [];

    public enum Way
    {
        Either,
        Out,
        In,
    }

    public bool SuitsAnyDegrees => true;

    /// <param name="starter">The graph.</param>
    /// <param name="items">The pairs.</param>
    /// <param name="way">Which arcs make a neighbour.</param>
    /// <param name="byBits">Forces one of the two methods, for tests.</param>
    public static LocalMeasure Bind(Graph starter, LocalItems items, Way way, bool? byBits = null)
    {
        int[] used = [.. items.Nodes.Union(items.Partners)], rowOf = new int[starter.NodeCount];
        foreach (var (row, node) in used.Index())
            rowOf[node] = row;
        int first = used[0] < starter.LeftCount ? starter.LeftCount : 0;
        int words =
            BitRows.WordsFor((starter.LeftCount > 0 && first == 0 ? starter.LeftCount : starter.NodeCount) - first);
        var (near, back) = Lists(new(starter), way);
        double steps = items.Nodes.Sum(node => near[node].ToArray().Sum(middle => (double)back[middle].Length));
        bool usesBits = byBits ?? (double)words * (items.Count + used.Length) <= 4 * (steps + items.Count);
        void Fill(GraphView graph, Span<double> values)
        {
            if (usesBits)
                graph.Shared<SharedNeighbors>()
                    .ByBits(Lists(graph, way).Near, items, used, rowOf, first, words, values);
            else
                graph.Shared<SharedNeighbors>().ByPaths(Lists(graph, way), items, values);
        }

        return new(Fill, IsCount: true) { Steps = Math.Min(steps, (double)words * items.Count) / 4 };
    }

    public void Update(GraphView graph) => paths = paths.Length == 0 ? new int[graph.NodeCount] : paths;

    private static (AdjacencyLists Near, AdjacencyLists Back) Lists(GraphView graph, Way way) => way switch
    {
        Way.Out => (graph.Out, graph.In),
        Way.In => (graph.In, graph.Out),
        _ => (Underlying.Of(graph), Underlying.Of(graph)),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ByBits(
        AdjacencyLists near, LocalItems items, int[] used, int[] rowOf, int first, int words, Span<double> values)
    {
        ulong[] rows = bits = Buffers.Cleared(bits, used.Length * words);
        for (int row = 0; row < used.Length; row++)
        {
            foreach (int neighbor in near[used[row]])
                rows[(row * words) + ((neighbor - first) >> 6)] |= 1UL << (neighbor - first);
        }

        for (int row = 0, item = 0; row < items.Nodes.Length; row++)
        {
            ReadOnlySpan<ulong> own = rows.AsSpan(rowOf[items.Nodes[row]] * words, words);
            foreach (int partner in items.PartnersOf(row))
                values[item++] = BitRows.CountCommon(own, rows.AsSpan(rowOf[partner] * words, words));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ByPaths((AdjacencyLists Near, AdjacencyLists Back) lists, LocalItems items, Span<double> values)
    {
        int[] count = paths;
        for (int row = 0, item = 0; row < items.Nodes.Length; row++)
        {
            foreach (int partner in items.PartnersOf(row))
                count[partner] = 0;
            foreach (int middle in lists.Near[items.Nodes[row]])
            {
                foreach (int end in lists.Back[middle])
                    count[end]++;
            }

            foreach (int partner in items.PartnersOf(row))
                values[item++] = count[partner];
        }
    }
}
