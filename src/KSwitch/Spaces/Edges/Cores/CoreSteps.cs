using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>One walker's steps on the core of its graph.</summary>
/// <remarks>
/// A step proposes a <see cref="CoreChange"/>, mostly around an anchor, which is a member drawn uniformly. Each kind of
/// step is drawn as often as its reverse.
/// </remarks>
internal abstract class CoreSteps : StrayingSteps
{
    /// <summary>A recasting costs as much as a hundred other steps, so one draw in this many is tried.</summary>
    protected const int RecastLots = 16;

    /// <summary>Two nodes change places if their ranks by degree are up to 2 to this power apart.</summary>
    private const int Scales = 12;

    private readonly Matching matching;
    private readonly Kind[] lots;

    /// <param name="walker">The walker.</param>
    /// <param name="kinds">The kinds of step that it has, and how often each is drawn.</param>
    protected CoreSteps(EdgeWalker walker, (Kind Kind, int Lots)[] kinds)
        : base(walker)
    {
        var (outgoing, incoming) = walker.Starter.Degrees();
        (Core, Ranks) = (Core.Of(walker.Starter), new([.. outgoing.Zip(incoming, Math.Min)]));
        (matching, Weights) = (new(Core), new(Core, Ranks.LargestClique));
        Change = new(Core, matching, Weights);
        lots = [.. kinds.SelectMany(each => Enumerable.Repeat(each.Kind, each.Lots))];
    }

    public enum Kind
    {
        Birth,
        Death,
        Toggle,
        Shift,
        Tie,
        Untie,
        Enter,
        Leave,
        Transfer,
        Recast,
        Replace,
        ChangePlaces,
    }

    public CountWeights Weights { get; }

    protected Core Core { get; }

    /// <summary>By the lesser of their two degrees, if they have two.</summary>
    protected DegreeRanks Ranks { get; }

    protected CoreChange Change { get; }

    public static CoreSteps Of(EdgeWalker walker) => walker.Scratch<CoreSteps>(() =>
        walker.Starter.IsUndirected ? new CliqueSteps(walker) : new CycleSteps(walker));

    public sealed override void Begin()
    {
        Core.Read(Walker.Edges);
        matching.Read(Walker.Edges);
        Change.Aim();
        Surplus = 0;
    }

    public sealed override bool End(bool keep)
    {
        if (!keep)
            return false;
        matching.Write(Walker.Edges);
        bool isNew = !Array.TrueForAll(Walker.Edges, Walker.Has);
        Walker.Load(Walker.Edges);
        return isNew;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public sealed override bool Step(ref Rng rng) => Step(lots[rng.Below(lots.Length)], ref rng);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Step(Kind kind, ref Rng rng)
    {
        Change.Clear();
        bool moved = kind == Kind.Birth
            ? Birth(ref rng)
            : Core.MemberCount > 0 && Try(kind, DrawMember(ref rng), ref rng);
        Surplus = Change.Surplus;
        return moved;
    }

    /// <summary>The one step that has no anchor.</summary>
    protected abstract bool Birth(ref Rng rng);

    protected abstract bool Try(Kind kind, int anchor, ref Rng rng);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int DrawMember(ref Rng rng) => Core.Members[rng.Below(Core.MemberCount)];

    /// <summary>A node of near degree, which is as likely to draw this one; null if the draw leads nowhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int? DrawPeer(int node, ref Rng rng)
    {
        int distance = 1 + rng.Below(2 << rng.Below(Scales));
        return Ranks.Below(node, rng.Below(2) == 0 ? distance : -distance);
    }

    /// <summary>The logarithm of the number of nodes of this degree or more.</summary>
    protected double LogNodes(int degree) => Core.Log(Ranks.From(degree).Length);
}
