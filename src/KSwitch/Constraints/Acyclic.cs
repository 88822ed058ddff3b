using KSwitch.Constraints.Tracking;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>The graph has no directed cycle.</summary>
internal sealed class Acyclic : Rule
{
    public Acyclic(Graph starter)
    {
        if (starter.Allows.HasFlag(Allow.Loops))
        {
            throw new KSwitchException(
                $"A loop is a cycle, so {Setting.Keep.To("acyclic")} cannot go with {Setting.Allow.To("loops")}. Drop "
                + $"one of them.");
        }

        var graph = new GraphView(starter);
        HashSet<int> ordered = [.. TopologicalOrder(graph)];
        if (ordered.Count == starter.NodeCount)
            return;

        // Every node left over has a predecessor left over, so going backwards comes round.
        int node = Enumerable.Range(0, starter.NodeCount).First(candidate => !ordered.Contains(candidate));
        for (HashSet<int> seen = []; seen.Add(node);)
            node = graph.Predecessors(node).ToArray().First(earlier => !ordered.Contains(earlier));
        throw new KSwitchException(
            $"The network is not acyclic: '{starter.Labels[node]}' lies on a cycle. "
            + $"Remove the cycles, or drop {Setting.Keep.To("acyclic")}.");
    }

    public override Traits Traits { get; } = new()
    {
        IgnoresLabels = true,
        Implies = ["cycles3", "induced-cycles3", "mutual-pairs", "mutual-triangles"],
    };

    public override bool Holds(GraphView graph) => TopologicalOrder(graph).Count == graph.NodeCount;

    public override Tracker Track(GraphView graph, EdgeSet edges) => new OrderTracker(graph);

    /// <summary>Kahn's order. It leaves out the nodes on or after a cycle.</summary>
    private static List<int> TopologicalOrder(GraphView graph)
    {
        int[] waiting = [.. Enumerable.Range(0, graph.NodeCount).Select(node => graph.Predecessors(node).Length)];
        List<int> order = [.. Enumerable.Range(0, graph.NodeCount).Where(node => waiting[node] == 0)];
        for (int next = 0; next < order.Count; next++)
        {
            foreach (int later in graph.Neighbors(order[next]))
            {
                if (--waiting[later] == 0)
                    order.Add(later);
            }
        }

        return order;
    }

    /// <summary>
    /// Keeps a topological order, by Pearce and Kelly's method. An arc that runs with the order costs nothing; for one
    /// that runs against it, only the nodes ranked between its ends are searched and reordered.
    /// </summary>
    private sealed class OrderTracker(GraphView graph) : Tracker(needsNeighbors: true)
    {
        private readonly int[] rank = new int[graph.NodeCount];
        private readonly long[] marks = new long[graph.NodeCount];
        private readonly List<(int Rank, int Node)> earlier = [], later = [], former = [];
        private readonly List<int> ranks = [];
        private long mark;

        public override void Reset()
        {
            base.Reset();
            former.Clear();
            foreach (var (place, node) in TopologicalOrder(graph).Index())
                rank[node] = place;
        }

        public override void Begin(Switch change) => Next = 0;

        public override void Follow(int source, int target, int sign)
        {
            if (sign < 0 || Next != 0 || rank[source] < rank[target])
                return;
            if (Reaches(target, source, graph.Out, later))
            {
                Next = 1;
                return;
            }

            Reaches(source, target, graph.In, earlier);
            earlier.Sort();
            later.Sort();
            earlier.AddRange(later);
            former.AddRange(earlier);
            ranks.Clear();
            foreach (var (held, _) in earlier)
                ranks.Add(held);
            ranks.Sort();
            for (int i = 0; i < earlier.Count; i++)
                rank[earlier[i].Node] = ranks[i];
        }

        protected override void Settle(bool accepted)
        {
            for (int i = former.Count - 1; !accepted && i >= 0; i--)
                rank[former[i].Node] = former[i].Rank;
            former.Clear();
        }

        /// <summary>Searches among the nodes ranked between the two, and lists those that it finds.</summary>
        private bool Reaches(int start, int goal, AdjacencyLists lists, List<(int Rank, int Node)> found)
        {
            int low = Math.Min(rank[start], rank[goal]), high = Math.Max(rank[start], rank[goal]);
            mark++;
            found.Clear();
            found.Add((rank[start], start));
            for (int next = 0; next < found.Count; next++)
            {
                foreach (int node in lists[found[next].Node])
                {
                    if (node == goal)
                        return true;
                    if (rank[node] <= low || rank[node] >= high || marks[node] == mark)
                        continue;
                    marks[node] = mark;
                    found.Add((rank[node], node));
                }
            }

            return false;
        }
    }
}
