using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Graphs.Starters;
using KSwitch.Messages;
using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Edges.Rigidity;
using KSwitch.Walks;

namespace KSwitch.Spaces.Weights;

/// <summary>
/// Graphs whose edges carry weights or layers along, because a constraint reads those or nothing else can move.
/// </summary>
internal sealed class CargoSpace : SwitchedSpace
{
    /// <summary>The share of a move that is there for its reach, in a graph that is not small.</summary>
    private const int RareShare = 2;

    private CargoSpace(NullModel model, bool keepsLinks)
        : base(model) => KeepsLinks = keepsLinks;

    /// <summary>Whether the links are kept, or the degrees leave no choice of them.</summary>
    public bool KeepsLinks { get; }

    /// <summary>The share of a move that is there for its reach.</summary>
    public int ReachShare => IsSmall ? Mixture.Main : RareShare;

    public override int[]? CargoOf => Model.ReadsSlots ? Model.Cargo.Of : null;

    /// <summary>What the constraints tell of each slot's cargo: its kind, or only its layer.</summary>
    public int[] LoadOf => Model.ReadsWeights ? Model.Cargo.Of : Model.Cargo.Layer;

    /// <summary>Whether it has layers that compete for pairs, as each pair is in one at most.</summary>
    public bool SharesPairs =>
        Model.ReadsSlots && Model.Cargo.LayerStarts.Length > 2 && !Model.Allows.HasFlag(Allow.MultiEdges);

    public override string AimSignature => Model.Has<KeepsLayers>() || TurnsWeights ? " cargo" : "";

    public override Message? WhyNoSwitches => KeepsLinks
        ? Message.Of($"No switch can move these links, so {Setting.K} has nothing to do. Leave it out.")
        : null;

    /// <summary>Whether it aims at weights from the start, as no swap can get round those that are locked.</summary>
    private bool TurnsWeights => KeepsLinks && Model.ReadsWeights;

    public static CargoSpace? For(NullModel model)
    {
        if (!model.ReadsSlots && model.Starter.Weighting is null)
        {
            return model.Support != Support.Links ? null : throw new KSwitchException(
                $"With the links kept, only weights can move, and none were named. Give {Setting.Weights} or "
                + $"{Setting.Counts}.");
        }

        bool keepsLinks = model.Support == Support.Links || model.Starter.EdgeCount < 2
            || Graphicality.ForceOneGraph(DegreeSequence.Of(model.Starter)) == true;
        return model.ReadsSlots || keepsLinks ? new(model, keepsLinks) : null;
    }

    /// <summary>Whether a constraint that can refuse one of its moves has the trait.</summary>
    public bool Binds(Func<Traits, bool> has) => Model.Any(traits => has(traits) && (traits.ReadsSlots || !KeepsLinks));

    public override double Overlap(GraphView graph) =>
        Model.Strengths is null ? base.Overlap(graph) : WeightInPlace(graph);

    public override Units UnitsOf(Snapshot graph) => new(
        graph.Edges,
        Model.Strengths is null ? null : HeldCargo.Of(graph.Edges, Model.Cargo),
        Model.ReadsSlots ? [.. graph.Edges.Select((edge, slot) => new LoadedLink(edge, LoadOf[slot]))] : null);

    public override Units Sift(Units units, Walker walker, bool present) => base.Sift(units, walker, present) with
    {
        Marks = units.Marks is { } marks ? HeldCargo.Sift(marks, (EdgeWalker)walker, present) : null,
        Loads = units.Loads is { } loads ? HeldCargo.Sift(loads, (EdgeWalker)walker, LoadOf, present) : null,
    };

    /// <remarks>
    /// Layers can be locked to a few of their dealings though none is held, so held links are enough.
    /// </remarks>
    public override Persistence FindRegions(Walker walker, Persistence known)
    {
        var loaded = (known.Held!.Loads ?? []).Select(each => each.Link);
        var regions = HeldRegions.WithCycles(SharesPairs ? known.Held.Links : [], Starter)
            .Concat(HeldRegions.WithCycles(SharesPairs || TurnsWeights ? loaded : [], Starter));
        return base.FindRegions(walker, known).AlsoAiming(regions.Where(region => IsThin(region, (EdgeWalker)walker)));
    }

    public override bool Aim(Walker walker, Kernel kernel, Persistence aims, long gap)
    {
        var own = (EdgeWalker)walker;
        bool changed = base.Aim(walker, kernel, KeepsLinks ? aims with { Stubborn = [] } : aims, gap);
        return (aims.Stubborn is not [] && Model.ReadsSlots
            && own.Scratch(() => new AimedCargo(this, own)).Run(aims.Stubborn)) || changed;
    }

    /// <summary>
    /// Whether it is small, and its nodes have so few edges of each load that trades find none to pair.
    /// </summary>
    private bool IsThin(Region region, EdgeWalker walker)
    {
        const int MostEdges = 4096, MostOfALoad = 3;
        if (!AimedCargo.Suits(region))
            return false;
        int[] slots = [.. Enumerable.Range(0, EdgeCount).Where(slot => region.Has(walker.Edges[slot]))];
        return slots.Length <= MostEdges && slots.DistinctBy(slot => LoadOf[slot]).Skip(1).Any()
            && slots.Length <= MostOfALoad
                * slots.DistinctBy(slot => (walker.Edges[slot].Source, LoadOf[slot])).Count();
    }
}
