using KSwitch.Constraints.Tracking;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>The multiset of the sizes of the weak components: the paper's C4.</summary>
/// <remarks>Isolated nodes stay isolated, and are left out.</remarks>
internal sealed class ComponentSizes(Graph starter) : ProfileRule(starter)
{
    private readonly Graph starter = starter;

    public override Traits Traits { get; } = new()
    {
        HasDistance = true,
        IgnoresLabels = true,
        CanLockShape = true,
        Implies = ["components", "largest-component"],
        Facts =
        [
            new KeepsComponentSizes(),
            new KeepsWholeComponents(),
            new BuildsFarStarts((ref Rng rng) => new ComponentDealer(starter).Deal(ref rng)),
        ],
    };

    /// <summary>If all edges lie in one component, keeping the sizes is the easier task of keeping it whole.</summary>
    public static Rule Of(Graph starter) =>
        new GraphView(starter).Components().Length <= 1 ? new Connected(starter) : new ComponentSizes(starter);

    public override Tracker Track(GraphView graph, EdgeSet edges) =>
        new SizeTracker(Profile(new GraphView(starter)), graph);

    protected override int[] Profile(GraphView graph) => [.. graph.Components().Select(nodes => nodes.Length).Order()];

    /// <summary>An account for each size up to the second largest, and one for any that is larger.</summary>
    /// <remarks>If these balance, at most one component is larger, and it has the nodes that are left.</remarks>
    private sealed class SizeTracker(int[] wanted, GraphView graph)
        : LedgerTracker(needsNeighbors: true, accounts: wanted[^2] + 2)
    {
        private readonly ComponentSearch search = new(graph);
        private readonly List<int> sizes = [];
        private readonly int large = wanted[^2] + 1;

        public override void Begin(Switch change) => Post(change.Removed, -1, hasOneLarge: Deviation == 0);

        public override void Finish(Switch change)
        {
            Post(change.Added, +1, hasOneLarge: false);
            base.Finish(change);
        }

        protected override IEnumerable<(long Account, int Amount)> Surpluses() => graph.Components()
            .Select(nodes => ((long)Math.Min(nodes.Length, large), +1))
            .Concat(wanted.Select(size => ((long)Math.Min(size, large), -1)));

        private void Post(ReadOnlySpan<Edge> edges, int sign, bool hasOneLarge)
        {
            search.Run(edges, sizes, large, hasOneLarge);
            foreach (int size in sizes)
                Post(size, sign);
        }
    }
}
