using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Spaces.Edges.Exchanges;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>
/// For kept sizes of components: moves an end within its component, or a whole edge to any pair within any.
/// </summary>
/// <remarks>
/// Every node stays in its component, and a step that would split one is refused. Edges are drawn by their nodes, half
/// the time outside the largest component, since the small ones are what swaps cannot change.
/// </remarks>
/// <param name="walker">The walker.</param>
/// <param name="mostDegree">The highest degree that fits in a small component.</param>
internal sealed class ComponentSteps(EdgeWalker walker, int mostDegree) : EdgeSteps(walker, mostDegree)
{
    /// <summary>Beside these steps, the share of exchanges is smaller by this factor.</summary>
    private const int Relief = 8;

    /// <summary>Swaps in the giant cost a tenth as much, so they get at least this many times the share.</summary>
    private const int SwapsPerTrial = 2;

    /// <summary>A component of fewer nodes has one shape, unless it has direction.</summary>
    private readonly int fewestNodes = walker.Starter.Kind == GraphKind.Directed ? 2 : 3;

    private readonly GraphView view = walker.View;
    private readonly int[][] componentOf = new int[walker.Starter.NodeCount][];
    private readonly long[] marks = new long[walker.Starter.NodeCount];
    private readonly int[][] queues = [new int[walker.Starter.NodeCount], new int[walker.Starter.NodeCount]];

    /// <summary>The nodes of the components that can change, the largest last, and how many come before it.</summary>
    private readonly List<int> nodes = [];
    private int smallNodes;
    private long mark;

    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (!space.Has<KeepsComponentSizes>() || space.Model.Rules is not [_])
            return;
        int second = new GraphView(space.Starter).Components().Select(nodes => nodes.Length).Order().ToArray()[^2];
        TunedRuns.Relieve<NodeExchanges>(space, mixture, Relief, exchanges => new(
            "edges within and between components", StepsPerTrial, own => new ComponentSteps(own, second), exchanges));
        int least = SwapsPerTrial * mixture.Offers[^1].Share;
        mixture.Amend<AnchoredSwaps>(swaps => swaps with { Share = Math.Max(swaps.Share, least) });
    }

    public override void Begin()
    {
        base.Begin();
        int[][] components = view.Components();
        int largest = components.Max(component => component.Length);
        nodes.Clear();
        foreach (int[] component in components.Where(each => each.Length >= fewestNodes && each.Length < largest))
            Enter(component);
        smallNodes = nodes.Count;
        foreach (int[] component in components.Where(each => each.Length == largest))
            Enter(component);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Step(ref Rng rng)
    {
        ulong coins = rng.Next();
        bool pivots = (coins & 1) == 0;
        int giver = DrawNode(coins & 2, ref rng);
        int side = Graph.Starter.Kind == GraphKind.Bipartite ? SideOf(giver) : (int)(coins >> 2) & 1;
        ReadOnlySpan<int> given = Graph.Neighbors(giver, side);
        if (given.IsEmpty)
            return false;

        int taker = pivots ? giver : DrawNode(coins & 8, ref rng);
        int[] from = componentOf[giver], to = componentOf[taker];
        var (neighbor, member) = rng.Below(given.Length, to.Length);
        Edge old = new(giver, given[neighbor]), edge = pivots ? new(to[member], old.Target) : new(taker, to[member]);
        if (!Fits(old, edge, side, pivots))
            return false;

        // The reverse draws the new edge among its first node's, and a node from the old edge's component.
        double forward = (Graph.Degree(edge.Source, side) + 1.0) * from.Length;
        double reverse = (double)given.Length * to.Length;
        (old, edge) = (Proposer.Turned(old, side), Proposer.Turned(edge, side));
        bool passes = Passes(Degrees.Foresee(old, edge, Potential), forward * rng.NextDouble(), reverse);
        return Conclude(passes && TryReplace(old, edge));
    }

    private void Enter(int[] component)
    {
        nodes.AddRange(component);
        foreach (int node in component)
            componentOf[node] = component;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawNode(ulong coin, ref Rng rng) =>
        nodes[rng.Below(coin == 0 || smallNodes == 0 ? nodes.Count : smallNodes)];

    private int SideOf(int node) => node < Graph.Starter.LeftCount ? LooseGraph.Out : LooseGraph.In;

    /// <summary>Whether the new edge is one that the graph could have, and no node is left without any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(Edge old, Edge edge, int side, bool pivots)
    {
        if (edge.IsLoop || IsLeaf(old.Source) || Graph.Has(Proposer.Turned(edge, side)))
            return false;
        if (Graph.Starter.Kind == GraphKind.Bipartite && (SideOf(edge.Source) != side || SideOf(edge.Target) == side))
            return false;
        return pivots || !(IsLeaf(old.Target) | (edge.Source == old.Source) | (edge.Source == old.Target)
            | (edge.Target == old.Source) | (edge.Target == old.Target));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsLeaf(int node) =>
        Graph.Degree(node, LooseGraph.Out) + (Graph.IsUndirected ? 0 : Graph.Degree(node, LooseGraph.In)) == 1;

    private bool TryReplace(Edge old, Edge edge)
    {
        Graph.Replace(old, edge);
        if (AreLinked(old.Source, old.Target))
            return true;
        Graph.Replace(edge, old);
        return false;
    }

    /// <summary>Searches from both nodes, always on from the one that has found fewer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AreLinked(int first, int second)
    {
        mark += 2;
        (queues[0][0], queues[1][0], marks[first], marks[second]) = (first, second, mark, mark + 1);
        Span<int> done = [0, 0], found = [1, 1];
        while (done[0] < found[0] && done[1] < found[1])
        {
            int turn = found[0] <= found[1] ? 0 : 1, count = found[turn];
            int[] queue = queues[turn];
            int node = queue[done[turn]++];
            for (int side = 0; side < (Graph.IsUndirected ? 1 : 2); side++)
            {
                foreach (int other in Graph.Neighbors(node, side))
                {
                    if (marks[other] < mark)
                        marks[queue[count++] = other] = mark + turn;
                    else if (marks[other] != mark + turn)
                        return true;
                }
            }

            found[turn] = count;
        }

        return false;
    }
}
