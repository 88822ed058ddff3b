using KSwitch.Graphs;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Directed;

/// <summary>Fagiolo's: the mean share of the directed triangles that a node's arcs could form which they do.</summary>
internal sealed class DirectedClustering : ISharedWork
{
    private (long Triangles, int Mutual)[] nodes = [];
    private double clustering;

    public static double Value(GraphView graph) => graph.Shared<DirectedClustering>().clustering;

    public void Update(GraphView graph)
    {
        var lists = graph.Shared<ForwardLists>();
        nodes = Buffers.Cleared(nodes, graph.NodeCount);
        lists.VisitTriangles(new Corners(lists.Slots, nodes));
        int[] degrees = SimpleDegrees.Of(graph);
        var sum = default(FractionSum);
        for (int u = 0; u < nodes.Length; u++)
        {
            foreach (var link in lists[u])
            {
                nodes[u].Mutual += link.Arcs / Dyad.Mutual;
                nodes[link.Node].Mutual += link.Arcs / Dyad.Mutual;
            }

            if (nodes[u].Triangles > 0)
                sum.Add(nodes[u].Triangles, 2 * (Counts.Pairs(degrees[u] + nodes[u].Mutual) - nodes[u].Mutual));
        }

        clustering = sum.Value / graph.NodeCount;
    }

    private readonly struct Corners(ForwardLists.Link[] slots, (long Triangles, int Mutual)[] nodes)
        : ForwardLists.ITriangleVisitor
    {
        public void Visit(int u, int uv, int uw, int vw)
        {
            int ways = 1 << (Mutual(uv) + Mutual(uw) + Mutual(vw));
            nodes[u].Triangles += ways;
            nodes[slots[uv].Node].Triangles += ways;
            nodes[slots[vw].Node].Triangles += ways;
        }

        private int Mutual(int slot) => slots[slot].Arcs / Dyad.Mutual;
    }
}
