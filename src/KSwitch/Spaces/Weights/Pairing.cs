using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Switching;

namespace KSwitch.Spaces.Weights;

/// <summary>Draws two slots of one layer; if strengths are kept, mostly of nearly equal weight.</summary>
/// <remarks>Cargo never leaves its slot, so the draw owes nothing to the graph.</remarks>
internal sealed class Pairing(Cargo cargo, bool byWeight)
{
    private readonly int[] order = cargo.Order;
    private readonly (int Start, int Size)[] layerAt = [.. cargo.Order.Select(slot => cargo.Layer[slot])
        .Select(layer => (cargo.LayerStarts[layer], cargo.LayerStarts[layer + 1] - cargo.LayerStarts[layer]))];

    public Pairing(NullModel model)
        : this(model.Cargo, byWeight: model.Strengths is not null)
    {
    }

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
