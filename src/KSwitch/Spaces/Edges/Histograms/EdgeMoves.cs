using System.Runtime.CompilerServices;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>
/// A walk over the histogram of degrees: single edges move, and the labels are dealt afterwards. That takes cliques and
/// components apart an edge at a time, where no small switch can.
/// </summary>
/// <remarks>
/// <para>
/// Exact: the steps are in detailed balance with weights that are equal for all graphs on target, which are those with
/// the starter's histogram that meet the constraint. A run ends at a set number of visits there, so its path is as
/// likely as the reverse. If it outlasts a limit drawn beforehand it is dropped, as the reverse would be.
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(EdgeWalker walker, int trials)
    {
        EdgeSteps steps = StepsOf(walker);
        if (steps.Potential.Returns == 0)
        {
            untuned.Run(walker, trials);
            return;
        }

        steps.Begin();
        Rng rng = walker.Rng;
        double usual = (double)StepsPerTrial * trials;
        long visits = (long)((usual * steps.Potential.Returns) + rng.NextDouble());
        long limit = RunLimit.Draw(usual, ref rng);
        long taken = 0, moved = 0;
        for (; visits > 0 && taken < limit; taken++)
        {
            if (steps.Step(ref rng))
                moved++;
            if (steps.OnTarget)
                visits--;
            walker.Cancellation.ThrowIfCancellationRequested();
        }

        walker.Rng = rng;
        walker.DetourSteps += taken;
        walker.Successes += steps.End(keep: visits == 0) ? Math.Min(moved, trials) : 0;
    }

    private EdgeSteps StepsOf(EdgeWalker walker) => walker.Scratch(() => create(walker));
}
