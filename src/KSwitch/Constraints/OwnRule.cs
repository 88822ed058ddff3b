using KSwitch.Constraints.Tracking;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>A user's yes-or-no condition, asked of the whole graph after each switch.</summary>
internal sealed class OwnRule : Rule
{
    private readonly Func<GraphView, bool> holds;

    public OwnRule(Graph starter, string name, Func<GraphView, bool> holds)
    {
        this.holds = holds;
        Traits = new() { Recounts = true, IsUsersOwn = true, ReadsSlots = starter.Weighting is not null };
        if (!holds(new GraphView(starter)))
        {
            throw new KSwitchException(
                $"The network itself breaks the constraint '{name}'. A walk must start from a graph that meets it.");
        }
    }

    public override Traits Traits { get; }

    public override bool Holds(GraphView graph) => holds(graph);

    public override Tracker Track(GraphView graph, EdgeSet edges) => new OwnTracker(holds, graph);

    private sealed class OwnTracker(Func<GraphView, bool> holds, GraphView graph) : Tracker(needsNeighbors: true)
    {
        public override void Finish(Switch change) => Next = holds(graph) ? 0 : 1;
    }
}
