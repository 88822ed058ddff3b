using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Weighted;

/// <summary>
/// Onnela's clustering, and Fagiolo's if directed: a triangle counts by the geometric mean of its weights, as shares of
/// the largest. The same pass counts the balanced triangles.
/// </summary>
internal sealed class WeightedClustering : ISharedWork
{
    private readonly ForwardLists lists = new();

    /// <summary>By the slots of the lists: the cube roots of a pair's weights, summed over both directions.</summary>
    private double[] roots = [];

    /// <summary>By rank: the sum over the node's triangles, and its arcs and mutual links.</summary>
    private double[] sums = [];
    private (int Arcs, int Mutual)[] links = [];

    /// <summary>The cube root of each edge's weight. Dealt weights stay in their slots, and need them once.</summary>
    private (double Weight, double Root)[] known = [];
    private double clustering;
    private long balanced;

    public static double Value(GraphView graph) => graph.Shared<WeightedClustering>().clustering;

    public static long BalancedTriangles(GraphView graph) => graph.Shared<WeightedClustering>().balanced;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(GraphView graph)
    {
        lists.Update(graph);
        double largest = PlaceRoots(graph);
        sums = Buffers.Cleared(sums, graph.NodeCount);
        balanced = 0;
        lists.VisitTriangles(new Visitor(this));
        double total = 0;
        foreach (var (rank, (arcs, mutual)) in links.Index())
            total += sums[rank] == 0 ? 0 : sums[rank] / (((double)arcs * (arcs - 1)) - (2.0 * mutual));
        clustering = (graph.Kind == GraphKind.Directed ? 1 : 2) * total / largest / graph.NodeCount;
    }

    /// <summary>Returns the largest weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PlaceRoots(GraphView graph)
    {
        ReadOnlySpan<Edge> edges = graph.EdgeSpan;
        ReadOnlySpan<double> weights = graph.WeightSpan;
        (roots, links) = (Buffers.Cleared(roots, lists.Slots.Length), Buffers.Cleared(links, graph.NodeCount));
        known = known.Length == edges.Length ? known : new (double, double)[edges.Length];
        int[] rankOf = lists.Order.RankOf;
        double largest = double.NegativeInfinity;
        for (int slot = 0; slot < edges.Length; slot++)
        {
            largest = Math.Max(largest, weights[slot]);
            if (edges[slot].IsLoop)
                continue;
            if (known[slot].Weight != weights[slot])
                known[slot] = (weights[slot], Math.Cbrt(weights[slot]));
            int from = rankOf[edges[slot].Source], to = rankOf[edges[slot].Target];
            int link = lists.SlotOf(Math.Min(from, to), Math.Max(from, to));
            int isMutual = lists.Slots[link].Arcs == Dyad.Mutual && from < to ? 1 : 0;
            roots[link] += known[slot].Root;
            links[from] = (links[from].Arcs + 1, links[from].Mutual + isMutual);
            links[to] = (links[to].Arcs + 1, links[to].Mutual + isMutual);
        }

        return largest;
    }

    private readonly struct Visitor(WeightedClustering work) : ForwardLists.ITriangleVisitor
    {
        private readonly double[] roots = work.roots, sums = work.sums;
        private readonly ForwardLists.Link[] slots = work.lists.Slots;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Visit(int u, int uv, int uw, int vw)
        {
            double intensity = roots[uv] * roots[uw] * roots[vw];
            sums[u] += intensity;
            sums[slots[uv].Node] += intensity;
            sums[slots[uw].Node] += intensity;
            work.balanced += (roots[uv] < 0) ^ (roots[uw] < 0) ^ (roots[vw] < 0) ? 0 : 1;
        }
    }
}
