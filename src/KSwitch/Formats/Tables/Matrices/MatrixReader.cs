using KSwitch.Formats.Building;
using KSwitch.Formats.Tables.Rows;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Matrices;

/// <summary>Reads an adjacency or incidence matrix.</summary>
internal sealed class MatrixReader(Table table, MatrixLayout layout, GraphBuilder builder)
{
    private List<string> rows = [];
    private List<Link> links = [];
    private string[] columns = [.. layout.CellColumns.Select(layout.NameOf)];
    private long blanks, zeros;
    private (long Line, int Column) firstBlank;

    public static void Read(Table table, MatrixLayout layout, GraphBuilder builder)
    {
        var reader = new MatrixReader(table, layout, builder);
        reader.ReadCells();
        reader.Trim();
        reader.AddLinks();
    }

    /// <summary>R turns a column's name into a variable's: "Santa Cruz" into Santa.Cruz, and 7 into X7.</summary>
    private static string AsInR(string name) => (name is [var first, ..] && char.IsLetter(first) ? "" : "X")
        + string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : '.'));

    private void ReadCells()
    {
        if (columns.Length == 0)
            throw table.Log.Error(
                $"it has no column of numbers, so it is no matrix. For an edge table, give {Setting.Columns}.");
        int least = layout.CellColumns[^1] + 1;
        string[] parts = new string[layout.LabelColumns.Length];
        table.Start(layout.HeaderRows);
        while (table.Next())
        {
            table.CheckWidth(layout.Width);
            if (table.Count < least && table.Separator is not null)
                throw table.Log.Error(
                    $"it has {table.Count} cells where the matrix has {layout.Width}. Complete the row.");

            // A label that spans several rows, as a genus does, stands in the first.
            foreach (var (part, column) in layout.LabelColumns.Index())
                parts[part] = table[column].IsEmpty && part + 1 < parts.Length ? parts[part] : $"{table.Label(column)}";
            ReadRow();
            rows.Add(layout.HasRowLabels ? string.Join(' ', parts).Trim() : Numbers.Text(rows.Count + 1));
        }

        table.Log.Line = 0;
        if (builder.Options.WeightColumn is not null && blanks > 0 && blanks <= zeros)
        {
            table.Log.Assume($"the reading took {Quote.Count(blanks, "empty cell")} for 0, first on line "
                + $"{firstBlank.Line} in the column {Quote.Of(columns[firstBlank.Column])}, though other zeros are "
                + $"written. Write 0 there; if the pair could not be observed, also list it for {Setting.Forbid}.");
        }
    }

    private void ReadRow()
    {
        for (int column = 0; column < columns.Length; column++)
        {
            var written = table[layout.CellColumns[column]];
            var cell = MatrixCell.Value(written);
            if (written.IsEmpty && column != rows.Count && blanks++ == 0)
                firstBlank = (table.Log.Line, column);
            zeros += cell is "0" && !written.IsEmpty ? 1 : 0;
            if (cell is "0")
                continue;
            double number = Numbers.TryParse(cell, out double value) ? value : double.NaN;
            if (number != 0)
                links.Add(new(rows.Count, column, cell is "1" ? "1" : cell.ToString(), number, table.Log.Line));
        }
    }

    private void Trim()
    {
        Margins ofRows = new(rows, links.ToLookup(link => link.Row, link => (link.Column, link.Number)));
        Margins ofColumns = new(columns, links.ToLookup(link => link.Column, link => (link.Row, link.Number)));
        new MatrixTrimmer(layout, builder.Options, table.Log).Trim(ofRows, ofColumns);
        if (ofRows.Skipped.Count + ofColumns.Skipped.Count > 0)
        {
            var rowAt = ofRows.Kept.Index().ToDictionary(line => line.Item, line => line.Index);
            var columnAt = ofColumns.Kept.Index().ToDictionary(line => line.Item, line => line.Index);
            links = [.. links.Where(link => rowAt.ContainsKey(link.Row) && columnAt.ContainsKey(link.Column))
                .Select(link => link with { Row = rowAt[link.Row], Column = columnAt[link.Column] })];
            (rows, columns) =
                ([.. ofRows.Kept.Select(row => rows[row])], [.. ofColumns.Kept.Select(at => columns[at])]);
        }

        CheckLabels(columns, "column");
        CheckLabels(rows, "row");
    }

    private void CheckLabels(IReadOnlyList<string> labels, string what)
    {
        if (labels.Contains(""))
            throw table.Log.Error($"a {what} of the matrix has no label. Give it one, or delete it.");
        if (labels.CountBy(label => label).FirstOrDefault(group => group.Value > 1).Key is { } repeated)
        {
            throw table.Log.Error(
                $"two {what}s of the matrix are labelled {Quote.Of(repeated)}. Merge or rename them.");
        }
    }

    private void AddLinks()
    {
        var kind = builder.Options.Kind ?? layout.Declared;
        bool bipartite = kind == GraphKind.Bipartite || layout.Declared == GraphKind.Bipartite
            || !MatchLabels(kind is not null);
        builder.Declared = bipartite ? GraphKind.Bipartite : layout.Declared;
        builder.LeftCount = bipartite ? rows.Count : null;
        builder.IsAdjacency = !bipartite;
        int[] rowNodes = [.. rows.Select(Node)];
        int[] columnNodes = [.. columns.Select(Node)];
        bool isHalf = !bipartite && IsHalfUndefined();
        foreach (var (row, column, text, number, line) in links)
        {
            table.Log.Line = line;
            if (!double.IsNaN(number))
                builder.AddCell(rowNodes[row], columnNodes[column], text);
            else if (!MatrixCell.IsUndefined(text) || !(isHalf || rowNodes[row] == columnNodes[column]))
                throw NoNumber(text, rows[row], columns[column]);
        }

        int Node(string label) => bipartite ? builder.AddNode(label) : builder.Node(label);
    }

    /// <summary>Whether one triangle of a square is all undefined, and the other nowhere.</summary>
    private bool IsHalfUndefined() => rows.Count == columns.Length
        && links.Where(link => double.IsNaN(link.Number) && link.Row != link.Column)
            .CountBy(link => link.Row < link.Column).ToList() is [var half]
        && half.Value == (long)rows.Count * (rows.Count - 1) / 2;

    private KSwitchException NoNumber(string cell, string row, string column) => table.Log.Error(
        $"the cell {Quote.Of(cell)} of the matrix, in row {Quote.Of(row)} and column {Quote.Of(column)}, is not a "
        + (table.Separator is null && cell == SheetRows.Failed ? "number, but a formula error. Mend it."
            : MatrixCell.IsUndefined(cell)
            ? $"finite number. Write 0 for no link. If the pair could not be observed, also list it for "
                + $"{Setting.Forbid}."
            : Message.Of(
                $"number. Write 0 for no link and 1 for a link, or leave out its row or column with {Setting.Skip}.")));

    /// <summary>Whether rows and columns name the same things. If they do, they are given the same labels.</summary>
    private bool MatchLabels(bool kindIsKnown)
    {
        bool square = rows.Count == columns.Length;
        bool numberedRows = Numbers.CountUp(rows);
        bool numberedColumns = Numbers.CountUp(columns.Select(label => label.TrimStart('V', 'X')));
        bool hasOnlyNumbers = !layout.HasRowLabels && layout.Header is not null && Numbers.CountUp(columns);
        if (square && !hasOnlyNumbers && (rows.Select(AsInR).SequenceEqual(columns) || (numberedRows && numberedColumns)
            || (layout is { Header: null, HasRowLabels: true } && kindIsKnown)))
        {
            columns = [.. rows];
        }
        else if (square && !layout.HasRowLabels)
        {
            rows = [.. columns];
        }

        int shared = rows.Intersect(columns).Count();
        if (square && shared == rows.Count)
        {
            if (!kindIsKnown && (numberedRows || !layout.HasRowLabels))
            {
                table.Log.Assume($"the matrix is square, so its rows and columns were read as the same nodes. "
                    + $"Confirm that with {Setting.Undirected} or {Setting.Directed}, or give {Setting.Bipartite}.");
            }

            return true;
        }

        if (square && !kindIsKnown && layout.Header is null)
        {
            table.Log.Assume($"the columns have no labels, so they were read as other nodes than the rows. "
                + $"Confirm that with {Setting.Bipartite}, or give {Setting.Directed} or {Setting.Undirected}.");
        }

        if (shared == 0 || (!square && (numberedRows || numberedColumns)))
            return false;
        if (kindIsKnown)
            return true;
        throw table.Log.Error($"its rows and columns share some labels, but not all: see "
            + $"{Quote.List(rows.Except(columns).Concat(columns.Except(rows)))}. "
            + $"Mend them, or give {Setting.Bipartite} if they name different things, "
            + $"or {Setting.Directed} or {Setting.Undirected} if they are all nodes of one kind.");
    }
}
