using System.Runtime.CompilerServices;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>The edges of a simple graph that lie in triangles, or in 3-cycles. The others are its bulk.</summary>
/// <remarks>
/// <para>
/// If a node has d stubs, h of them in the core, and b edges are left for the bulk, then the core is contained in
/// W = Π d! / (d − h)! · (2b − 1)!! matchings of the stubs.
/// </para>
/// <para>
/// With direction, node v is two halves here: 2v has its arcs out, and 2v + 1 those in. Each half is a node with stubs
/// of its own, a walk along a cycle passes from one to the other, and b! takes the place of (2b − 1)!!.
/// </para>
/// </remarks>
internal sealed class Core
{
    /// <summary>A node of two lone triangles has this many edges in it.</summary>
    private readonly int mostScattered;

    private readonly int[] starts, neighbors, sizes, members, places;
    private readonly long[] marks;
    private readonly double[] logs;
    private long mark;

    /// <param name="degrees">Those of the nodes, or of their halves.</param>
    /// <param name="flip">As <see cref="Flip"/>.</param>
    public Core(int[] degrees, int flip = 0)
    {
        (Flip, mostScattered) = (flip, 4 >> flip);
        starts = new int[degrees.Length + 1];
        for (int node = 0; node < degrees.Length; node++)
            starts[node + 1] = starts[node] + degrees[node];
        (sizes, members, places) = (new int[degrees.Length], new int[degrees.Length], new int[degrees.Length]);
        (neighbors, marks, BulkEdges) = (new int[starts[^1]], new long[degrees.Length], starts[^1] / 2);
        logs = [.. Enumerable.Range(0, starts[^1] + degrees.Length + 2).Select(number => Math.Log(number))];
    }

    /// <summary>What leads from a half to the other by an exclusive or: 1 with direction, and else 0.</summary>
    public int Flip { get; }

    /// <summary>Where each node's stubs begin, and where the last one's end.</summary>
    public int[] Starts => starts;

    /// <summary>The nodes that have an edge in it.</summary>
    public ReadOnlySpan<int> Members => members.AsSpan(0, MemberCount);

    public int MemberCount { get; private set; }

    public int BulkEdges { get; private set; }

    public int Triangles { get; private set; }

    /// <summary>Its stubs at the nodes that are in no more than two lone triangles, or in little else.</summary>
    public int ScatteredStubs { get; private set; }

    /// <summary>
    /// The triangles that a random bulk would have, if an end there has ν further edges: ν³ / 6, or ν³ / 3 cycles.
    /// </summary>
    public double ChanceTriangles => (1 + Flip) / 6.0 * Math.Pow(
        (1 + Enumerable.Range(0, sizes.Length).Sum(node => Spare(node) * (Spare(node ^ Flip) + Flip - 1.0)))
            / (1 + (2 * BulkEdges)),
        3);

    /// <summary>The logarithm of W, less whatever it was when this was last set.</summary>
    public double LogWays { get; set; }

    public static Core Of(Graph graph) => graph.Degrees() is var (outgoing, incoming) && graph.IsUndirected
        ? new(outgoing)
        : new([.. outgoing.Zip(incoming).SelectMany(node => new[] { node.First, node.Second })], flip: 1);

    /// <summary>An edge of the graph as it is written here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Edge Halves(Edge edge) => new(edge.Source << Flip, (edge.Target << Flip) + Flip);

    /// <summary>The ways for an edge to join a bulk of this many: it cuts one of those, or stays as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cuts(int bulk) => (2 * bulk >> Flip) + 1;

    /// <summary>The logarithm of a number of nodes or stubs, from a table.</summary>
    public double Log(int number) => logs[number];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbors(int node) => neighbors.AsSpan(starts[node], sizes[node]);

    /// <summary>The node's degree in the whole graph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int node) => starts[node + 1] - starts[node];

    /// <summary>The node's stubs in the bulk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Spare(int node) => Degree(node) - sizes[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Links(int one, int other) => Neighbors(one).Contains(other);

    /// <summary>Whether the two are one node, are linked, or share a neighbour.</summary>
    public bool AreNear(int one, int other) => one == other || Links(one, other) || Shared(one, other) > 0;

