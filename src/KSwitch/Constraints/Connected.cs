using KSwitch.Constraints.Tracking;
using KSwitch.Messages;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>All edges lie in one weak component.</summary>
internal sealed class Connected(Graph starter) : Rule
{
    /// <summary>Where degrees are free, nodes could drop out of the component by losing their last edge.</summary>
    private readonly Lazy<int> linked = new(() => new GraphView(starter).Components().Sum(nodes => nodes.Length));

    public override Traits Traits { get; } = new()
    {
        HasDistance = true,
        IgnoresLabels = true,
        Implies = ["components", "largest-component"],
        Facts =
        [
            new KeepsWholeComponents(),
            starter.IsUndirected && starter.Allows == Allow.None ? new ConnectedBySwaps() : null, // Taylor (1980)
        ],
    };

    public static Connected Of(Graph starter)
    {
        var components = new GraphView(starter).Components();
        int isolated = starter.NodeCount - components.Sum(nodes => nodes.Length);
        return components.Length + isolated <= 1 ? new(starter) : throw new KSwitchException(
            $"The network is not connected: it has {components.Length + isolated} components, {isolated} of them "
            + $"isolated nodes. Use {Setting.Keep.To("components")} to keep their sizes, or give only the largest "
            + $"component.");
    }

    public override bool Holds(GraphView graph) => graph.Components() is { Length: <= 1 } parts
        && (starter.Free == Free.None || parts.Sum(nodes => nodes.Length) == linked.Value);

    public override Tracker Track(GraphView graph, EdgeSet edges) => new ConnectionTracker(graph);

    /// <summary>The deviation is the number of components too many.</summary>
    private sealed class ConnectionTracker(GraphView graph) : Tracker(needsNeighbors: true)
    {
        private readonly ComponentSearch search = new(graph);
        private readonly List<int> sizes = [];

        public override void Begin(Switch change) =>
            Next = Deviation == 0 ? 0 : Deviation - CountOthers(change.Removed);

        public override void Finish(Switch change) => Next += CountOthers(change.Added);

        protected override long Recount() => Math.Max(0, graph.Components().Length - 1);

        private int CountOthers(ReadOnlySpan<Edge> edges)
        {
            search.Run(edges, sizes, large: 1, hasOneLarge: false);
            return sizes.Count - 1;
        }
    }
}
