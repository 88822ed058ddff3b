using MathNet.Numerics;

namespace KSwitch.Statistics.Weighted;

/// <summary>
/// The most and the least even table with given totals, by the heuristics of Blüthgen, Menzel and Blüthgen (2006).
/// </summary>
/// <remarks>
/// Each is given by its entropy less that of the rows' totals, which is a sum over the cells and loses no digits when
/// one column has nearly all. A large table is never held.
/// </remarks>
internal sealed class EntropyBounds
{
    private const int MostPolished = 10_000;
    private const double Noise = 1e-13;

    private readonly double[] rows, columns;
    private readonly double total;

    public EntropyBounds(IEnumerable<double> rowTotals, IEnumerable<double> columnTotals)
    {
        rows = [.. rowTotals.Where(each => each > 0).OrderDescending()];
        columns = [.. columnTotals.Where(each => each > 0).OrderDescending()];
        total = rows.Sum();
    }

    /// <summary>The row and the column with the most left share all that they can, until nothing is left.</summary>
    public double Least()
    {
        var rowsLeft = new PriorityQueue<double, (double, double)>(rows.Select(row => (row, (-row, -row))));
        var columnsLeft = new PriorityQueue<double, double>(columns.Select(column => (column, -column)));
        double sum = 0;
        while (rowsLeft.TryDequeue(out double row, out var key) && columnsLeft.TryDequeue(out double column, out _))
        {
            double left = -key.Item1, cell = Math.Min(left, column);
            sum += Term(cell, row);
            if (left > cell)
                rowsLeft.Enqueue(row, (cell - left, -row));
            if (column > cell)
                columnsLeft.Enqueue(column - cell, cell - column);
        }

        return sum / total;
    }

    /// <summary>
    /// For whole numbers. Each cell gets the whole part of what the totals lead one to expect. Each event that is left
    /// goes to the smallest cell whose row and column have room, and of those to the one that is furthest short.
    /// </summary>
    public double Most(CancellationToken cancellation)
    {
        double[] rowsLeft = [.. rows], columnsLeft = [.. columns];
        int[] runStart = new int[rows.Length], runEnd = [.. rows.Select(_ => columns.Length)];
        bool isDominated = rows is [var top, ..] && top * columns[0] > total * total / Math.E
            && (long)rows.Length * columns.Length <= MostPolished;
        double[,]? table = isDominated ? new double[rows.Length, columns.Length] : null;
        double sum = 0;
        void Set(int row, int column, double from, double to)
        {
            sum += Term(to, rows[row]) - Term(from, rows[row]);
            rowsLeft[row] -= to - from;
            columnsLeft[column] -= to - from;
            table?[row, column] = to;
        }

        for (int row = 0; row < rows.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (ref int at = ref runStart[row]; at < columns.Length && Whole(row, at) is > 0 and var cell; at++)
                Set(row, at, 0, cell);
        }

        // A row offers its cells one at a time: runs of one whole part from the right, each run from its left.
        var queue = new PriorityQueue<bool, (double Cell, double Excess, int Row, int Column)>();
        int[] onward = [.. columnsLeft.Select((left, column) => left > 0 ? column : column + 1), columns.Length];
        void Offer(int row, int column, double cell, bool isRaised) =>
            queue.Enqueue(isRaised, (cell, cell - (rows[row] * columns[column] / total), row, column));
        void OfferNext(int row, int from)
        {
            while ((from = FirstOpen(onward, from)) >= runEnd[row] && runStart[row] > 0)
            {
                from = (runEnd[row] = runStart[row]) - 1;
                for (double cell = Whole(row, from); from > 0 && Whole(row, from - 1) == cell;)
                    from--;
                runStart[row] = from;
            }

            if (from < runEnd[row])
                Offer(row, from, Whole(row, from), isRaised: false);
        }

        for (int row = 0; row < rows.Length; row++)
            OfferNext(row, runStart[row]);
        while (queue.TryDequeue(out bool isRaised, out var next))
        {
            cancellation.ThrowIfCancellationRequested();
            var (cell, _, row, column) = next;
            if (rowsLeft[row] > 0 && columnsLeft[column] > 0)
            {
                Set(row, column, cell, cell + 1);
                onward[column] += columnsLeft[column] == 0 ? 1 : 0;
                Offer(row, column, cell + 1, isRaised: true);
            }

            if (rowsLeft[row] > 0 && !isRaised)
                OfferNext(row, column + 1);
        }

        return (sum + (table is null ? 0 : Polish(table, Noise * sum))) / total;
    }

    /// <summary>
    /// The filling misjudges a cell with over 1/e of all, whose own term falls as it grows. So events are traded round
    /// it while that makes the table more even. Returns the gain.
    /// </summary>
    private double Polish(double[,] table, double leastGain)
    {
        double Change(int row, int column, int by) => table[row, column] + by < 0 ? double.NegativeInfinity
            : Term(table[row, column] + by, rows[row]) - Term(table[row, column], rows[row]);
        var trades =
            from row in Enumerable.Range(1, rows.Length - 1)
            from column in Enumerable.Range(1, columns.Length - 1)
            from step in (int[])[-1, 1]
            let gain = Change(0, 0, step) + Change(row, column, step) + Change(0, column, -step) + Change(row, 0, -step)
            select (gain, row, column, step);
        double gained = 0;
        while (trades.DefaultIfEmpty().Max() is var (gain, row, column, step) && gain > leastGain)
        {
            gained += gain;
            table[0, 0] += step;
            table[row, column] += step;
            table[0, column] -= step;
            table[row, 0] -= step;
        }

        return gained;
    }

    private static double Term(double cell, double row) => cell == 0 ? 0
        : cell * (2 * cell > row ? SpecialFunctions.Log1p((row - cell) / cell) : Math.Log(row / cell));

    /// <summary>The first column from this one on that has room.</summary>
    private static int FirstOpen(int[] onward, int column)
    {
        while (onward[column] != column)
            column = onward[column] = onward[onward[column]];
        return column;
    }

    private double Whole(int row, int column) =>
        (double)(Math.BigMul((long)rows[row], (long)columns[column]) / (long)total);
}
