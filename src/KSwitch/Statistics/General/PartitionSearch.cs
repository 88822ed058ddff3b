using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.General;

/// <summary>
/// Blondel and others' search for high modularity: nodes move between groups while that helps, and then the groups do,
/// as nodes. On the way back down each level moves again, as Rotta and Noack advise.
/// </summary>
/// <remarks>Gains are whole numbers and ties go to the lowest group, so the order of the edges has no say.</remarks>
internal sealed class PartitionSearch : ISharedWork
{
    private readonly List<Level> levels = [];
    private long[] linksTo = [];
    private int[] met = [];
    private long arcs;

    public bool SuitsAnyDegrees => true;

    public void Update(GraphView graph)
    {
        if (met.Length == 0)
            (linksTo, met) = (new long[graph.NodeCount], new int[graph.NodeCount + 1]);
    }

    /// <summary>The modularity found. With no weights, each edge counts once.</summary>
    /// <remarks>The nodes start in this many groups, by their ranks; with as many as nodes, each alone.</remarks>
    public double Run(GraphView graph, int[] rankOf, int groups, bool byArcs, int[] weights)
    {
        Level finest = At(0, graph.NodeCount, 2 * graph.EdgeSpan.Length);
        arcs = finest.List(graph.EdgeSpan, weights, rankOf, byArcs);
        Improve(0, groups, graph.Cancellation);
        long score = 0;
        for (int slot = 0; slot < graph.EdgeSpan.Length; slot++)
        {
            var (source, target) = graph.EdgeSpan[slot];
            if (finest.GroupOf[rankOf[source]] == finest.GroupOf[rankOf[target]])
                score += (byArcs ? 1 : 2) * arcs * (weights is [] ? 1 : weights[slot]);
        }

        for (int group = 0; group < finest.Count; group++)
            score -= finest.GroupEnds[group].Out * finest.GroupEnds[group].In;
        return Counts.Ratio(score, arcs * arcs);
    }

    private Level At(int depth, int nodes, int links)
    {
        if (depth == levels.Count)
            levels.Add(new());
        levels[depth].Reserve(nodes, links);
        return levels[depth];
    }

    private void Improve(int depth, int groups, CancellationToken cancellation)
    {
        Level level = levels[depth];
        for (int node = 0; node < level.Count; node++)
            level.GroupOf[node] = node % groups;
        if (!MoveNodes(level, cancellation) && groups >= level.Count)
            return;
        Level coarse = Merge(level, depth + 1);
        Improve(depth + 1, coarse.Count, cancellation);
        for (int node = 0; node < level.Count; node++)
            level.GroupOf[node] = coarse.GroupOf[level.GroupOf[node]];
        MoveNodes(level, cancellation);
    }

