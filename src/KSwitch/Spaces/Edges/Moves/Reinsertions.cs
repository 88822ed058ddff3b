using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>
/// Lifts a node out of a path of two arcs, and puts it into another arc. That is two swaps within classes by way of a
/// loop, and the only way to reverse an arc between the two nodes of a class.
/// </summary>
/// <remarks>
/// The node is lifted from beside one mate of its class, and put beside another. Exact: the same two mates in the other
/// order undo that, and Hastings' ratio is that of the degrees among which the other arcs are drawn.
/// </remarks>
internal sealed class Reinsertions(Reinsertions.Mate[][] mates) : Move<EdgeWalker>
{
    private const int Share = 32, TrialsPerNode = 64;

    /// <summary>In a larger class, swaps find a way round the loop.</summary>
    private const int LargestClass = 6;

    private readonly int[] nodes = [.. Enumerable.Range(0, mates.Length).Where(node => mates[node] is not [])];

    public override string Name => "reinsertions";

    public override string Signature => $"reinsertions({LargestClass},{TrialsPerNode})";

    /// <summary>Needs pairs of classes in a simple directed graph, with a class of a few nodes.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (!space.Has<KeepsClassPairs>() || !space.IsSimple || space.Starter.Kind != GraphKind.Directed)
            return;
        int count = space.Starter.NodeCount;
        var classes = EndClasses.Finest(count, space.Model.All<KeepsClassPairs>().Select(kept => kept.Classes));
        var (outgoing, incoming) = space.Starter.Degrees();
        IEnumerable<(int Node, Mate Mate)> Mates(int[] classOf, int[] degrees, bool isTail) =>
            from alike in Enumerable.Range(0, count).Where(node => degrees[node] > 0).GroupBy(node => classOf[node])
            where alike.Count() <= LargestClass
            from node in alike.Where(node => outgoing[node] > 0 && incoming[node] > 0)
            from other in alike.Where(other => other != node)
            select (node, new Mate(other, isTail));
        var all = Mates(classes.OfSource, outgoing, isTail: true)
            .Concat(Mates(classes.OfTarget, incoming, isTail: false))
            .ToLookup(each => each.Node, each => each.Mate);
        Mate[][] mates = [.. Enumerable.Range(0, count).Select(node => all[node].ToArray())];
        if (mates.Any(own => own is not []))
            mixture.Add(new(new Reinsertions(mates), Share));
    }

    public override void Run(EdgeWalker walker, int trials)
    {
        SlotLists slots = walker.Scratch(() => new SlotLists(walker)).Load();
        for (trials = Math.Min(trials, TrialsPerNode * nodes.Length); trials > 0; trials--)
            walker.Successes += Step(walker, slots, nodes[walker.Rng.Below(nodes.Length)]) ? 1 : 0;
    }

    private bool Step(EdgeWalker walker, SlotLists slots, int node)
    {
        var (first, second) = walker.Rng.Below(mates[node].Length, mates[node].Length);
        var (from, to) = (mates[node][first], mates[node][second]);
        Edge beside = from.IsTail ? new(from.Node, node) : new(node, from.Node);
        if (!walker.Has(beside))
            return false;
        int Draw(int of, bool asTail) => slots.At(of, asTail)[walker.Rng.Below(slots.At(of, asTail).Count)];
        double Ways(Mate left, Mate joined) =>
            (double)slots.At(node, left.IsTail).Count * slots.At(joined.Node, joined.IsTail).Count;
        var (own, other) = (slots.Of(beside).First(), Draw(node, from.IsTail));
        var (arriving, leaving) = from.IsTail ? (own, other) : (other, own);
        int split = Draw(to.Node, to.IsTail);
        if (split == arriving || split == leaving || walker.Rng.NextDouble() * Ways(to, from) >= Ways(from, to))
            return false;
        Edge[] edges = walker.Edges;
        walker.Switch.Rotate([(arriving, edges[arriving]), (leaving, edges[leaving]), (split, edges[split])]);
        if (!walker.Try(strict: true))
            return false;
        slots.Move(edges[arriving].Target, leaving, arriving);
        slots.Move(edges[leaving].Target, split, leaving);
        slots.Move(node, arriving, split);
        return true;
    }

    /// <summary>A node that has another's class as the tail of an arc, or as its head.</summary>
    internal readonly record struct Mate(int Node, bool IsTail);
}
