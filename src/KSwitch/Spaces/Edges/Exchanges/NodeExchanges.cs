using KSwitch.Constraints;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Exchanges;

/// <summary>A few nodes of a small component change places with as many of another, of other degrees.</summary>
/// <remarks>
/// <para>
/// This is a walk over the degree histogram, with the labels dealt at once. In such a walk single edges move, and a
/// place that ends with another degree takes the label of a node that has it. Here the two sets of nodes exchange their
/// neighbours, and those that then have too many pass the surplus to those with too few. That changes which degrees a
/// component has, as no small switch does. Sets of over two nodes cross gaps in the histogram: a hub and three leaves
/// can go for four ordinary nodes. The heavier set can also take edges along: a linked pair thins a clique an edge at a
/// time, and a clique whose degrees no other nodes have can leave whole.
/// </para>
/// <para>
/// Exact: every node keeps its degrees, and every component its size, unless it falls apart, which the trackers refuse.
/// For given sets, the surplus ends are dealt uniformly; one component's deal is the reverse of the other's, so the two
/// together are as likely as their reverse, as matchings of ends. The chances of drawing the sets and the edges that go
/// along differ between an exchange and its reverse, and Hastings' ratio makes up for that.
/// </para>
/// </remarks>
internal sealed class NodeExchanges(Graph starter) : Move<EdgeWalker>
{
    /// <summary>The draws that each node outside the largest component is to have, for each swap of an edge.</summary>
    private const double DrawsPerNode = 16;

    /// <summary>Its least share is the main one over this. Below that, only some of its trials draw anything.</summary>
    private const int LeastShare = 8;

    /// <summary>Exchanges mostly fail early, at about an eighth of the cost of a swap.</summary>
    private const int MostShare = 3 * Mixture.Main;

    /// <summary>The degrees up to which a node counts as light are drawn up to this.</summary>
    private const int MostLightDegree = 8;

    /// <summary>A kind is drawn as often as its reverse. The last three are dear, and seldom needed.</summary>
    private static readonly Kind[] Lots =
    [
        .. Enumerable.Repeat(Kind.Even, 12), .. Enumerable.Repeat(Kind.PairLeaves, 6),
        .. Enumerable.Repeat(Kind.PairComes, 6), Kind.Uneven, Kind.CliqueLeaves, Kind.CliqueComes,
    ];

    private readonly DegreeGroups groups = new(starter);

    /// <summary>What leaves and what comes are each other's reverse, and the first two are their own.</summary>
    private enum Kind
    {
        Even,
        Uneven,
        PairLeaves,
        PairComes,
        CliqueLeaves,
        CliqueComes,
    }

    public override string Name => "exchanges between components";

    public override string Signature => "exchanges";

