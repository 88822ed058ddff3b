using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Constraints.Tracking;
using KSwitch.Statistics.Counting;
using KSwitch.Statistics.Directed;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>
/// The whole triad census, without a tolerance. One tracker follows it, where its counts would need sixteen.
/// </summary>
/// <remarks>
/// With the degrees, the census is decided by the seven counts of triangles, the number of mutual pairs, and three sums
/// over nodes: of the mutual degree times itself, the out-degree and the in-degree. The open triads are those sums less
/// the triangles. A switch seldom changes more than a few of these, whereas it changes many of the sixteen counts, and
/// by as much as the number of nodes. So they make the better distance.
/// </remarks>
internal sealed class Triads(Graph starter) : ProfileRule(starter)
{
    private const int Pairs = 16, Squares = 17, ByOut = 18, ByIn = 19, Accounts = 20;

    private readonly (int[] Out, int[] In) degrees = starter.Degrees();

    public override Traits Traits { get; } = new()
    {
        HasDistance = true,
        NeedsDetours = true,
        IgnoresLabels = true,
        CanLockShape = true,
        Facts = HasMutualPairs(starter)
            ? [new KeepsAccounts(Accounts, AreJumpy: true), new KeepsMutualPairs()]
            : [new KeepsAccounts(Accounts)],
        Implies = ["triads:", "cycles3", "transitive-triples", "mutual-pairs", "mutual-triangles", "transitivity"],
    };

    /// <summary>Checkpoints hash a mark for each rule, and stored ones have the census as sixteen rules.</summary>
    public override IEnumerable<ulong> Fingerprint => Enumerable.Repeat(ulong.MaxValue, TriadTypes.Names.Length - 1);

    /// <summary>Whether the graph is simple, keeps its degrees, and has a byte a pair stay in cache.</summary>
    public static bool Suits(Graph starter) => !starter.DegreesVary
        && starter is { Kind: GraphKind.Directed, Allows: Allow.None, NodeCount: <= 4096, EdgeCount: <= 1 << 18 };

    public override Tracker Track(GraphView graph, EdgeSet edges) => new CensusTracker(this, graph);

    protected override int[] Profile(GraphView graph)
    {
        int[] profile = new int[Accounts];
        foreach (var (code, count) in graph.Shared<ClosedTriads>().ByCode.Index())
            profile[TriadTypes.Of(code)] += (int)count;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            int mutual = 0;
            foreach (int other in graph.Neighbors(node))
                mutual += graph.HasEdge(other, node) ? 1 : 0;
            profile[Pairs] += mutual;
            profile[Squares] += mutual * (mutual - 1) / 2;
            profile[ByOut] += mutual * degrees.Out[node];
            profile[ByIn] += mutual * degrees.In[node];
        }

        return profile;
    }

    /// <summary>Whether it has two or more.</summary>
    private static bool HasMutualPairs(Graph graph) =>
        graph.Edges.Select(edge => edge.Reversed).Intersect(graph.Edges).Skip(2).Any();

    /// <summary>Keeps each pair's <see cref="Dyad"/> beside the rows.</summary>
    private sealed class CensusTracker(Triads rule, GraphView graph)
        : RowTracker(graph, Accounts, rule.Traits.Find<KeepsAccounts>()!.AreJumpy)
    {
        private readonly int nodes = graph.NodeCount;
        private readonly byte[] dyads = new byte[graph.NodeCount * graph.NodeCount];
        private readonly int[] mutuals = new int[graph.NodeCount];

        public override void Reset()
        {
            Array.Clear(dyads);
            Array.Clear(mutuals);
            base.Reset();
        }

        protected override IEnumerable<(long Account, int Amount)> Surpluses() => rule.Surpluses(Graph);

        protected override bool HasArc(int source, int target) =>
            (dyads[(source * nodes) + target] & Dyad.Forward) != 0;

        /// <remarks>It reads swaps that make and break no mutual pair, so that only triangles change.</remarks>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override bool Glance(int a, int b, int c, int d)
        {
            if ((dyads[(a * nodes) + b] | dyads[(c * nodes) + d]) != Dyad.Forward || (Bit(a, d) | Bit(c, b)) != 0)
                return false;
            Span<int> gains = stackalloc int[Pairs];

            // A new arc closes no triangle through the old partner of either of its ends.
            int types = Tally(a, b, a, b, gains, -1) | Tally(c, d, c, d, gains, -1)
                | Tally(a, d, b, c, gains, +1) | Tally(c, b, a, d, gains, +1);
            for (; types != 0; types &= types - 1)
                Weigh(BitOperations.TrailingZeroCount(types), gains[BitOperations.TrailingZeroCount(types)]);
            return true;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Count(Edge edge, int sign)
        {
            var (u, v) = edge;
            int back = dyads[(u * nodes) + v];
            ReadOnlySpan<ulong> ofU = Row(u), ofV = Row(v);
            for (int word = 0; word < ofU.Length; word++)
            {
                for (ulong both = ofU[word] & ofV[word]; both != 0; both &= both - 1)
                {
                    int third = (word * 64) + BitOperations.TrailingZeroCount(both);
                    int code = TriadTypes.Code(back, dyads[(u * nodes) + third], dyads[(v * nodes) + third]);
                    Post(TriadTypes.Of(code | Dyad.Forward), sign);
                    if (back != 0)
                        Post(TriadTypes.Of(code), -sign);
                }
            }

            if (back == 0)
                return;
            Post(Pairs, 2 * sign);
            Post(Squares, sign * (mutuals[u] + mutuals[v]));
            Post(ByOut, sign * (rule.degrees.Out[u] + rule.degrees.Out[v]));
            Post(ByIn, sign * (rule.degrees.In[u] + rule.degrees.In[v]));
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        protected override void Flip(Edge edge)
        {
            var (u, v) = edge;
            int after = dyads[(u * nodes) + v] ^= Dyad.Forward;
            dyads[(v * nodes) + u] ^= Dyad.Backward;
            if ((after & Dyad.Backward) != 0)
            {
                int change = after == Dyad.Mutual ? 1 : -1;
                mutuals[u] += change;
                mutuals[v] += change;
                return;
            }

            FlipRows(edge);
        }

        /// <summary>
        /// Counts the triangles of a one-way arc by type, but for two third nodes. A bit for each type.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Tally(int u, int v, int skipped, int alsoSkipped, Span<int> gains, int sign)
        {
            ReadOnlySpan<ulong> ofU = Row(u), ofV = Row(v);
            int types = 0;
            for (int word = 0; word < ofU.Length; word++)
            {
                for (ulong both = ofU[word] & ofV[word]; both != 0; both &= both - 1)
                {
                    int third = (word * 64) + BitOperations.TrailingZeroCount(both);
                    int type = TriadTypes.Of(
                        TriadTypes.Code(Dyad.Forward, dyads[(u * nodes) + third], dyads[(v * nodes) + third]));
                    gains[type] += (third == skipped) | (third == alsoSkipped) ? 0 : sign;
                    types |= 1 << type;
                }
            }

            return types;
        }
    }
}
