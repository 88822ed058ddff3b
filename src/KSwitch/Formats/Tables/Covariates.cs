using KSwitch.Formats.Input;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables;

/// <summary>A table with a row for each network of a study, joined to the networks by their names.</summary>
internal sealed class Covariates
{
    private const int MostCells = 10_000_000;

    /// <param name="log">For what does not match.</param>
    /// <param name="header">The columns' names. That of the row names may be empty.</param>
    /// <param name="rows">Each with its line.</param>
    /// <param name="networks">The networks' paths or names.</param>
    public Covariates(ReadLog log, string[] header, List<(long Line, string[] Cells)> rows, string[] networks)
    {
        string Cell(int row, int column) => rows[row].Cells.ElementAtOrDefault(column) ?? "";
        int[] Match(int column)
        {
            var byKey = Enumerable.Range(0, rows.Count).ToLookup(row => Cell(row, column));
            return [.. networks.Select(name => Aliases(name).SelectMany(alias => byKey[alias]).FirstOrDefault(-1))];
        }

        // Row numbers may look like names of networks, so a column that has a name of its own goes first.
        int key = Enumerable.Range(0, header.Length).OrderBy(column => header[column] == "")
            .MaxBy(column => Match(column).Count(row => row >= 0));
        RowOf = Match(key);
        if (RowOf.All(row => row < 0))
        {
            throw log.Error($"no column names any of the networks, which are {Quote.List(networks)}. Give it a header, "
                + "and a column with their names, with or without folder and extension.");
        }

        HashSet<string> used = [.. RowOf.Where(row => row >= 0).Select(row => Cell(row, key))], seen = [];
        foreach (int row in Enumerable.Range(0, rows.Count).Where(row => used.Contains(Cell(row, key))))
        {
            log.Line = rows[row].Line;
            if (!seen.Add(Cell(row, key)))
                throw log.Error($"{Quote.Of(Cell(row, key))} is listed again. Give each network one row.");
        }

        log.Line = 0;
        if (header.CountBy(name => name).FirstOrDefault(name => name is { Key: not "", Value: > 1 }).Key is { } twice)
            throw log.Error($"two columns are named {Quote.Of(twice)}. Rename one.");
        if (networks.Where((_, place) => RowOf[place] < 0).ToArray() is [_, ..] lacking)
            log.Warn($"it has no row for {Quote.Count(lacking.Length, "network")}: {Quote.List(lacking)}.");
        Warnings = log.Warnings;
        Columns = [.. Enumerable.Range(0, header.Length)
            .Where(column => header[column] != "" && (column != key || header[column] != "network"))
            .Select(column => (header[column], Typed([.. RowOf.Select(row => row < 0 ? "" : Cell(row, column))])))];
    }

    /// <summary>Each network's row, or -1.</summary>
    public int[] RowOf { get; }

    /// <summary>With a number, a text or null for each network.</summary>
    public (string Name, object?[] Cells)[] Columns { get; }

    public IReadOnlyList<Message> Warnings { get; }

    public static Covariates Read(string path, string[] networks, string? encoding) =>
        InputFile.Read(path, new() { Encoding = encoding }, input =>
        {
            var table = Table.OfNodes(input, "covariates");
            if (table.Head.Rows is not [_, _, ..])
                throw input.Log.Error($"it needs a header and a row for each network. Check {Setting.Covariates}.");

            string[] header = Heading.Of(table.Head, isFirstRow: true, _ => false).Names!;
            List<(long, string[])> rows = [];
            for (table.Start(headerRows: 1); table.Next();)
            {
                table.CheckWidth(header.Length);
                if ((long)rows.Count * header.Length > MostCells)
                    throw input.Log.Error(Limits.Past("the number of cells", MostCells));
                rows.Add((input.Log.Line, [.. Enumerable.Range(0, table.Width).Select(at => table[at].ToString())]));
            }

            input.Log.Line = 0;
            return new Covariates(input.Log, header, rows, networks);
        });

    /// <summary>The path, the file's name, that with fewer and fewer extensions, and the folder's name.</summary>
    private static IEnumerable<string> Aliases(string path)
    {
        yield return path;
        string[] steps = path.Split('/', '\\');
        for (string name = steps[^1]; name != ""; name = name[..Math.Max(0, name.LastIndexOf('.'))])
            yield return name;
        if (steps is [.., [_, ..] folder, _])
            yield return folder;
    }

    /// <summary>Numbers, if all are. An id such as 007 stays text, and so does one too long for a number.</summary>
    private static object?[] Typed(string[] cells)
    {
        const int MostDigits = 15;
        static bool IsPlain(string cell) => Numbers.IsNumber(cell)
            && !(cell.All(char.IsAsciiDigit) && cell is ['0', _, ..] or { Length: > MostDigits });
        static bool IsMissing(string cell) => cell == "" || AttributeValues.MarksMissing(cell);
        bool areNumbers = cells.Any(IsPlain) && cells.All(cell => IsMissing(cell) || IsPlain(cell));
        return [.. cells.Select(cell => cell == "" || (areNumbers && IsMissing(cell)) ? null
            : areNumbers && Numbers.TryParse(cell, out double number) ? (object)number
            : cell)];
    }
}
