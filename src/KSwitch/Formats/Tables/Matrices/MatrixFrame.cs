using KSwitch.Formats.Dialects;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Matrices;

/// <summary>Finds where a table's labels are, if it is a matrix.</summary>
internal sealed class MatrixFrame
{
    private const int MostHeaderRows = 4;

    private readonly ReadOptions options;
    private readonly List<Message> guesses = [];
    private readonly string[] first;
    private List<string[]> body;

    private MatrixFrame(List<string[]> rows, ReadOptions options) =>
        (first, body, this.options) = (rows[0], rows[1..], options);

    /// <summary>Whether the first column has words.</summary>
    private bool HasNamedRows =>
        body.Exists(row => !MatrixCell.IsValue(row[0])) || (body.Count == 0 && !MatrixCell.IsValue(first[0]));

    /// <summary>Whether the first cell is a word. An "x" is one too, in a table that ticks no other cell so.</summary>
    private bool HasCorner => !MatrixCell.IsValue(first[0])
        || (first[0] is "x" or "X" && !first.Concat(body.SelectMany(row => row)).Skip(1).Contains(first[0]));

    public static MatrixLayout Of(TableHead head, ReadOptions options)
    {
        string[]? commented = options.HasHeader is null ? head.CommentedHeader(columns: null) : null;
        MatrixLayout layout = commented?.Length >= head.Width
            ? new MatrixFrame([commented, .. head.Rows], options with { HasHeader = true }).Layout(commentedRows: 1)
            : NumberedFrame.Of(head, options) ?? new MatrixFrame(head.Rows, options).Layout(commentedRows: 0);
        return WithWordsLeftOut(
            layout with { LacksLabels = layout.LacksLabels || (head.IsIndented && !layout.HasRowLabels) }, options);
    }

    /// <summary>The frame that a dialect prescribes.</summary>
    public static MatrixLayout Of(MatrixDialect dialect, Heading heading, ReadOptions options)
    {
        string[] names = heading.Names!;
        var isText = Enumerable.Range(0, names.Length).Skip(dialect.Starts.Length)
            .Where(at => !TableDialect.Fits(dialect.Beside, names[at]))
            .ToLookup(at => AreWords(heading.Column(at).Cells));
        return WithWordsLeftOut(
            new()
            {
                Evidence = Evidence.Certain,
                Header = names,
                HeaderRows = heading.Rows,
                Body = heading.Body,
                Width = names.Length,
                LabelColumns = [dialect.LabelColumn],
                CellColumns = [.. isText[false]],
                TextColumns = [.. isText[true]],
                Declared = GraphKind.Bipartite,
                Dialect = dialect,
            },
            options);
    }

    private static MatrixLayout WithWordsLeftOut(MatrixLayout layout, ReadOptions options)
    {
        string[] text = [.. layout.TextColumns.Select(layout.NameOf).Where(name => !SkipList.Has(options, name))];
        Message confirm = Message.If(
            text.All(name => name.Any(char.IsLetterOrDigit)), $"Confirm that with {SkipList.Option(options, text)}. ");
        return text is [] ? layout : layout with
        {
            Guesses =
            [
                .. layout.Guesses,
                $"the columns {Quote.List(text)} hold words, so they were left out of the matrix. "
                + $"{confirm}If the table lists edges, give {Setting.Columns}.",
            ],
        };
    }

    private static bool AreDistinct(IEnumerable<string> labels) =>
        labels.CountBy(label => label).All(n => n.Value == 1);

    /// <summary>Whether more of the cells that are not empty are words than values.</summary>
    private static bool AreWords(IEnumerable<string> cells) =>
        cells.Sum(cell => cell.Length == 0 ? 0 : MatrixCell.IsValue(cell) ? -1 : 1) > 0;

