using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Constraints;
using KSwitch.Constraints.Tracking;
using KSwitch.Graphs;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Spaces.Edges.Potentials;
using KSwitch.Switching;
using KSwitch.Switching.Sets;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges;

/// <summary>The working copy of one chain's edges, and the one place where a switch is checked and made.</summary>
internal sealed class EdgeWalker : Walker
{
    private readonly Admission admission;
    private readonly (Rule Rule, Tracker Tracker)[] tracked;
    private readonly Tracker[] trackers, slotReaders;
    private readonly Tracker[] followers;
    private readonly bool repeats;
    private int followerCount;

    public EdgeWalker(SwitchedSpace space, bool? useMatrix = null, CancellationToken cancellation = default)
        : base(space.Model, cancellation)
    {
        NullModel model = space.Model;
        Edges = Cache.NewTable<Edge>(Starter.EdgeCount);
        Starter.EdgeSpan.CopyTo(Edges);
        Set = new(Starter, isPrefetched: model.Rules is [], useMatrix);
        View = new(Starter, Edges) { Cancellation = cancellation };
        Switch = new(Trades.LargestSwitch);
        admission = new(Starter, model.Labelling, Set, model.Has<KeepsLayers>());
        repeats = model.Allows.HasFlag(Allow.MultiEdges);
        tracked = [.. model.Rules
            .Select(rule => (rule, Tracker: rule.Track(View, Set)))
            .OrderBy(each => each.Tracker.NeedsNeighbors)];
        trackers = [.. tracked.Select(each => each.Tracker)];
        slotReaders = [.. tracked.Where(each => each.Rule.Traits.ReadsSlots).Select(each => each.Tracker)];
        CargoOf = space.CargoOf;
        followers = new Tracker[trackers.Length];
        Standalone = trackers is [{ IsStandalone: true } only] ? only : null;
        KeepsLists = trackers.Any(tracker => tracker.NeedsNeighbors);
        var walls = tracked.Where(each => !each.Rule.Traits.HasDistance).Select(each => each.Tracker);
        Potential = new(model, trackers, [.. walls]);
    }

    /// <summary>What each slot carries, if the constraints read that.</summary>
    public int[]? CargoOf { get; }

    public override Snapshot Graph => new(Edges);

    public Edge[] Edges { get; }

    public EdgeSet Set { get; }

    public GraphView View { get; }

    /// <summary>The proposal that <see cref="Try"/> judges.</summary>
    public Switch Switch { get; }

    public Potential Potential { get; }

    /// <summary>Whether the view's lists of neighbours are kept current.</summary>
    public bool KeepsLists { get; }

    /// <summary>The model's one tracker, if it can judge swaps alone.</summary>
    public Tracker? Standalone { get; }

    public override bool Has(Edge link) => Set.Contains(link);

    /// <summary>Searches for an edge that is there, either way round if it has no direction.</summary>
    public int SlotOf(Edge edge)
    {
        ReadOnlySpan<long> packed = MemoryMarshal.Cast<Edge, long>(Edges);
        ReadOnlySpan<long> ways = MemoryMarshal.Cast<Edge, long>([edge, edge.Reversed]);
        return packed.IndexOf(ways[0]) is var slot and >= 0 ? slot : packed.IndexOf(ways[1]);
    }

    /// <summary>The traits behind the tracker at this place in <see cref="Potential"/>.</summary>
    public Traits TraitsAt(int tracker) => tracked[tracker].Rule.Traits;

    public Tracker TrackerOf(Rule rule) => tracked.First(each => each.Rule == rule).Tracker;

    public override void Load(Snapshot graph) => Load(graph.Edges);

    /// <inheritdoc cref="Walker.Load"/>
    public void Load(ReadOnlySpan<Edge> edges)
    {
        edges.CopyTo(Edges);
        Set.Fill(Edges);
        View.Show(Edges);
        if (KeepsLists)
            _ = View.Out; // The lists must exist before a switch begins to edit them.
        foreach (Tracker tracker in trackers)
            tracker.Reset();
    }

    /// <summary>Moves to a graph with the degrees if a recount finds that it meets the constraints.</summary>
    public bool TryLoad(Edge[] edges)
    {
        bool holds = Model.Holds(new(Starter, edges) { Cancellation = Cancellation });
        if (holds)
            Load(edges);
        return holds;
    }

    /// <summary>Moves to a graph that may break the constraints that have a distance.</summary>
    public void LoadOffTarget(ReadOnlySpan<Edge> edges)
    {
        Load(edges);
        foreach (Tracker tracker in trackers)
            tracker.MeasureDeviation();
    }

