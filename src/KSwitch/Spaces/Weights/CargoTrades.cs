using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Constraints;
using KSwitch.Switching;

namespace KSwitch.Spaces.Weights;

/// <summary>
/// Two nodes deal their edges out afresh, with the weights. A heavy edge can thus go for many light ones, where no swap
/// moves it; and two edges to a shared neighbour can change places, which is all that moves in a complete graph.
/// </summary>
/// <remarks>
/// Exact: what the two nodes have between them stays, and so does every other node's strength. Each deal is uniform
/// among those that keep their degrees in each layer, whatever the present one; so the first that keeps the strengths
/// is uniform too, and the chance that none does is the same from both sides.
/// </remarks>
internal sealed class CargoTrades(NullModel model, CargoEnds ends, bool keepsLinks)
{
    /// <summary>On a connectome at 1%, more deals gave no more effective samples a second.</summary>
    private const int MostDeals = 48;

    /// <summary>The kind of the items that may be turned alone, as they have one layer at both nodes.</summary>
    private const long Free = -1;

    private readonly Cargo cargo = model.Cargo;
    private readonly int[] endTo = [.. Enumerable.Repeat(-1, model.Starter.NodeCount)];
    private readonly Item[] items = new Item[model.Starter.NodeCount];
    private readonly (int Place, long Worth)[] dealt = new (int, long)[model.Starter.NodeCount];
    private readonly long[] kinds = new long[model.Starter.NodeCount];
    private readonly int[] leaving = new int[model.Starter.NodeCount], arriving = new int[model.Starter.NodeCount];
    private readonly List<(int Start, int End, int Held)> groups = [];
    private int count;

    /// <summary>True if the graph changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Trade(int one, int other, ref Rng rng)
    {
        long held = Gather(one, other);
        for (int deal = 0; deal < MostDeals && count > 0; deal++)
        {
            if (Deal(ref rng) - held is var gain && ends.Fits(one, gain) & ends.Fits(other, -gain))
                return Make();
        }

        return false;
    }

    /// <summary>Lists the items by kind, and returns the worth of those that the first node holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Gather(int one, int other)
    {
        var (first, second) = (ends.Node(ends.At(one)[0]), ends.Node(ends.At(other)[0]));
        count = 0;
        foreach (int end in ends.At(one))
            endTo[ends.Node(end ^ 1)] = end;
        foreach (int end in ends.At(other))
        {
            int neighbor = ends.Node(end ^ 1), twin = endTo[neighbor];
            endTo[neighbor] = -1;
            if (twin >= 0)
                AddShared(twin, end);
            else if (neighbor != first && !keepsLinks)
                Add(cargo.Layer[end >> 1], new(end, -1, ends.Weight(end), IsHeld: false));
        }

        foreach (int end in ends.At(one))
        {
            int neighbor = ends.Node(end ^ 1);
            if (endTo[neighbor] >= 0 && neighbor != second && !keepsLinks)
                Add(cargo.Layer[end >> 1], new(end, -1, ends.Weight(end), IsHeld: true));
            endTo[neighbor] = -1;
        }

        return Group();
    }

    private void AddShared(int own, int others)
    {
        var (ownCargo, otherCargo) = (cargo.Of[own >> 1], cargo.Of[others >> 1]);
        if (ownCargo == otherCargo)
            return;
        var (high, low) = ownCargo > otherCargo ? (own, others) : (others, own);
        var (layer, lowLayer) = (cargo.Layer[high >> 1], cargo.Layer[low >> 1]);
        long kind = layer == lowLayer ? Free : ((long)layer << 32) + lowLayer;
        Add(kind, new(high, low, ends.Weight(high) - ends.Weight(low), IsHeld: high == own));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(long kind, Item item) => (kinds[count], items[count++]) = (kind, item);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Group()
    {
        long worth = 0;
        groups.Clear();
        for (int start = 0, end; start < count; start = end)
        {
            int held = 0;
            long kind = kinds[start];
            end = start;
            for (int i = start; i < count; i++)
            {
                if (kinds[i] != kind)
                    continue;
                (held, worth) = items[i].IsHeld ? (held + 1, worth + items[i].Worth) : (held, worth);
                (items[end], items[i], kinds[i]) = (items[i], items[end], kinds[end]);
                (dealt[end], kinds[end]) = ((end, items[end].Worth), kind);
                end++;
            }

            groups.Add((start, end, held));
        }

        return worth;
    }

    /// <summary>
    /// Moves the items that the first node is to hold to the front of each group, and returns their worth.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Deal(ref Rng rng)
    {
        long worth = 0;
        Rng own = rng;
        Span<(int Place, long Worth)> pool = dealt;
        foreach (ref var group in CollectionsMarshal.AsSpan(groups))
        {
            if (kinds[group.Start] == Free)
            {
                group.Held = 0;
                for (int left = group.End - group.Start; left > 0; left -= 64)
                    group.Held += (int)ulong.PopCount(own.Next() >> Math.Max(0, 64 - left));
            }

            for (int i = group.Start, last = group.Start + group.Held, end = group.End; i < last; i++)
            {
                ref var drawn = ref pool[i + own.Below(end - i)];
                worth += drawn.Worth;
                (pool[i], drawn) = (drawn, pool[i]);
            }
        }

        rng = own;
        return worth;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Make()
    {
        int left = 0, arrived = 0;
        bool changed = false;
        foreach (var (start, end, held) in groups)
        {
            for (int i = start; i < end; i++)
            {
                Item item = items[dealt[i].Place];
                if (item.IsHeld == i < start + held)
                    continue;
                changed = true;
                if (item.Twin >= 0)
                    ends.Swap(item.End, item.Twin);
                else
                    (item.IsHeld ? ref leaving[left++] : ref arriving[arrived++]) = item.End;
            }
        }

        for (int i = 0; i < left; i++)
            ends.Rewire(leaving[i], arriving[i]);
        return changed;
    }

    /// <summary>What one neighbour brings to a trade.</summary>
    /// <param name="End">The end that the holder has.</param>
    /// <param name="Twin">
    /// If the neighbour is shared, the end with the lesser cargo, which the other node has; else -1.
    /// </param>
    /// <param name="Worth">What holding it adds to a strength.</param>
    /// <param name="IsHeld">Whether the first node holds it.</param>
    private readonly record struct Item(int End, int Twin, long Worth, bool IsHeld);
}