    private MatrixLayout Layout(int commentedRows)
    {
        GraphKind? declared = FileKinds.Named(first[0]) is { } kind
            && (kind == GraphKind.Bipartite || (body.Count > 0 && first.Skip(1).Contains(body[0][0]))) ? kind : null;
        string[]? header = options.HasHeader == false ? null
            : declared is not null || first[0].Length == 0 ? first
            : IsOneShort() ? (LacksLastName() ? [.. first, ""] : ["", .. first])
            : options.HasHeader == true || IsHeader() ? first
            : null;
        bool hasLabels = options.HasRowLabels ?? (declared is not null || HasLabels(header));
        body = header is null ? [first, .. body] : body;
        int headerRows = header is null ? 0 : 1;
        if (header is not null && declared is null)
            header = WithFurtherRows(header, ref headerRows);

        int width = header?.Length ?? body.Max(row => row.Length);
        ColumnSample[] columns = [.. Enumerable.Range(0, width).Select(at => new ColumnSample(at, header?[at], body))];
        bool lacksLabels = !hasLabels && header is not null && body is not [] && body.TrueForAll(row => row[0] == "")
            && (ColumnNames.IsOfRows(header[0]) || body.Exists(row => row.Contains("0")));
        int start = !hasLabels ? (lacksLabels ? 1 : 0) : declared is not null ? 1 : Math.Max(1, CountLeading(columns));
        int[] labels = hasLabels ? LabelsAmong(columns[..start]) : [];
        var text = columns.Where(column => column.Index < start
            ? hasLabels && !labels.Contains(column.Index) && column.Role != Role.RowNumber
            : declared is null && AreWords(column.Cells)).Select(column => column.Index).ToArray();
        return new()
        {
            Header = header,
            HeaderRows = headerRows - commentedRows,
            Body = body,
            Width = width,
            LabelColumns = labels,
            CellColumns = [.. Enumerable.Range(start, width - start).Except(text)],
            TextColumns = text,
            Declared = declared,
            LacksLabels = lacksLabels,
            Guesses = guesses,
        };
    }

    /// <summary>R's write.table leaves out the corner.</summary>
    private bool IsOneShort() => body.Count > 0 && body.TrueForAll(row => row.Length == first.Length + 1)
        && AreDistinct(first)
        && (!first.All(MatrixCell.IsValue) || first.SequenceEqual(body.Select(row => row[0])) || HasNamedRows
            || first.Length > 3);

    /// <summary>A header that is one short may instead have its corner, and no name for the last column.</summary>
    private bool LacksLastName() =>
        ColumnNames.IsOfRows(first[0]) && HasNamedRows && body.TrueForAll(row => MatrixCell.IsValue(row[1]));

    /// <summary>Words are labels, and so are numbers that are unlike the cells below: years, or 0, 1, 2.</summary>
    private bool IsHeader()
    {
        if (!first.Skip(1).All(MatrixCell.IsValue))
            return !(HasNamedRows && IsLikeNextRow());
        bool hasCorner = HasCorner;
        if (first.Length <= 2 || !AreDistinct(first) || body.Count == 0)
            return false;
        if (hasCorner && (ColumnNames.IsOfRows(first[0]) || ((!HasNamedRows || !first.Skip(1).All(MatrixCell.IsBinary))
            && body.TrueForAll(row => row.Skip(1).All(MatrixCell.IsBinary)))))
        {
            return true;
        }

        string[] names = first[(hasCorner ? 1 : 0)..];
        int[] numbers = Array.ConvertAll(names, name => Numbers.Canonical(name));
        if (names.Length < 3 || numbers.Contains(-1))
            return false;
        bool isAbove = body.TrueForAll(row => row.Skip(1).All(cell =>
            !Numbers.TryParse(cell, out double value) || value < numbers.Min()));
        bool isHeader = (hasCorner && !HasNamedRows) || isAbove
            || (Numbers.CountUp(names) && (names.Length > 3 || body.Count == names.Length));
        if (isHeader || !numbers.Contains(0))
        {
            guesses.Add($"the first row, {Quote.List(first)}, was read as {(isHeader ? "labels" : "cells")}. Confirm "
                + $"that with {Setting.Header.To(isHeader ? "yes" : "no")}, or give "
                + $"{Setting.Header.To(isHeader ? "no" : "yes")}.");
        }

        return isHeader;
    }

