using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Switching;
using KSwitch.Switching.Sets;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>
/// For a kept number of triangles or 3-cycles: lifts an edge, and mostly puts it down where it closes a wedge.
/// </summary>
/// <remarks>
/// Either one end stays, and the other goes two steps back from it; or the edge closes a wedge anywhere. Some draws are
/// blind, so that an edge can leave its last triangle. A wedge's middle may not be an end of the edge that goes, so its
/// degree is the same before and after, and Hastings' ratio can be read off the graph as it stands.
/// </remarks>
internal sealed class WedgeSteps(EdgeWalker walker) : EdgeSteps(walker, DegreeLedger.MostDegree)
{
    /// <summary>Of this many draws, one is blind. Half of each kind leave one end where it is.</summary>
    private const int Lots = 4;

    /// <summary>Beside these steps, the share of detours is smaller by this factor.</summary>
    private const int Relief = 4;

    private readonly Edge[] source = walker.Edges, edges = new Edge[walker.Edges.Length];
    private readonly NodeRows? rows = walker.Starter.NodeCount <= NodeRows.MostNodes ? new(walker.Starter) : null;

    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (!space.Has<KeepsClosedWedges>() || space.Model.Rules is not [_])
            return;
        TunedRuns.Relieve<Detours>(space, mixture, Relief, detours =>
            new("edges that close wedges", StepsPerTrial, own => new WedgeSteps(own), detours));
    }

    public override void Begin()
    {
        base.Begin();
        source.CopyTo(edges, 0);
        rows?.Fill(edges);
    }

    /// <remarks>If the coin is 1, every arc is read backwards, so that tails move as heads do.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Step(ref Rng rng)
    {
        var (drawn, lot) = rng.Below(2 * edges.Length, 2 * Lots);
        int slot = drawn >> 1, coin = drawn & 1;
        bool pivots = (lot & 1) == 0;
        Edge old = Proposer.Turned(edges[slot], coin);
        Edge edge = lot < 2 ? DrawBlind(old, pivots, ref rng)
            : pivots ? DrawClosing(old, old.Source, DrawBehind(old.Source, coin, ref rng), coin, ref rng)
            : DrawClosingElsewhere(old, coin, ref rng);
        return !(edge.IsLoop | (!pivots & (Touches(old, edge.Source) | Touches(old, edge.Target))))
            && !Has(Proposer.Turned(edge, coin))
            && Try(slot, Proposer.Turned(edge, coin), coin, ref rng);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Touches(Edge edge, int node) => (edge.Source == node) | (edge.Target == node);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Try(int slot, Edge edge, int coin, ref Rng rng)
    {
        Edge old = edges[slot];
        var (pivot, from) = Proposer.Turned(old, coin);
        var (tail, to) = Proposer.Turned(edge, coin);
        int lost = Wedges(old), won = Wedges(edge);
        if (Graph.IsUndirected)
            won -= (pivot == tail) & Has(new(from, to)) ? 1 : 0; // That wedge goes with the old edge.
        double rise = Degrees.Foresee(old, edge, Potential) + Potential.Rise(Surplus, won - lost);

        // Chances are in units of a blind draw's. No wedge adds more than aim, which refuses most steps at once.
        double nodes = Graph.Nodes.Length, draw = rng.NextDouble();
        double aim = (Lots - 1) * nodes * (pivot == tail
            ? 1.0 / Math.Max(1, Graph.Degree(pivot, LooseGraph.In - coin))
            : nodes / (Graph.IsUndirected ? 2 * edges.Length : edges.Length));
        bool passes = MayPass(rise, draw, 1 + (aim * lost))
            && Passes(rise, draw * (1 + (aim * Chance(edge, old, coin))), 1 + (aim * Chance(old, edge, coin)));
        if (!Conclude(passes))
            return false;
        Graph.Replace(old, edges[slot] = edge);
        rows?.Replace(old, edge);
        Surplus += won - lost;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Has(Edge edge) => rows?.Has(edge) ?? Graph.Has(edge);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Edge DrawBlind(Edge old, bool pivots, ref Rng rng)
    {
        var (tail, head) = rng.Below(Graph.Nodes.Length, Graph.Nodes.Length);
        return new(pivots ? old.Source : Graph.Nodes[tail], Graph.Nodes[head]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Edge DrawClosingElsewhere(Edge old, int coin, ref Rng rng)
    {
        int drawn = rng.Below(2 * edges.Length);
        var (middle, tail) = Proposer.Turned(edges[drawn >> 1], Graph.IsUndirected ? drawn & 1 : coin);
        return DrawClosing(old, tail, middle, coin, ref rng);
    }

    /// <summary>An edge from the end of a wedge to its start; a loop if the draw leads nowhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Edge DrawClosing(Edge old, int tail, int middle, int coin, ref Rng rng)
    {
        int head = DrawBehind(middle, coin, ref rng);
        return new(tail, Touches(old, middle) | (head == middle) ? tail : head);
    }

    /// <summary>A node that points to this one; the node itself if none does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawBehind(int node, int coin, ref Rng rng) =>
        Graph.Neighbors(node, LooseGraph.In - coin) is { Length: > 0 } list ? list[rng.Below(list.Length)] : node;

    /// <summary>How many wedges the edge closes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Wedges(Edge edge) => rows?.Closed(edge) ?? WedgesByList(edge);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WedgesByList(Edge edge)
    {
        var (near, far, side) = FromShorterList(edge);
        int count = 0;
        foreach (int middle in Graph.Neighbors(near, side))
            count += Graph.Has(Proposer.Turned(new(middle, far), side)) ? 1 : 0;
        return count;
    }

    /// <summary>The sum, over the edge's wedges that may be drawn, of the chance of the step from the middle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Chance(Edge edge, Edge other, int coin)
    {
        if (rows is not null)
            return ChanceByRows(rows, edge, other, coin);
        var (near, far, side) = FromShorterList(edge);
        double chance = 0;
        foreach (int middle in Graph.Neighbors(near, side))
        {
            if (Graph.Has(Proposer.Turned(new(middle, far), side)) & !Touches(other, middle))
                chance += 1.0 / Graph.Degree(middle, LooseGraph.In - coin);
        }

        return chance;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private unsafe double ChanceByRows(NodeRows rows, Edge edge, Edge other, int coin)
    {
        ulong* onward = rows.Out(edge.Target), back = rows.In(edge.Source);
        double chance = 0;
        for (int word = 0; word < rows.Length; word++)
        {
            for (ulong both = onward[word] & back[word]; both != 0; both &= both - 1)
            {
                int middle = (word * 64) + BitOperations.TrailingZeroCount(both);
                chance += (Touches(other, middle) ? 0.0 : 1) / Graph.Degree(middle, LooseGraph.In - coin);
            }
        }

        return chance;
    }

    /// <summary>The middles are behind the tail and ahead of the head, so either list has them all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Near, int Far, int Side) FromShorterList(Edge edge) =>
        Graph.Degree(edge.Source, LooseGraph.In) <= Graph.Degree(edge.Target, LooseGraph.Out)
            ? (edge.Source, edge.Target, LooseGraph.In)
            : (edge.Target, edge.Source, LooseGraph.Out);
}
