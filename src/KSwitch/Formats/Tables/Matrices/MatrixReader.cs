using KSwitch.Formats.Checks;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Matrices;

/// <summary>Reads the cells of a matrix, and leaves out the rows and columns that are no nodes.</summary>
internal sealed class MatrixReader(Table table, MatrixLayout layout)
{
    private readonly List<string> rows = [];
    private readonly List<Link> links = [], blanks = [];
    private (long All, long Diagonal) zeros;

    public static Grid Read(Table table, MatrixLayout layout, ReadOptions options)
    {
        Grid whole = new MatrixReader(table, layout).ReadCells();
        var (rows, columns) = new MatrixMarks(whole, options, table.Log).Nodes(layout.Scrutiny);
        return whole.Among(rows, columns);
    }

    private Grid ReadCells()
    {
        if (layout.CellColumns is [])
        {
            throw table.Log.Error(
                $"it has no column of numbers, so it is no matrix. For an edge table, give {Setting.Columns}.");
        }

        string[] parts = new string[layout.LabelColumns.Length];
        for (table.Start(layout.HeaderRows); table.Next();)
        {
            if (!IsInFirstSection())
                continue;
            table.CheckWidth(layout.Width);
            if (table.Count <= layout.CellColumns[^1] && table.Separator is not null)
            {
                throw table.Log.Error(
                    $"it has {table.Count} cells where the matrix has {layout.Width}. Complete the row."
                    + Message.If(layout.Header is null, table.IfRagged));
            }

            // A label that spans several rows, as a genus does, stands in the first.
            foreach (var (part, column) in layout.LabelColumns.Index())
                parts[part] = table[column].IsEmpty && part + 1 < parts.Length ? parts[part] : $"{table.Label(column)}";
            ReadRow();
            rows.Add(layout.HasRowLabels ? string.Join(' ', parts).Trim() : Numbers.Text(rows.Count + 1));
        }

        table.Log.Line = 0;
        return new([.. rows], [.. layout.CellColumns.Select(layout.NameOf)], links)
        {
            Beside = [.. Enumerable.Range(0, layout.Width).Except(layout.CellColumns).Select(layout.NameOf)],
            Blanks = blanks,
            Zeros = zeros,
        };
    }

    private bool IsInFirstSection()
    {
        if (layout.Dialect?.SectionColumn is not { } column || table[column].SequenceEqual(layout.Body[0][column]))
            return true;
        table.Log.WarnOnce("section", $"another table starts here. Only that with the {layout.NameOf(column)} "
            + $"{Quote.Of(layout.Body[0][column])} was read; to read another, put it in a file of its own.");
        return false;
    }

    private void ReadRow()
    {
        for (int column = 0; column < layout.CellColumns.Length; column++)
        {
            var written = table[layout.CellColumns[column]];
            var cell = layout.HasWords ? WordMatrix.Value(written) : MatrixCell.Value(written);
            if (written.IsEmpty && blanks.Count < MatrixMarks.MostBlanks)
                blanks.Add(new(rows.Count, column, "", 0, table.Log.Line));
            double number = cell is "0" ? 0 : Numbers.TryParse(cell, out double value) ? value : double.NaN;
            if (number != 0)
                links.Add(new(rows.Count, column, cell is "1" ? "1" : cell.ToString(), number, table.Log.Line));
            else if (!written.IsEmpty)
                zeros = (zeros.All + 1, zeros.Diagonal + (column == rows.Count ? 1 : 0));
        }
    }
}
