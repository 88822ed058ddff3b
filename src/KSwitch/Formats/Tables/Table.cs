using KSwitch.Formats.Building;
using KSwitch.Formats.Dialects;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables.Edges;
using KSwitch.Formats.Tables.Matrices;
using KSwitch.Formats.Tables.Rows;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables;

/// <summary>
/// A table in text or in a sheet, without its titles and margin: a sample to judge by, then row by row.
/// </summary>
internal sealed class Table
{
    private const int SampleCells = 100_000;

    private static readonly string[] EdgeSheets = ["edges", "links", "edgelist", "edge list"];

    private readonly RowSource rows;
    private readonly Footnotes withoutNotes;
    private readonly int titles;
    private readonly int margin;

    /// <summary>The header, while rows that repeat it are to be skipped.</summary>
    private string[]? header;

    /// <param name="input">The file.</param>
    /// <param name="sheet">Which sheet of a workbook.</param>
    /// <param name="isHeader">Recognises a header for certain, so that whatever stands above it is a title.</param>
    private Table(InputFile input, SheetChoice sheet, Func<string[], bool> isHeader)
    {
        Log = input.Log;
        rows = input.Workbook is null
            ? new TextRows(input.Text, isHeader, input.Options.HasHeader == true)
            : new SheetRows(input, sheet, isHeader);
        withoutNotes = new(rows, Log);
        List<string[]> sample = [];
        List<long> lines = [];
        Log.Muted = true;
        bool hasMore = true;
        for (int cells = 0; sample.Count < TableHead.MostRows && (cells < SampleCells || sample.Count < 4);)
        {
            if (!(hasMore = withoutNotes.Next()))
                break;
            sample.Add(rows.Cells.ToArray());
            lines.Add(Log.Line);
            cells += rows.Cells.Width;
        }

        Log.Muted = false;
        titles = Titles.Count(sample, lines, isHeader, IsSpaced);
        if (titles > 0)
        {
            (Title, TitleLine) = (sample[0], lines[0]);
            Log.Warn($"skipped {Quote.Count(titles, "title line")}, from {Quote.Of(string.Join(' ', Title).Trim())}.");
        }

        sample.RemoveRange(0, titles);
        margin = sample.Count == 0 ? 0 : sample.Min(row => row.TakeWhile(cell => cell.Length == 0).Count());
        Head = new(sample.ConvertAll(row => row[margin..]), !hasMore, rows.Separator, [.. rows.Comments])
        {
            IsIndented = margin > 0,
            StartsApart = sample.Count > 1 && lines[titles + 1] > lines[titles] + 1,
        };
        Log.Line = sample.Count == 0 ? 0 : lines[titles];
    }

    /// <summary>Advice on rows of uneven length.</summary>
    public static Message IfNeighbors => $" If a row lists a node's neighbours, give "
        + $"{Setting.InputFormat.To("adjlist")}; if the members of a group, {Setting.InputFormat.To("groups")}.";

    public ReadLog Log { get; }

    /// <summary>Advice on rows of uneven length. Only a network's own text can be read in another format.</summary>
    public Message IfRagged { get; private init; } = "";

    public TableHead Head { get; }

    /// <summary>The first row that was skipped as a title, if any was.</summary>
    public string[]? Title { get; }

    public long TitleLine { get; }

    public char? Separator => rows.Separator;

    public bool IsDelimited => rows.IsDelimited;

    public bool IsSpaced => Separator == CellSplitter.Spaces;

    /// <summary>The number of cells in the current row, up to the last that is not empty.</summary>
    public int Width => rows.Cells.Width - margin;

    /// <summary>The number of cells in the current row, empty ones included.</summary>
    public int Count => rows.Cells.Count - margin;

    public ReadOnlySpan<char> this[int column] => rows.Cells[column + margin];

    /// <summary>Pairs of a network's nodes.</summary>
    public static Table OfPairs(InputFile input) =>
        new(input, new(["pairs", .. EdgeSheets]), row => ColumnNames.FindEnds(row) is not null);

    /// <summary>A table with a row for each node, or each member of a set, in a sheet that may be called so.</summary>
    public static Table OfNodes(InputFile input, string sheet = "nodes") =>
        new(input, new([sheet, "nodes", "vertices"]), row => row.Any(cell => ColumnNames.Normal(cell) == "id"));

    /// <summary>Reads an edge table or a matrix, whichever the file holds.</summary>
    public static void Read(InputFile input, GraphBuilder builder)
    {
        bool IsHeader(string[] row) => ColumnNames.FindEnds(row) is not null
            || ColumnNames.FindNamed(row, input.Options.Columns) is not null || TableDialect.IsHeader(row);
        var table = new Table(input, new(EdgeSheets) { Wanted = input.Options.Sheet, IsOpen = true }, IsHeader)
        {
            IfRagged = Message.If(input.Workbook is null, IfNeighbors),
        };
        if (table.Head.Rows.Count == 0)
            throw input.Log.Error("it is empty: it has no edges. Check the file.");
        var reading = Reading.Choose(table.Head, input.Options, input.Log);
        if (reading.Announcement(table.Head) is { } found)
            (builder.Dialect, builder.Declared) = (found.Dialect, found.Kind);
        builder.Format = (reading, table.Separator, builder.Format) switch
        {
            (MatrixLayout, _, _) => "matrix",
            (_, null, _) => "xlsx",
            (_, ',' or ';' or '|', _) => "csv",
            (_, '\t', "csv") => "tsv",
            (_, CellSplitter.Spaces, "csv") => "edgelist",
            _ => builder.Format,
        };
        if (reading is MatrixLayout matrix)
            GridLinks.Add(MatrixReader.Read(table, matrix, input.Options), matrix, builder, input.Log);
        else
            EdgeTableReader.Read(table, (EdgeLayout)reading, builder);
    }

    /// <summary>Goes to just before the first row of data.</summary>
    public void Start(int headerRows)
    {
        withoutNotes.Restart();
        for (int row = 0; row < titles + headerRows; row++)
            withoutNotes.Next();
        header = headerRows == 1 && Head.Rows[0] is [_, _, ..] first && !first.All(MatrixCell.IsValue) ? first : null;
    }

    public bool Next()
    {
        do
        {
            if (!withoutNotes.Next())
                return false;
        }
        while (header is not null && RepeatsHeader(header));

        for (int column = 0; column < margin; column++)
        {
            if (!rows.Cells[column].IsEmpty)
                throw Log.Error($"{Quote.Of(rows.Cells[column])} stands to the left of the table. Move or delete it.");
        }

        return true;
    }

    /// <summary>A cell that must name a node. A formula that failed names none.</summary>
    public ReadOnlySpan<char> Label(int column) => Separator is null && this[column] is SheetRows.Failed
        ? throw Log.Error($"where a node should be named stands {SheetRows.WhyFailed}")
        : this[column];

    /// <summary>Refuses a row with more cells than there are columns: something in it was split.</summary>
    public void CheckWidth(int columns)
    {
        if (Width > columns)
        {
            throw Log.Error($"it has {Width} cells where the table has {columns}. Put double quotes round any cell "
                + $"that holds {(IsSpaced ? "a space" : "the separator")}, or name every column in a header."
                + IfRagged);
        }
    }

    /// <summary>Files that were joined end to end repeat their header.</summary>
    private bool RepeatsHeader(string[] names)
    {
        for (int column = 0; column < names.Length; column++)
        {
            if (!this[column].SequenceEqual(names[column]))
                return false;
        }

        Log.WarnOnce("again", "skipped a repeat of the header.");
        return true;
    }
}
