using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Walks;

namespace KSwitch.Spaces.Counts;

/// <summary>
/// Keeps constraints that a table knows nothing of: a run of trials is undone if it ends by breaking one.
/// </summary>
/// <remarks>
/// Exact: a run whose length is drawn beforehand is in balance as each of its trials is, and refusing its end keeps
/// that. Runs of every scale are drawn, so that long ones can cross to wherever the inner move reaches.
/// </remarks>
/// <param name="inner">The move.</param>
/// <param name="rules">The constraints.</param>
/// <param name="scales">A run has one of this many lengths, which double from 1.</param>
internal sealed class RecountedRuns(Move inner, Rule[] rules, int scales = 12) : Move<TableWalker>
{
    /// <summary>
    /// A recount costs some tens of trials, so a block of short runs is cut to cost no more than others.
    /// </summary>
    private const int MostRuns = 32;

    public override string Name => $"{inner.Name}, recounted";

    public override string Signature => $"recounted({inner.Signature},{MostRuns})";

    /// <summary>Wraps every move before it.</summary>
    public static void Offer(CountSpace space, Mixture mixture)
    {
        if (space.Recounted is not [])
            mixture.Amend<Move>(offer => offer with { Move = new RecountedRuns(offer.Move, space.Recounted) });
    }

    public override void Run(TableWalker walker, int trials)
    {
        Snapshot last = walker.Table.Save();

        // One length serves the whole block, so that its runs are alike, and it reads the same backwards.
        int length = Math.Min(trials, 1 << walker.Rng.Below(scales));
        for (int runs = Math.Min(trials / length, MostRuns); runs > 0; runs--)
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            long successes = walker.Successes;
            inner.Run(walker, length);
            if (walker.Successes == successes)
                continue;
            Snapshot now = walker.Table.Save();
            if (!now.Matches(last) && walker.Meets(rules, now))
            {
                last = now;
                continue;
            }

            walker.Table.Load(last);
            walker.Successes = successes;
        }
    }
}
