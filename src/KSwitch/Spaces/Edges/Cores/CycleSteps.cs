using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>Steps on the arcs that lie in 3-cycles.</summary>
/// <remarks>
/// Those condense into three groups of nodes, of which each points to the next. So a node enters such a cluster as the
/// twin of a member. An anchor is one half of a node, and a step reads the same with every arc turned round: it has
/// neighbours ahead, and its other half has them behind.
/// </remarks>
internal sealed class CycleSteps : CoreSteps
{
    /// <summary>Nodes with no more arcs than this in the core change places this much less often.</summary>
    private const int FewArcs = 3, Rarity = 32;

    private static readonly (Kind, int)[] Kinds =
    [
        (Kind.Birth, 2), (Kind.Death, 2), (Kind.Toggle, 8), (Kind.Shift, 4), (Kind.Tie, 2), (Kind.Untie, 2),
        (Kind.Enter, 2), (Kind.Leave, 2), (Kind.ChangePlaces, 4), (Kind.Recast, 1),
    ];

    private readonly GroupRecaster recaster;

    public CycleSteps(EdgeWalker walker)
        : base(walker, Kinds) => recaster = new(Core, Ranks, Change);

    /// <summary>A cycle appears through a node outside the core.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Birth(ref Rng rng)
    {
        int first = DrawHalf(1, 0, ref rng), second = DrawHalf(1, 0, ref rng), third = DrawHalf(1, 0, ref rng);
        if (!Core.Neighbors(first).IsEmpty)
            return false;
        Change.Added.AddRange(new(first, second ^ 1), new(second, third ^ 1), new(third, first ^ 1));
        return Change.Try(LogOddsOfDeath(), ref rng, hasAnchor: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Try(Kind kind, int anchor, ref Rng rng)
    {
        ReadOnlySpan<int> ahead = Core.Neighbors(anchor), behind = Core.Neighbors(anchor ^ 1);
        var (one, other) = rng.Below(ahead.Length, behind.Length);
        int next = ahead[one], last = behind[other];
        Edge closing = new(next ^ 1, last ^ 1);
        switch (kind)
        {
            case Kind.Death when ahead.Length + behind.Length == 2:
                Change.Removed.AddRange(new(anchor, next), closing, new(last, anchor ^ 1));
                return Change.Try(-LogOddsOfDeath(), ref rng, reverseHasAnchor: false);
            case Kind.Toggle when ahead.Length + behind.Length > 2:
                Toggle(closing);
                return Change.Try(0, ref rng);
            case Kind.Shift when ahead.Length + behind.Length > 2:
                (one, other) = rng.Below(ahead.Length, behind.Length);
                return Shift(closing, new(ahead[one] ^ 1, behind[other] ^ 1), ref rng);
            case Kind.Tie:
                int tied = DrawHalf(1, anchor, ref rng);
                Change.Added.AddRange(new(next ^ 1, tied ^ 1), new(tied, anchor ^ 1));
                return Change.Try(LogNodes(1) - Core.Log(behind.Length + 1), ref rng);
            case Kind.Untie when behind.Length > 1 && Core.Links(closing.Source, closing.Target):
                Change.Removed.AddRange(closing, new(last, anchor ^ 1));
                return Change.Try(Core.Log(behind.Length) - LogNodes(1), ref rng);
            case Kind.Recast:
                return rng.Below(RecastLots) == 0 && recaster.Try(anchor, ref rng);
            case Kind.Enter:
                return Enter(anchor, ref rng);
            case Kind.Leave:
                return Leave(anchor, Core.Neighbors(next)[rng.Below(Core.Neighbors(next).Length)], ref rng);
            default:
                return kind == Kind.ChangePlaces && ChangePlaces(anchor >> 1, ref rng);
        }
    }

    /// <summary>One arc around the anchor goes and one comes; or two swap heads, which needs no spare stub.</summary>
    private bool Shift(Edge one, Edge other, ref Rng rng)
    {
        Toggle(one);
        Toggle(other);
        if (Change.Removed.Count == 2 && one.Source != other.Source && one.Target != other.Target)
            Change.Added.AddRange(new(one.Source, other.Target), new(other.Source, one.Target));
        return Change.Removed.Count == Change.Added.Count && Change.Try(0, ref rng);
    }

    /// <summary>An outsider is linked as the anchor is, to all its neighbours that have a stub to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Enter(int anchor, ref Rng rng)
    {
        int least = Math.Min(Open(anchor), Open(anchor ^ 1));
        if (least < 2 || Ranks.From(least).IsEmpty)
            return false;
        int twin = DrawHalf(least, anchor, ref rng);
        if (!Core.Neighbors(twin).IsEmpty)
            return false;
        double leaving = 0;
        for (int side = 0; side < 2; side++)
        {
            foreach (int neighbor in Core.Neighbors(anchor ^ side))
            {
                if (Core.Spare(neighbor) == 0)
                    continue;
                Change.Added.Add(new(twin ^ side, neighbor));
                leaving += (1.0 - side) / (Core.Neighbors(neighbor).Length + 1);
            }
        }

        return Change.Try(Math.Log(leaving / Core.Neighbors(anchor).Length) + LogNodes(least), ref rng);
    }

    /// <param name="anchor">The anchor.</param>
    /// <param name="twin">Drawn among the neighbours of one of its neighbours.</param>
    /// <param name="rng">The generator.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Leave(int anchor, int twin, ref Rng rng)
    {
        int ahead = Core.Neighbors(twin).Length, behind = Core.Neighbors(twin ^ 1).Length;
        if (twin == anchor || Math.Min(ahead, behind) < 2)
            return false;
        double leaving = 0;
        for (int side = 0; side < 2; side++)
        {
            foreach (int neighbor in Core.Neighbors(anchor ^ side))
            {
                bool isShared = Core.Links(twin ^ side, neighbor);
                if (!isShared && Core.Spare(neighbor) > 0)
                    return false;
                if (!isShared)
                    continue;
                Change.Removed.Add(new(twin ^ side, neighbor));
                leaving += (1.0 - side) / Core.Neighbors(neighbor).Length;
            }
        }

        double odds = Math.Log(leaving / Core.Neighbors(anchor).Length) + LogNodes(Math.Min(ahead, behind));
        return Change.Removed.Count == ahead + behind && Change.Try(-odds, ref rng);
    }

    /// <summary>Two nodes of near degree change places in the core.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ChangePlaces(int one, ref Rng rng)
    {
        if (DrawPeer(one, ref rng) is not { } other
            || (Math.Max(Arcs(one), Arcs(other)) <= FewArcs && rng.Below(Rarity) > 0))
            return false;
        int Moved(int half) => half >> 1 == one || half >> 1 == other ? half ^ (2 * (one ^ other)) : half;
        foreach (int half in (ReadOnlySpan<int>)[2 * one, (2 * one) + 1, 2 * other, (2 * other) + 1])
        {
            if (Core.Neighbors(half).Length > Core.Degree(Moved(half)))
                return false;
            foreach (int neighbor in Core.Neighbors(half))
            {
                // An arc between the two is met twice.
                if (Moved(neighbor) != neighbor && neighbor < half)
                    continue;
                Change.Removed.Add(new(half, neighbor));
                Change.Added.Add(new(Moved(half), Moved(neighbor)));
            }
        }

        return Change.TryLarge(0, 0, ref rng);
    }

    private void Toggle(Edge arc) => (Core.Links(arc.Source, arc.Target) ? Change.Removed : Change.Added).Add(arc);

    private int Arcs(int node) => Core.Neighbors(2 * node).Length + Core.Neighbors((2 * node) + 1).Length;

    /// <summary>How many of its neighbours have a stub to spare.</summary>
    private int Open(int half)
    {
        int open = 0;
        foreach (int neighbor in Core.Neighbors(half))
            open += Core.Spare(neighbor) > 0 ? 1 : 0;
        return open;
    }

    /// <summary>Uniform among the nodes with this many arcs each way: its half on the same side as another.</summary>
    private int DrawHalf(int degree, int like, ref Rng rng) =>
        (2 * Ranks.From(degree)[rng.Below(Ranks.From(degree).Length)]) + (like & 1);

    /// <summary>A death may draw either half of the first node, and a birth draws three nodes.</summary>
    private double LogOddsOfDeath() => Math.Log(2) + (3 * LogNodes(1));
}
