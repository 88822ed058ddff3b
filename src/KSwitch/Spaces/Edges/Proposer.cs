using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges;

/// <summary>Draws the paper's proposal: distinct edges, uniformly, each turned by a fair coin if undirected.</summary>
internal sealed class Proposer
{
    private int[] order = [];
    private int[] draws = [];
    private bool[] taken = [];
    private Lookahead? lookahead;

    /// <summary>Pairs that were drawn ahead, if that pays, and how many of them are still to be tried.</summary>
    private (int First, int Second, int Coin)[]? pairs;
    private int pairsLeft;

    /// <summary>Makes room for the switches of a lottery, and forgets what was drawn ahead.</summary>
    public Proposer For(EdgeWalker walker, Derangements lottery)
    {
        (pairs, pairsLeft) = (Lookahead.Pays(walker) ? pairs ?? new (int, int, int)[Lookahead.Batch] : null, 0);
        walker.Switch.Reserve(lottery.Largest);
        if (order.Length < 2 * lottery.Largest)
            (order, draws) = (new int[2 * lottery.Largest], new int[lottery.Largest + 1]);
        if (lottery.Largest > Derangements.LargestTabled && taken.Length == 0)
            taken = new bool[walker.Edges.Length];
        return this;
    }

    /// <summary>Two distinct slots, and a coin for the second edge: turning one gives both ways to swap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (int First, int Second, int Coin) DrawPair(ref Rng rng, int slots, bool turns)
    {
        int turning = turns ? 1 : 0;
        var (first, drawn) = rng.Below(slots, (slots - 1) << turning);

        // The second is drawn among the others, and steps over the first without a branch.
        int second = drawn >> turning;
        return (first, second + ((first - 1 - second) >>> 31), drawn & turning);
    }

    /// <summary>The edge, reversed if the coin is 1. There is no branch, as none could be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Edge Turned(Edge edge, int coin)
    {
        int difference = (edge.Source ^ edge.Target) & -coin;
        return new(edge.Source ^ difference, edge.Target ^ difference);
    }

    /// <summary>Draws from the lottery, and returns whether the switch was made.</summary>
    /// <param name="walker">The walker.</param>
    /// <param name="lottery">The permutations.</param>
    /// <param name="strict">Whether the result must meet the constraints, not be weighed by the potential.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Step(EdgeWalker walker, Derangements lottery, bool strict)
    {
        ReadOnlySpan<int> heads = lottery.Draw(ref walker.Rng, order);
        if (heads.Length <= 2)
            return heads.Length == 2 && walker.Swap(strict);
        int turning = walker.Starter.IsUndirected ? 1 : 0;
        ReadOnlySpan<int> drawn = Draw(ref walker.Rng, walker.Edges.Length << turning, heads.Length);
        if (strict && walker.Standalone is { } tracker && tracker.RulesOut(walker.Edges, drawn, turning))
            return false;
        Fill(walker, heads, drawn, turning);
        return walker.Try(strict);
    }

    /// <summary>
    /// A swap that is weighed by the potential. Its pair owes nothing to the graph, so it can be drawn early.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Swap(EdgeWalker walker)
    {
        if (pairs is null)
            return walker.Swap(strict: false);
        if (pairsLeft == 0)
            DrawAhead(walker, pairs);
        return walker.Swap(pairs[--pairsLeft], strict: false);
    }

    /// <summary>Fetches for the next strict steps, by drawing what they will from a copy of the generator.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scout(EdgeWalker walker, Derangements lottery)
    {
        Lookahead ahead = LookaheadOf(walker);
        Rng rng = walker.Rng;
        int turning = walker.Starter.IsUndirected ? 1 : 0;
        for (int trial = 0; trial < Lookahead.Batch; trial++)
        {
            ReadOnlySpan<int> heads = lottery.Draw(ref rng, order);
            if (heads.Length == 2)
                Expect(ahead, DrawPair(ref rng, walker.Edges.Length, walker.Starter.IsUndirected));
            if (heads.Length <= 2)
                continue;
            ReadOnlySpan<int> drawn = Draw(ref rng, walker.Edges.Length << turning, heads.Length);
            for (int i = 0; i < drawn.Length; i++)
                ahead.Expect(drawn[i] << (1 - turning), drawn[heads[i]] << (1 - turning));
        }

        ahead.Fetch();
    }

    private Lookahead LookaheadOf(EdgeWalker walker) => lookahead ??= new(walker);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Expect(Lookahead ahead, (int First, int Second, int Coin) pair)
    {
        ahead.Expect(2 * pair.First, (2 * pair.Second) + pair.Coin);
        ahead.Expect((2 * pair.Second) + pair.Coin, 2 * pair.First);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawAhead(EdgeWalker walker, (int, int, int)[] batch)
    {
        Lookahead ahead = LookaheadOf(walker);
        for (; pairsLeft < batch.Length; pairsLeft++)
        {
            batch[pairsLeft] = DrawPair(ref walker.Rng, walker.Edges.Length, walker.Starter.IsUndirected);
            Expect(ahead, batch[pairsLeft]);
        }

        ahead.Fetch();
    }

    /// <summary>Independent draws of a slot and its coin, which may repeat.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Draw(ref Rng rng, int bound, int count)
    {
        for (int i = 0; i < count; i += 2)
            (draws[i], draws[i + 1]) = rng.Below(bound, bound);
        return draws.AsSpan(0, count);
    }

    /// <summary>The i-th edge is to take the head of the heads[i]-th. A slot that repeats is drawn again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(EdgeWalker walker, ReadOnlySpan<int> heads, ReadOnlySpan<int> drawn, int turning)
    {
        Switch change = walker.Switch;
        change.Size = heads.Length;
        Span<int> slots = change.Slots;
        Span<Edge> removed = change.Removed, added = change.Added;
        Edge[] edges = walker.Edges;
        bool many = heads.Length > Derangements.LargestTabled;
        for (int i = 0; i < slots.Length; i++)
        {
            int draw = drawn[i];
            while (many ? taken[draw >> turning] : Holds(slots[..i], draw >> turning))
                draw = walker.Rng.Below(edges.Length << turning);
            slots[i] = draw >> turning;
            removed[i] = Turned(edges[slots[i]], draw & turning);
            if (many)
                taken[slots[i]] = true;
        }

        for (int i = 0; i < slots.Length; i++)
        {
            added[i] = new(removed[i].Source, removed[heads[i]].Target);
            if (many)
                taken[slots[i]] = false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Holds(ReadOnlySpan<int> slots, int wanted)
    {
        foreach (int slot in slots)
        {
            if (slot == wanted)
                return true;
        }

        return false;
    }
}
