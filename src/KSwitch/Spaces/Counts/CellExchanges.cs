using KSwitch.Walks;

namespace KSwitch.Spaces.Counts;

/// <summary>
/// Two cells exchange their counts, and a third row and column make up the difference. So a heavy link can be reversed
/// or moved whole, where a constraint on the links would otherwise wait for it to be empty by chance.
/// </summary>
/// <remarks>
/// Exact: the lines are drawn with no regard to the counts, the same lines undo the exchange, and it has Metropolis'
/// ratio.
/// </remarks>
internal sealed class CellExchanges(TableLayout layout) : Move<TableWalker>
{
    private const int Share = 64;

    public override string Name => "exchanges of whole cells";

    public override string Signature => "exchanges";

    /// <remarks>Where links are counted, the subtables have moves of whole cells that keep their number.</remarks>
    public static void Offer(CountSpace space, Mixture mixture)
    {
        if (space is { Recounted: not [], Layout.CountsLinks: false })
            mixture.Add(new(new RecountedRuns(new CellExchanges(space.Layout), space.Recounted, scales: 4), Share));
    }

    public override void Run(TableWalker walker, int trials)
    {
        for (; trials > 0; trials--)
        {
            int row = walker.Rng.Below(layout.Sources);
            Side side = layout.SideOf[row];
            int Row() => side.Start + walker.Rng.Below(side.Size);
            int Column() => side.OppositeStart + walker.Rng.Below(side.OppositeSize);
            int column = Column();
            var (otherRow, otherColumn) = walker.Rng.Below(4) switch
            {
                0 => (row, Column()),
                1 => (Row(), column),
                2 when !side.IsSymmetric && layout.CellOf(new(layout.NodeOf[column], layout.NodeOf[row])) is
                    ( >= 0, >= 0) reverse && layout.SideOf[reverse.Row] == side => reverse,
                _ => (Row(), Column()),
            };
            long turns = walker.Table.Count(row, column) - walker.Table.Count(otherRow, otherColumn);
            var cycle = new CellCycle(walker.Table, new([row, otherRow, Row()], [column, Column(), otherColumn]));
            walker.Successes += Exchange(walker, cycle, turns, (row, column), (otherRow, otherColumn)) ? 1 : 0;
        }
    }

    private static bool Exchange(TableWalker walker, CellCycle cycle, long turns, (int, int) one, (int, int) other)
    {
        long CountOf((int Row, int Column) cell) => walker.Table.Count(cell.Row, cell.Column);
        var (before, (least, most)) = ((CountOf(one), CountOf(other)), cycle.Turns(keepsLinks: false));
        if (turns == 0 || turns < least || turns > most || !cycle.IsPermitted || !cycle.Accepts(turns, ref walker.Rng))
            return false;
        cycle.Turn(turns);

        // If the third lines are among the others, the cycle may do something else, which nothing undoes.
        bool isExchanged = (CountOf(other), CountOf(one)) == before;
        if (!isExchanged)
            cycle.Turn(0);
        return isExchanged;
    }
}
