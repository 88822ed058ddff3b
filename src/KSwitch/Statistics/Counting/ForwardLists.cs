using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Graphs;

namespace KSwitch.Statistics.Counting;

/// <summary>
/// The underlying simple graph, with each linked pair listed once, at its end of lower degree. No list is then longer
/// than √(2m), however large the hubs. Nodes are named by their rank in <see cref="Order"/>.
/// </summary>
internal sealed class ForwardLists : ISharedWork
{
    private int[] starts = [];
    private int[] ends = [];
    private int[] slotOf = [];
    private Link[] links = [];

    /// <summary>Hears of each triangle once.</summary>
    public interface ITriangleVisitor
    {
        /// <summary>The triangle u &lt; v &lt; w, by its lowest node and the slots of its three links.</summary>
        void Visit(int u, int uv, int uw, int vw);
    }

    public DegreeOrder Order { get; private set; } = new([]);

    public int NodeCount => starts.Length;

    /// <summary>The links by slot. No list changes its room, so some slots are not in use.</summary>
    public Link[] Slots => links;

    /// <summary>The number of pairs with an arc each way.</summary>
    public long MutualPairs { get; private set; }

    public ReadOnlySpan<Link> this[int rank]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => links.AsSpan(starts[rank], ends[rank] - starts[rank]);
    }

    /// <summary>The slot of a pair that is linked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SlotOf(int lower, int higher)
    {
        ReadOnlySpan<uint> packed = MemoryMarshal.Cast<Link, uint>(this[lower]);
        return starts[lower] + packed.IndexOfAnyInRange((uint)higher << 2, ((uint)higher << 2) | Dyad.Mutual);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(GraphView graph)
    {
        if (starts.Length != graph.NodeCount)
            Allocate(graph.SameDegrees);

        int[] rankOf = Order.RankOf, next = ends;
        Link[] slots = links;
        starts.CopyTo(next, 0);
        foreach (var (source, target) in graph.EdgeSpan)
        {
            // No branch on the direction, which is a coin toss: "down" is -1 if the source ranks higher, else 0.
            int from = rankOf[source], to = rankOf[target], down = (to - from) >> 31, swap = (from ^ to) & down;
            if (from != to)
                slots[next[from ^ swap]++] = new(to ^ swap, Dyad.Forward - down);
        }

        if (graph.Kind == GraphKind.Directed || graph.Starter.Allows.HasFlag(Allow.MultiEdges))
            MergeRepeats();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void VisitTriangles<TVisitor>(TVisitor visitor)
        where TVisitor : struct, ITriangleVisitor
    {
        int[] first = starts, last = ends, marks = slotOf;
        Link[] slots = links;
        marks.AsSpan().Fill(-1);
        for (int u = 0; u < first.Length; u++)
        {
            int start = first[u], end = last[u];
            if (end - start < 2)
                continue;

            // Slots rise with u, so the marks of earlier nodes fall below start and need no clearing.
            for (int uw = start; uw < end; uw++)
                marks[slots[uw].Node] = uw;
            for (int uv = start; uv < end; uv++)
            {
                int v = slots[uv].Node;
                for (int vw = first[v], stop = last[v]; vw < stop; vw++)
                {
                    int uw = marks[slots[vw].Node];
                    if (uw >= start)
                        visitor.Visit(u, uv, uw, vw);
                }
            }
        }
    }

    private void Allocate(Graph starter)
    {
        int[] degrees = DegreeOrder.TotalDegrees(starter);
        Order = new(degrees);
        starts = new int[degrees.Length];
        ends = new int[degrees.Length];
        slotOf = new int[degrees.Length];
        int total = 0;
        for (int rank = 0; rank < degrees.Length; rank++)
        {
            starts[rank] = total;
            total += degrees[Order.NodeAt[rank]];
        }

        links = new Link[total];
    }

    /// <summary>Leaves one link for each pair, with the arcs of all its copies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MergeRepeats()
    {
        int[] first = starts, last = ends, marks = slotOf;
        Link[] slots = links;
        long mutual = 0;
        marks.AsSpan().Fill(-1);
        for (int u = 0; u < first.Length; u++)
        {
            int start = first[u], end = last[u], kept = start;
            if (end - start < 2)
                continue;
            for (int slot = start; slot < end; slot++)
            {
                var link = slots[slot];
                int earlier = marks[link.Node];
                if (earlier < start)
                {
                    marks[link.Node] = kept;
                    slots[kept++] = link;
                }
                else if ((slots[earlier].Arcs & link.Arcs) == 0)
                {
                    slots[earlier] = new(link.Node, Dyad.Mutual);
                    mutual++;
                }
            }

            last[u] = kept;
        }

        MutualPairs = mutual;
    }

    /// <summary>A neighbour of higher rank, and the <see cref="Dyad"/> that leads to it.</summary>
    public readonly struct Link(int node, int arcs)
    {
        private readonly uint packed = ((uint)node << 2) | (uint)arcs;

        public int Node => (int)(packed >> 2);

        public int Arcs => (int)(packed & 3);
    }
}