    /// <summary>Whether the edge is new and no loop, and each of its ends has a spare stub.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasRoomFor(Edge edge) =>
        edge.Source != (edge.Target ^ Flip) && Spare(edge.Source) > 0 && Spare(edge.Target) > 0
        && !Links(edge.Source, edge.Target);

    /// <summary>The triangles that an edge between the two lies in, or would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Shared(int one, int other)
    {
        int flip = Flip;
        if (sizes[one ^ flip] == 0 || sizes[other ^ flip] == 0)
            return 0;
        var (seen, own, count) = (marks, ++mark, 0);
        foreach (int node in Neighbors(one ^ flip))
            seen[node ^ flip] = own;
        foreach (int node in Neighbors(other ^ flip))
            count += seen[node] == own ? 1 : 0;
        return count;
    }

    /// <summary>Whether each of the node's edges lies in a triangle, as it must.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsClosedAt(int node)
    {
        var (own, flip) = (++mark, Flip);
        foreach (int neighbor in Neighbors(node ^ flip))
            marks[neighbor ^ flip] = own;
        foreach (int neighbor in Neighbors(node))
        {
            ReadOnlySpan<int> further = Neighbors(neighbor ^ flip);
            int place = 0;
            while (place < further.Length && marks[further[place]] != own)
                place++;
            if (place == further.Length)
                return false;
        }

        return true;
    }

    /// <summary>Becomes the core of this graph. The order of its lists depends on nothing else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ReadOnlySpan<Edge> edges)
    {
        Array.Clear(sizes);
        (MemberCount, BulkEdges, Triangles, ScatteredStubs) = (0, edges.Length, 0, 0);
        foreach (Edge edge in edges)
            Add(Halves(edge));
        foreach (Edge edge in edges)
        {
            if (Halves(edge) is var (one, other) && Shared(one, other) == 0)
                Remove(new(one, other));
        }
    }

    /// <summary>What a change would add to the logarithm of W; minus infinity if a node lacks the stubs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Foresee(ReadOnlySpan<Edge> going, ReadOnlySpan<Edge> coming)
    {
        var (log, bulk) = (0.0, BulkEdges);
        foreach (var (one, other) in going)
            log -= logs[Degree(one) - --sizes[one]] + logs[Degree(other) - --sizes[other]] - logs[Cuts(bulk++)];
        foreach (var (one, other) in coming)
        {
            log += logs[Math.Max(0, Degree(one) - sizes[one]++)] + logs[Math.Max(0, Degree(other) - sizes[other]++)]
                - logs[Math.Max(1, Cuts(--bulk))];
        }

        foreach (var (one, other) in going)
            _ = (sizes[one]++, sizes[other]++);
        foreach (var (one, other) in coming)
            _ = (sizes[one]--, sizes[other]--);
        return log;
    }

    /// <summary>Adds an edge for which it has room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Edge edge)
    {
        var (one, other) = edge;
        Triangles += Shared(one, other);
        LogWays += logs[Spare(one)] + logs[Spare(other)] - logs[Cuts(--BulkEdges)];
        Attach(one, other);
        Attach(other, one);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(Edge edge)
    {
        var (one, other) = edge;
        Detach(one, other);
        Detach(other, one);
        Triangles -= Shared(one, other);
        LogWays -= logs[Spare(one)] + logs[Spare(other)] - logs[Cuts(BulkEdges++)];
    }

    /// <summary>What a further edge at a node that has so many adds to the <see cref="ScatteredStubs"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ScatteredByNext(int size) => size < mostScattered ? 1 : size == mostScattered ? -size : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Attach(int node, int neighbor)
    {
        if (sizes[node] == 0)
            members[places[node] = MemberCount++] = node;
        ScatteredStubs += ScatteredByNext(sizes[node]);
        neighbors[starts[node] + sizes[node]++] = neighbor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Detach(int node, int neighbor)
    {
        Span<int> list = neighbors.AsSpan(starts[node], sizes[node]--);
        list[list.LastIndexOf(neighbor)] = list[^1];
        ScatteredStubs -= ScatteredByNext(list.Length - 1);
        if (list.Length == 1)
            places[members[places[node]] = members[--MemberCount]] = places[node];
    }
}
