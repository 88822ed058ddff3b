using KSwitch.Formats.Building;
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

    private readonly RowSource rows;
    private readonly int titles;
    private readonly int margin;

    /// <param name="input">The file.</param>
    /// <param name="sheet">The sheet that the user chose, if any.</param>
    /// <param name="usualSheets">What the right sheet is usually called.</param>
    /// <param name="isHeader">Recognises a header for certain, so that whatever stands above it is a title.</param>
    private Table(InputFile input, string? sheet, string[] usualSheets, Func<string[], bool> isHeader)
    {
        Log = input.Log;
        rows = input.Workbook is null
            ? new TextRows(input.Text, isHeader, input.Options.HasHeader == true)
            : new SheetRows(input, sheet, usualSheets, isHeader);
        List<string[]> sample = [];
        List<long> lines = [];
        Log.Muted = true;
        bool hasMore = true;
        for (int cells = 0; sample.Count < TableHead.MostRows && (cells < SampleCells || sample.Count < 4);)
        {
            if (!(hasMore = rows.Next()))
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
        Head = new(sample.ConvertAll(row => row[margin..]), !hasMore, rows.Separator, [.. rows.Comments]);
        StartsApart = sample.Count > 1 && lines[titles + 1] > lines[titles] + 1;
        Log.Line = sample.Count == 0 ? 0 : lines[titles];
    }

    /// <summary>Advice on rows of uneven length.</summary>
    public static Message IfNeighbors =>
        $" If a row lists a node's neighbours, give {Setting.InputFormat.To("adjlist")}.";

    public ReadLog Log { get; }

    public TableHead Head { get; }

    /// <summary>The first row that was skipped as a title, if any was.</summary>
    public string[]? Title { get; }

    public long TitleLine { get; }

    /// <summary>Whether a gap follows the first row.</summary>
    public bool StartsApart { get; }

    public char? Separator => rows.Separator;

    public bool IsDelimited => rows.IsDelimited;

    public bool IsSpaced => Separator == CellSplitter.Spaces;

    /// <summary>The number of cells in the current row, up to the last that is not empty.</summary>
    public int Width => rows.Cells.Width - margin;

    /// <summary>The number of cells in the current row, empty ones included.</summary>
    public int Count => rows.Cells.Count - margin;

    public ReadOnlySpan<char> this[int column] => rows.Cells[column + margin];

    public static Table OfEdges(InputFile input) => new(
        input,
        input.Options.Sheet,
        ["edges", "links", "edgelist", "edge list"],
        row => ColumnNames.FindEnds(row) is not null || ColumnNames.FindNamed(row, input.Options.Columns) is not null);

    public static Table OfNodes(InputFile input) =>
        new(input, sheet: null, ["nodes", "vertices"], row => row.Any(cell => ColumnNames.Normal(cell) == "id"));

    /// <summary>Reads an edge table or a matrix, whichever the file holds.</summary>
    public static void Read(InputFile input, GraphBuilder builder)
    {
        var table = OfEdges(input);
        if (table.Head.Rows.Count == 0)
            throw input.Log.Error("it is empty: it has no edges. Check the file.");
        var reading = Reading.Choose(Reading.Of(table.Head, input.Options, input.Log), table.Head, input.Log);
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
            MatrixReader.Read(table, matrix, builder);
        else
            EdgeTableReader.Read(table, (EdgeLayout)reading, builder);
    }

    /// <summary>Goes to just before the first row of data.</summary>
    public void Start(int headerRows)
    {
        rows.Restart();
        for (int row = 0; row < titles + headerRows; row++)
            rows.Next();
    }

    public bool Next()
    {
        if (!rows.Next())
            return false;
        for (int column = 0; column < margin; column++)
        {
            if (!rows.Cells[column].IsEmpty)
                throw Log.Error($"{Quote.Of(rows.Cells[column])} stands to the left of the table. Move or delete it.");
        }

        return true;
    }

    /// <summary>A cell that must name a node. A formula that failed names none.</summary>
    public ReadOnlySpan<char> Label(int column) => Separator is null && this[column] is SheetRows.Failed
        ? throw Log.Error("a formula error stands where a node should be named. Mend it.")
        : this[column];

    /// <summary>Refuses a row with more cells than there are columns: something in it was split.</summary>
    public void CheckWidth(int columns)
    {
        if (Width > columns)
        {
            throw Log.Error($"it has {Width} cells where the table has {columns}. Put double quotes round any cell "
                + $"that holds {(IsSpaced ? "a space" : "the separator")}, or name every column in a header."
                + Message.If(Separator is not null, IfNeighbors));
        }
    }
}