    /// <summary>
    /// Sweeps until nothing moves, each time over the nodes beside which something has. True if any did.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MoveNodes(Level level, CancellationToken cancellation)
    {
        var (groupOf, totals, isDue) = (level.GroupOf, level.GroupEnds, level.IsDue);
        Array.Clear(totals);
        Array.Fill(isDue, true);
        for (int node = 0; node < level.Count; node++)
            totals[groupOf[node]] += level.NodeEnds[node];
        int sweeps = 0;
        for (bool moved = true; moved; sweeps++)
        {
            cancellation.ThrowIfCancellationRequested();
            moved = false;
            for (int node = 0; node < level.Count; node++)
            {
                if (!isDue[node])
                    continue;
                int own = groupOf[node];
                isDue[node] = false;
                totals[own] -= level.NodeEnds[node];
                totals[groupOf[node] = BestGroup(level, node)] += level.NodeEnds[node];
                if (groupOf[node] == own)
                    continue;
                moved = true;
                foreach (var (other, _) in level.LinksOf(node))
                    isDue[other] |= groupOf[other] != groupOf[node];
            }
        }

        return sweeps > 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestGroup(Level level, int node)
    {
        int count = Gather(level, node, 0), own = level.GroupOf[node], best = own;
        Ends ends = level.NodeEnds[node];
        long Gain(int group) =>
            (arcs * linksTo[group]) - (ends.Out * level.GroupEnds[group].In) - (ends.In * level.GroupEnds[group].Out);
        long most = Gain(own);
        foreach (int group in met.AsSpan(0, count))
        {
            if (Gain(group) is var gain && (gain > most || (gain == most && best != own && group < best)))
                (best, most) = (group, gain);
            linksTo[group] = 0;
        }

        return best;
    }

    /// <summary>
    /// Adds a node's links to the groups that they lead to, and returns how many groups have been met.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Gather(Level level, int node, int count)
    {
        foreach (var (other, weight) in level.LinksOf(node))
        {
            int group = met[count] = level.GroupOf[other];
            count += linksTo[group] == 0 ? 1 : 0;
            linksTo[group] += weight;
        }

        return count;
    }

    /// <summary>Numbers the groups by their first nodes, and makes a node of each.</summary>
    private Level Merge(Level level, int depth)
    {
        int[] last = new int[level.Count], previous = new int[level.Count], numberOf = new int[level.Count];
        int groups = 0;
        for (int node = 0; node < level.Count; node++)
        {
            ref int number = ref numberOf[level.GroupOf[node]];
            int group = level.GroupOf[node] = (number = number == 0 ? ++groups : number) - 1;
            (previous[node], last[group]) = (last[group], node + 1);
        }

        Level coarse = At(depth, groups, level.Starts[level.Count]);
        for (int group = 0, next = 0; group < groups; coarse.Starts[++group] = next)
        {
            int count = 0;
            for (int node = last[group] - 1; node >= 0; node = previous[node] - 1)
                (count, coarse.NodeEnds[group]) =
                    (Gather(level, node, count), coarse.NodeEnds[group] + level.NodeEnds[node]);
            foreach (int other in met.AsSpan(0, count))
            {
                if (other != group)
                    coarse.Links[next++] = (other, (int)linksTo[other]);
                linksTo[other] = 0;
            }
        }

        return coarse;
    }

    private readonly record struct Ends(long Out, long In)
    {
        public static Ends operator +(Ends one, Ends other) => new(one.Out + other.Out, one.In + other.In);

        public static Ends operator -(Ends one, Ends other) => new(one.Out - other.Out, one.In - other.In);
    }

    /// <summary>A graph of nodes or of groups. A link's weight is its arcs in both directions.</summary>
    private sealed class Level
    {
        public int Count { get; private set; }

        public int[] Starts { get; private set; } = [];

        public (int Node, int Weight)[] Links { get; private set; } = [];

        public Ends[] NodeEnds { get; private set; } = [];

        public Ends[] GroupEnds { get; private set; } = [];

        public int[] GroupOf { get; private set; } = [];

        public bool[] IsDue { get; private set; } = [];

        public ReadOnlySpan<(int Node, int Weight)> LinksOf(int node) => Links.AsSpan(Starts[node]..Starts[node + 1]);

        public void Reserve(int nodes, int links)
        {
            Count = nodes;
            Links = Links.Length < links ? new (int, int)[links] : Links;
            if (GroupOf.Length < nodes)
            {
                (Starts, GroupOf, IsDue) = (new int[nodes + 2], new int[nodes], new bool[nodes]);
                (NodeEnds, GroupEnds) = (new Ends[nodes], new Ends[nodes]);
            }

            Array.Clear(Starts);
            Array.Clear(NodeEnds);
        }

        /// <summary>Returns the weight of all arcs.</summary>
        public long List(ReadOnlySpan<Edge> edges, int[] weights, int[] rankOf, bool byArcs)
        {
            int back = byArcs ? 0 : 1;
            long total = 0;
            for (int slot = 0; slot < edges.Length; slot++)
            {
                var (source, target) = (rankOf[edges[slot].Source], rankOf[edges[slot].Target]);
                int weight = weights is [] ? 1 : weights[slot], links = source == target || weight == 0 ? 0 : 1;
                NodeEnds[source] += new Ends(weight, back * weight);
                NodeEnds[target] += new Ends(back * weight, weight);
                Starts[source + 2] += links;
                Starts[target + 2] += links;
                total += (1 + back) * weight;
            }

            for (int node = 2; node < Count + 2; node++)
                Starts[node] += Starts[node - 1];
            for (int slot = 0; slot < edges.Length; slot++)
            {
                var (source, target) = (rankOf[edges[slot].Source], rankOf[edges[slot].Target]);
                int both = (1 + back) * (weights is [] ? 1 : weights[slot]);
                if (source != target && both != 0)
                    (Links[Starts[source + 1]++], Links[Starts[target + 1]++]) = ((target, both), (source, both));
            }

            return total;
        }
    }
}
