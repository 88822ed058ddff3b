using System.Globalization;
using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Statistics.Counting;
using static KSwitch.Statistics.Directed.TetradTypes;
using Link = KSwitch.Statistics.Counting.ForwardLists.Link;

namespace KSwitch.Statistics.Directed;

/// <summary>The number of sets of four nodes of each of the <see cref="TetradTypes"/>.</summary>
/// <remarks>
/// Only triangles and 4-cliques are visited. Stars, paths, paws, cycles and diamonds are counted by products, for each
/// choice of their dyads and whatever else links their nodes. Taking off those that lie in denser types leaves the
/// induced counts.
/// </remarks>
internal sealed class TetradCensus : ISharedWork
{
    /// <summary>The kinds that a node can have towards a pair: its dyad from the first, and from the second.</summary>
    public const int Kinds = 16;

    private readonly long[] copies = new long[Codes], census = new long[Numbers.Length + 1];
    private readonly List<int> reached = [], higher = [];

    /// <summary>Four entries a node: its number of links, and that with each dyad.</summary>
    private int[] linksAt = [];

    private int[] starts = [], wedges = [];
    private byte[] fromTop = [], kindOf = [];
    private bool[] isReached = [];
    private Link[] links = [];

    public static IEnumerable<Observable> All() => Enumerable.Range(0, Numbers.Length).Select(Member);

    public static Observable Member(string number) => Numbered(Digits.Natural(number)) is >= 0 and int type
        ? Member(type)
        : throw new KSwitchException(
            $"There is no tetrad '{number}'. 204 is the bi-fan, 904 the bi-parallel and 4740 the 4-cycle; "
            + $"{Setting.Observe.To("tetrads")} lists all 199.");

    /// <summary>Adds the ways to choose two nodes, by their kinds, as nodes 2 and 3 of codes with this dyad.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddPairs(ReadOnlySpan<int> ofKind, int dyad, long[] byCode)
    {
        for (int kind = 1; kind < Kinds; kind++)
        {
            long count = ofKind[kind];
            if (count == 0)
                continue;
            int code = dyad | (kind << Third);
            byCode[code | (kind << Fourth)] += Counts.Pairs(count);
            for (int other = kind + 1; other < Kinds; other++)
                byCode[code | (other << Fourth)] += count * ofKind[other];
        }
    }

    public void Update(GraphView graph)
    {
        var forward = graph.Shared<ForwardLists>();
        List(forward);
        Array.Clear(copies);
        Array.Clear(census);
        for (int top = 0; top < forward.NodeCount; top++)
        {
            graph.Cancellation.ThrowIfCancellationRequested();
            AddStars(linksAt.AsSpan(4 * top, 4));
            AddBelow(top, forward);
        }

        for (int code = 0; code < Codes; code++)
            census[OfCode[code]] += copies[code];
        foreach (var (type, parts) in DensestFirst)
        {
            foreach (int part in parts)
                census[part] -= census[type];
        }
    }

    private static Observable Member(int type) => Observable.Integer(
        string.Create(CultureInfo.InvariantCulture, $"tetrads:{Numbers[type]}"),
        graph => graph.Shared<TetradCensus>().census[type],
        (graph, u, v) => graph.Shared<TetradChange>().Of(graph, u, v, type));

    private ReadOnlySpan<Link> LinksOf(int node) => links.AsSpan(starts[node]..starts[node + 1]);