    /// <summary>Makes the proposed switch or holds, and says which.</summary>
    /// <param name="strict">
    /// Whether the result must meet every constraint. If not, this is a Metropolis step among all graphs with the
    /// degrees, weighted by <see cref="Potential"/>.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Try(bool strict)
    {
        for (int i = 0; strict && i < trackers.Length; i++)
        {
            if (trackers[i].RulesOut(Switch))
                return false;
        }

        return admission.Admits(Switch, ref Rng) && Make(strict ? Mode.Strict : Mode.Weighted);
    }

    /// <summary>Proposes a 2-switch of any two edges, and does as <see cref="Try"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Swap(bool strict) => Swap(Proposer.DrawPair(ref Rng, Edges.Length, Starter.IsUndirected), strict);

    /// <summary>The same, for a pair that has been drawn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Swap((int First, int Second, int Coin) pair, bool strict)
    {
        var (first, second, coin) = pair;
        var (a, b) = Edges[first];
        var (c, d) = Proposer.Turned(Edges[second], coin);
        if (Standalone is not { } tracker)
        {
            Switch.Swap(first, new(a, b), second, new(c, d));
            return Try(strict);
        }

        // On this path a refused swap writes nothing.
        if (!tracker.ForeseeSwap(a, b, c, d) || !(strict ? tracker.Next == 0 : Potential.Accepts(tracker, ref Rng)))
            return false;
        tracker.AcceptSwap(a, b, c, d);
        Switch.Swap(first, new(a, b), second, new(c, d));
        Set.Remove(new(a, b));
        Set.Remove(new(c, d));
        Set.Add(Edges[first] = new(a, d));
        Set.Add(Edges[second] = new(c, b));
        return true;
    }

    /// <summary>Proposes that two edges change slots, and does as <see cref="Try"/>.</summary>
    public bool Transpose(int first, int second, bool strict)
    {
        Switch.Transpose(first, Edges[first], second, Edges[second]);
        return Make(strict ? Mode.Strict : Mode.Weighted);
    }

    /// <summary>Makes a switch that is known to stay in the graph space, such as an earlier one reversed.</summary>
    public void Force() => Make(Mode.Forced);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Make(Mode mode)
    {
        bool strict = mode == Mode.Strict;
        followerCount = 0;
        foreach (Tracker tracker in Switch.IsTransposition ? PassOthers() : trackers)
        {
            if (!tracker.Foresee(Switch, strict))
                followers[followerCount++] = tracker;
            else if (strict && tracker.Next != 0)
                return Conclude(accepted: false);
        }

        if (followerCount > 0)
            return Conclude(WriteThenJudge(mode));
        if (!Accepts(mode))
            return Conclude(accepted: false);
        Write(Switch.Removed, Switch.Added, Switch.IsCrossed);
        return Conclude(accepted: true);
    }

    private Tracker[] PassOthers()
    {
        foreach (Tracker tracker in trackers)
            tracker.Pass();
        return slotReaders;
    }

    private bool WriteThenJudge(Mode mode)
    {
        Cancellation.ThrowIfCancellationRequested(); // These are the trackers that can be slow.
        var following = followers.AsSpan(0, followerCount);
        foreach (Tracker tracker in following)
            tracker.Begin(Switch);
        Write(Switch.Removed, Switch.Added, Switch.IsCrossed);
        bool broken = false;
        for (int i = 0; i < following.Length && !broken; i++)
        {
            following[i].Finish(Switch);
            broken = mode == Mode.Strict && following[i].Next != 0;
        }

        if (!broken && Accepts(mode))
            return true;
        followerCount = 0;
        Write(Switch.Added, Switch.Removed, crossed: false);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Accepts(Mode mode) => mode != Mode.Weighted || Potential.Accepts(ref Rng);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Conclude(bool accepted)
    {
        foreach (Tracker tracker in trackers)
            tracker.Conclude(accepted);
        return accepted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(ReadOnlySpan<Edge> removed, ReadOnlySpan<Edge> added, bool crossed)
    {
        foreach (Edge edge in removed)
        {
            Set.Remove(edge);
            if (!ChangesLists(edge))
                continue;
            View.Unlink(edge.Source, edge.Target);
            for (int i = 0; i < followerCount; i++)
                followers[i].Follow(edge.Source, edge.Target, -1);
        }

        ReadOnlySpan<int> slots = Switch.Slots;
        for (int index = 0; index < added.Length; index++)
        {
            Edge edge = Edges[slots[crossed ? 1 - index : index]] = added[index];
            if (ChangesLists(edge))
            {
                for (int i = 0; i < followerCount; i++)
                    followers[i].Follow(edge.Source, edge.Target, +1);
                View.Link(edge.Source, edge.Target);
            }

            Set.Add(edge);
        }

        View.Touch();
    }

    /// <summary>The lists show the underlying simple graph: no loops, and only the first copy of an edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ChangesLists(Edge absent) => KeepsLists && !absent.IsLoop && !(repeats && Set.Contains(absent));

    private enum Mode
    {
        Strict,
        Weighted,
        Forced,
    }
}
