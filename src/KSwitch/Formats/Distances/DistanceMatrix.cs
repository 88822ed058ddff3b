using KSwitch.Graphs;
using KSwitch.Graphs.Metrics;
using KSwitch.Messages;

namespace KSwitch.Formats.Distances;

/// <summary>Reads a square matrix of distances, and checks that they are distances.</summary>
internal static class DistanceMatrix
{
    /// <summary>The share by which a distance and its mirror may differ, as they do in single precision.</summary>
    private const double Rounding = 1e-6;

    public static Places Read(DistanceTable table)
    {
        if (table.Width > Limits.DistanceRows)
            throw table.Log.Error(Limits.Past("the width", Limits.DistanceRows) + " A tree may be larger.");
        double[][] rows = [.. table.Rows([.. Enumerable.Range(0, table.Width)], Limits.DistanceRows)];
        string[] labels = [.. table.Lines.Keys];
        if (rows.Length != table.Width)
        {
            throw table.Log.Error($"a matrix of distances is square, and this has {Quote.Count(rows.Length, "row")} "
                + $"and {Quote.Count(table.Width, "column")}. Check that it is whole.");
        }

        if (table.Header is { } names && !names.SequenceEqual(labels))
            SortColumns(table, rows, names);
        double noise = 1e-12 * rows.Max(row => row.Max());
        for (int row = 0; row < rows.Length; row++)
        {
            table.Log.Line = table.Lines.GetAt(row).Value;
            for (int column = 0; column < rows.Length; column++)
            {
                if (Fault(rows[row][column], rows[column][row], row - column, noise) is { } fault)
                {
                    throw table.Log.Error($"the distance from {Quote.Of(labels[row])} to {Quote.Of(labels[column])} is "
                        + $"{Digits.Plain(rows[row][column])}, {fault}");
                }

                rows[row][column] = column < row ? rows[column][row] : column == row ? 0 : rows[row][column];
            }
        }

        return new(labels, places => new MatrixMetric(rows, places));
    }

    private static string? Fault(double distance, double mirror, int below, double noise) => below switch
    {
        0 => Math.Abs(distance) > noise ? "and not 0. If these are similarities, turn them into distances." : null,
        _ when distance < 0 => "which is negative. Mend it.",
        > 0 when Math.Abs(distance - mirror) > noise + (Rounding * distance) =>
            $"and {Digits.Plain(mirror)} the other way. Make the matrix symmetric.",
        _ => null,
    };

    /// <summary>
    /// Puts the columns in the order of the rows. R may have respelt their names, which leaves the order.
    /// </summary>
    private static void SortColumns(DistanceTable table, double[][] rows, string[] names)
    {
        int[] rowOf = Array.ConvertAll(names, table.Lines.IndexOf);
        if (rowOf.Order().SequenceEqual(Enumerable.Range(0, rows.Length)))
            Array.ForEach(rows, row => Array.Sort([.. rowOf], row));
        else if (rowOf.Where((row, column) => row >= 0 && row != column).Any())
            throw table.Log.Error("its columns are not those of its rows. Give both the same labels.");
        else
            table.Log.Warn("its columns have other names than its rows, and were taken to be in the same order.");
    }
}
