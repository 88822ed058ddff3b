using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace KSwitch.Graphs;

/// <summary>Unsorted lists of neighbours in one array. Degrees never change, so no list outgrows its room.</summary>
internal sealed class AdjacencyLists
{
    /// <summary>The number of neighbours that are searched or copied at a time.</summary>
    public const int Chunk = 16;

    private readonly (int Start, int Count)[] lists;
    private readonly int[] items;

    public AdjacencyLists(ReadOnlySpan<int> room)
    {
        lists = Cache.NewTable<(int, int)>(room.Length);
        int total = 0;
        for (int node = 0; node < room.Length; node++)
        {
            lists[node].Start = total;
            total += room[node];
        }

        items = Cache.NewTable<int>(total + Chunk);
    }

    public ReadOnlySpan<int> this[int node]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => items.AsSpan(lists[node].Start, lists[node].Count);
    }

    /// <summary>Starts to fetch where a node's list lies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchBounds(int node) => Cache.Prefetch(in lists[node]);

    /// <summary>Starts to fetch the two ends of a node's list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int node)
    {
        var (start, count) = lists[node];
        Cache.Prefetch(in items[start]);
        Cache.Prefetch(in items[start + count]);
    }

    /// <summary>A <see cref="Chunk"/> from this place in a list. What lies past the list's end means nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> ChunkAt(int node, int place) => items.AsSpan(lists[node].Start + place, Chunk);

    /// <summary>Copies a list and returns its length. Up to a <see cref="Chunk"/> beyond is overwritten too.</summary>
    /// <remarks>Most lists are one chunk, so that no branch waits for the length.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CopyInChunks(int node, Span<int> target)
    {
        var (start, count) = lists[node];
        int done = 0;
        do
            items.AsSpan(start + done, Chunk).CopyTo(target.Slice(done, Chunk));
        while ((done += Chunk) < count);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, int neighbor)
    {
        ref var list = ref lists[node];
        items[list.Start + list.Count++] = neighbor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int node, int neighbor)
    {
        ref var list = ref lists[node];
        items[Find(list, neighbor)] = items[list.Start + --list.Count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int node, int neighbor) => Find(lists[node], neighbor) < lists[node].Start + lists[node].Count;

    /// <summary>Puts another neighbour in the place of one, if the list has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(int node, int old, int neighbor)
    {
        foreach (ref int item in items.AsSpan(lists[node].Start, lists[node].Count))
        {
            if (item != old)
                continue;
            item = neighbor;
            return;
        }
    }

    public void Clear()
    {
        foreach (ref var list in lists.AsSpan())
            list.Count = 0;
    }

    /// <summary>Leaves one copy of each neighbour in each list.</summary>
    public void DropRepeats()
    {
        foreach (ref var list in lists.AsSpan())
        {
            var row = items.AsSpan(list.Start, list.Count);
            row.Sort();
            list.Count = 0;
            foreach (int neighbor in row)
            {
                if (list.Count == 0 || row[list.Count - 1] != neighbor)
                    row[list.Count++] = neighbor;
            }
        }
    }

    /// <summary>The neighbour's place among the items; if the list lacks it, a place past the list's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find((int Start, int Count) list, int neighbor)
    {
        var wanted = Vector256.Create(neighbor);
        for (int place = list.Start; ; place += Chunk)
        {
            // Two halves, as whole chunks are slow where the processor lacks vectors so wide.
            ReadOnlySpan<int> chunk = items.AsSpan(place, Chunk);
            uint matches = Vector256.Equals(Vector256.Create(chunk), wanted).ExtractMostSignificantBits()
                | (Vector256.Equals(Vector256.Create(chunk[8..]), wanted).ExtractMostSignificantBits() << 8);
            if (matches != 0 | place + Chunk >= list.Start + list.Count)
                return place + BitOperations.TrailingZeroCount(matches);
        }
    }
}
