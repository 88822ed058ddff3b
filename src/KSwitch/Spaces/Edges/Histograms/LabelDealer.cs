using System.Runtime.InteropServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>Renames the nodes of a graph that has the starter's histogram, so that each has its own degrees.</summary>
/// <remarks>
/// A node that has its own degrees keeps its name, so that a part that never moved can still be seen not to have. The
/// others are dealt uniformly. The way back finds the same nodes astray, and has as many deals to choose from.
/// </remarks>
internal sealed class LabelDealer(LooseGraph graph)
{
    private readonly (int[] Out, int[] In) own = graph.Starter.Degrees();
    private readonly int[] names = new int[graph.Starter.NodeCount];

    /// <summary>For each pair of degrees, the names that are to be dealt to nodes that have it.</summary>
    private readonly Dictionary<long, List<int>> vacant = [];

    /// <summary>Each node's new name.</summary>
    public int[] Deal(ref Rng rng)
    {
        foreach (int node in graph.Nodes)
        {
            names[node] = node;
            if (Present(node) != Own(node))
                (CollectionsMarshal.GetValueRefOrAddDefault(vacant, Own(node), out _) ??= []).Add(node);
        }

        foreach (int node in graph.Nodes)
        {
            if (Present(node) == Own(node))
                continue;
            List<int> left = vacant[Present(node)];
            int drawn = rng.Below(left.Count);
            (names[node], left[drawn]) = (left[drawn], left[^1]);
            left.RemoveAt(left.Count - 1);
        }

        return names;
    }

    private long Own(int node) => ((long)own.Out[node] << 32) + own.In[node];

    private long Present(int node) =>
        ((long)graph.Degree(node, LooseGraph.Out) << 32) + graph.Degree(node, LooseGraph.In);
}
