using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Constraints.Tracking;
using KSwitch.Graphs;

namespace KSwitch.Spaces.Edges;

/// <summary>Fetches the memory that the next few tracked trials will read, so that their waits overlap.</summary>
/// <remarks>It is only a hint, and changes nothing.</remarks>
internal sealed class Lookahead(EdgeWalker walker)
{
    /// <summary>The trials to fetch for at once: few enough that all they need stays in the nearest cache.</summary>
    public const int Batch = 32;

    /// <summary>With fewer edges, the graph stays in cache.</summary>
    private const int FewestEdges = 1 << 16;

    /// <summary>For each new edge, the slots and coins of the edges that give it its tail and its head.</summary>
    private readonly List<(int Tail, int Head)> expected = [];

    public static bool Pays(EdgeWalker walker) => walker.Edges.Length >= FewestEdges && walker.Standalone is null;

    /// <summary>Notes that an edge is to take the head of another. Each is twice its slot, plus its coin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(int tail, int head)
    {
        Cache.Prefetch(in walker.Edges[tail >> 1]);
        expected.Add((tail, head));
    }

    /// <summary>In stages, as each needs what the last has fetched to know its addresses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fetch()
    {
        foreach (var (tail, head) in CollectionsMarshal.AsSpan(expected))
        {
            Edge old = At(tail);
            walker.Set.Prefetch(old);
            walker.Set.Prefetch(new(old.Source, At(head).Target));
            foreach (Tracker tracker in walker.Potential.Trackers)
                tracker.Prefetch(old);
            if (!walker.KeepsLists)
                continue;
            walker.View.Out.PrefetchBounds(old.Source);
            walker.View.In.PrefetchBounds(old.Target);
        }

        for (int i = 0; walker.KeepsLists && i < expected.Count; i++)
        {
            var (source, target) = At(expected[i].Tail);
            walker.View.Out.Prefetch(source);
            walker.View.In.Prefetch(target);
        }

        expected.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Edge At(int draw) => Proposer.Turned(walker.Edges[draw >> 1], draw & 1);
}
