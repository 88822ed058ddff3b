using System.Numerics;
using KSwitch.Graphs;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>2-switches in a simple graph, where nothing but the classes of the ends can forbid one.</summary>
/// <remarks>
/// Exact as <see cref="BlindSwitches"/> is. A trial that draws the identity holds whatever the graph, so only the
/// number of those matters, and it is drawn 64 trials at a time.
/// </remarks>
/// <param name="name">The move's name.</param>
/// <param name="coins">A trial is the identity if all these coins show heads. One coin is the paper's k = 2.</param>
/// <param name="classes">The one constraint, if there is one.</param>
internal sealed class PairSwitches(string name, int coins, EndClasses? classes) : Move<EdgeWalker>, ISwaps
{
    public override string Name => name;

    public override string Signature => $"pairs({coins})";

    /// <summary>Needs a simple graph without constraints.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (space is not { Model.Rules: [], IsSimple: true, EdgeCount: >= 2 } || mixture.Find<ISwaps>() is not null)
            return;
        var swaps = new PairSwitches("swaps", coins: 4, null);
        mixture.Add(new(swaps, space.SwapShare) { ReachesAll = space.SwapsSuffice });
    }

    /// <summary>How many of the trials draw something other than the identity.</summary>
    public static int CountSwaps(ref Rng rng, int trials, int coins)
    {
        int swaps = trials;
        for (; trials > 0; trials -= 64)
        {
            ulong identities = ulong.MaxValue >> Math.Max(0, 64 - trials);
            for (int coin = 0; coin < coins; coin++)
                identities &= rng.Next();
            swaps -= BitOperations.PopCount(identities);
        }

        return swaps;
    }

    public override void Run(EdgeWalker walker, int trials)
    {
        int swaps = CountSwaps(ref walker.Rng, trials, coins);
        var slots = new AllSlots(walker.Edges.Length, walker.Starter.IsUndirected);
        if (classes is null)
            SwapLoop.Run(walker, swaps, slots, default(AnySwap));
        else
            SwapLoop.Run(walker, swaps, slots, new SameClass(classes.OfSource, classes.OfTarget));
    }

    private readonly struct AllSlots(int count, bool undirected) : SwapLoop.ISlots
    {
        public int Count => count;

        public bool Turns => undirected;

        public int this[int index] => index;
    }

    /// <summary>A swap keeps the pairs of classes exactly when its tails, or its heads, are of one class.</summary>
    private readonly struct SameClass(int[] ofSource, int[] ofTarget) : SwapLoop.IFilter
    {
        public static bool PassesAll => false;

        public bool Passes(Edge first, Edge second) =>
            (ofSource[first.Source] == ofSource[second.Source]) | (ofTarget[first.Target] == ofTarget[second.Target]);
    }
}

/// <summary>The filter of a model without constraints.</summary>
internal readonly struct AnySwap : SwapLoop.IFilter
{
    public static bool PassesAll => true;

    public bool Passes(Edge first, Edge second) => true;
}
