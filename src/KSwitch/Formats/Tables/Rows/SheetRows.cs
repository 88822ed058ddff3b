using System.Globalization;
using System.Text;
using ExcelDataReader;
using KSwitch.Formats.Checks;
using KSwitch.Formats.Input;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Rows;

/// <summary>The rows of a sheet in an Excel workbook.</summary>
internal sealed class SheetRows : RowSource
{
    /// <summary>What a formula that failed reads as. Outside the ends and the links, it is a missing value.</summary>
    public const string Failed = "#N/A";

    public const string WhyFailed = "a formula error, or a formula that was never computed. Mend it in Excel or "
        + "LibreOffice, and save the workbook again.";

    private readonly ReadLog log;
    private readonly Sheet sheet;
    private readonly int width;
    private int next;

    /// <param name="input">A workbook.</param>
    /// <param name="choice">Which of its sheets.</param>
    /// <param name="isHeader">Recognises the header of the right sheet.</param>
    public SheetRows(InputFile input, SheetChoice choice, Func<string[], bool>? isHeader = null)
    {
        log = input.Log;
        var sheets = Load(input.Workbook!, log);
        string names = Quote.List(sheets.Select(candidate => candidate.Name));
        sheet = choice.Wanted is { } wanted
            ? Named([wanted]) ?? throw log.Error($"it has no sheet {Quote.Of(wanted)} with cells. It has {names}.")
            : sheets switch
            {
                [] => throw log.Error("the workbook is empty. Check the file."),
                [var only] => only,
                _ => Named(choice.Usual) ?? Only(IsTable) ?? Only(HasHeader) ?? throw log.Error(
                    $"it has several sheets ({names}). Name the right one {Quote.Of(choice.Usual[0])}, or save it alone"
                    + Message.If(choice.IsOpen, $", or choose it with {Setting.Sheet}") + "."),
            };
        if (choice.Wanted is null && sheets.Count > 1)
        {
            string guess = $"of the sheets {names}, {Quote.Of(sheet.Name)} was read.";
            if (choice.IsOpen)
                log.Assume($"{guess} Confirm that with {Setting.Sheet}, or name another.");
            else
                log.Warn(guess);
        }

        if (Formulas.Uncomputed(input.Workbook!, sheet.Name, log) is [_, ..] uncomputed)
        {
            sheet.MarkFailed(uncomputed);
            Losses.Formulas([.. uncomputed.Select(cell => cell.Name)], log);
        }

        if (SheetMargins.Crop(sheet.Rows) is [_, ..] notes)
            log.Warn($"skipped cells that stand apart from the table: {Quote.List(notes)}.");
        width = sheet.Rows.Max(row => row.Cells.Length);
        if (sheet.FirstDate is { } date)
            log.Warn($"some cells are dates, such as {date}. If Excel made them out of names like SEPT2, mend them.");

        Sheet? Only(Predicate<Sheet> fits) => sheets.FindAll(fits) is [var only] ? only : null;

        bool IsTable(Sheet candidate) => candidate.Rows.Exists(row => row.Cells.Count(cell => cell.Length > 0) > 1);

        bool HasHeader(Sheet candidate) =>
            isHeader is not null && candidate.Rows.Take(Titles.Most).Any(row => isHeader(row.Cells));

        Sheet? Named(string[] choices) => choices
            .Select(name => sheets.Find(each => each.Name.Trim().Equals(name, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault(found => found is not null);
    }

    public override bool Next()
    {
        while (next < sheet.Rows.Count)
        {
            (log.Line, string[] row) = sheet.Rows[next++];
            Cells.Clear();
            for (int column = 0; column < width; column++)
                Cells.Add(column < row.Length ? row[column] : "");
            if (Cells.Width > 0)
                return true;
        }

        return false;
    }

    public override void Restart() => next = 0;

    private static List<Sheet> Load(Stream workbook, ReadLog log)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            // In one pass, a cell that was formatted far below the table does not widen the rows above it.
            var configuration = new ExcelReaderConfiguration { LeaveOpen = true, SinglePassMode = true };
            using var reader = ExcelReaderFactory.CreateReader(workbook, configuration);
            List<Sheet> sheets = [];
            do
                sheets.Add(LoadSheet(reader, log));
            while (reader.NextResult());
            return sheets.FindAll(sheet => sheet.Rows.Count > 0);
        }
        catch (Exception error) when (error is not (KSwitchException or OutOfMemoryException))
        {
            // The library reports damage through whichever exception it happens to meet.
            throw log.Error("the workbook is damaged or has a password. Save it again, as .xlsx or .csv.", error);
        }
    }

    private static Sheet LoadSheet(IExcelDataReader reader, ReadLog log)
    {
        var sheet = new Sheet(reader.Name ?? "");
        List<string> row = [];
        for (long line = 1, cells = 0; reader.Read(); line++)
        {
            if ((cells += reader.FieldCount) > Limits.MatrixCells)
                throw log.Error(Limits.Past("the number of cells in a sheet", Limits.MatrixCells));
            log.Cancellation.ThrowIfCancellationRequested();
            row.Clear();
            for (int column = 0; column < reader.FieldCount; column++)
            {
                row.Add(reader.GetValue(column) switch
                {
                    null => reader.GetCellError(column) is null ? "" : Failed,
                    DateTime date => sheet.Note(date),
                    var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
                });
            }

            if (row.FindLastIndex(cell => cell.Length > 0) is >= 0 and int last)
                sheet.Rows.Add((line, [.. row[..(last + 1)]]));
        }

        return sheet;
    }

    private sealed class Sheet(string name)
    {
        public string Name => name;

        public List<(long Line, string[] Cells)> Rows { get; } = [];

        public string? FirstDate { get; private set; }

        public void MarkFailed(List<(long Line, int Column, string Name)> cells)
        {
            var byLine = Rows.ToDictionary();
            foreach (var failed in cells.GroupBy(cell => cell.Line, cell => cell.Column))
            {
                string[] row = byLine.GetValueOrDefault(failed.Key, []);
                byLine[failed.Key] = row =
                    [.. row, .. Enumerable.Repeat("", Math.Max(0, failed.Max() + 1 - row.Length))];
                foreach (int column in failed)
                    row[column] = Failed;
            }

            Rows.Clear();
            Rows.AddRange(byLine.OrderBy(row => row.Key).Select(row => (row.Key, row.Value)));
        }

        public string Note(DateTime date)
        {
            string text = date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);
            FirstDate ??= text;
            return text;
        }
    }
}

/// <summary>Which sheet of a workbook to read.</summary>
/// <param name="Usual">The names that single out the right one among several.</param>
internal sealed record SheetChoice(string[] Usual)
{
    /// <summary>The one that the user named.</summary>
    public string? Wanted { get; init; }

    /// <summary>Whether the user can name one.</summary>
    public bool IsOpen { get; init; }
}
