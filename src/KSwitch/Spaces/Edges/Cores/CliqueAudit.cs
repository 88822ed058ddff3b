using KSwitch.Statistics;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>Asks whether the chains agree only because their cliques happened to ripen alike.</summary>
/// <remarks>
/// A set of cliques can outlast any run although its nodes come and go, so that no edge is held. Where two such sets
/// are equally likely, four chains all fall into one of them once in eight runs. So further starts are annealed from
/// the network, and each must then walk to the middle of the chain's own counts of 4-cliques, or bi-fans.
/// </remarks>
internal sealed class CliqueAudit(Inquiry inquiry, CoreMoves moves)
{
    /// <summary>
    /// One start may stay away, as a hasty annealing now and then ends in cliques that few graphs have.
    /// </summary>
    private const int Starts = 12, MostStrays = 1;

    /// <summary>
    /// A start is annealed for less time than the chain was, by this factor, which also varies them more.
    /// </summary>
    private const int Haste = 4;

    /// <summary>The gaps for which the chain is watched.</summary>
    private const int OwnGaps = 24;

    private readonly EdgeWalker walker = (EdgeWalker)inquiry.Walker;
    private readonly GraphView view = new(inquiry.Walker.Starter, []);
    private readonly Observable cliques = Statistic.Bind(
        [inquiry.Walker.Starter.IsUndirected ? Statistic.Cliques4 : Statistic.Bifans], inquiry.Walker.Starter)[0];

    /// <summary>Whether too many starts stayed in other cliques than the chain's.</summary>
    public bool FindsOtherCliques()
    {
        inquiry.MoveTo(inquiry.First);
        long burnIn = CoreTuner.BurnInOf((CountWeights)moves.TuningOf(walker)) / Haste;
        double[] own = [.. Walk().Take(OwnGaps).Order()];
        var (low, high) = (own[own.Length / 4], own[3 * own.Length / 4]);
        for (int start = 0, strays = 0; start < Starts; start++)
        {
            inquiry.MoveTo(new(walker.Starter.Snapshot, []));
            moves.Tune(walker, burnIn);
            inquiry.Kernel.LoadTuning(walker, inquiry.First.Tuning);
            if (!Walk().Any(count => count >= low && count <= high) && ++strays > MostStrays)
                return true;
        }

        return false;
    }

    /// <summary>That count after each gap, as they are asked for.</summary>
    private IEnumerable<double> Walk()
    {
        for (int gap = 0; gap < Inquiry.GapsToReturn; gap++)
        {
            inquiry.Kernel.Run(walker, inquiry.Gap);
            view.Show(walker.Graph);
            yield return cliques.Value(view);
        }
    }
}
