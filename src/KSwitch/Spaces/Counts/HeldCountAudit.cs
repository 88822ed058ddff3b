using KSwitch.Spaces.Searches;
using KSwitch.Walks;

namespace KSwitch.Spaces.Counts;

/// <summary>Asks why a chain's cells never fell below some counts, by taking all that it can from each.</summary>
/// <remarks>
/// A count that never changed, one that only jitters and a link that was never lost are all such cells. If the walk
/// soon fills them again, they are seldom that low. If not, it has not been moving in that direction.
/// </remarks>
internal sealed class HeldCountAudit(CountSpace space, Inquiry inquiry)
{
    /// <summary>
    /// Under constraints, a table without a link can lie between two sets of links, and fall to either by chance. So
    /// the cells are emptied many times.
    /// </summary>
    private const int Rounds = 2, ConstrainedRounds = 10;

    /// <summary>A cycle through this many cells is a plain switch, which the chain tries all the time.</summary>
    private const int PlainCycle = 6;

    private const int MostRecounts = 1 << 11;
    private const long SearchSteps = 1 << 21, CellsPerBudget = 8;

    private readonly TableWalker walker = (TableWalker)inquiry.Walker;
    private readonly CountTable table = ((TableWalker)inquiry.Walker).Table;
    private readonly CycleFinder finder = new((TableWalker)inquiry.Walker);

    /// <summary>The cells that have been brought below their least, with the cycles that did so.</summary>
    private readonly Dictionary<LoadedLink, Region?> lowered = [];
    private readonly HashSet<LoadedLink> guarded = [];
    private int recountsLeft;
    private long stepsLeft = SearchSteps;

    public AuditResult Run()
    {
        LoadedLink[] held = [.. CountSpace.CellsOf(inquiry.Persistence.Held!).OrderByDescending(each => each.Load)];
        for (int round = 0; round < (space.IsConstrained ? ConstrainedRounds : Rounds); round++)
        {
            inquiry.MoveTo(inquiry.First);
            guarded.Clear();
            recountsLeft = MostRecounts;
            if (space.IsConstrained && round > 0)
                walker.Rng.Shuffle(held.AsSpan());
            foreach (LoadedLink cell in held.OrderBy(lowered.ContainsKey).ToList())
                Lower(cell);
            if (guarded.Count > 0 && Locked(held) is { Fails: true } found)
                return found;
        }

        return Explain([.. held.Where(cell => !lowered.ContainsKey(cell))]);
    }

    /// <summary>No later cycle may fill the cell again, or the table could end where it began.</summary>
    private void Lower(LoadedLink cell)
    {
        var (row, column) = table.Layout.CellOf(cell.Link);
        bool MayRise(int one, int other) => !guarded.Contains(TableEquations.ItemOf(one, other));
        foreach (bool keepsLinks in space.IsConstrained ? [false, true] : (bool[])[false])
        {
            if (table.Count(row, column) < cell.Load || (!keepsLinks && space.IsConstrained && recountsLeft-- <= 0)
                || finder.Widest(row, column, keepsLinks, MayRise) is not { } lines)
                continue;
            var cycle = new CellCycle(table, lines);
            cycle.Turn(cycle.Turns(keepsLinks).Most);
            if (table.Count(row, column) >= cell.Load || !space.Admits(walker, keepsLinks))
                cycle.Turn(0);
            else
                lowered[cell] = lines;
        }

        if (table.Count(row, column) < cell.Load)
        {
            lowered.TryAdd(cell, null);
            guarded.Add(TableEquations.ItemOf(row, column));
        }
    }

    private AuditResult Locked(LoadedLink[] held)
    {
        // From the end of its range, a heavy cell takes several times as long to come back as to mix.
        Units locked =
            inquiry.NeverSeen(new([], Loads: held), Math.Max(Inquiry.GapsToReturn, inquiry.Persistence.Looks / 2));
        return AuditResult.Of(locked, Units.None, Units.None, space.Starter) with
        {
            Regions = [.. locked.Loads!.Select(lowered.GetValueOrDefault).OfType<Region>()],
        };
    }

    /// <summary>Of the cells that no cycle brought down, some are forced, and a wider search may move others.</summary>
    private AuditResult Explain(LoadedLink[] left)
    {
        inquiry.MoveTo(inquiry.First);
        List<LoadedLink> unexplained = [], unproven = [];
        recountsLeft = MostRecounts;
        foreach (LoadedLink cell in left)
        {
            guarded.Clear();
            Lower(cell);

            // A cell with more than its least does move, and may only be at the end of its range.
            var (row, column) = table.Layout.CellOf(cell.Link);
            if (table.Count(row, column) == cell.Load && finder.Widest(row, column, keepsLinks: false) is { } lines
                && Search(row, column) == RepairSearch.Outcome.Unknown)
                (space.IsConstrained && lines.Size <= PlainCycle ? unexplained : unproven).Add(cell);
        }

        return Locked(left) is { Fails: true } found ? found : AuditResult.Of(
            inquiry.LackedByFarChain(new([], Loads: left)), new([], Loads: [.. unproven]),
            new([], Loads: [.. unexplained]), space.Starter);
    }

    private RepairSearch.Outcome Search(int row, int column)
    {
        var search = new RepairSearch(new TableEquations(space, walker), walker.Cancellation);
        var outcome = search.Run([(TableEquations.ItemOf(row, column), -1)], new(stepsLeft / CellsPerBudget));
        stepsLeft -= search.Steps;
        return outcome;
    }
}
