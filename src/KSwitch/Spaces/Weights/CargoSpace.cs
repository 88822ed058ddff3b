using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Graphs.Starters;
using KSwitch.Messages;
using KSwitch.Spaces.Edges;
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

    public override Message? WhyNoSwitches => KeepsLinks
        ? Message.Of($"No switch can move these links, so {Setting.K} has nothing to do. Leave it out.")
        : null;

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

    /// <remarks>No search finds its way round a kept strength, so there the far chains are asked first.</remarks>
    public override AuditResult Audit(Inquiry inquiry) =>
        (Model.Strengths is null ? null : inquiry.AskFarChains()) ?? base.Audit(inquiry);

    public override Units UnitsOf(Snapshot graph) =>
        new(graph.Edges, Model.Strengths is null ? null : HeldCargo.Of(graph.Edges, Model.Cargo));

    public override Units Sift(Units units, Walker walker, bool present) => base.Sift(units, walker, present) with
    {
        Marks = units.Marks is { } marks ? HeldCargo.Sift(marks, (EdgeWalker)walker, present) : null,
    };
}
