using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using KSwitch.Graphs;

namespace KSwitch.Switching.Sets;

/// <summary>A small simple graph as a row of bits for each node's successors, and one for its predecessors.</summary>
/// <remarks>Nodes are not checked against the bounds.</remarks>
internal sealed unsafe class NodeRows
{
    /// <summary>Beyond this, scanning a list of neighbours, unless it is long, beats reading two whole rows.</summary>
    public const int MostNodes = 1024;

    private const int WordsPerVector = 4;

    private readonly Words memory;
    private readonly ulong* successors, predecessors;

    public NodeRows(Graph starter)
    {
        Length = (starter.NodeCount + 63) / 64;
        Stride = (Length + WordsPerVector - 1) & -WordsPerVector;
        long words = (long)starter.NodeCount * Stride;
        memory = new(starter.IsUndirected ? words : 2 * words);
        successors = memory.Start;
        predecessors = starter.IsUndirected ? successors : successors + words;
    }

    /// <summary>The words of a row that hold nodes.</summary>
    public int Length { get; }

    /// <summary>A row's room: a whole number of 256-bit vectors.</summary>
    public int Stride { get; }

    /// <summary>
    /// Whether rows are short, or shorter in words than the list of a node at the end of a random edge.
    /// </summary>
    public static bool Suit(Graph starter)
    {
        const int MostNodesIfDense = 8 * MostNodes;
        if (starter.NodeCount is <= MostNodes or > MostNodesIfDense)
            return starter.NodeCount <= MostNodes;
        int[] degrees = starter.Degrees().Out;
        return degrees.Sum(degree => (double)degree * degree) / degrees.Sum() > starter.NodeCount / 64.0;
    }

    public void Fill(ReadOnlySpan<Edge> edges)
    {
        memory.Clear();
        foreach (Edge edge in edges)
            Flip(edge);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong* Out(int node) => successors + (node * Stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong* In(int node) => predecessors + (node * Stride);

    /// <summary>1 if the edge is there, and 0 if not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Bit(int source, int target) => (int)(Out(source)[target >> 6] >> target) & 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(Edge edge) => Bit(edge.Source, edge.Target) != 0;

    /// <summary>The triangles or 3-cycles that the edge lies in, or would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Closed(Edge edge)
    {
        ulong* onward = Out(edge.Target), back = In(edge.Source);
        int count = 0;
        for (int word = 0; word < Length; word++)
            count += BitOperations.PopCount(onward[word] & back[word]);
        return count;
    }

    /// <summary>Whether the graph stays simple, and changes, if a to b and c to d swap their heads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(int a, int b, int c, int d) => !((a == d) | (c == b) | ((Bit(a, d) | Bit(c, b)) != 0));

    /// <summary>The triangles or 3-cycles that such a swap would add.</summary>
    /// <remarks>
    /// The four nodes are distinct, so no triangle has two of the switch's edges, and the change can be read off
    /// the rows as they stand. But if undirected, a link from a to c or from b to d makes each new edge seem to close a
    /// triangle through an edge that is going.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GainOfSwap(int a, int b, int c, int d)
    {
        int gain = predecessors == successors ? -2 * (Bit(a, c) + Bit(b, d)) : 0;
        ulong* toA = In(a), toC = In(c), fromB = Out(b), fromD = Out(d);

        // A third node adds (a − c)(d − b) in its links: 1 where a and d agree, and -1 where they do not.
        if (Avx2.IsSupported && Length > WordsPerVector / 2)
        {
            Vector256<long> sum = default;
            for (int word = 0, end = Stride; word < end; word += WordsPerVector)
            {
                var (ofA, ofD) = (Vector256.Load(toA + word), Vector256.Load(fromD + word));
                var counted = (ofA ^ Vector256.Load(toC + word)) & (ofD ^ Vector256.Load(fromB + word));
                sum += PopCounts(Vector256.AndNot(counted, ofA ^ ofD)) - PopCounts(counted & (ofA ^ ofD));
            }

            return gain + (int)Vector256.Sum(sum);
        }

        for (int word = 0, end = Length; word < end; word++)
        {
            ulong counted = (toA[word] ^ toC[word]) & (fromB[word] ^ fromD[word]);
            gain += BitOperations.PopCount(counted) - (2 * BitOperations.PopCount(counted & (toA[word] ^ fromD[word])));
        }

        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Swap(int a, int b, int c, int d)
    {
        Replace(new(a, b), new(a, d));
        Replace(new(c, d), new(c, b));
    }

    /// <summary>Adds the edge if it is not there, and otherwise takes it away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flip(Edge edge)
    {
        Out(edge.Source)[edge.Target >> 6] ^= 1UL << edge.Target;
        In(edge.Target)[edge.Source >> 6] ^= 1UL << edge.Source;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(Edge old, Edge edge)
    {
        Flip(old);
        Flip(edge);
    }

    /// <summary>Looks the bits of each half byte up in a table, as Muła, Kurz and Lemire do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<long> PopCounts(Vector256<ulong> words)
    {
        var table = Vector256.Create(0x0302020102010100, 0x0403030203020201, 0x0302020102010100, 0x0403030203020201);
        var half = Vector256.Create((byte)15);
        var counts = Avx2.Shuffle(table.AsByte(), words.AsByte() & half)
            + Avx2.Shuffle(table.AsByte(), (words >> 4).AsByte() & half);
        return Avx2.SumAbsoluteDifferences(counts, default).AsInt64();
    }
}
