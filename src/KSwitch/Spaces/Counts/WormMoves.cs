using KSwitch.Spaces.Edges.Moves;
using KSwitch.Walks;

namespace KSwitch.Spaces.Counts;

/// <summary>
/// A trial is one <see cref="Worm"/>. If links are counted, it is a detour of them among a few lines.
/// </summary>
/// <remarks>
/// Exact, and reaches every table, as <see cref="Detours"/> do. The lines, the slope and the limit are drawn first,
/// with no regard to the counts.
/// </remarks>
internal sealed class WormMoves(TableLayout layout) : Move<TableWalker>
{
    private const double ShortestLimit = 16, LongestLimit = 1 << 16;
    private const int MostLines = 6;

    /// <summary>
    /// A worm costs a fraction of a trade, and a detour several. But with few links, only detours may move.
    /// </summary>
    private const int WormShare = 32, DetourShare = 1, FewLinks = 64;

    private static readonly double[] Slopes = [0.25, 1, 2, 4];

    public override string Name => layout.CountsLinks ? "detours round cycles" : "moves round cycles";

    public override string Signature => "worms";

    /// <summary>Needs what subtables cannot get round: holes, or links that are counted.</summary>
    public static void Offer(CountSpace space, Mixture mixture)
    {
        TableLayout layout = space.Layout;
        int share = layout is { CountsLinks: true, Fill: > FewLinks } ? DetourShare : WormShare;
        if (layout.CountsLinks || layout.HasHoles)
            mixture.Add(new(new WormMoves(layout), share) { ReachesAll = true });
    }

    public override void Run(TableWalker walker, int trials)
    {
        Worm worm = walker.Scratch(() => new Worm(walker.Table));
        Span<int> lines = stackalloc int[MostLines];
        for (; trials > 0; trials--)
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            lines[0] = walker.Rng.Below(layout.NodeOf.Length);
            if (layout.CountsLinks)
                Detour(walker, worm, lines);
            else
                worm.Step(lines[0], [], 0, ref walker.Rng);
            walker.Successes += worm.End() ? 1 : 0;
        }
    }

    /// <summary>A size of 0 stands for the whole side.</summary>
    private void Detour(TableWalker walker, Worm worm, Span<int> lines)
    {
        Side side = layout.SideOf[lines[0]];
        int size = walker.Rng.Below(MostLines) is > 0 and int further ? further + 1 : 0;
        for (int i = 1; i < size; i++)
            lines[i] = CountTrades.Peer(lines[0], side, ref walker.Rng);
        double slope = Slopes[walker.Rng.Below(Slopes.Length)];
        double limit = Math.Min(ShortestLimit / (1 - walker.Rng.NextDouble()), LongestLimit);
        do
        {
            int start = size > 0 ? lines[walker.Rng.Below(size)] : walker.Rng.Below(layout.NodeOf.Length);
            worm.Step(start, lines[..size], slope, ref walker.Rng);
            walker.DetourSteps++;
        }
        while (worm.Deviation > 0 && --limit > 0);
    }
}