    /// <summary>Whether the first row has values, and words only where the second has them.</summary>
    private bool IsLikeNextRow() => body.Count > 0 && first.Count(Numbers.IsNumber) * 2 > first.Length
        && !AreDistinct(first) && first.Zip(body[0]).All(pair =>
            MatrixCell.IsValue(pair.First) == MatrixCell.IsValue(pair.Second));

    private bool HasLabels(string[]? header)
    {
        if (HasNamedRows || header is ["", ..] || (header is null && !MatrixCell.IsValue(first[0])))
            return true;
        if (header is null || (MatrixCell.IsValue(header[0]) && !HasCorner))
            return false;
        var column = new ColumnSample(0, header[0], body);
        if (ColumnNames.IsOfRows(header[0]) && column.IsDistinct)
            return true;
        bool areLabels = column.IsDistinct && !column.Cells.All(MatrixCell.IsBinary) && !column.HasFractions
            && !(body.Count == header.Length && MatrixCell.IsZero(body[0][0]));
        if (areLabels && !column.IsSorted)
        {
            guesses.Add($"the numbers under {Quote.Of(header[0])} were taken for the labels of the rows. Confirm that "
                + $"with {Setting.RowLabels.To("yes")}, or give {Setting.RowLabels.To("no")} if they are cells.");
        }

        return areLabels;
    }

    /// <summary>Joins the rows of words above the first row of values, as a genus and a species.</summary>
    private string[] WithFurtherRows(string[] header, ref int count)
    {
        bool IsOfWords(string[] row) => 2 * row.Skip(1).Count(cell => !MatrixCell.IsValue(cell)) > header.Length - 1;
        int further = body.TakeWhile(IsOfWords).Count();
        if (further == 0 || further >= MostHeaderRows || body.Count - further < 2 || body.Skip(further).Any(IsOfWords))
            return header;

        // A label that spans several columns stands above the first. pandas adds a row for the name of its index.
        List<string[]> rows = [header, .. body[..further]];
        further += body[further].Length == 1 ? 1 : 0;
        (count, body) = (count + further, body[further..]);
        return [.. Enumerable.Range(0, rows.Max(row => row.Length)).Select(column => string.Join(' ', rows
            .Select(row => row == rows[^1] ? row.ElementAtOrDefault(column) : row.Take(column + 1).LastOrDefault(IsSet))
            .Where(IsSet)))];

        static bool IsSet(string? cell) => cell is [_, ..];
    }

    /// <summary>How many columns stand before the cells: row numbers, words, and ids just after row numbers.</summary>
    private static int CountLeading(ColumnSample[] columns) => columns.TakeWhile(column => column.Index == 0
        || AreWords(column.Cells)
        || (columns[column.Index - 1] is { Role: Role.RowNumber, IsWhole: true } && column.IsDistinct
            && !column.Cells.All(MatrixCell.IsBinary)
            && (column.Role == Role.RowNumber || ColumnNames.IsOfRows(column.Name!)))).Count();

    /// <summary>The fewest of these columns, past row numbers, that tell the rows apart.</summary>
    private int[] LabelsAmong(ColumnSample[] leading)
    {
        ColumnSample[] open = [.. leading.Where(column => !SkipList.Has(options, column.Name))
            .SkipWhile(column => column is { Role: Role.RowNumber, IsWhole: true } && column != leading[^1])];
        if (open.Length == 0)
            return [];
        if (open.All(column => column.Name is "") || ColumnNames.Normal(open[0].Name ?? "") == "genus")
            return [.. open.Select(column => column.Index)];
        return open.FirstOrDefault(column => column.IsDistinct && column.Role != Role.Description) is { } alone
            && (alone == open[0] || open[0].Role != Role.Node || ColumnNames.IsOfRows(alone.Name ?? ""))
            ? [alone.Index]
            : [.. open.Select(column => column.Index)];
    }
}
