namespace KSwitch.Statistics.Undirected;

/// <summary>Looks for the cliques of a simple undirected graph, to describe it.</summary>
internal sealed class CliqueFinder(GraphView graph)
{
    /// <summary>What counts as a large clique has this many nodes, and this share of their pairs linked.</summary>
    private const int FewestNodes = 6;

    private const double LeastDensity = 0.9;

    /// <summary>The search for the largest is given up after looking at this many nodes.</summary>
    private const int MostWork = 1 << 24;

    private readonly long[] marks = new long[graph.NodeCount];
    private long mark, work;

    /// <summary>
    /// The sizes of separate large cliques, from the largest, if they hold most of the triangles; else none. They are
    /// picked greedily, around the edges that lie in the most triangles.
    /// </summary>
    public int[] HoldingMostTriangles()
    {
        HashSet<int> taken = [];
        List<int> sizes = [];
        long held = 0;
        var seeds = graph.Edges.Select(edge => (edge, Triangles: Thirds(edge).Length))
            .Where(each => each.Triangles >= FewestNodes - 2).OrderByDescending(each => each.Triangles);
        foreach (var (edge, _) in seeds.Where(each => !taken.Overlaps([each.edge.Source, each.edge.Target])))
        {
            int[] nodes = Peel([edge.Source, edge.Target, .. Thirds(edge).Except(taken)]);
            if (nodes.Length < FewestNodes)
                break;
            taken.UnionWith(nodes);
            sizes.Add(nodes.Length);
            foreach (int[] near in nodes.Select(node => Among(nodes, node)))
                held += near.Sum(next => Among(near, next).Length);
        }

        return 2 * (held / 6) > TriangleCount.Count(graph) ? [.. sizes.OrderDescending()] : [];
    }

    /// <summary>The nodes of the largest clique that lacks no edge; null if that takes too long to find.</summary>
    public int? Largest()
    {
        int largest = 0;
        void Extend(int size, int[] candidates)
        {
            largest = Math.Max(largest, size);
            for (int next = 0; size + candidates.Length - next > largest && work < MostWork; next++)
                Extend(size + 1, Among(candidates.AsSpan(next + 1), candidates[next]));
        }

        work = 0;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            bool IsLater(int other) => (graph.Degree(other), other).CompareTo((graph.Degree(node), node)) > 0;
            Extend(1, [.. graph.Neighbors(node).ToArray().Where(IsLater)]);
        }

        return work < MostWork ? largest : null;
    }

    private int[] Thirds(Edge edge) => Among(graph.Neighbors(edge.Source), edge.Target);

    /// <summary>Drops the node with the fewest links among them, until they are dense enough.</summary>
    private int[] Peel(List<int> nodes)
    {
        while (true)
        {
            int[] links = [.. nodes.Select(node => Among([.. nodes], node).Length)];
            if (links.Sum() >= LeastDensity * nodes.Count * (nodes.Count - 1) && 2 * links.Min() >= nodes.Count)
                return [.. nodes];
            nodes.RemoveAt(Array.IndexOf(links, links.Min()));
        }
    }

    /// <summary>Those of the nodes that are linked to this one.</summary>
    private int[] Among(ReadOnlySpan<int> nodes, int node)
    {
        graph.Cancellation.ThrowIfCancellationRequested();
        (mark, work) = (mark + 1, work + nodes.Length + graph.Degree(node));
        foreach (int neighbor in graph.Neighbors(node))
            marks[neighbor] = mark;
        List<int> linked = [];
        foreach (int other in nodes)
        {
            if (marks[other] == mark)
                linked.Add(other);
        }

        return [.. linked];
    }
}
