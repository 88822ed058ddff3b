using KSwitch.Constraints.Tracking;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>The multiset of degrees in one side's projection of a bipartite graph: the paper's C0.</summary>
internal sealed class ProjectionDegrees(Graph starter, bool left) : ProfileRule(starter)
{
    public override Traits Traits { get; } = new()
    {
        HasDistance = true,
        NeedsDetours = true,
        Facts =
        [
            new KeepsAccounts(left ? starter.LeftCount : starter.NodeCount - starter.LeftCount),
            new KeepsProjection(
                left ? 0..starter.LeftCount : starter.LeftCount..starter.NodeCount,
                new(() => Degrees(new(starter), left))),
        ],
        IgnoresLabels = true,
        CanLockShape = true,
    };

    public static ProjectionDegrees Of(Graph starter, string? side) => side is "left" or "right"
        ? new(starter, side == "left")
        : throw new KSwitchException(
            "Name the side to project on: projection-degrees:left or projection-degrees:right.");

    public override Tracker Track(GraphView graph, EdgeSet edges) => new ProjectionTracker(this, graph, left);

    /// <summary>Place d holds the number of nodes with a degree above d. These decide the multiset.</summary>
    protected override int[] Profile(GraphView graph)
    {
        int[] above = new int[graph.NodeCount];
        foreach (int degree in Degrees(graph, left).Where(degree => degree > 0))
            above[degree - 1]++;
        for (int degree = above.Length - 2; degree >= 0; degree--)
            above[degree] += above[degree + 1];
        return above;
    }

    /// <summary>For each node of the side, how many others share a neighbour with it.</summary>
    private static int[] Degrees(GraphView graph, bool left)
    {
        int[] seenFrom = new int[graph.NodeCount];
        return ForEachNode(graph, node =>
        {
            if ((node < graph.LeftCount) != left)
                return 0;
            int degree = 0;
            seenFrom[node] = node + 1;
            foreach (int shared in graph.Neighbors(node))
            {
                foreach (int other in graph.Neighbors(shared))
                {
                    degree += seenFrom[other] == node + 1 ? 0 : 1;
                    seenFrom[other] = node + 1;
                }
            }

            return degree;
        });
    }

    private sealed class ProjectionTracker(ProjectionDegrees rule, GraphView graph, bool left)
        : LedgerTracker(needsNeighbors: true, graph.NodeCount)
    {
        private readonly long[] marks = new long[graph.NodeCount];
        private readonly List<(int Node, int Sign)> shifts = [];
        private int[] degrees = [];
        private long mark;

        public override void Reset()
        {
            base.Reset();
            shifts.Clear();
            degrees = Degrees(graph, left);
        }

        public override void Follow(int source, int target, int sign)
        {
            var (node, shared) = left ? (source, target) : (target, source);
            mark++;
            foreach (int neighbor in graph.Neighbors(node))
                marks[neighbor] = mark;
            foreach (int other in graph.Neighbors(shared))
            {
                if (HasMarkedNeighbor(other))
                    continue;
                Shift(node, sign);
                Shift(other, sign);
            }
        }

        protected override IEnumerable<(long Account, int Amount)> Surpluses() => rule.Surpluses(graph);

        protected override void Settle(bool accepted)
        {
            base.Settle(accepted);
            for (int i = 0; !accepted && i < shifts.Count; i++)
                degrees[shifts[i].Node] -= shifts[i].Sign;
            shifts.Clear();
        }

        private bool HasMarkedNeighbor(int node)
        {
            foreach (int neighbor in graph.Neighbors(node))
            {
                if (marks[neighbor] == mark)
                    return true;
            }

            return false;
        }

        private void Shift(int node, int sign)
        {
            Post(Math.Min(degrees[node], degrees[node] + sign), sign);
            degrees[node] += sign;
            shifts.Add((node, sign));
        }
    }
}
