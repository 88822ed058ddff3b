using KSwitch.Spaces.Searches;
using KSwitch.Walks;

namespace KSwitch.Spaces.Counts;

/// <summary>The totals and bound cells of a walker's table. An item is a pair of lines, the lower first.</summary>
internal sealed class TableEquations(CountSpace space, TableWalker walker) : Equations
{
    private readonly CountTable table = walker.Table;
    private readonly TableLayout layout = space.Layout;

    public override IEnumerable<LoadedLink> Present =>
        Enumerable.Range(0, layout.Sources).SelectMany(LinksOf).Distinct();

    public override int Size => 4 * layout.Fill;

    public static LoadedLink ItemOf(int one, int other) => new(new(Math.Min(one, other), Math.Max(one, other)), 0);

    public override (long Least, long Most) RoomOf(LoadedLink item) =>
        (layout.Floor(item.Link.Source, item.Link.Target) - table.Count(item.Link.Source, item.Link.Target),
            int.MaxValue);

    public override (long Least, long Most) RoomOf(Account account) => (0, 0);

    public override (Account Account, long Amount)[] PostingsOf(LoadedLink item) =>
        [(new(0, item.Link.Source, 0), 1), (new(0, item.Link.Target, 0), 1)];

    public override IEnumerable<(LoadedLink Item, int Step)> WaysToMove(Account account, int direction)
    {
        var (line, side) = (account.First, layout.SideOf[account.First]);
        var partners = layout.Partners[line] ?? Enumerable.Range(side.OppositeStart, side.OppositeSize);
        var items = direction < 0
            ? LinksOf(line)
            : partners.Where(other => layout.Permits(line, other)).Select(other => ItemOf(line, other));
        return items.Select(item => (item, direction));
    }

    public override bool TryLoad(IEnumerable<(LoadedLink Item, long Change)> changes)
    {
        void Add(int sign)
        {
            foreach (var (((one, other), _), change) in changes)
                table.Set(one, other, table.Count(one, other) + (sign * change));
        }

        Add(+1);
        bool holds = space.Admits(walker, hasSameLinks: false);
        if (!holds)
            Add(-1);
        return holds;
    }

    private IEnumerable<LoadedLink> LinksOf(int line) =>
        table.Cells(line).ToArray().Select(cell => ItemOf(line, cell.Partner));
}
