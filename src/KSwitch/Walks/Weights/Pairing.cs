using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Switching;

namespace KSwitch.Walks.Weights;

/// <summary>Draws two slots of one layer; if strengths are kept, mostly of nearly equal weight.</summary>
/// <remarks>Loads never leave their slots, so the draw owes nothing to the graph.</remarks>
internal sealed class Pairing(Loads loads, bool byWeight)
{
    private readonly int[] order = loads.Order;
    private readonly (int Start, int Size)[] layerAt = [.. loads.Order.Select(slot => loads.Layer[slot])
        .Select(layer => (loads.LayerStarts[layer], loads.LayerStarts[layer + 1] - loads.LayerStarts[layer]))];

    /// <summary>A place after this one, or past the end. Each scale of distance is as likely as any other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Beyond(int place, int size, ulong random)
    {
        int scale = (int)(((random & 0xFFFF) * (uint)(BitOperations.Log2((uint)size) + 2)) >> 16);
        return place + 1 + (int)((random >> 16) & ((1UL << scale) - 1));
    }

    /// <summary>The two may be one slot, and the trial then holds. The coins are 16 fair bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int Second, int Coins) Draw(ref Rng rng)
    {
        int place = rng.Below(order.Length);
        var (start, size) = layerAt[place];
        ulong random = rng.Next();
        int other = byWeight ? Beyond(place, size, random) : start + (int)(((uint)random * (ulong)size) >> 32);
        return (order[place], order[other < start + size ? other : place], (int)(random >> 48));
    }
}
