using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using KSwitch.Graphs.Metrics;
using KSwitch.Messages;

namespace KSwitch;

/// <summary>A read-only look at the graph that a chain is on, for statistics and constraints.</summary>
/// <remarks>
/// The view and its spans hold only during the call that they are passed to. Neighbours come in no particular order.
/// Neighbours, degrees and <see cref="HasEdge"/> ignore loops and repeats; <see cref="Edges"/> has them.
/// </remarks>
public sealed class GraphView
{
    private readonly Dictionary<Type, (object Work, long Version)> shared = [];
    private Edge[] edges;
    private double[]? weights;
    private AdjacencyLists? successors;
    private AdjacencyLists? predecessors;
    private bool listsAreCurrent;
    private long version;

    /// <summary>A view of <paramref name="starter"/>, which can later show any graph with the same degrees.</summary>
    internal GraphView(Graph starter)
        : this(starter, starter.EdgeSpan.ToArray())
    {
    }

    internal GraphView(Graph starter, Edge[] edges)
    {
        Starter = starter;
        Kind = starter.Kind;
        NodeCount = starter.NodeCount;
        this.edges = edges;
        weights = starter.WeightArray;
    }

    /// <inheritdoc cref="Graph.Kind"/>
    public GraphKind Kind { get; }

    /// <inheritdoc cref="Graph.NodeCount"/>
    public int NodeCount { get; }

    /// <inheritdoc cref="Graph.LeftCount"/>
    public int LeftCount => Starter.LeftCount;

    /// <inheritdoc cref="Graph.Edges"/>
    public IReadOnlyList<Edge> Edges => Array.AsReadOnly(edges);

    /// <summary>The weight or count of each of the <see cref="Edges"/>; 1 in a graph that was given neither.</summary>
    public IReadOnlyList<double> Weights => Array.AsReadOnly(WeightArray);

    internal Graph Starter { get; }

    /// <summary>A graph with the degrees of the one that is shown, to size buffers by.</summary>
    internal Graph SameDegrees => Starter.DegreesVary ? new(Kind, Starter.Labels, LeftCount, edges) : Starter;

    internal Snapshot Snapshot => new(edges, Starter.HasCounts ? weights : null);

    internal ReadOnlySpan<double> WeightSpan => WeightArray;

    /// <summary>Statistics that take more than linear time poll this, and throw.</summary>
    internal CancellationToken Cancellation { get; init; }

    internal ReadOnlySpan<Edge> EdgeSpan => edges;

