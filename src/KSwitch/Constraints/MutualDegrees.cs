using System.Runtime.CompilerServices;
using KSwitch.Constraints.Tracking;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>Each node's number of mutual links.</summary>
internal sealed class MutualDegrees(Graph starter) : ProfileRule(starter)
{
    public override Traits Traits { get; } = new()
    {
        HasDistance = true,
        Facts = [new KeepsMutualPairs(), new KeepsMutualDegrees()],
        Implies = ["mutual-pairs"],
    };

    public override Tracker Track(GraphView graph, EdgeSet edges) => new MutualTracker(this, graph, edges);

    protected override int[] Profile(GraphView graph) =>
        ForEachNode(graph, node => graph.Neighbors(node).ToArray().Count(other => graph.HasEdge(other, node)));

    /// <summary>Without multi-edges it reads a switch off the set of edges, and needs no lists.</summary>
    private sealed class MutualTracker(MutualDegrees rule, GraphView graph, EdgeSet edges)
        : LedgerTracker(graph.Starter.Allows.HasFlag(Allow.MultiEdges), graph.NodeCount)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override bool Foresee(Switch change, bool strict)
        {
            if (NeedsNeighbors)
                return false;
            ReadOnlySpan<Edge> removed = change.Removed, added = change.Added;

            // A pair whose two arcs are both in a list is counted at the later one.
            for (int i = 0; i < removed.Length; i++)
            {
                Edge lost = removed[i].Reversed, won = added[i].Reversed;
                if (!lost.IsLoop && edges.Contains(lost) && !Lists(removed[(i + 1)..], lost))
                    Post(lost, -1);
                if (!won.IsLoop && !Lists(added[(i + 1)..], won)
                    && (Lists(added[..i], won) || (edges.Contains(won) && !Lists(removed, won))))
                    Post(won, +1);
            }

            Next = Imbalance;
            return true;
        }

        protected override IEnumerable<(long Account, int Amount)> Surpluses() => rule.Surpluses(graph);

        public override void Follow(int source, int target, int sign)
        {
            if (edges.Contains(new(target, source)))
                Post(new Edge(source, target), sign);
        }

        private static bool Lists(ReadOnlySpan<Edge> list, Edge wanted)
        {
            foreach (Edge edge in list)
            {
                if (edge == wanted)
                    return true;
            }

            return false;
        }

        private void Post(Edge pair, int sign)
        {
            Post(pair.Source, sign);
            Post(pair.Target, sign);
        }
    }
}
