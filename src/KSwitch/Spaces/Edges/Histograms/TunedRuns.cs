using KSwitch.Spaces.Edges.Moves;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>Runs of <see cref="TunedSteps"/>, which are exact as all <see cref="StrayingSteps"/> are.</summary>
/// <param name="name">The move's name.</param>
/// <param name="stepsPerTrial">A run has as many visits to the target as take about this many steps a trial.</param>
/// <param name="create">Makes a walker's steps.</param>
/// <param name="untuned">What runs in its place until tuning has shown that it comes back.</param>
internal sealed class TunedRuns(string name, int stepsPerTrial, Func<EdgeWalker, TunedSteps> create, Move untuned)
    : Move<EdgeWalker>, ITuned
{
    /// <summary>Beyond this, a second copy of the graph costs more memory than a run has set aside.</summary>
    private const int MostEdges = 1 << 20;

    public override string Name => name;

    public override string Signature => $"runs({stepsPerTrial},{untuned.Signature})";

    /// <summary>
    /// Takes over the share and most of the work of a move that has been offered. Needs a simple graph, and no other
    /// such runs.
    /// </summary>
    /// <param name="space">The space.</param>
    /// <param name="mixture">The offers.</param>
    /// <param name="relief">The other move's share, and the tuning of detours, are divided by this.</param>
    /// <param name="create">Makes the runs, given the other move.</param>
    public static void Relieve<TMove>(EdgeSpace space, Mixture mixture, int relief, Func<Move, TunedRuns> create)
    {
        if (space is not { IsSimple: true, EdgeCount: <= MostEdges } || mixture.Find<TunedRuns>() is not null)
            return;
        Offer other = mixture.Offers.First(offer => offer.Move is TMove);
        mixture.Amend<TMove>(offer => offer with { Share = offer.Share / relief });
        mixture.Amend<Detours>(offer => offer with { TuningDivisor = relief });
        mixture.Add(new(create(other.Move), other.Share) { ShortestBlock = space.ReadingBlock, InsistsOnBlock = true });
    }

    public ITuning TuningOf(Walker walker) => StepsOf(walker).Potential;

    public void Tune(Walker walker, long trials) =>
        HistogramTuner.Tune(walker, StepsOf(walker), (double)trials * stepsPerTrial);

    public override void Run(EdgeWalker walker, int trials)
    {
        TunedSteps steps = StepsOf(walker);
        if (steps.Potential.Returns == 0)
            untuned.Run(walker, trials);
        else
            steps.Run(trials, stepsPerTrial, steps.Potential.Returns);
    }

    public TunedSteps StepsOf(Walker walker) => walker.Scratch(() => create((EdgeWalker)walker));
}
