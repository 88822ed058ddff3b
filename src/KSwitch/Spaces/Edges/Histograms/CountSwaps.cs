using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Constraints;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Switching;
using KSwitch.Switching.Sets;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>
/// For a kept number of triangles or 3-cycles: swaps within the classes that any other constraints keep, so that only
/// the count strays.
/// </summary>
/// <remarks>
/// <para>
/// Two ends of one group change nodes. Every end stays in its group, so the same two ends undo it, and are as likely.
/// </para>
/// <para>
/// Without classes or direction, a node may also hand an edge to one of a degree less. So degrees wander among the
/// nodes, which changes the members of a dense cluster where swaps cannot. That is symmetric too, and the labels are
/// dealt afterwards as for <see cref="EdgeSteps"/>.
/// </para>
/// </remarks>
internal sealed class CountSwaps : TunedSteps
{
    private const int StepsPerTrial = 16, StepsPerHandOver = 4;

    /// <summary>Beside these steps, the share of detours is smaller by this factor.</summary>
    private const int Relief = 16;

    private readonly SwapGroups groups;
    private readonly NodeRows rows;
    private readonly DegreeClasses classes;
    private readonly LabelDealer dealer;

    /// <summary>The node at each end.</summary>
    private readonly int[] ends;

    /// <summary>With classes: each end's group, the ends by their groups, and where each begins there.</summary>
    private readonly int[] groupOf, sorted, starts;

    /// <summary>1 if an edge has a direction, and its ends must be told apart.</summary>
    private readonly int sides;

    private CountSwaps(EdgeWalker walker, SwapGroups groups)
        : base(walker, levels: 0)
    {
        int count = 2 * walker.Edges.Length, grouped = groups.Count > 1 ? count : 0;
        (this.groups, rows, sides) = (groups, new(walker.Starter), walker.Starter.IsUndirected ? 0 : 1);
        (ends, starts) = (new int[count], new int[(2 * groups.Count) + 2]);
        (groupOf, sorted) = (new int[grouped], new int[grouped]);
        int[] degrees = walker.Starter.Degrees().Out;
        classes = new(degrees);
        dealer = new([.. Enumerable.Range(0, degrees.Length)], [.. degrees.Select(degree => (long)degree)]);
    }

    /// <summary>Needs a graph that suits rows of bits, and nothing else kept but classes or strata.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        var others = space.Model.Rules.Where(rule => !SwapGroups.Keep(rule));
        if (!space.Has<KeepsTriangles>() || others.Count() > 1 || !NodeRows.Suit(space.Starter))
            return;
        var groups = new SwapGroups(space.Model);
        TunedRuns.Relieve<Detours>(space, mixture, Relief, detours =>
            new("swaps that stray from the count", StepsPerTrial, own => new CountSwaps(own, groups), detours));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Begin()
    {
        MemoryMarshal.Cast<Edge, int>(Walker.Edges).CopyTo(ends);
        rows.Fill(Walker.Edges);
        Surplus = 0;
        classes.Reset();
        Array.Clear(starts);
        for (int end = 0; end < groupOf.Length; end++)
            starts[(groupOf[end] = GroupOf(end)) + 2]++;
        for (int group = 2; group < starts.Length; group++)
            starts[group] += starts[group - 1];
        for (int end = 0; end < groupOf.Length; end++)
            sorted[starts[groupOf[end] + 1]++] = end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Step(ref Rng rng)
    {
        var (drawn, other) = rng.Below(StepsPerHandOver * ends.Length, ends.Length);
        var (end, lot) = Math.DivRem(drawn, StepsPerHandOver);
        if ((lot | sides | sorted.Length) == 0)
            return HandOver(end, ref rng);
        other = sorted is [] ? (other & ~sides) | (end & sides) : DrawFrom(groupOf[end], ref rng);

        // A swap of tails is one of heads, but for which slot each new edge is in.
        int head = end | sides, otherHead = other | sides;
        int a = ends[head ^ 1], b = ends[head], c = ends[otherHead ^ 1], d = ends[otherHead];
        if (!rows.Admits(a, b, c, d))
            return false;
        int gain = rows.GainOfSwap(a, b, c, d);
        if (!Passes(Potential.Rise(Surplus, gain), rng.NextDouble(), 1))
            return false;
        rows.Swap(a, b, c, d);
        (ends[end], ends[other]) = (ends[other], ends[end]);
        Surplus += gain;
        return true;
    }

    protected override void Write(Span<Edge> edges)
    {
        int[] names = dealer.Deal(node => classes.Degrees[node], ref Walker.Rng);
        Span<int> written = MemoryMarshal.Cast<Edge, int>(edges);
        for (int end = 0; end < ends.Length; end++)
            written[end] = names[ends[end]];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HandOver(int end, ref Rng rng)
    {
        int giver = ends[end], far = ends[end ^ 1], taker = classes.DrawBelow(giver, ref rng);
        if ((taker == far) | (rows.Bit(far, taker) != 0))
            return false;
        int gain = rows.Closed(new(far, taker)) - rows.Closed(new(far, giver)) - rows.Bit(giver, taker);
        if (!Passes(Potential.Rise(Surplus, gain), rng.NextDouble(), 1))
            return false;
        rows.Replace(new(giver, far), new(ends[end] = taker, far));
        classes.Exchange(giver, taker);
        Surplus += gain;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawFrom(int group, ref Rng rng) =>
        sorted[starts[group] + rng.Below(starts[group + 1] - starts[group])];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int GroupOf(int end)
    {
        int head = end | sides;
        return (2 * groups.Of(new(ends[head ^ 1], ends[head]), byHead: end == head)) + (end & sides);
    }
}
