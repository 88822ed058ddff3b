using System.Runtime.CompilerServices;
using KSwitch.Switching;
using KSwitch.Walks.Moves;

namespace KSwitch.Walks.Counts;

/// <summary>Draws a stub-labelled table afresh, where nothing but its totals is kept.</summary>
/// <remarks>
/// Exact: the rows' events are matched with the columns' uniformly. Few events are shuffled. Many are dealt a cell at a
/// time from the hypergeometric law, as Patefield (1981) does, so the work is bounded by the cells. A table owes nothing
/// to the last, so of several in a row only the last is drawn.
/// </remarks>
/// <param name="layout">The model.</param>
/// <param name="byShuffling">Forces one of the two ways, for tests.</param>
internal sealed class DirectDraws(TableLayout layout, bool? byShuffling = null) : Move
{
    /// <summary>A hypergeometric draw takes as long as shuffling so many events.</summary>
    private const long EventsPerCell = 8, MostShuffled = 1 << 26;

    private readonly (Side Rows, long Events)[] blocks =
        [.. layout.Rows.Select(rows => (rows, layout.Totals.Skip(rows.Start).Take(rows.Size).Sum()))];

    public override string Name => "direct draws";

    public override string Signature => $"direct({EventsPerCell},{MostShuffled})";

    public override void Run(Walker walker, int trials)
    {
        CountTable table = walker.Table;
        table.Clear();
        foreach (var (rows, events) in blocks)
        {
            if (byShuffling ?? events <= Math.Min(EventsPerCell * rows.Size * rows.OppositeSize, MostShuffled))
                Shuffle(walker, rows, (int)events);
            else
                Deal(walker, rows, events);
        }

        walker.Successes += Array.Exists(blocks, block => block.Rows is { Size: > 1, OppositeSize: > 1 }) ? trials : 0;
    }

    /// <summary>A shuffle by its inverse: each row's events are sent to columns, and sorted there for free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shuffle(Walker walker, Side rows, int events)
    {
        Buffers buffers = walker.Scratch<Buffers>();
        if (buffers.Columns.Length < events)
            buffers.Columns = new int[events];
        Span<int> columns = buffers.Columns.AsSpan(0, events);
        for (int column = rows.OppositeStart, next = 0; next < events; next += (int)layout.Totals[column++])
            columns.Slice(next, (int)layout.Totals[column]).Fill(column);
        Rng rng = walker.Rng;
        CountTable table = walker.Table;
        for (int row = rows.Start, next = 0; next < events; row++)
        {
            for (int end = next + (int)layout.Totals[row]; next < end; next++)
            {
                int drawn = next + rng.Below(events - next);
                table.AddLast(columns[drawn], row);
                columns[drawn] = columns[next];
            }
        }

        walker.Rng = rng;
        table.Mirror(rows.OppositeStart, rows.OppositeSize);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deal(Walker walker, Side rows, long events)
    {
        long[] left = layout.Totals[rows.OppositeStart..(rows.OppositeStart + rows.OppositeSize)];
        for (int row = rows.Start; row < rows.Start + rows.Size; events -= layout.Totals[row++])
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            long wanted = layout.Totals[row], beyond = events;
            for (int column = 0; wanted > 0; column++)
            {
                long count = new Hypergeometric(left[column], beyond -= left[column], wanted).Draw(ref walker.Rng);
                if (count > 0)
                    walker.Table.Append(row, rows.OppositeStart + column, count);
                (left[column], wanted) = (left[column] - count, wanted - count);
            }
        }
    }

    private sealed class Buffers
    {
        public int[] Columns { get; set; } = [];
    }
}
