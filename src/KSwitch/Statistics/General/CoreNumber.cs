using System.Runtime.CompilerServices;
using KSwitch.Graphs;

namespace KSwitch.Statistics.General;

/// <summary>
/// The largest k for which some nodes each have k links among themselves, counting arcs both in and out. Nodes of
/// degree k or less are peeled off, for rising k, until none is left.
/// </summary>
internal sealed class CoreNumber : ISharedWork
{
    private int[] degrees = [];
    private int[] remaining = [];
    private int[] peeled = [];
    private int[] cores = [];
    private int core;

    public static long Largest(GraphView graph) => graph.Shared<CoreNumber>().core;

    /// <summary>The k at which each node is peeled off.</summary>
    public static Func<int, double> Of(GraphView graph) => node => graph.Shared<CoreNumber>().cores[node];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(GraphView graph)
    {
        int count = graph.NodeCount;
        bool directed = graph.Kind == GraphKind.Directed;
        if (degrees.Length != count)
            (cores, degrees, remaining, peeled) = (new int[count], new int[count], new int[count], new int[count]);
        for (int node = 0; node < count; node++)
        {
            degrees[node] = graph.Out[node].Length + (directed ? graph.In[node].Length : 0);
            remaining[node] = node;
        }

        // A node is looked at in no more rounds than its degree and two, so the whole takes linear time.
        for (int k = 0, done = 0, queued = 0; queued < degrees.Length; k++)
        {
            int kept = 0;
            foreach (int node in remaining.AsSpan(0, count))
            {
                if (degrees[node] == k)
                    peeled[queued++] = node;
                else if (degrees[node] > k)
                    remaining[kept++] = node;
            }

            for (; done < queued; done++)
            {
                cores[peeled[done]] = k;
                queued = Loosen(graph.Out[peeled[done]], k, queued);
                queued = directed ? Loosen(graph.In[peeled[done]], k, queued) : queued;
            }

            (core, count) = (k, kept);
        }
    }

    private int Loosen(ReadOnlySpan<int> neighbors, int k, int queued)
    {
        foreach (int neighbor in neighbors)
        {
            if (--degrees[neighbor] == k)
                peeled[queued++] = neighbor;
        }

        return queued;
    }
}
