using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Statistics.Counting;
using Searches = System.Runtime.Intrinsics.Vector256<ulong>;
using Vector256 = System.Runtime.Intrinsics.Vector256;

namespace KSwitch.Statistics.General;

/// <summary>
/// Shortest paths between all pairs: 256 breadth-first searches at once, a bit for each at every node.
/// </summary>
internal sealed class Distances : ISharedWork
{
    private const int Batch = 256;
    private const double MostWork = 1e11;

    private Searches[] seen = [];
    private Searches[] frontier = [];
    private Searches[] arriving = [];
    private int[] active = [];
    private int[] reached = [];
    private long pairs;
    private long total;
    private int diameter;
    private FractionSum inverses;

    public static Observable Mean(Graph starter) => IfAffordable(starter, Observable.Real("mean-distance", graph =>
    {
        var distances = graph.Shared<Distances>();
        return Counts.Ratio(distances.total, distances.pairs);
    }));

    public static Observable Diameter(Graph starter) =>
        IfAffordable(starter, Observable.Integer("diameter", graph => graph.Shared<Distances>().diameter));

    /// <summary>Pairs that no path joins count as 0, so it needs no caution about components.</summary>
    public static Observable Efficiency(Graph starter) => IfAffordable(starter, Observable.Real("efficiency", graph =>
        graph.Shared<Distances>().inverses.Value / (2.0 * Counts.Pairs(graph.NodeCount)))) with
    {
        Cautions = () => [],
    };

    public void Update(GraphView graph)
    {
        int nodes = graph.NodeCount;
        if (seen.Length != nodes)
        {
            (seen, frontier, arriving) = (new Searches[nodes], new Searches[nodes], new Searches[nodes]);
            (active, reached) = (new int[nodes], new int[nodes]);
        }

        (pairs, total, diameter, inverses) = (0, 0, 0, default);
        for (int source = 0; source < nodes;)
        {
            graph.Cancellation.ThrowIfCancellationRequested();
            Array.Clear(seen);
            int count = 0;
            for (; source < nodes && count < Batch; source++)
            {
                if (graph.Degree(source) == 0)
                    continue;
                seen[source] = frontier[source] = Vector256.WithElement(Searches.Zero, count >> 6, 1UL << count);
                active[count++] = source;
            }

            for (int distance = 1; count > 0; distance++)
                count = Advance(graph, count, distance);
        }
    }

    private static Observable IfAffordable(Graph starter, Observable observable) =>
        (double)starter.NodeCount * starter.EdgeCount <= MostWork
            ? observable with { Cautions = () => OfParts(starter) }
            : throw new KSwitchException(
                $"{observable.Name} searches from every node, so it is limited to nodes × edges of 1e11; this graph "
                + $"has {starter.NodeCount} nodes and {starter.EdgeCount} edges. Leave it out.");

    private static Message[] OfParts(Graph starter) => new GraphView(starter).Components().Length is > 1 and int parts
        ?
        [
            $"The network has {Digits.Count(parts)} components with edges, and distances are taken only within each. "
            + $"Random graphs may join them, and then have other pairs to measure. To compare like with like, give "
            + $"{Setting.Keep.To("components")}, or only the largest component.",
        ]
        : [];

    /// <summary>Moves every search one step on, and returns the number of nodes in the new frontier.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Advance(GraphView graph, int activeCount, int distance)
    {
        int count = activeCount < seen.Length / 4 ? Push(graph.Out, activeCount) : Pull(graph.In);
        foreach (int node in active.AsSpan(0, activeCount))
            frontier[node] = Searches.Zero;

        long found = 0;
        foreach (int node in reached.AsSpan(0, count))
        {
            var fresh = arriving[node];
            seen[node] |= fresh;
            found += BitOperations.PopCount(fresh[0]) + BitOperations.PopCount(fresh[1])
                + BitOperations.PopCount(fresh[2]) + BitOperations.PopCount(fresh[3]);
        }

        (frontier, arriving, active, reached) = (arriving, frontier, reached, active);
        pairs += found;
        inverses.Add(found, distance);
        total += found * distance;
        diameter = found > 0 ? Math.Max(diameter, distance) : diameter;
        return count;
    }

    /// <summary>For a small frontier: its nodes hand their searches on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Push(AdjacencyLists successors, int activeCount)
    {
        int count = 0;
        foreach (int node in active.AsSpan(0, activeCount))
        {
            var searches = frontier[node];
            foreach (int next in successors[node])
            {
                var fresh = searches & ~seen[next];
                if (fresh == Searches.Zero)
                    continue;
                if (arriving[next] == Searches.Zero)
                    reached[count++] = next;
                arriving[next] |= fresh;
            }
        }

        return count;
    }

    /// <summary>
    /// For a large frontier: each node collects the searches of its neighbours, with no test per edge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Pull(AdjacencyLists predecessors)
    {
        var current = frontier;
        int count = 0;
        for (int node = 0; node < seen.Length; node++)
        {
            var searches = Searches.Zero;
            foreach (int previous in predecessors[node])
                searches |= current[previous];
            arriving[node] = searches &= ~seen[node];
            reached[count] = node;
            count += searches == Searches.Zero ? 0 : 1;
        }

        return count;
    }
}
