using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>
/// The whole graph as a matching of stubs, on which a change of its <see cref="Core"/> is carried out.
/// </summary>
/// <remarks>
/// An edge ab leaves the core in one of 2b + 1 ways, where the bulk has b edges: it cuts a turned edge xy of the bulk
/// into ax and by, or stays as it is. It enters in one of f(a) · f(b) ways, where f counts the spare stubs: two of
/// those are joined, and so are their mates. Each way undoes one of the other kind, so Hastings' ratio is that of W.
/// An arc cannot be turned, and so leaves in one of b + 1 ways.
/// </remarks>
internal sealed class Matching
{
    private readonly Core core;
    private readonly int[] starts, owners;
    private readonly Stub[] stubs;
    private readonly long[] marks;

    /// <summary>Both stubs of each edge that has been joined, as they were before.</summary>
    private readonly List<(int Place, Stub Before)> journal = [];
    private long mark;

    public Matching(Core core)
    {
        (this.core, starts) = (core, core.Starts);
        (stubs, marks) = (new Stub[starts[^1]], new long[starts.Length - 1]);
        owners = [.. Enumerable.Range(0, marks.Length)
            .SelectMany(node => Enumerable.Repeat(node, starts[node + 1] - starts[node]))];
    }

    /// <summary>Becomes this graph, whose core has been read.</summary>
    public void Read(ReadOnlySpan<Edge> edges)
    {
        int[] next = [.. starts];
        foreach (Edge edge in edges)
        {
            var (source, target) = core.Halves(edge);
            Join(next[source]++, next[target]++, core.Links(source, target));
        }

        journal.Clear();
    }

    public void Write(Span<Edge> edges)
    {
        for (int stub = 0, slot = 0; stub < stubs.Length; stub++)
        {
            if (core.Flip == 0 ? stub < stubs[stub].Mate : owners[stub] % 2 == 0)
                edges[slot++] = new(owners[stub] >> core.Flip, stubs[stub].Neighbor >> core.Flip);
        }
    }

    /// <summary>
    /// Follows a change that the core has made. False, with nothing changed, unless the graph is then simple and has
    /// just that core.
    /// </summary>
    /// <remarks>The edges are taken in a random order, as the way back needs the opposite one.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Follow(Span<Edge> removed, Span<Edge> added, ref Rng rng)
    {
        rng.Shuffle(removed);
        rng.Shuffle(added);
        int bulk = core.BulkEdges + added.Length - removed.Length;
        foreach (var (one, other) in removed)
        {
            int first = starts[one];
            while (stubs[first] is not { IsInCore: true } stub || stub.Neighbor != other)
                first++;
            int second = stubs[first].Mate;
            int cut = rng.Below(core.Cuts(bulk++)) == 0 ? second : DrawCut(other, ref rng);
            Rejoin(first, cut, isInCore: false);
        }

        foreach (var (one, other) in added)
        {
            int first = DrawSpare(starts[one], starts[one + 1], ref rng);
            Rejoin(first, DrawSpare(starts[other], starts[other + 1], ref rng), isInCore: true);
        }

        bool isSound = true;
        for (int i = 0; isSound && i < journal.Count; i++)
            isSound = journal[i].Place > stubs[journal[i].Place].Mate || IsSound(journal[i].Place);
        for (int i = journal.Count - 1; !isSound && i >= 0; i--)
            stubs[journal[i].Place] = journal[i].Before;
        journal.Clear();
        return isSound;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawSpare(int start, int end, ref Rng rng)
    {
        while (true)
        {
            if (start + rng.Below(end - start) is var stub && !stubs[stub].IsInCore)
                return stub;
        }
    }

    /// <summary>A stub of the bulk, on the same side as this node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawCut(int like, ref Rng rng)
    {
        int stub = DrawSpare(0, stubs.Length, ref rng);
        return ((owners[stub] ^ like) & core.Flip) == 0 ? stub : stubs[stub].Mate;
    }

    /// <summary>Joins two stubs, and their mates in the bulk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rejoin(int first, int second, bool isInCore)
    {
        if (stubs[first].Mate != second)
            Join(stubs[first].Mate, stubs[second].Mate, isInCore: false);
        Join(first, second, isInCore);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Join(int first, int second, bool isInCore)
    {
        journal.Add((first, stubs[first]));
        journal.Add((second, stubs[second]));
        (stubs[first], stubs[second]) = (new(second, owners[second], isInCore), new(first, owners[first], isInCore));
    }

    /// <summary>Whether the edge at a stub is no loop or copy, and lies in just the triangles of the core.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsSound(int place)
    {
        var (one, other, own, flip) = (owners[place], stubs[place].Neighbor, ++mark, core.Flip);
        int copies = 0, shared = 0;
        foreach (Stub stub in StubsOf(one))
            copies += stub.Neighbor == other ? 1 : 0;
        foreach (Stub stub in StubsOf(one ^ flip))
            marks[stub.Neighbor ^ flip] = own;
        foreach (Stub stub in StubsOf(other ^ flip))
            shared += marks[stub.Neighbor] == own ? 1 : 0;
        return one != (other ^ flip) && copies == 1 && shared == (stubs[place].IsInCore ? core.Shared(one, other) : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Stub> StubsOf(int node) => stubs.AsSpan(starts[node]..starts[node + 1]);

    /// <param name="Mate">The stub at the edge's other end.</param>
    /// <param name="Neighbor">Its node.</param>
    /// <param name="IsInCore">Whether the edge is.</param>
    private readonly record struct Stub(int Mate, int Neighbor, bool IsInCore);
}
