using System.Runtime.CompilerServices;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Counts;

/// <summary>Draws a stub-labelled table afresh, where nothing but its totals is kept.</summary>
/// <remarks>
/// Exact: the rows' events are matched with the columns' uniformly. Few events are shuffled. Many are dealt a cell at a
/// time from the hypergeometric law, as Patefield (1981) does, so the work is bounded by the cells. A table owes
/// nothing to the last, so of several in a row only the last is drawn.
/// </remarks>
/// <param name="layout">The model.</param>
/// <param name="byShuffling">Forces one of the two ways, for tests.</param>
internal sealed class DirectDraws(TableLayout layout, bool? byShuffling = null) : Move<TableWalker>
{
    /// <summary>A hypergeometric draw takes as long as shuffling this many events.</summary>
    private const long EventsPerCell = 16, MostShuffled = 1 << 26;

    private readonly (Side Rows, long Events)[] blocks =
        [.. layout.Rows.Select(rows => (rows, layout.Totals.Skip(rows.Start).Take(rows.Size).Sum()))];

    public override string Name => "direct draws";

    public override string Signature => $"direct({EventsPerCell},{MostShuffled})";

    public static void Offer(CountSpace space, Mixture mixture)
    {
        if (space is { Layout: { IsByStub: true, HasHoles: false, CountsLinks: false }, Recounted: [] })
            mixture.Add(new(new DirectDraws(space.Layout), Share: 1) { ReachesAll = true, IsIndependent = true });
    }

    public override void Run(TableWalker walker, int trials)
    {
        walker.Table.Clear();
        foreach (var (rows, events) in blocks)
        {
            if (byShuffling ?? events <= Math.Min(EventsPerCell * rows.Size * rows.OppositeSize, MostShuffled))
                Shuffle(walker, rows, (int)events);
            else
                Deal(walker, rows, events);
        }

        walker.Table.Mirror(fromSources: false);
        walker.Successes += Array.Exists(blocks, block => block.Rows is { Size: > 1, OppositeSize: > 1 }) ? trials : 0;
    }

    /// <summary>Each row draws its events' columns from those that are left, and tallies them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shuffle(TableWalker walker, Side rows, int events)
    {
        Buffers buffers = walker.Scratch(() => new Buffers(layout));
        if (buffers.Urn.Length < events)
            buffers.Urn = new int[events];
        Span<int> urn = buffers.Urn.AsSpan(0, events);
        var (tallies, met, table) = (buffers.Tallies, buffers.Met, walker.Table);
        for (int column = rows.OppositeStart, next = 0; next < events; next += (int)layout.Totals[column++])
            urn.Slice(next, (int)layout.Totals[column]).Fill(column);
        Rng rng = walker.Rng;
        for (int row = rows.Start, left = events; left > 0; row++)
        {
            int columns = 0;
            for (int end = left - (int)layout.Totals[row]; left > end;)
            {
                ref int drawn = ref urn[rng.Below(left)];
                met[columns] = drawn;
                columns += tallies[drawn]++ == 0 ? 1 : 0;
                drawn = urn[--left];
            }

            foreach (int column in met.AsSpan(0, columns))
            {
                table.Append(column, row, tallies[column]);
                tallies[column] = 0;
            }
        }

        walker.Rng = rng;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deal(TableWalker walker, Side rows, long events)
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
                    walker.Table.Append(rows.OppositeStart + column, row, count);
                (left[column], wanted) = (left[column] - count, wanted - count);
            }
        }
    }

    private sealed class Buffers(TableLayout layout)
    {
        public int[] Urn { get; set; } = [];

        public int[] Tallies { get; } = new int[layout.NodeOf.Length];

        /// <summary>The columns that the present row has met.</summary>
        public int[] Met { get; } = new int[layout.NodeOf.Length];
    }
}