    /// <summary>Successors in a directed graph; all neighbours otherwise. Built on first use.</summary>
    internal AdjacencyLists Out
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => listsAreCurrent ? successors! : BuildLists().Out;
    }

    /// <summary>Predecessors in a directed graph; the same lists as <see cref="Out"/> otherwise.</summary>
    internal AdjacencyLists In
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => listsAreCurrent ? predecessors! : BuildLists().In;
    }

    private double[] WeightArray => weights ??= [.. Enumerable.Repeat(1.0, edges.Length)];

    /// <summary>The nodes that <paramref name="node"/> is linked to; if directed, those that it points to.</summary>
    public ReadOnlySpan<int> Neighbors(int node) => Out[node];

    /// <summary>The nodes that point to <paramref name="node"/>; without direction, its neighbours.</summary>
    public ReadOnlySpan<int> Predecessors(int node) => In[node];

    /// <summary>The number of <see cref="Neighbors"/>.</summary>
    public int Degree(int node) => Out[node].Length;

    /// <summary>Whether <paramref name="target"/> is among the neighbours of <paramref name="source"/>.</summary>
    public bool HasEdge(int source, int target)
    {
        ReadOnlySpan<int> forward = Out[source], backward = In[target];
        return forward.Length <= backward.Length ? forward.Contains(target) : backward.Contains(source);
    }

    /// <summary>The total of the <see cref="Weights"/> from one node to another; 0 if they are not linked.</summary>
    public double Weight(int source, int target)
    {
        var lists = Shared<WeightedLists>();
        double total = 0;
        for (int i = 0; i < lists.Neighbors(source).Length; i++)
            total += lists.Neighbors(source)[i] == target ? lists.Weights(source)[i] : 0;
        return total;
    }

    /// <summary>
    /// The total weight at the node; if directed, of the arcs from it. An undirected loop counts twice.
    /// </summary>
    public double Strength(int node) => Shared<Strengths>().Out[node];

    /// <summary>The total weight of the arcs to the node; without direction, its <see cref="Strength"/>.</summary>
    public double InStrength(int node) => Shared<Strengths>().In[node];

    /// <summary>The node with this id. Where both sides have it, write "left:" or "right:" before it.</summary>
    /// <exception cref="KSwitchException">There is none, or there are two.</exception>
    public int Node(string label) => Starter.NodeLabelled(label);

    /// <summary>The node's id, as the user wrote it.</summary>
    public string Label(int node) => Starter.Labels[node];

    /// <summary>The node's value of an attribute, or null if it has none.</summary>
    public string? Attribute(int node, string name) => Starter.NodeAttributes.TryGetValue(name, out var column)
        ? column[node]
        : throw new KSwitchException(
            $"The nodes have no attribute '{name}'. Give it in a table with {Setting.Nodes.Taking("FILE")}.");

    /// <summary>The distance between two nodes; in a bipartite graph, between two right nodes.</summary>
    /// <exception cref="KSwitchException">The graph was given no distances.</exception>
    public double Distance(int one, int other) =>
        Metric.Of(Starter, nameof(Distance)).Between(one - LeftCount, other - LeftCount);

    /// <inheritdoc cref="DisjointSets.Components"/>
    internal int[][] Components() => DisjointSets.Components(NodeCount, edges);

    /// <summary>Shows another graph of a model without counts. The array is not copied.</summary>
    internal void Show(Edge[] other)
    {
        edges = other;
        listsAreCurrent = false;
        version++;
        if (!Starter.DegreesVary)
            return;
        successors = predecessors = null;
        foreach (var (type, entry) in shared)
        {
            if (!((ISharedWork)entry.Work).SuitsAnyDegrees)
                shared.Remove(type);
        }
    }

    /// <summary>Shows any graph of a model. Weights that are given take the place of the starter's.</summary>
    internal void Show(Snapshot other)
    {
        Show(other.Edges);
        weights = other.Counts ?? Starter.WeightArray;
    }

    /// <summary>Says that the array of edges was edited, with the lists kept in step.</summary>
    internal void Touch() => version++;

    /// <summary>Adds a pair to the lists alone. The caller keeps the array of edges in step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Link(int source, int target)
    {
        Out.Add(source, target);
        In.Add(target, source);
        version++;
    }

    /// <summary>Takes a pair out of the lists alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Unlink(int source, int target)
    {
        Out.Remove(source, target);
        In.Remove(target, source);
        version++;
    }

    /// <summary>Whether this view has been asked for a <typeparamref name="T"/>, of any graph.</summary>
    internal bool Shares<T>() => shared.ContainsKey(typeof(T));

    /// <summary>This view's one <typeparamref name="T"/>, brought up to date if the graph has changed.</summary>
    internal T Shared<T>()
        where T : class, ISharedWork, new()
    {
        if (shared.TryGetValue(typeof(T), out var entry) && entry.Version == version)
            return (T)entry.Work;
        var work = (T?)entry.Work ?? new T();
        work.Update(this);
        shared[typeof(T)] = (work, version);
        return work;
    }

    private (AdjacencyLists Out, AdjacencyLists In) BuildLists()
    {
        if (successors is null || predecessors is null)
        {
            var (outgoing, incoming) = SameDegrees.Degrees();
            successors = new(Kind == GraphKind.Bipartite ? [.. outgoing.Zip(incoming, (a, b) => a + b)] : outgoing);
            predecessors = Kind == GraphKind.Directed ? new(incoming) : successors;
        }

        successors.Clear();
        predecessors.Clear();
        foreach (var (source, target) in edges)
        {
            if (source == target)
                continue;
            successors.Add(source, target);
            predecessors.Add(target, source);
        }

        if (Starter.Allows.HasFlag(Allow.MultiEdges))
        {
            successors.DropRepeats();
            if (predecessors != successors)
                predecessors.DropRepeats();
        }

        listsAreCurrent = true;
        return (successors, predecessors);
    }
}