    /// <summary>Lists each link at both of its ends. A node's lower neighbours come first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void List(ForwardLists forward)
    {
        int nodes = forward.NodeCount;
        if (fromTop.Length == 0)
        {
            (fromTop, kindOf) = (new byte[nodes], new byte[nodes]);
            (isReached, wedges) = (new bool[nodes], new int[Kinds * nodes]);
        }

        (linksAt, starts) = (Buffers.Cleared(linksAt, 4 * nodes), Buffers.Cleared(starts, nodes + 2));
        links = Buffers.Cleared(links, forward.Slots.Length);
        for (int u = 0; u < nodes; u++)
        {
            foreach (Link link in forward[u])
            {
                linksAt[(4 * u) + link.Arcs]++;
                linksAt[(4 * link.Node) + Dyad.Reverse(link.Arcs)]++;
            }

            linksAt[4 * u] = linksAt[(4 * u) + 1] + linksAt[(4 * u) + 2] + linksAt[(4 * u) + 3];
            starts[u + 2] = starts[u + 1] + linksAt[4 * u];
        }

        for (int u = 0; u < nodes; u++)
        {
            foreach (Link link in forward[u])
            {
                links[starts[u + 1]++] = link;
                links[starts[link.Node + 1]++] = new(u, Dyad.Reverse(link.Arcs));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddStars(ReadOnlySpan<int> count)
    {
        for (int a = Dyad.Forward; a <= Dyad.Mutual && count[0] >= 3; a++)
        {
            copies[a | (a << Third) | (a << Fourth)] += Counts.Fit(Counts.Triples(count[a]), "tetrads");
            for (int b = Dyad.Forward; b <= Dyad.Mutual; b++)
                copies[a | (a << Third) | (b << Fourth)] += a == b ? 0 : Counts.Pairs(count[a]) * count[b];
        }

        copies[1 | (2 << Third) | (3 << Fourth)] += (long)count[1] * count[2] * count[3];
    }

    /// <summary>
    /// Adds what is built on a node's links to lower nodes, and the cycles in which it is the highest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBelow(int top, ForwardLists forward)
    {
        foreach (Link link in LinksOf(top))
            fromTop[link.Node] = (byte)link.Arcs;
        Span<int> common = stackalloc int[Kinds];
        foreach (Link down in LinksOf(top)[..^forward[top].Length])
        {
            common.Clear();
            foreach (Link next in LinksOf(down.Node))
            {
                if (next.Node < top)
                    AddWedge(next.Node, down.Arcs | (Dyad.Reverse(next.Arcs) << 2));
                if (fromTop[next.Node] != 0)
                    common[AddTriangle(top, down.Arcs, next)]++;
            }

            AddPaths(top, down, common);
            AddPairs(common, down.Arcs, copies);
            AddCliques(down.Arcs, forward);
        }

        foreach (int end in reached)
        {
            AddPairs(wedges.AsSpan(Kinds * end, Kinds), 0, copies);
            wedges.AsSpan(Kinds * end, Kinds).Clear();
            isReached[end] = false;
        }

        reached.Clear();
        foreach (Link link in LinksOf(top))
            fromTop[link.Node] = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddWedge(int end, int kind)
    {
        if (!isReached[end])
            reached.Add(end);
        isReached[end] = true;
        wedges[(Kinds * end) + kind]++;
    }

    /// <summary>Adds the paws with their tail at the third corner, and returns that one's kind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddTriangle(int top, int dyad, Link third)
    {
        int kind = fromTop[third.Node] | (third.Arcs << 2), code = dyad | (kind << Third);
        for (int tail = Dyad.Forward; tail <= Dyad.Mutual; tail++)
            copies[code | (tail << Last)] += linksAt[(4 * third.Node) + tail];
        copies[code | (Dyad.Reverse(fromTop[third.Node]) << Last)]--;
        copies[code | (Dyad.Reverse(third.Arcs) << Last)]--;
        if (third.Node > top)
        {
            kindOf[third.Node] = (byte)kind;
            higher.Add(third.Node);
        }

        return kind;
    }

    /// <summary>The paths with this link in the middle: a further link at each end, to different nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddPaths(int top, Link down, ReadOnlySpan<int> common)
    {
        for (int a = Dyad.Forward; a <= Dyad.Mutual; a++)
        {
            long first = linksAt[(4 * top) + a] - (a == down.Arcs ? 1 : 0);
            for (int b = Dyad.Forward; b <= Dyad.Mutual; b++)
            {
                long second = linksAt[(4 * down.Node) + b] - (b == Dyad.Reverse(down.Arcs) ? 1 : 0);
                copies[down.Arcs | (a << Third) | (b << (Fourth + 2))] += (first * second) - common[a | (b << 2)];
            }
        }
    }

    /// <summary>The cliques whose two lowest nodes are the ends of the present link.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCliques(int dyad, ForwardLists forward)
    {
        foreach (int third in higher)
        {
            int code = dyad | (kindOf[third] << Third);
            foreach (Link link in forward[third])
            {
                if (kindOf[link.Node] != 0)
                    copies[code | (kindOf[link.Node] << Fourth) | (link.Arcs << Last)]++;
            }
        }

        foreach (int third in higher)
            kindOf[third] = 0;
        higher.Clear();
    }
}
