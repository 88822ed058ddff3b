using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>
/// 2-switches in which two nodes that are near exchange a partner, so that both lengths change little.
/// </summary>
/// <remarks>
/// Exact: a run lines up the ends of the edges, by a fixed order of the nodes and at random within each node. A trial
/// draws two places in that line with no regard to the graph, and their nodes exchange the edges there. The same two
/// places undo it, so each trial is symmetric on a graph with its line; and every graph has equally many lines.
/// </remarks>
/// <param name="tour">The nodes, in an order in which neighbours are mostly near.</param>
internal sealed class NearSwaps(int[] tour) : Move<EdgeWalker>
{
    private const int Share = 2 * Mixture.Main;

    public override string Name => "swaps between near nodes";

    public override string Signature => "near";

    /// <summary>Needs bins of length, in a simple graph whose links move, where trades do not serve.</summary>
    public static void Offer(SwitchedSpace space, Mixture mixture)
    {
        if (space is { IsSimple: true, EdgeCount: >= 2, Model.Switches: true } && mixture.Find<NearTrades>() is null
            && space.Model.All<KeepsLengths>().FirstOrDefault() is { } kept)
            mixture.Add(new(new NearSwaps(kept.Metric.Tour()), Share) { ShortestBlock = space.ReadingBlock });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(EdgeWalker walker, int trials)
    {
        bool byTails = walker.Starter.Kind == GraphKind.Directed && walker.Rng.Below(2) == 0;
        EndLine ends = walker.Scratch(() => new EndLine(walker, tour)).Load(byTails);
        foreach (int node in tour)
            walker.Rng.Shuffle(ends.At(node));
        Span<(int Node, int Slot)> line = ends.All;

        int shortest = Math.Max(2, 2 * line.Length / tour.Length);
        for (; trials > 0; trials--)
        {
            var (first, second) = EndLine.DrawNear(ref walker.Rng, line.Length, shortest);
            ref var one = ref line[first];
            ref var other = ref line[second];
            if (one.Node == other.Node || one.Slot == other.Slot)
                continue;
            Edge Towards((int Node, int Slot) end) =>
                walker.Edges[end.Slot] is var edge && (byTails || edge.Target == end.Node) ? edge : edge.Reversed;
            walker.Switch.Swap(one.Slot, Towards(one), other.Slot, Towards(other));
            if (!walker.Try(strict: true))
                continue;
            walker.Successes++;
            if (!byTails)
                (one.Slot, other.Slot) = (other.Slot, one.Slot);
        }
    }
}
