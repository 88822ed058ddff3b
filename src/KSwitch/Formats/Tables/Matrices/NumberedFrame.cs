using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Matrices;

/// <summary>
/// Finds the labels of a matrix where its frame has numbers, by the one thing that cells do not do: a row at the top
/// repeats a column at the left.
/// </summary>
internal static class NumberedFrame
{
    private const int Deepest = 4, FewestLabels = 3;

    /// <summary>Null if it has no such frame.</summary>
    public static MatrixLayout? Of(TableHead head, ReadOptions options) =>
        options is { HasHeader: false } or { HasRowLabels: false } ? null
        : Enumerable.Range(2, Deepest - 1).Select(depth => Deep(head.Rows, depth))
            .FirstOrDefault(each => each is not null)
            ?? WithNumberInCorner(head.Rows, isStated: options.HasHeader == true || options.HasRowLabels == true);

    private static bool Mirrors(List<string[]> rows, int line, int depth) =>
        rows[line].Length >= Math.Max(rows.Count, depth + FewestLabels) && rows.Count >= depth + FewestLabels
        && Enumerable.Range(depth, rows.Count - depth).All(at => rows[at].ElementAtOrDefault(line) == rows[line][at])
        && rows[line].Skip(depth).Distinct().Count() == rows[line].Length - depth;

    /// <summary>Beside the labels stand ids or totals, as in the connectomes of some programs for tracts.</summary>
    private static MatrixLayout? Deep(List<string[]> rows, int depth)
    {
        if (rows.Count < depth + FewestLabels || rows.Take(depth).Any(row => row.Length <= depth))
            return null;
        string[] corner = [.. rows.Take(depth).SelectMany(row => row.Take(depth))];
        bool IsOfNumbers(int line) => rows[line].Skip(depth).All(Numbers.IsNumber);
        int[] frame = [.. Enumerable.Range(0, depth)];
        bool isPlain = rows[0][1] == rows[1][0] && rows[0][1] != "" && rows[0][1] != rows[0][0];
        int line = frame.Where(each => Mirrors(rows, each, depth)).OrderBy(IsOfNumbers).FirstOrDefault(-1);
        return line < 0 || isPlain || corner.Any(Numbers.IsNumber) || !frame.Any(IsOfNumbers)
            ? null
            : Layout(rows, line, depth);
    }

    /// <summary>MATLAB and NumPy have no empty cell to put there.</summary>
    private static MatrixLayout? WithNumberInCorner(List<string[]> rows, bool isStated)
    {
        string[] across = rows[0][1..], down = [.. rows.Skip(1).Select(row => row[0])];
        int[] labels = [.. across.Concat(down).Select(label => Numbers.Canonical(label))];
        if (!(MatrixCell.IsValue(rows[0][0]) && rows[0][0] != "") || Math.Min(across.Length, down.Length) < FewestLabels
            || labels.Contains(-1) || across.Distinct().Count() < across.Length
            || down.Distinct().Count() < down.Length)
        {
            return null;
        }

        string[] cells = [.. rows.Skip(1).SelectMany(row => row.Skip(1))];
        int least = labels.Min();
        bool areUnlike = cells.All(MatrixCell.IsBinary)
            || cells.All(cell => !Numbers.TryParse(cell, out double value) || value < least);
        bool isFrame = Mirrors(rows, 0, 1) ? areUnlike || (Numbers.CountUp(across) && across.Length > FewestLabels)
            : areUnlike && MatrixCell.IsZero(rows[0][0]) && !Numbers.CountUp(rows[0]);
        Message guess = $"the first row and the first column were read as labels, though the corner has "
            + $"{Quote.Of(rows[0][0])}. Confirm that with {Setting.Header.To("yes")}, or give "
            + $"{Setting.Header.To("no")}.";
        return isFrame ? Layout(rows, 0, 1) with { Guesses = isStated ? [] : [guess] } : null;
    }

    private static MatrixLayout Layout(List<string[]> rows, int line, int depth) => new()
    {
        Evidence = depth > 1 || Mirrors(rows, line, depth) ? Evidence.Certain : Evidence.Clear,
        Header = rows[line],
        HeaderRows = depth,
        Body = rows[depth..],
        Width = rows[line].Length,
        LabelColumns = [line],
        CellColumns = [.. Enumerable.Range(depth, rows[line].Length - depth)],
        TextColumns = [],
        Declared = null,
    };
}