    /// <summary>Its share follows the nodes outside the largest component, and leaves room for swaps.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (!space.Has<KeepsComponentSizes>())
            return;
        int[] sizes = [.. new GraphView(space.Starter).Components().Select(nodes => nodes.Length)];
        double wanted = DrawsPerNode * (sizes.Sum() - sizes.Max()) / space.EdgeCount;
        int share = (int)Math.Clamp(wanted * Mixture.Main, Mixture.Main / LeastShare, MostShare);
        mixture.Add(new(new NodeExchanges(space.Starter), share));
    }

    public override void Run(EdgeWalker walker, int trials)
    {
        var parts = walker.Scratch<ComponentLists>();
        parts.Read(walker);
        double share = DrawsPerNode * LeastShare * parts.SmallNodes / walker.Edges.Length;
        var exchange = walker.Scratch<Exchange>();
        for (; trials > 0 && parts.SmallNodes > 0; trials--)
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            if (walker.Rng.NextDouble() < share && Draw(walker, parts, exchange) && exchange.Try(walker, parts))
                walker.Successes++;
        }
    }

    /// <summary>Draws the two sets and the edges that go along. False if there are none of the kind.</summary>
    private bool Draw(EdgeWalker walker, ComponentLists parts, Exchange exchange)
    {
        ReadOnlySpan<int> small = parts.DrawSmall(ref walker.Rng);
        exchange.Clear();
        var kind = Lots[walker.Rng.Below(Lots.Length)];
        bool isDrawn = small.Length >= 2 && kind switch
        {
            Kind.Even => DrawEven(small, parts, exchange, ref walker.Rng),
            Kind.PairLeaves or Kind.PairComes => DrawPair(kind, small, walker, parts, exchange),
            _ => DrawUneven(kind, small, walker, parts, exchange),
        };
        return isDrawn && parts.AreDistinctAndTogetherElsewhere(exchange.Coming, exchange.Leaving[0]);
    }

    /// <summary>Sets with the same sum of degrees. They have j nodes or more with chance 2 / j.</summary>
    private bool DrawEven(ReadOnlySpan<int> small, ComponentLists parts, Exchange exchange, ref Rng rng)
    {
        var (leaving, coming) = (exchange.Leaving, exchange.Coming);
        int count = (int)Math.Min(2 / (1 - rng.NextDouble()), small.Length + 1);
        if (count > small.Length)
            return false;
        while (coming.Count < count - 1)
        {
            coming.Add(groups.DrawFitting(small.Length, ref rng));
            if (!parts.AreDistinctAndTogetherElsewhere(coming, small[0]))
                return false;
        }

        DrawDistinct(leaving, small, count, ref rng);
        if (!groups.DrawLast(coming, groups.Sum(leaving), ref rng))
            return false;
        exchange.LogRatio = LogChanceOf(leaving, small.Length) - LogChanceOf(coming, small.Length);
        return true;
    }

    /// <summary>A linked pair, which takes its edge along, and two nodes with one edge less between them.</summary>
    private bool DrawPair(
        Kind kind, ReadOnlySpan<int> small, EdgeWalker walker, ComponentLists parts, Exchange exchange)
    {
        ref Rng rng = ref walker.Rng;
        var (leaving, coming) = (exchange.Leaving, exchange.Coming);
        int first = groups.DrawFitting(small.Length, ref rng);

        // Both draw the linked pair's edge alike. One draws two nodes of the component, and the other one.
        int size = small.Length;
        double LogRatio(List<int> unlinked, int linked) =>
            Math.Log(groups.ChanceOf(linked, size) / (size - 1)) - LogChanceOf(unlinked, size);
        if (kind == Kind.PairComes)
        {
            DrawDistinct(leaving, small, 2, ref rng);
            exchange.LogRatio = -LogRatio(leaving, first);
            return exchange.DrawLinked(coming, first, walker, parts)
                && groups.Sum(coming) - groups.OfEdge == groups.Sum(leaving);
        }

        coming.Add(first);
        if (!exchange.DrawLinked(leaving, small[rng.Below(small.Length)], walker, parts)
            || !groups.DrawLast(coming, groups.Sum(leaving) - groups.OfEdge, ref rng))
            return false;
        exchange.LogRatio = LogRatio(coming, leaving[0]);
        return true;
    }

    /// <summary>
    /// Any two sets of one size, with as many edges as even out their degrees. A clique takes at least one for each of
    /// its nodes, and goes for light nodes, as others would seldom be dealt a simple graph in so small a space.
    /// </summary>
    private bool DrawUneven(
        Kind kind, ReadOnlySpan<int> small, EdgeWalker walker, ComponentLists parts, Exchange exchange)
    {
        ref Rng rng = ref walker.Rng;
        var (leaving, coming) = (exchange.Leaving, exchange.Coming);
        ReadOnlySpan<int> other = parts.DrawAny(ref rng);
        int size = rng.Below(2) == 0 ? small.Length : 1 + rng.Below(small.Length);
        int light = 1 + rng.Below(MostLightDegree);
        if (other.Length < size || other[0] == small[0])
            return false;
        DrawDistinct(leaving, small, size, ref rng);

        // A set with under three ends a node cannot spare an edge for each, so the light nodes need not be listed.
        if (kind == Kind.CliqueLeaves && groups.Ends(leaving) < 3L * size)
            return false;
        ReadOnlySpan<int> candidates = kind == Kind.CliqueLeaves ? groups.Light(other, light) : other;
        if (candidates.Length < size)
            return false;
        DrawDistinct(coming, candidates, size, ref rng);

        var (edges, rest) = Math.DivRem(groups.Sum(leaving) - groups.Sum(coming), groups.OfEdge);
        bool suits = kind == Kind.Uneven || (kind == Kind.CliqueLeaves ? edges >= size
            : -edges >= size && groups.Light([.. leaving], light).Length == size);
        if (rest != 0 || !suits || !exchange.DrawCarried(edges > 0 ? leaving : coming, Math.Abs(edges), walker, parts))
            return false;
        int lightOnes = kind != Kind.CliqueComes ? candidates.Length
            : groups.Light(other, light).Length - groups.Light([.. coming], light).Length + size;
        for (int i = 0, sign = kind == Kind.CliqueComes ? -1 : 1; i < size; i++)
            exchange.LogRatio += sign * Math.Log((lightOnes - i) / (double)(other.Length - i));
        return true;
    }

    /// <summary>Of a set whose last node is drawn by its degrees, and the others as nodes that fit.</summary>
    private double LogChanceOf(List<int> set, int size)
    {
        double log = -Math.Log(groups.CountLike(set[^1]));
        for (int i = 0; i < set.Count - 1; i++)
            log += Math.Log(groups.ChanceOf(set[i], size));
        return log;
    }

    private static void DrawDistinct(List<int> drawn, ReadOnlySpan<int> nodes, int count, ref Rng rng)
    {
        while (drawn.Count < count)
        {
            if (nodes[rng.Below(nodes.Length)] is var node && !drawn.Contains(node))
                drawn.Add(node);
        }
    }
}
