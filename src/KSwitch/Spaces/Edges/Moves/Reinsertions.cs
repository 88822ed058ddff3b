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
        var ofTails = Enumerable.Range(0, count).Where(node => outgoing[node] > 0).ToLookup(node => classes.OfSource[node]);
        var ofHeads = Enumerable.Range(0, count).Where(node => incoming[node] > 0).ToLookup(node => classes.OfTarget[node]);
        IEnumerable<Mate> Others(int node, IEnumerable<int> alike, bool isTail) =>
            alike.Count() > LargestClass ? [] : alike.Where(other => other != node).Select(other => new Mate(other, isTail));
        Mate[][] mates = [.. Enumerable.Range(0, count).Select<int, Mate[]>(node => outgoing[node] == 0 || incoming[node] == 0 ? [] :
        [
            .. Others(node, ofTails[classes.OfSource[node]], isTail: true),
            .. Others(node, ofHeads[classes.OfTarget[node]], isTail: false),
        ])];
        if (mates.Any(own => own is not []))
            mixture.Add(new(new Reinsertions(mates), Share));
    }

    public override void Run(EdgeWalker walker, int trials)
    {
        Slots slots = walker.Scratch(() => new Slots(walker));
        slots.Load();
        for (trials = Math.Min(trials, TrialsPerNode * nodes.Length); trials > 0; trials--)
            walker.Successes += Step(walker, slots, nodes[walker.Rng.Below(nodes.Length)]) ? 1 : 0;
    }

    private bool Step(EdgeWalker walker, Slots slots, int node)
    {
        var (first, second) = walker.Rng.Below(mates[node].Length, mates[node].Length);
        var (from, to) = (mates[node][first], mates[node][second]);
        if (!walker.Has(from.IsTail ? new(from.Node, node) : new(node, from.Node)))
            return false;
        int Draw(int of, bool asTail) => slots.At(of, asTail)[walker.Rng.Below(slots.At(of, asTail).Length)];
        double Ways(Mate left, Mate joined) =>
            (double)slots.At(node, left.IsTail).Length * slots.At(joined.Node, joined.IsTail).Length;
        int arriving = from.IsTail ? slots.Of(from.Node, node) : Draw(node, asTail: false);
        int leaving = from.IsTail ? Draw(node, asTail: true) : slots.Of(node, from.Node), split = Draw(to.Node, to.IsTail);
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

    /// <summary>The slots of each node's arcs, out and in.</summary>
    private sealed class Slots(EdgeWalker walker)
    {
        private readonly int nodes = walker.Starter.NodeCount;
        private readonly int[] starts = new int[(2 * walker.Starter.NodeCount) + 2], listed = new int[2 * walker.Edges.Length];

        public void Load()
        {
            Array.Clear(starts);
            foreach (var (source, target) in walker.Edges)
            {
                starts[source + 2]++;
                starts[nodes + target + 2]++;
            }

            for (int end = 2; end < starts.Length; end++)
                starts[end] += starts[end - 1];
            for (int slot = 0; slot < walker.Edges.Length; slot++)
                listed[starts[walker.Edges[slot].Source + 1]++] = listed[starts[nodes + walker.Edges[slot].Target + 1]++] = slot;
        }

        public Span<int> At(int node, bool asTail)
        {
            int end = asTail ? node : nodes + node;
            return listed.AsSpan(starts[end]..starts[end + 1]);
        }

        public int Of(int source, int target)
        {
            Span<int> own = At(source, asTail: true);
            while (walker.Edges[own[0]].Target != target)
                own = own[1..];
            return own[0];
        }

        public void Move(int head, int from, int to) => At(head, asTail: false).Replace(from, to);
    }
}
