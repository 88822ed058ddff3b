using System.Runtime.CompilerServices;

namespace KSwitch.Switching;

/// <summary>
/// A proposed change: some edges out, and as many in with the same ends rearranged. Reused in each trial.
/// </summary>
internal sealed class Switch(int capacity)
{
    private const int LargestCompared = 6;

    private int[] slots = new int[capacity];
    private Edge[] removed = new Edge[capacity];
    private Edge[] added = new Edge[capacity];

    /// <summary>Setting it begins a new proposal, which is not crossed.</summary>
    public int Size
    {
        get;
        set => (field, IsCrossed) = (value, false);
    }

    /// <summary>Whether its two new edges go to each other's slots, so that weights stay with the heads.</summary>
    public bool IsCrossed { get; set; }

    /// <summary>Whether it leaves the links alone, and two of them only change slots, and so their cargo.</summary>
    public bool IsTransposition => IsCrossed && added[0] == removed[0];

    /// <summary>Where the edges stand in the chain's array.</summary>
    public Span<int> Slots => slots.AsSpan(0, Size);

    /// <summary>
    /// The edges that go. Where heads are permuted, each is turned so that its source stays in its slot.
    /// </summary>
    public Span<Edge> Removed => removed.AsSpan(0, Size);

    public Span<Edge> Added => added.AsSpan(0, Size);

    /// <summary>The slot that a new edge goes to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Destination(int index) => slots[IsCrossed ? 1 - index : index];

    /// <summary>Sets the size, which may be past the capacity.</summary>
    public void Reserve(int size)
    {
        if (slots.Length < size)
            (slots, removed, added) = (new int[size], new Edge[size], new Edge[size]);
        Size = size;
    }

    /// <summary>Proposes that each edge takes the head of the next, and the last that of the first.</summary>
    public void Rotate(ReadOnlySpan<(int Slot, Edge Edge)> cycle)
    {
        Reserve(cycle.Length);
        for (int i = 0; i < cycle.Length; i++)
            Set(i, cycle[i].Slot, cycle[i].Edge, cycle[(i + 1) % cycle.Length].Edge.Target);
    }

    /// <summary>Whether no two edges share a node. For a large switch it does not look, and says no.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasDistinctEnds()
    {
        ReadOnlySpan<Edge> edges = Removed;
        if (edges.Length > LargestCompared)
            return false;
        bool shared = false;
        for (int i = 1; i < edges.Length; i++)
        {
            var (a, b) = edges[i];
            foreach (var (c, d) in edges[..i])
                shared |= (a == c) | (a == d) | (b == c) | (b == d);
        }

        return !shared;
    }

    /// <summary>Proposes that two edges swap their heads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Swap(int firstSlot, Edge first, int secondSlot, Edge second)
    {
        Size = 2;
        Set(0, firstSlot, first, second.Target);
        Set(1, secondSlot, second, first.Target);
    }

    /// <summary>Proposes that two edges change slots.</summary>
    public void Transpose(int firstSlot, Edge first, int secondSlot, Edge second)
    {
        Size = 2;
        Set(0, firstSlot, first, first.Target);
        Set(1, secondSlot, second, second.Target);
        IsCrossed = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int index, int slot, Edge old, int head)
    {
        slots[index] = slot;
        removed[index] = old;
        added[index] = new(old.Source, head);
    }
}
