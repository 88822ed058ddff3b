using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Constraints.Tracking;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>Each node's number of triangles.</summary>
internal sealed class NodeTriangles(Graph starter) : ProfileRule(starter)
{
    private readonly int nodes = starter.NodeCount;

    public override Traits Traits => field ??= new()
    {
        HasDistance = true,
        NeedsDetours = true,
        Facts = [new KeepsAccounts(nodes, AreJumpy: true), new KeepsNodeTriangles(Wanted)],
        CanLockEdges = true,
        CanLockShape = true,
        Implies = ["triangles", "transitivity", "clustering", "paws"],
    };

    public override Tracker Track(GraphView graph, EdgeSet edges) =>
        graph.Starter.Allows == Allow.None && NodeRows.Suit(graph.Starter)
            ? new DenseTracker(this, graph)
            : new SparseTracker(this, graph, edges);

    protected override int[] Profile(GraphView graph)
    {
        int[] neighborOf = new int[graph.NodeCount];
        return ForEachNode(graph, node =>
        {
            int twice = 0;
            foreach (int second in graph.Neighbors(node))
                neighborOf[second] = node + 1;
            foreach (int second in graph.Neighbors(node))
            {
                foreach (int third in graph.Neighbors(second))
                    twice += neighborOf[third] == node + 1 ? 1 : 0;
            }

            return twice / 2;
        });
    }

    private sealed class DenseTracker(NodeTriangles rule, GraphView graph)
        : RowTracker(graph, graph.NodeCount, isJumpy: true)
    {
        /// <remarks>No triangle has two of the four edges, if those through the old partners are left out.</remarks>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override bool Glance(int a, int b, int c, int d)
        {
            ReadOnlySpan<ulong> ofA = Row(a), ofB = Row(b), ofC = Row(c), ofD = Row(d);
            int ab = 0, cd = 0, ad = 0, cb = 0;
            for (int word = 0; word < ofA.Length; word++)
            {
                ulong others = ~(InWord(a, word) | InWord(b, word) | InWord(c, word) | InWord(d, word));
                ulong nearA = ofA[word] & others, nearC = ofC[word] & others, nearB = ofB[word], nearD = ofD[word];
                ab += BitOperations.PopCount(nearA & nearB);
                cd += BitOperations.PopCount(nearC & nearD);
                ad += BitOperations.PopCount(nearA & nearD);
                cb += BitOperations.PopCount(nearC & nearB);

                // A third node gains ad + cb − ab − cd, which is (a − c)(d − b) in its links.
                for (ulong changed = (nearA ^ nearC) & (nearB ^ nearD); changed != 0; changed &= changed - 1)
                {
                    int bit = BitOperations.TrailingZeroCount(changed);
                    Weigh((word * 64) + bit, 1 - (2 * ((int)((nearA ^ nearD) >> bit) & 1)));
                }
            }

            Weigh(a, ad - ab);
            Weigh(b, cb - ab);
            Weigh(c, cb - cd);
            Weigh(d, ad - cd);
            return true;
        }

        protected override IEnumerable<(long Account, int Amount)> Surpluses() => rule.Surpluses(Graph);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static ulong InWord(int node, int word) => (node >> 6 == word ? 1UL : 0) << node;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Count(Edge edge, int sign)
        {
            ReadOnlySpan<ulong> first = Row(edge.Source), second = Row(edge.Target);
            int closed = 0;
            for (int word = 0; word < first.Length; word++)
            {
                for (ulong both = first[word] & second[word]; both != 0; both &= both - 1, closed++)
                    Post((word * 64) + BitOperations.TrailingZeroCount(both), sign);
            }

            if (closed == 0)
                return;
            Post(edge.Source, sign * closed);
            Post(edge.Target, sign * closed);
        }
    }

    private sealed class SparseTracker(NodeTriangles rule, GraphView graph, EdgeSet edges)
        : LedgerTracker(needsNeighbors: true, graph.NodeCount, isJumpy: true)
    {
        protected override IEnumerable<(long Account, int Amount)> Surpluses() => rule.Surpluses(graph);

        public override void Follow(int source, int target, int sign)
        {
            var (few, many) = graph.Degree(source) <= graph.Degree(target) ? (source, target) : (target, source);
            int closed = 0;
            foreach (int third in graph.Neighbors(few))
            {
                if (!edges.Contains(new(many, third)))
                    continue;
                Post(third, sign);
                closed++;
            }

            if (closed == 0)
                return;
            Post(source, sign * closed);
            Post(target, sign * closed);
        }
    }
}
