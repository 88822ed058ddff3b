using static KSwitch.GraphKind;

namespace KSwitch.Benchmarks;

/// <summary>
/// Six heavy links in a ring, among light ones. They can be laid in two ways with the same degrees, weights and
/// strengths, and no swap, trade or subtable leads from one to the other.
/// </summary>
internal static class LockedRing
{
    public static (Graph, Graph) Twins(bool areCounts, int bulk, int seed)
    {
        var random = new Random(seed);
        int side = 3 + (bulk / 6);
        Edge[] light = [.. Enumerable.Range(0, bulk)
            .Select(_ => new Edge(random.Next(3, side), side + random.Next(3, side))).Distinct()];
        Graph With(params (int Row, int Column, long Load)[] ring)
        {
            Edge[] edges = [.. ring.Select(link => new Edge(link.Row, side + link.Column)), .. light];
            var graph = new Graph(Bipartite, [.. Enumerable.Range(0, 2 * side).Select(node => $"{node}")], side, edges);
            long[] loads = [.. ring.Select(link => 1000 * link.Load), .. light.Select(_ => 1L)];
            return areCounts ? graph.WithCounts(loads) : graph.WithWeights(loads.Select(load => (double)load));
        }

        return (With((0, 0, 1), (0, 1, 4), (1, 1, 2), (1, 2, 5), (2, 2, 3), (2, 0, 6)),
            With((0, 0, 3), (0, 2, 2), (1, 2, 6), (1, 1, 1), (2, 1, 5), (2, 0, 4)));
    }
}
