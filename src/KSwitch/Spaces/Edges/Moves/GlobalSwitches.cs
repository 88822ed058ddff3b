using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>
/// Pairs the edges of a simple graph by a random permutation, and swaps each pair in turn, as Allendorf, Meyer,
/// Penschuck and Tran do. Half a trial an edge touches every edge, where independent draws would miss over a third.
/// </summary>
/// <remarks>
/// Exact: a pass swaps a random number of disjoint pairs, and the same pairs in the opposite order, which are as
/// likely, undo it. All passes of a run are drawn alike, so the run is as likely backwards too. A pass may have just
/// one swap, so it reaches what swaps do.
/// </remarks>
internal sealed class GlobalSwitches : Move<EdgeWalker>, ISwaps
{
    /// <summary>With fewer edges, swaps are so quick that observing takes most of a run.</summary>
    private const int FewestEdges = 1 << 15;

    /// <summary>One pair in 64 sits a pass out, which keeps the walk from being periodic.</summary>
    private const int Coins = 6;

    public override string Name => "global switches";

    public override string Signature => $"global({Coins})";

    /// <summary>Needs a large simple graph without constraints.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (space is not { Model.Rules: [], IsSimple: true, EdgeCount: >= FewestEdges })
            return;
        mixture.Add(new(new GlobalSwitches(), space.SwapShare)
        {
            ReachesAll = space.SwapsSuffice,
            TriesEveryUnit = true,
            ShortestBlock = space.ReadingBlock,
        });
    }

    public override void Run(EdgeWalker walker, int trials)
    {
        int pairs = walker.Edges.Length / 2, passes = (trials + pairs - 1) / pairs;
        var slots = new Shuffled(walker.Edges.Length, walker.Starter.IsUndirected);
        for (int pass = 0; pass < passes; pass++)
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            int swaps = PairSwitches.CountSwaps(ref walker.Rng, trials / passes, Coins);
            SwapLoop.Run(walker, swaps, slots, default(AnySwap));
        }
    }

    private readonly struct Shuffled(int count, bool undirected) : SwapLoop.ISlots
    {
        public static bool AreDrawnOnce => true;

        public int Count => count;

        public bool Turns => undirected;

        public int this[int index] => index;
    }
}
