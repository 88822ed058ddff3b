using KSwitch.Graphs;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Counts;

/// <summary>
/// Draws subtables for a while as if all tables were equally likely. With stub labels and counted links, a chain can
/// be caught among tables that are far less likely than others, with only still less likely ones between.
/// </summary>
/// <remarks>
/// Exact: the length of a run is drawn first, so the run is symmetric. Its end has Metropolis' ratio.
/// </remarks>
internal sealed class LevelRuns(TableLayout layout) : Move<TableWalker>
{
    /// <summary>A run has one of some lengths, which double from a lap. Rows and columns take turns by laps.</summary>
    private const int Share = 32, Lap = 16, Scales = 8;

    /// <summary>
    /// A larger table loses too much on the way, and a larger total has too few decimals in its weight.
    /// </summary>
    private const long MostLinks = 256, MostEvents = 1 << 24;

    private readonly CountTrades trades = new(layout) { IsByStub = false };

    public override string Name => "level runs of subtables";

    public override string Signature => $"level({Lap},{Scales})";

    public static void Offer(CountSpace space, Mixture mixture)
    {
        if (space.Layout is { IsByStub: true, CountsLinks: true, Fill: <= (int)MostLinks } layout
            && layout.Totals.Max() <= MostEvents)
            mixture.Add(new(new LevelRuns(layout), Share));
    }

    /// <remarks>
    /// A block that is shorter than its run makes it only now and then, so as to cost no more than others.
    /// </remarks>
    public override void Run(TableWalker walker, int trials)
    {
        int laps = 1 << walker.Rng.Below(Scales);
        for (int runs = (int)(((double)trials / (Lap * laps)) + walker.Rng.NextDouble()); runs > 0; runs--)
        {
            var (before, successes) = (walker.Graph, walker.Successes);
            for (int lap = 0; lap < laps; lap++)
                trades.Run(walker, Lap);
            Snapshot after = walker.Graph;
            bool moves = !after.Matches(before)
                && walker.Rng.NextDouble() < Math.Exp(LogWeight(after) - LogWeight(before));
            walker.Successes = successes + (moves ? 1 : 0);
            if (!moves)
                walker.Load(before);
        }
    }

    /// <summary>But for the loops, which no subtable changes.</summary>
    private static double LogWeight(Snapshot table) =>
        table.Counts!.Sum(count => Hypergeometric.LogRatio(0, (long)count));
}
