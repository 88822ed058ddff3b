using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>The heads or the tails of a walker's edges, or both if they have no direction, lined up by node.</summary>
/// <param name="walker">The graph.</param>
/// <param name="tour">The order of the nodes.</param>
internal sealed class EndLine(EdgeWalker walker, int[] tour)
{
    private readonly int[] starts = new int[tour.Length], stops = new int[tour.Length];

    public (int Node, int Slot)[] All { get; } =
        new (int, int)[walker.Edges.Length * (walker.Starter.IsUndirected ? 2 : 1)];

    /// <summary>Two places on a ring: within a reach of each other, or any power of two times that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int First, int Second) DrawNear(ref Rng rng, int places, int reach)
    {
        var (first, scale) = rng.Below(places, 1 + BitOperations.Log2((uint)(places / reach / 2)));
        return (first, (int)((first + 1L + rng.Below(reach << scale)) % places));
    }

    public Span<(int Node, int Slot)> At(int node) => All.AsSpan(starts[node]..stops[node]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EndLine Load(bool byTails)
    {
        bool withTails = byTails || walker.Starter.IsUndirected;
        Array.Clear(stops);
        foreach (var (source, target) in walker.Edges)
        {
            stops[source] += withTails ? 1 : 0;
            stops[target] += byTails ? 0 : 1;
        }

        int start = 0;
        foreach (int node in tour)
            (starts[node], stops[node], start) = (start, start, start + stops[node]);
        for (int slot = 0; slot < walker.Edges.Length; slot++)
        {
            var (source, target) = walker.Edges[slot];
            if (withTails)
                All[stops[source]++] = (source, slot);
            if (!byTails)
                All[stops[target]++] = (target, slot);
        }

        return this;
    }
}
