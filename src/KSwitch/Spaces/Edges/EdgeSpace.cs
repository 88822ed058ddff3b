using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges;

/// <summary>Graphs with the network's degrees, whose constraints read nothing but the links.</summary>
internal sealed class EdgeSpace : SwitchedSpace
{
    private EdgeSpace(NullModel model)
        : base(model) => IsConstrained = EdgeCount >= 2 && model.Rules is not [] && Reach.Of(model) > 2;

    /// <summary>Whether its constraints may keep ordinary switches from some graphs, as no theorem rules out.</summary>
    public bool IsConstrained { get; }

    /// <summary>Whether a theorem says that swaps alone reach every graph.</summary>
    public bool SwapsSuffice => Reach.Of(Model) == 2;

    /// <summary>The share of the move that does the swapping. Beside 3-switches alone, it has nearly all.</summary>
    public int SwapShare => IsConstrained ? Mixture.Main : SwapsSuffice ? 1 : 31;

    public override bool IsMetastable => IsConstrained && base.IsMetastable;

    public override Message? WhyNoSwitches => null;

    public static EdgeSpace For(NullModel model) => new(model);

    /// <summary>Whether a constraint that stands in the way of swaps has this fact.</summary>
    public bool Has<TFact>()
        where TFact : Fact => IsConstrained && Model.Has<TFact>();

    public override Graph ToGraph(Snapshot drawn) => base.ToGraph(new(SlotOrder.Restore(Model, drawn.Edges)));
}

/// <summary>
/// A move that does the ordinary swapping. A kernel needs one at most, so the first that suits serves.
/// </summary>
internal interface ISwaps;
