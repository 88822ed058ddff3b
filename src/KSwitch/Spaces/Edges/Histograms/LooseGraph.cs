using System.Runtime.CompilerServices;
using KSwitch.Switching.Sets;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>A copy of a walker's simple graph in which degrees can change.</summary>
/// <remarks>It edits the walker's set of edges, so the walker must be loaded again before it goes on.</remarks>
internal sealed class LooseGraph
{
    /// <summary>The two lists of a node, and the two ends of an edge. Without direction the lists are one.</summary>
    public const int Out = 0, In = 1;

    private readonly EdgeWalker walker;
    private readonly EdgeSet set;
    private readonly (int[] Nodes, int Count)[] lists;

    /// <summary>How far a node's second list stands from its first.</summary>
    private readonly int sideStride;

    public LooseGraph(EdgeWalker walker)
    {
        (this.walker, set, Starter) = (walker, walker.Set, walker.Starter);
        var (outgoing, incoming) = Starter.Degrees();
        sideStride = Starter.IsUndirected ? 0 : Starter.NodeCount;
        lists = [.. outgoing.Concat(Starter.IsUndirected ? [] : incoming).Select(degree => (new int[degree + 1], 0))];
        Nodes = [.. Enumerable.Range(0, Starter.NodeCount).Where(node => outgoing[node] + incoming[node] > 0)];
    }

    public Graph Starter { get; }

    /// <summary>The nodes that have edges in the starter. No others take part.</summary>
    public int[] Nodes { get; }

    public bool IsUndirected => sideStride == 0;

    public void Read()
    {
        foreach (ref var list in lists.AsSpan())
            list.Count = 0;
        foreach (var (source, target) in walker.Edges)
        {
            Add(source, target);
            Add(sideStride + target, source);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int node, int side) => lists[(side * sideStride) + node].Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbors(int node, int side)
    {
        ref var list = ref lists[(side * sideStride) + node];
        return list.Nodes.AsSpan(0, list.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(Edge edge) => set.Contains(edge);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(Edge old, Edge edge)
    {
        set.Remove(old);
        Remove(old.Source, old.Target);
        Remove(sideStride + old.Target, old.Source);
        set.Add(edge);
        Add(edge.Source, edge.Target);
        Add(sideStride + edge.Target, edge.Source);
    }

    /// <summary>Lists the edges, with each node under its new name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(Span<Edge> edges, int[] names)
    {
        int slot = 0;
        foreach (int source in Nodes)
        {
            foreach (int target in Neighbors(source, Out))
            {
                if (source < target || !IsUndirected)
                    edges[slot++] = new(names[source], names[target]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int index, int node)
    {
        ref var list = ref lists[index];
        if (list.Count == list.Nodes.Length)
            Array.Resize(ref list.Nodes, 2 * list.Count);
        list.Nodes[list.Count++] = node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remove(int index, int node)
    {
        ref var list = ref lists[index];
        var nodes = list.Nodes.AsSpan(0, list.Count--);
        nodes[nodes.IndexOf(node)] = nodes[^1];
    }
}
