using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>2-switches between edges whose heads, or tails, are of one class: what class constraints allow.</summary>
/// <remarks>
/// A run sorts the slots into groups by the class of one end, and swaps heads within each group. Such swaps leave every
/// slot in its group, so the graph at the end would be sorted just as the graph at the start was, and within that
/// arrangement each swap is symmetric. The coins that turn undirected edges ignore the graph, and the ends and the
/// groups are taken forwards or backwards by further coins, so the run as a whole is symmetric too.
/// </remarks>
/// <param name="classes">The groups that the constraints call for.</param>
/// <param name="pinned">
/// Edges to leave out. They never move, and the graph is simple, so no other slot comes to hold one.
/// </param>
/// <param name="suffices">Whether such swaps keep every constraint, so that nothing needs checking.</param>
internal sealed class ClassSwitches(SwapGroups classes, HashSet<ulong> pinned, bool suffices)
    : Move<EdgeWalker>, ISwaps
{
    /// <summary>They cost a fraction of a tracked trial.</summary>
    private const int Share = 2 * Mixture.Main;

    public override string Name => pinned.Count > 0 ? "swaps of unpinned edges" : "swaps within classes";

    public override string Signature => $"classes({classes.Count},{pinned.Count},{suffices})";

    /// <summary>Needs classes or strata; or pinned edges, in a simple graph.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        NullModel model = space.Model;
        bool Serves(Rule rule) => SwapGroups.Keep(rule) || (space.IsSimple && rule.Traits.Find<Pins>() is not null);
        if (!space.IsConstrained || !model.Rules.Any(Serves))
            return;
        var switches = new ClassSwitches(
            new(model), space.IsSimple ? model.Pinned : [], suffices: space.IsSimple && model.Rules.All(Serves));
        mixture.Add(new(switches, Share) { ShortestBlock = space.ReadingBlock });
    }

    public override void Run(EdgeWalker walker, int trials)
    {
        // Both ends take half the trials, in either order, and an odd one out goes to either turn.
        var (order, odd) = walker.Rng.Below(2, 2);
        int first = (trials + odd) / 2;
        Run(walker, first, byHead: order == 0);
        Run(walker, trials - first, byHead: order != 0);
    }

    private void Run(EdgeWalker walker, int trials, bool byHead)
    {
        Groups groups = walker.Scratch<Groups>();
        int total = Sort(walker, groups, byHead);
        bool backwards = walker.Rng.Below(2) == 0;

        // Each group's share of the trials is rounded by one draw, so that the shares add up.
        double offset = walker.Rng.NextDouble();
        int TrialsBefore(int place) => (int)(((double)trials * place / Math.Max(total, 1)) + offset);
        for (int turn = 0; turn < classes.Count; turn++)
        {
            int group = backwards ? classes.Count - 1 - turn : turn;
            int start = groups.Starts[group], end = groups.Starts[group + 1];
            if (end - start >= 2)
                Swap(walker, new Group(groups.Slots, start, end - start), TrialsBefore(end) - TrialsBefore(start));
        }
    }

    private void Swap(EdgeWalker walker, Group group, int trials)
    {
        int swaps = PairSwitches.CountSwaps(ref walker.Rng, trials, coins: 4);
        if (suffices)
        {
            SwapLoop.Run(walker, swaps, group, default(AnySwap));
            return;
        }

        for (; swaps > 0; swaps--)
        {
            var (one, other, _) = Proposer.DrawPair(ref walker.Rng, group.Count, turns: false);
            int first = group[one], second = group[other];
            walker.Switch.Swap(first, walker.Edges[first], second, walker.Edges[second]);
            walker.Successes += walker.Try(strict: true) ? 1 : 0;
        }
    }

    /// <summary>A counting sort of the slots by class. Returns how many are in a group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Sort(EdgeWalker walker, Groups groups, bool byHead)
    {
        Edge[] edges = walker.Edges;
        if (groups.Slots.Length == 0)
            (groups.Slots, groups.Starts) = (new int[edges.Length], new int[classes.Count + 2]);
        if (walker.Starter.IsUndirected)
        {
            foreach (ref Edge edge in edges.AsSpan())
                edge = Proposer.Turned(edge, (int)(walker.Rng.Next() >> 63));
        }

        bool anyPinned = pinned.Count > 0;
        int[] starts = groups.Starts;
        Array.Clear(starts);
        foreach (Edge edge in edges)
        {
            if (!anyPinned || !pinned.Contains(walker.Set.Key(edge)))
                starts[classes.Of(edge, byHead) + 2]++;
        }

        for (int group = 2; group < starts.Length; group++)
            starts[group] += starts[group - 1];
        for (int slot = 0; slot < edges.Length; slot++)
        {
            if (!anyPinned || !pinned.Contains(walker.Set.Key(edges[slot])))
                groups.Slots[starts[classes.Of(edges[slot], byHead) + 1]++] = slot;
        }

        return starts[^1];
    }

    private readonly struct Group(int[] slots, int start, int count) : SwapLoop.ISlots
    {
        public int Count => count;

        public bool Turns => false;

        public int this[int index] => slots[start + index];
    }

    private sealed class Groups
    {
        public int[] Slots { get; set; } = [];

        public int[] Starts { get; set; } = [];
    }
}
