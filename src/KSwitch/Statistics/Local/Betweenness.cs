using System.Runtime.CompilerServices;
using KSwitch.Graphs;

namespace KSwitch.Statistics.Local;

/// <summary>
/// Over all pairs of other nodes, the share of their shortest paths that pass a node, by Brandes' method. Paths follow
/// arcs; without direction a pair counts once.
/// </summary>
internal sealed class Betweenness : ISharedWork
{
    private const double MostWork = 1e9;

    private (double Paths, double Onward, int Distance)[] state = [];
    private double[] sums = [];
    private int[] queue = [];

    public bool SuitsAnyDegrees => true;

    public static LocalMeasure Bind(Graph starter, LocalItems items)
    {
        double work = (double)starter.NodeCount * starter.EdgeCount;
        double readings = starter.Kind == GraphKind.Directed ? 1 : 2;
        Func<int, double> Read(GraphView graph) => node => graph.Shared<Betweenness>().sums[node] / readings;
        return work <= MostWork
            ? NodeMeasures.Each(items, Read, isCount: false) with { Steps = readings * work }
            : throw new KSwitchException(
                "betweenness searches from every node, so it is limited to nodes × edges of 1e9; this graph has "
                + $"{starter.NodeCount} nodes and {starter.EdgeCount} edges. Observe something else.");
    }

    public void Update(GraphView graph)
    {
        int nodes = graph.NodeCount;
        if (queue.Length == 0)
            (state, sums, queue) = (new (double, double, int)[nodes], new double[nodes], new int[nodes]);
        Array.Clear(sums);
        Array.Clear(state);
        for (int source = 0; source < nodes; source++)
        {
            graph.Cancellation.ThrowIfCancellationRequested();
            AddFrom(source, graph.Out);
        }
    }

    /// <summary>Distances start at 1, so that 0 means not reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFrom(int source, AdjacencyLists successors)
    {
        var (at, order, count) = (state, queue, 1);
        (order[0], at[source]) = (source, (1, 0, 1));
        for (int next = 0; next < count; next++)
        {
            var (paths, _, distance) = at[order[next]];
            foreach (int other in successors[order[next]])
            {
                ref var further = ref at[other];
                if (further.Distance == 0)
                    (further.Distance, order[count++]) = (distance + 1, other);
                further.Paths += further.Distance > distance ? paths : 0;
            }
        }

        for (int next = count - 1; next > 0; next--)
        {
            ref var own = ref at[order[next]];
            double onward = 0;
            foreach (int other in successors[order[next]])
                onward += at[other].Distance > own.Distance ? at[other].Onward : 0;
            sums[order[next]] += own.Paths * onward;
            own.Onward = onward + (1 / own.Paths);
        }

        foreach (int node in order.AsSpan(0, count))
            at[node] = default;
    }
}
