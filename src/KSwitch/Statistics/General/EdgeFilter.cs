using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Graphs;

namespace KSwitch.Statistics.General;

/// <summary>A Bloom filter of edges. All of an edge's bits lie in one word, so that it touches memory once.</summary>
/// <remarks>Whoever reads it must keep it alive meanwhile, as for any <see cref="Words"/>.</remarks>
internal readonly unsafe struct EdgeFilter
{
    private const int EdgesPerWord = 4;
    private const ulong Factor = 0x9E3779B97F4A7C16, OfTail = 0xD6E8FEB86659FD93;

    private readonly Words words;
    private readonly ulong ofHead;

    public EdgeFilter(Graph graph)
    {
        (words, ofHead) = (new((graph.EdgeCount / EdgesPerWord) + 1), graph.IsUndirected ? OfTail : 0xBF58476D1CE4E5B9);
        foreach (Edge edge in graph.EdgeSpan)
            *Word(Hash(edge)) |= Bits(Hash(edge));
    }

    /// <summary>The product of an odd number for each end. Without direction, the ends commute.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(Edge edge) => (((uint)edge.Source * Factor) + OfTail) * (((uint)edge.Target * Factor) + ofHead);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(ulong hash) => Cache.Prefetch(Word(hash));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHold(ulong hash) => (Bits(hash) & ~*Word(hash)) == 0;

    /// <summary>Two pairs of bits and one more, each placed by its own part of the hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Bits(ulong hash) => BitOperations.RotateLeft(0x8001UL, (int)(hash >> 26))
        | BitOperations.RotateLeft(0x81UL, (int)(hash >> 20)) | (1UL << (int)(hash >> 14));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong* Word(ulong hash) => words.Start + (((hash >> 32) * (uint)words.Count) >> 32);
}
