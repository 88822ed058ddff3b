using KSwitch.Spaces.Edges.Moves;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>
/// A walk over the histogram of degrees: single edges move, and the labels are dealt afterwards. That takes cliques and
/// components apart an edge at a time, where no small switch can.
/// </summary>
/// <remarks>
/// <para>
/// Exact as <see cref="StrayingSteps"/> are. The graphs on target are those with the starter's histogram that meet the
/// constraint.
/// </para>
/// <para>
/// The nodes then have each other's degrees, and <see cref="LabelDealer"/> renames them. Neither the steps nor the
/// constraint read names, so the renamed path leads back from the renamed graph, and is as likely.
/// </para>
/// </remarks>
/// <param name="name">The move's name.</param>
/// <param name="create">Makes a walker's steps.</param>
/// <param name="untuned">What runs in its place until tuning has shown that it comes back.</param>
internal sealed class EdgeMoves(string name, Func<EdgeWalker, EdgeSteps> create, Move untuned)
    : Move<EdgeWalker>, ITuned
{
    /// <summary>A run has as many visits as take about this many steps a trial.</summary>
    public const int StepsPerTrial = 4;

    /// <summary>Beyond this, a second copy of the graph costs more memory than a run has set aside.</summary>
    private const int MostEdges = 1 << 20;

    /// <summary>Beside edge moves, the tuning of detours is shorter by this factor.</summary>
    private const int DetourTuningDivisor = 4;

    public override string Name => name;

    public override string Signature => $"edges({StepsPerTrial},{untuned.Signature})";

    /// <summary>
    /// Takes over the share and most of the work of a move that has been offered. Needs a simple graph with one
    /// constraint.
    /// </summary>
    /// <param name="space">The space.</param>
    /// <param name="mixture">The offers.</param>
    /// <param name="name">The move's name.</param>
    /// <param name="create">Makes a walker's steps.</param>
    /// <param name="relief">The other move's share is divided by this.</param>
    public static void Relieve<TMove>(
        EdgeSpace space, Mixture mixture, string name, Func<EdgeWalker, EdgeSteps> create, int relief)
    {
        if (space is not { IsSimple: true, EdgeCount: <= MostEdges, Model.Rules: [_] })
            return;
        Offer other = mixture.Offers.First(offer => offer.Move is TMove);
        mixture.Amend<TMove>(offer => offer with { Share = offer.Share / relief });
        mixture.Amend<Detours>(offer => offer with { TuningDivisor = DetourTuningDivisor });
        var moves = new EdgeMoves(name, create, other.Move);
        mixture.Add(new(moves, other.Share) { ShortestBlock = space.ReadingBlock, InsistsOnBlock = true });
    }

    public ITuning TuningOf(Walker walker) => HistogramPotential.Of(walker);

    public void Tune(Walker walker, long trials) => HistogramTuner.Tune(walker, StepsOf((EdgeWalker)walker), trials);

    public override void Run(EdgeWalker walker, int trials)
    {
        EdgeSteps steps = StepsOf(walker);
        if (steps.Potential.Returns == 0)
            untuned.Run(walker, trials);
        else
            steps.Run(trials, StepsPerTrial, steps.Potential.Returns);
    }

    private EdgeSteps StepsOf(EdgeWalker walker) => walker.Scratch(() => create(walker));
}
