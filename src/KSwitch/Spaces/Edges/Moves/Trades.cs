using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>
/// Two nodes of nearly equal degree trade as many neighbours as they can: a Curveball trade at its largest.
/// </summary>
/// <remarks>
/// <para>
/// It puts a node with an edge to spare in the place of a member of a closed clique, at no cost in triangles. Swaps
/// must break several triangles to open such a clique, which is what makes clustered networks slow to mix.
/// </para>
/// <para>
/// Symmetric in a simple graph: the pair is drawn by its degrees, which never change. Each node has the same number of
/// neighbours of its own, not shared with the other, before and after; so handing the same ones back is as likely.
/// </para>
/// </remarks>
internal sealed class Trades
{
    /// <summary>The most edges that a trade switches.</summary>
    public const int LargestSwitch = 2 * MostDegree;

    private const int MostDegree = 18, MostDifference = 2;

    /// <summary>
    /// Finding a node's edges takes a scan of them all, so beyond this many, trades grow rarer in proportion.
    /// </summary>
    private const int EdgesToScan = 512;

    private readonly int[] degrees;

    /// <summary>The nodes that trade, by rising degree, and where each degree begins among them.</summary>
    private readonly int[] nodes, starts;

    /// <param name="starter">A simple graph. If it is not undirected, the nodes trade their targets.</param>
    /// <param name="leastDegree">Nodes of lower degree are moved well enough by swaps.</param>
    public Trades(Graph starter, int leastDegree = 3)
    {
        degrees = starter.Degrees().Out;
        nodes = [.. Enumerable.Range(0, starter.NodeCount)
            .Where(node => degrees[node] >= leastDegree && degrees[node] <= MostDegree)
            .OrderBy(node => degrees[node])];
        starts = [.. Enumerable.Range(0, MostDegree + MostDifference + 2)
            .Select(degree => nodes.Count(node => degrees[node] < degree))];
    }

    /// <summary>Proposes a trade, and does as <see cref="EdgeWalker.Try"/>.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Step(EdgeWalker walker, bool strict)
    {
        if (nodes.Length == 0 || walker.Rng.Below(walker.Edges.Length) >= EdgesToScan)
            return false;
        int smaller = nodes[walker.Rng.Below(nodes.Length)];
        int first = starts[degrees[smaller] + 1], end = starts[degrees[smaller] + MostDifference + 1];
        if (first == end)
            return false;
        int larger = nodes[first + walker.Rng.Below(end - first)];

        Span<int> given = OwnEnds(walker, smaller, larger, stackalloc int[MostDegree]);
        Span<int> offered = OwnEnds(walker, larger, smaller, stackalloc int[MostDegree]);
        walker.Rng.Shuffle(offered);
        ReadOnlySpan<int> ends = MemoryMarshal.Cast<Edge, int>(walker.Edges);
        Switch change = walker.Switch;
        change.Size = 2 * given.Length;
        for (int i = 0; i < given.Length; i++)
        {
            change.Set(2 * i, given[i] / 2, new(smaller, ends[given[i]]), ends[offered[i]]);
            change.Set((2 * i) + 1, offered[i] / 2, new(larger, ends[offered[i]]), ends[given[i]]);
        }

        return walker.Try(strict);
    }

    /// <summary>The places, among all edge ends, of the node's neighbours that the other node could take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> OwnEnds(EdgeWalker walker, int node, int other, Span<int> found)
    {
        ReadOnlySpan<int> ends = MemoryMarshal.Cast<Edge, int>(walker.Edges);
        int count = 0;
        for (int place = -1, left = degrees[node]; left > 0;)
        {
            place += 1 + ends[(place + 1)..].IndexOf(node);
            if (place % 2 == 1 && !walker.Starter.IsUndirected)
                continue;
            left--;
            if (ends[place ^ 1] != other && !walker.Set.Contains(new(other, ends[place ^ 1])))
                found[count++] = place ^ 1;
        }

        return found[..count];
    }
}
