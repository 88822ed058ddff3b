using System.Runtime.InteropServices;
using KSwitch.Constraints.Tracking;
using KSwitch.Graphs;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>Pairs that are always linked (pinned), or never (forbidden).</summary>
internal sealed class ListedPairs : Rule
{
    private readonly bool undirected, pinned;
    private readonly HashSet<ulong> keys = PairKeys.Set([]);

    public ListedPairs(Graph starter, IEnumerable<Edge> pairs, bool pinned)
    {
        undirected = starter.IsUndirected;
        this.pinned = pinned;
        Fact list = pinned ? new Pins(keys) : new Forbids(keys);
        Traits = new() { HasDistance = true, CanLockEdges = !pinned, Facts = [list] };
        HashSet<ulong> linked = PairKeys.Set(starter.Edges.Select(edge => edge.Key(undirected)));
        foreach (Edge listed in pairs)
        {
            if ((uint)listed.Source >= starter.NodeCount || (uint)listed.Target >= starter.NodeCount)
            {
                throw new KSwitchException(
                    $"{listed} names a node that the graph does not have. Nodes are numbered from 0.");
            }

            Edge pair = starter.Kind == GraphKind.Bipartite && listed.Source > listed.Target ? listed.Reversed : listed;
            if (linked.Contains(pair.Key(undirected)) != pinned)
            {
                throw new KSwitchException(pinned
                    ? $"The pinned edge {starter.Describe(pair)} is not in the network. "
                        + "Add it, or take it off the list."
                    : $"The network has the forbidden edge {starter.Describe(pair)}. "
                        + "Remove it, or take it off the list.");
            }

            keys.Add(pair.Key(undirected));
        }
    }

    public override Traits Traits { get; }

    public override IEnumerable<ulong> Fingerprint => keys.Order();

    public override bool Holds(GraphView graph) => CountWrong(graph) == 0;

    public override Tracker Track(GraphView graph, EdgeSet edges) => new PairTracker(this, graph, edges);

    private int CountWrong(GraphView graph)
    {
        int linked = graph.Edges.Select(edge => edge.Key(undirected)).Where(keys.Contains).Distinct().Count();
        return pinned ? keys.Count - linked : linked;
    }

    /// <summary>The deviation is the number of listed pairs that are wrong.</summary>
    private sealed class PairTracker(ListedPairs rule, GraphView graph, EdgeSet edges) : Tracker(needsNeighbors: false)
    {
        private readonly Dictionary<ulong, int> gains = [];

        public override bool Foresee(Switch change, bool strict)
        {
            gains.Clear();
            Note(change.Removed, -1);
            Note(change.Added, +1);
            Next = Deviation;
            foreach (var (key, gain) in gains)
            {
                int before = edges.Count(key);
                Next += (rule.pinned ? -1 : 1) * (Math.Sign(before + gain) - Math.Sign(before));
            }

            return true;
        }

        protected override long Recount() => rule.CountWrong(graph);

        private void Note(ReadOnlySpan<Edge> changed, int sign)
        {
            foreach (Edge edge in changed)
            {
                if (rule.keys.Contains(edges.Key(edge)))
                    CollectionsMarshal.GetValueRefOrAddDefault(gains, edges.Key(edge), out _) += sign;
            }
        }
    }
}
