using System.Runtime.CompilerServices;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>The paper's Algorithm 1, for any lottery of permutations.</summary>
/// <remarks>
/// Exact: the same slots with the inverse permutation undo a switch, and are just as likely to be drawn. A refused
/// switch holds the graph and still counts; drawing again instead would favour graphs with many possible switches.
/// </remarks>
internal sealed class BlindSwitches(string name, Derangements lottery) : Move<EdgeWalker>
{
    /// <summary>With the degrees alone, swaps do the mixing, and 3-switches are there for their reach.</summary>
    private const int TripleShare = 1, TripleShareIfSmall = 16;

    /// <summary>Under constraints, larger switches mostly fail on a large graph.</summary>
    private const int RareShare = 8;

    /// <summary>Beside anchored swaps, switches that search the graph each time take some 20 times as long.</summary>
    private const int SearchingShare = 2;

    public override string Name => name;

    public override string Signature => $"blind({lottery.Signature})";

    /// <summary>The swaps of a model that has no quicker ones, unless detours must do its mixing.</summary>
    public static void OfferSwaps(EdgeSpace space, Mixture mixture)
    {
        if (space.EdgeCount >= 2 && mixture.Find<ISwaps>() is null && !(space.IsConstrained && space.NeedsDetours))
            mixture.Add(OfSizes("swaps", 2, 2, space.SwapShare, reachesAll: space.SwapsSuffice));
    }

    /// <summary>The switches that the other moves lack to reach every graph, or as many as the paper's sweep.</summary>
    public static void OfferReach(EdgeSpace space, Mixture mixture)
    {
        bool isAnchored = mixture.Find<AnchoredSwaps>() is not null;
        if (space.EdgeCount < 2)
        {
            var nothing = new BlindSwitches("no switch", Derangements.OfPaper(space.EdgeCount));
            mixture.Add(new(nothing, Share: 1) { ReachesAll = true });
        }
        else if (space.IsConstrained)
        {
            bool isMain = space.IsSmall || space.Model.Any(traits => !traits.HasDistance);
            Offer offer = UpToLargest(space, isMain ? Mixture.Main : isAnchored ? SearchingShare : RareShare);
            mixture.Add(offer with { ReachesAll = offer.K == space.EdgeCount });
        }
        else if (isAnchored)
        {
            mixture.Add(OfSizes("searched swaps", 2, 2, SearchingShare, reachesAll: true));
        }
        else if (Reach.Of(space.Model) == 3)
        {
            int share = space.IsSmall ? TripleShareIfSmall : TripleShare;
            mixture.Add(OfSizes("3-switches", 3, 3, share, reachesAll: true));
        }
    }

    public static Offer UpToLargest(SwitchedSpace space, int share) =>
        OfSizes($"switches of 2 to {space.LargestK} edges", 2, space.LargestK, share, reachesAll: false);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(EdgeWalker walker, int trials)
    {
        Proposer proposer = walker.Scratch<Proposer>().For(walker, lottery);
        bool scouts = Lookahead.Pays(walker) && lottery.Largest <= Derangements.LargestTabled;
        for (int trial = 0; trial < trials; trial++)
        {
            if (scouts && trial % Lookahead.Batch == 0)
                proposer.Scout(walker, lottery);
            walker.Cancellation.ThrowIfCancellationRequested();
            walker.Successes += proposer.Step(walker, lottery, strict: true) ? 1 : 0;
        }
    }

    private static Offer OfSizes(string name, int smallest, int largest, int share, bool reachesAll) =>
        new(new BlindSwitches(name, Derangements.OfSizes(smallest, largest)), share)
        {
            K = largest,
            ReachesAll = reachesAll,
        };
}
