using KSwitch.Walks;

namespace KSwitch.Spaces.Counts;

/// <summary>Finds the cycles along which a cell of a walker's table can lose events.</summary>
/// <remarks>
/// Both lines of the cell then lack events. A line that lacks them takes them from any other, which then has too many,
/// and gives them up at one of its links. The search goes out from both lines until the two meet, always on the side
/// that has less to look at. If one side runs out, no table with these totals has fewer events in the cell.
/// </remarks>
internal sealed class CycleFinder(TableWalker walker)
{
    /// <summary>Each amount that is tried is this part of the last.</summary>
    private const int Narrowing = 8;

    private readonly CountTable table = walker.Table;
    private readonly TableLayout layout = walker.Table.Layout;
    private readonly Front[] fronts = [new(walker.Table.Layout.NodeOf.Length), new(walker.Table.Layout.NodeOf.Length)];

    /// <summary>The cells that it has looked at.</summary>
    public long Steps { get; private set; }

    /// <summary>A short cycle among those that can take the most from the cell; null if none can take any.</summary>
    /// <param name="row">One line of the cell.</param>
    /// <param name="column">The other.</param>
    /// <param name="keepsLinks">Whether no cell may be emptied or filled.</param>
    /// <param name="mayRise">Whether a cell may gain events, if not all may.</param>
    public Region? Widest(int row, int column, bool keepsLinks, Func<int, int, bool>? mayRise = null)
    {
        bool Rises(int one, int other) => (one, other) != (row, column) && (other, one) != (row, column)
            && layout.Permits(one, other) && !(keepsLinks && table.Count(one, other) == 0)
            && mayRise?.Invoke(one, other) != false;
        long Room(int one, int other, long count) => count - (keepsLinks ? 1 : layout.Floor(one, other));
        Region? Search(long amount) =>
            Meet(row, column, Rises, (one, cell) => Room(one, cell.Partner, cell.Count) >= amount);

        long room = Room(row, column, table.Count(row, column));
        Region? any = room > 0 ? Search(1) : null, wide = null;
        for (long amount = room; any is not null && wide is null && amount > 1; amount /= Narrowing)
            wide = Search(amount);
        return wide ?? any;
    }

    private Region? Meet(int row, int column, Func<int, int, bool> rises, Func<int, Cell, bool> falls)
    {
        walker.Cancellation.ThrowIfCancellationRequested();
        fronts[0].Begin(row);
        fronts[1].Begin(column);
        while (fronts[0].Open.Count > 0 && fronts[1].Open.Count > 0)
        {
            int side = fronts[0].Reached <= fronts[1].Reached ? 0 : 1, line = fronts[side].Open.Dequeue();
            var (own, opposite) = (fronts[side], fronts[1 - side]);
            int[]? listed = layout.Partners[line];
            int choices = listed?.Length ?? layout.SideOf[line].OppositeSize;
            for (int i = 0, first = walker.Rng.Below(choices); i < choices; i++, Steps++)
            {
                int other = listed?[(first + i) % choices]
                    ?? layout.SideOf[line].OppositeStart + ((first + i) % choices);
                if (own.HasTooMany(other) || !rises(line, other))
                    continue;
                if (opposite.Lacks(other))
                    return side == 0 ? Join(line, other) : Join(other, line);
                own.Give(line, other);
                foreach (Cell cell in table.Cells(other))
                {
                    Steps++;
                    if (!own.Lacks(cell.Partner) && falls(other, cell))
                        own.Take(other, cell.Partner);
                }
            }
        }

        return null;
    }

    /// <summary>
    /// The cycle in which a line that the row's side has reached gains events with one of the column's.
    /// </summary>
    private Region Join(int ofRow, int ofColumn)
    {
        int[] lines = [.. fronts[0].PathFrom(ofRow).Reverse(), .. fronts[1].PathFrom(ofColumn)];
        return new([.. lines.Where((_, place) => place % 2 == 0)],
            [lines[^1], .. lines[..^1].Where((_, place) => place % 2 == 1)]);
    }

    /// <summary>What one side of a search has reached, and from where.</summary>
    private sealed class Front(int lines)
    {
        private readonly (long Search, int From)[] lacking = new (long, int)[lines], surplus = new (long, int)[lines];
        private long search;

        public Queue<int> Open { get; } = [];

        public int Reached { get; private set; }

        public void Begin(int line)
        {
            (search, Reached) = (search + 1, 0);
            Open.Clear();
            Take(-1, line);
        }

        public bool Lacks(int line) => lacking[line].Search == search;

        public bool HasTooMany(int line) => surplus[line].Search == search;

        public void Give(int from, int to) => surplus[to] = (search, from);

        public void Take(int from, int line)
        {
            (lacking[line], Reached) = ((search, from), Reached + 1);
            Open.Enqueue(line);
        }

        /// <summary>From a line that lacks events, back to the first.</summary>
        public IEnumerable<int> PathFrom(int line)
        {
            yield return line;
            while (lacking[line].From is >= 0 and int giver)
            {
                yield return giver;
                yield return line = surplus[giver].From;
            }
        }
    }
}
