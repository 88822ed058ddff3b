using KSwitch.Spaces.Counts;
using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Edges.Cores;
using KSwitch.Spaces.Edges.Exchanges;
using KSwitch.Spaces.Edges.Histograms;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Spaces.Labels;
using KSwitch.Spaces.Margins;
using KSwitch.Spaces.Weights;
using KSwitch.Walks;

namespace KSwitch.Spaces;

/// <summary>
/// Every move, by its space. Each is asked in turn, and offers itself if the model has what it needs.
/// </summary>
/// <remarks>The order is a part of a kernel's signature, and a move may read the offers before its own.</remarks>
internal static class MoveCatalog
{
    private static readonly Action<Space, Mixture>[] Entries =
    [
        In<EdgeSpace>(Detours.Offer),
        In<EdgeSpace>(WedgeSteps.Offer),
        In<EdgeSpace>(CountSwaps.Offer),
        In<EdgeSpace>(NodeTriangleSteps.Offer),
        In<EdgeSpace>(ProjectionSteps.Offer),
        In<EdgeSpace>(CoreMoves.Offer),
        In<EdgeSpace>(ClassSwitches.Offer),
        In<EdgeSpace>(NearTrades.Offer),
        In<EdgeSpace>(NearSwaps.Offer),
        In<EdgeSpace>(Relocations.Offer),
        In<EdgeSpace>(Reinsertions.Offer),
        In<EdgeSpace>(DyadSwaps.Offer),
        In<EdgeSpace>(AnchoredSwaps.Offer),
        In<EdgeSpace>(GlobalSwitches.Offer),
        In<EdgeSpace>(PairSwitches.Offer),
        In<EdgeSpace>(BlindSwitches.OfferSwaps),
        In<EdgeSpace>(MutualSwitches.Offer),
        In<EdgeSpace>(NodeExchanges.Offer),
        In<EdgeSpace>(ComponentSteps.Offer),
        In<EdgeSpace>(BlindSwitches.OfferReach),
        In<EdgeSpace>(Relabelling.Offer),

        In<CargoSpace>(Dealer.Offer),
        In<CargoSpace>(CargoLoop.Offer),
        In<CargoSpace>(CargoSwaps.Offer),
        In<CargoSpace>(NearSwaps.Offer),
        In<CargoSpace>(Relocations.Offer),

        In<CountSpace>(DirectDraws.Offer),
        In<CountSpace>(CountTrades.Offer),
        In<CountSpace>(WormMoves.Offer),
        In<CountSpace>(LevelRuns.Offer),
        In<CountSpace>(RecountedRuns.Offer),
        In<CountSpace>(CountTrades.OfferWithinLinks),
        In<CountSpace>(CellExchanges.Offer),
        In<CountSpace>(NodeSwaps.Offer),

        In<FreeSpace>(FreeDraws.Offer),
        In<LabelSpace>(LabelDraws.Offer),
    ];

    /// <summary>The best exact kernel that there is for the space.</summary>
    public static Kernel Default(Space space) => new(space, Gather(space, Entries));

    /// <summary>The paper's Algorithm 1.</summary>
    /// <exception cref="KSwitchException">It cannot move the graphs of this space.</exception>
    public static Kernel OfPaper(Space space, int k)
    {
        Action<Space, Mixture>[] entries =
        [
            In<SwitchedSpace>((own, mixture) => KSwitches.Offer(own, mixture, k)),
            In<CargoSpace>(CargoSwaps.OfferTranspositions),
        ];
        return space.WhyNoSwitches is { } reason
            ? throw new KSwitchException(reason)
            : new(space, Gather(space, entries), isPapers: true);
    }

    private static Mixture Gather(Space space, Action<Space, Mixture>[] entries)
    {
        var mixture = new Mixture();
        Array.ForEach(entries, offer => offer(space, mixture));
        return mixture;
    }

    private static Action<Space, Mixture> In<TSpace>(Action<TSpace, Mixture> offer)
        where TSpace : Space => (space, mixture) =>
        {
            if (space is TSpace own)
                offer(own, mixture);
        };
}
