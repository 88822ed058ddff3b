using MathNet.Numerics;

namespace KSwitch.Statistics.Weighted;

/// <summary>
/// The most and the least even table with given totals, by the heuristics of Blüthgen, Menzel and Blüthgen (2006).
/// </summary>
/// <remarks>
/// Each is given by its entropy less that of the rows' totals, which is a sum over the cells and loses no digits when
/// one column has nearly all. Neither table is ever held.
/// </remarks>
internal sealed class EntropyBounds
{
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
        double sum = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (ref int at = ref runStart[row]; at < columns.Length && Whole(row, at) is > 0 and var cell; at++)
            {
                sum += Term(cell, rows[row]);
                (rowsLeft[row], columnsLeft[at]) = (rowsLeft[row] - cell, columnsLeft[at] - cell);
            }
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
                sum += Term(cell + 1, rows[row]) - Term(cell, rows[row]);
                rowsLeft[row]--;
                onward[column] += --columnsLeft[column] == 0 ? 1 : 0;
                Offer(row, column, cell + 1, isRaised: true);
            }

            if (rowsLeft[row] > 0 && !isRaised)
                OfferNext(row, column + 1);
        }

        return sum / total;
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
