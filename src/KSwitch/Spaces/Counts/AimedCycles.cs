using KSwitch.Walks;

namespace KSwitch.Spaces.Counts;

/// <summary>Before each sample, turns the cycles along which a chain's other moves hardly take its counts.</summary>
/// <remarks>
/// Exact: the cycles do not change while samples are drawn, and are visited with no regard to the counts. A turn is
/// drawn from the law along its cycle, or goes from one end of the cycle's range to the other, which undoes itself.
/// One that breaks a constraint is refused.
/// </remarks>
internal static class AimedCycles
{
    private const int MostCycles = 1024, FewestVisits = 64, TrialsPerVisit = 4;

    /// <summary>A search may look at this many cells for each of the table's, and at these at least.</summary>
    private const long StepsPerCell = 256, FewestSteps = 1 << 20;

    /// <summary>A cycle is aimed at if it could take this many times as much from a cell as the chain has.</summary>
    private const long Slowness = 4;

    /// <summary>A cycle through each cell that has hardly moved, the heaviest first.</summary>
    public static IEnumerable<Region> Find(TableWalker walker, LoadedLink[] held)
    {
        var (table, finder) = (walker.Table, walker.Scratch(() => new CycleFinder(walker)));
        long limit = finder.Steps + FewestSteps + (StepsPerCell * held.Length);
        HashSet<(int, int)> covered = [];
        List<Region> cycles = [];
        foreach (var (link, least) in held.OrderByDescending(each => each.Load))
        {
            var (row, column) = table.Layout.CellOf(link);
            long wanted = Math.Max(1, Slowness * (table.Count(row, column) - least));
            if (cycles.Count == MostCycles || finder.Steps > limit)
                break;
            if (wanted > table.Count(row, column) || covered.Contains((row, column))
                || finder.Widest(row, column, keepsLinks: false) is not { } cycle
                || new CellCycle(table, cycle).Turns(keepsLinks: false).Most < wanted)
                continue;
            cycles.Add(cycle);

            // Short cycles are cheap, and it takes as many as there are cells to span a table.
            covered.UnionWith(cycle.Tails.Length > 3 ? cycle.Tails.Zip(cycle.Heads) : []);
        }

        return cycles;
    }

    /// <summary>True if the table changed.</summary>
    public static bool Run(CountSpace space, TableWalker walker, Region[] cycles, long gap)
    {
        bool changed = false;
        long visits = Math.Min(Math.Max(FewestVisits, gap / TrialsPerVisit), 8L * cycles.Length);
        for (long visit = 0, first = walker.Rng.Below(cycles.Length); visit < visits; visit++)
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            var cycle = new CellCycle(walker.Table, cycles[(first + visit) % cycles.Length]);
            int way = space.IsConstrained ? walker.Rng.Below(3) : 0;
            long turns = way < 2 ? cycle.Draw(keepsLinks: way == 1, ref walker.Rng) : ToOtherEnd(cycle, walker);
            if (turns == 0)
                continue;
            cycle.Turn(turns);
            if (space.Admits(walker, hasSameLinks: way == 1))
                changed = true;
            else
                cycle.Turn(0);
        }

        return changed;
    }

    private static long ToOtherEnd(CellCycle cycle, Walker walker) =>
        cycle.Turns(keepsLinks: false) is var (least, most) && (least == 0 || most == 0)
        && cycle.Accepts(least + most, ref walker.Rng) ? least + most : 0;
}
