using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>The tight loop for 2-switches in a simple graph. It goes round the walker's trackers and lists.</summary>
/// <remarks>
/// Slots are drawn a batch ahead, so that memory can be fetched while earlier trials run. What is read ahead is only a
/// hint: each trial reads its edges again, so the result is that of one trial after another.
/// </remarks>
internal static unsafe class SwapLoop
{
    /// <summary>The trials that are drawn at once, and how many ahead of its turn a trial's keys are fetched.</summary>
    private const int Batch = 256, Ahead = 16;

    /// <summary>The slots to draw from.</summary>
    public interface ISlots
    {
        /// <summary>Whether no edge is drawn twice in a run. Those drawn then move to the end of the array.</summary>
        static virtual bool AreDrawnOnce => false;

        int Count { get; }

        /// <summary>Whether a coin turns the second edge.</summary>
        bool Turns { get; }

        int this[int index] { get; }
    }

    /// <summary>A constraint that two edges alone decide.</summary>
    public interface IFilter
    {
        static abstract bool PassesAll { get; }

        bool Passes(Edge first, Edge second);
    }

    private interface IKind
    {
        static abstract bool IsUndirected { get; }
    }

    public static void Run<TSlots, TFilter>(EdgeWalker walker, int swaps, TSlots slots, TFilter filter)
        where TSlots : struct, ISlots
        where TFilter : struct, IFilter =>
        walker.Successes += Run(walker.Edges, walker.Set, ref walker.Rng, swaps, slots, filter);

    /// <summary>The same for any edges that the set holds. Returns the successes.</summary>
    public static int Run<TSlots, TFilter>(
        Edge[] edges, EdgeSet set, ref Rng rng, int swaps, TSlots slots, TFilter filter)
        where TSlots : struct, ISlots
        where TFilter : struct, IFilter
    {
        var job = new Job<TSlots, TFilter>(edges, swaps, slots, filter, TFilter.PassesAll && !set.IsTiny);
        int successes = (set.IsMatrix, set.IsUndirected) switch
        {
            (true, true) => Loop<BitMatrix, Undirected, TSlots, TFilter>(job, set.Matrix, ref rng),
            (true, false) => Loop<BitMatrix, Directed, TSlots, TFilter>(job, set.Matrix, ref rng),
            (false, true) => Loop<BucketSet, Undirected, TSlots, TFilter>(job, set.Buckets, ref rng),
            (false, false) => Loop<BucketSet, Directed, TSlots, TFilter>(job, set.Buckets, ref rng),
        };
        GC.KeepAlive(set);
        return successes;
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Loop<TSet, TKind, TSlots, TFilter>(Job<TSlots, TFilter> job, TSet set, ref Rng rng)
        where TSet : struct, IEdgeSet
        where TKind : struct, IKind
        where TSlots : struct, ISlots
        where TFilter : struct, IFilter
    {
        Trial* batch = stackalloc Trial[Batch];
        var (all, swaps, slots, filter, prefetches) = job;
        int successes = 0;
        fixed (Edge* edges = all)
        {
            for (int undrawn = slots.Count; swaps > 0; swaps -= Batch, undrawn -= 2 * Batch)
            {
                Trial* end = batch + Math.Min(swaps, Batch);
                if (TSlots.AreDrawnOnce)
                    Deal(ref rng, edges, undrawn, slots.Turns ? 1 : 0, batch, end);
                else
                    Draw(ref rng, edges, slots, batch, end);
                for (Trial* trial = batch; prefetches && trial < batch + Ahead && trial < end; trial++)
                    Prefetch<TSet, TKind>(set, trial);
                successes += Commit<TSet, TKind, TFilter>(set, filter, batch, end, prefetches ? end - Ahead : batch);
            }
        }

        return successes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Draw<TSlots>(ref Rng shared, Edge* edges, TSlots slots, Trial* trial, Trial* end)
        where TSlots : struct, ISlots
    {
        Rng rng = shared;
        for (; trial < end; trial++)
        {
            var (first, second, coin) = Proposer.DrawPair(ref rng, slots.Count, slots.Turns);
            Cache.Prefetch(trial->First = edges + slots[first]);
            Cache.Prefetch(trial->Second = edges + slots[second]);
            trial->Coin = coin;
        }

        shared = rng;
    }

    /// <summary>The next steps of Fisher and Yates's shuffle, two for each trial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Deal(ref Rng shared, Edge* edges, int undrawn, int turning, Trial* batch, Trial* end)
    {
        Rng rng = shared;
        Edge* last = edges + undrawn - 1;
        for (Trial* trial = batch; trial < end; trial++, undrawn -= 2)
        {
            var (first, second) = rng.Below(undrawn, (undrawn - 1) << turning);
            Cache.Prefetch(trial->First = edges + first);
            Cache.Prefetch(trial->Second = edges + (second >> turning));
            trial->Coin = second & turning;
        }

        shared = rng;
        for (Trial* trial = batch; trial < end; trial++, last -= 2)
        {
            (*trial->First, last[0]) = (last[0], *trial->First);
            (*trial->Second, last[-1]) = (last[-1], *trial->Second);
            trial->First = last;
            trial->Second = last - 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch<TSet, TKind>(TSet set, Trial* trial)
        where TSet : struct, IEdgeSet
        where TKind : struct, IKind
    {
        var (a, b) = *trial->First;
        var (c, d) = Proposer.Turned(*trial->Second, trial->Coin);
        set.Prefetch(Key<TKind>(a, d));
        set.Prefetch(Key<TKind>(c, b));
        set.Prefetch(Key<TKind>(a, b));
        set.Prefetch(Key<TKind>(c, d));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int Commit<TSet, TKind, TFilter>(TSet set, TFilter filter, Trial* trial, Trial* end, Trial* fetchEnd)
        where TSet : struct, IEdgeSet
        where TKind : struct, IKind
        where TFilter : struct, IFilter
    {
        int successes = 0;
        for (; trial < end; trial++)
        {
            if (trial < fetchEnd)
                Prefetch<TSet, TKind>(set, trial + Ahead);
            var (a, b) = *trial->First;
            var (c, d) = Proposer.Turned(*trial->Second, trial->Coin);
            if (!filter.Passes(new(a, b), new(c, d)))
                continue;

            // If the edges share a tail or a head, nothing would change, and a new edge is found in the set.
            // One branch for all four tests is mispredicted less often than four.
            ulong first = Key<TKind>(a, d), second = Key<TKind>(c, b);
            if ((a == d) | (c == b) | set.Contains(first) | set.Contains(second))
                continue;
            set.Remove(Key<TKind>(a, b));
            set.Remove(Key<TKind>(c, d));
            set.Add(first);
            set.Add(second);
            *trial->First = new(a, d);
            *trial->Second = new(c, b);
            successes++;
        }

        return successes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Key<TKind>(int source, int target)
        where TKind : struct, IKind => new Edge(source, target).Key(TKind.IsUndirected);

    private readonly record struct Job<TSlots, TFilter>(
        Edge[] Edges, int Swaps, TSlots Slots, TFilter Filter, bool Prefetches);

    private struct Trial
    {
        public Edge* First;
        public Edge* Second;
        public int Coin;
    }

    private readonly struct Undirected : IKind
    {
        public static bool IsUndirected => true;
    }

    private readonly struct Directed : IKind
    {
        public static bool IsUndirected => false;
    }
}
