using KSwitch.Formats.Input;
using KSwitch.Formats.Tables;
using KSwitch.Formats.Tables.Rows;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Degrees;

/// <summary>
/// The rows of a file of degrees. A header, if there is one, picks the columns and puts them in order.
/// </summary>
internal sealed class DegreeTable
{
    private readonly ReadLog log;

    public DegreeTable(InputFile input)
    {
        log = input.Log;
        string[] header = ReadRows(input.Workbook is null
            ? new TextRows(input.Text)
            : new SheetRows(input, new(["degrees"]) { Wanted = input.Options.Sheet }));
        if (Rows.Count == 0)
            throw Error("it has no degrees. Give one whole number a line.");
        PickColumns(header);
        Width = Rows.Max(row => row.Cells.Length);
    }

    public List<(long Line, string[] Cells)> Rows { get; } = [];

    public int Width { get; }

    /// <summary>The rows that follow a blank line, a comment or a heading.</summary>
    public List<int> BlockStarts { get; } = [];

    /// <summary>The kind of graph that the header implies.</summary>
    public GraphKind? DeclaredKind { get; private set; }

    /// <summary>Each row's node, if the header names a column of them.</summary>
    public string[]? Ids { get; private set; }

    public int[] Across((long Line, string[] Cells) row) => Array.ConvertAll(row.Cells, cell => Degree(row.Line, cell));

    public int[] Down(int column, bool skipEmpty = false) =>
    [
        .. from row in Rows
           let cell = Cell(row.Cells, column)
           where cell.Length > 0 || !skipEmpty
           select Degree(row.Line, cell),
    ];

    public KSwitchException Error(Message message, long line = 0)
    {
        log.Line = line;
        return log.Error(message);
    }

    private static string Cell(string[] cells, int column) => column < cells.Length ? cells[column] : "";

    /// <summary>Words, as opposed to numbers, mistyped numbers or the marks of missing ones.</summary>
    private static bool IsHeading(string[] cells) => cells.Any(cell => cell.Length > 0) && cells.All(cell =>
        cell.Length == 0
        || (char.IsLetter(cell[0]) && ColumnNames.Normal(cell) is not ("na" or "nan" or "null" or "none" or "inf")));

    private static int Find(string[] header, params string[] names) =>
        Array.FindIndex(header, cell => names.Contains(ColumnNames.Normal(cell)));

    /// <summary>Returns the last heading above the numbers.</summary>
    private string[] ReadRows(RowSource source)
    {
        string[] header = [];
        source.Restart();
        while (source.Next())
        {
            // Brackets come along when a list is pasted from Python, and fences from Markdown.
            string[] cells = Array.ConvertAll(source.Cells.ToArray(), cell => cell.Trim('[', ']'));
            if (cells is [['`', '`', '`', ..]])
                continue;
            if (Rows.Count == 0 && IsHeading(cells))
            {
                header = cells;
            }
            else if (cells is not [var word] || ColumnNames.Normal(word) != "right")
            {
                if (Rows.Count > 0 && log.Line > Rows[^1].Line + 1)
                    BlockStarts.Add(Rows.Count);
                Rows.Add((log.Line, cells));
            }

            if (Rows.Count > Limits.Nodes)
                throw log.Error(Limits.Past("the number of nodes", Limits.Nodes));
        }

        // NumPy writes its header as a comment.
        string[] commented = source.Comments.LastOrDefault("").Split(
            ['#', '%', ' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        return header.Length == 0 && Rows is [var first, ..] && first.Cells.Length == commented.Length
            ? commented
            : header;
    }

    private void PickColumns(string[] header)
    {
        int[] directed =
            [Find(header, "out", "outdegree", "outdeg", "kout"), Find(header, "in", "indegree", "indeg", "kin")];
        int[] bipartite = [Find(header, "left", "leftdegree"), Find(header, "right", "rightdegree")];
        int[] single = [Find(header, "degree", "degrees", "deg", "k")];
        int[]? picked = Array.Find([directed, bipartite, single], columns => columns.Min() >= 0);
        if (picked is null || Rows.Exists(row => row.Cells.Length > header.Length))
            return;

        DeclaredKind = picked == directed ? GraphKind.Directed : picked == bipartite ? GraphKind.Bipartite : null;
        if (picked != bipartite && Array.FindIndex(header, ColumnNames.IsId) is var ids and >= 0)
            Ids = ReadIds(ids);
        for (int row = 0; row < Rows.Count; row++)
            Rows[row] = (Rows[row].Line, Array.ConvertAll(picked, column => Cell(Rows[row].Cells, column)));
    }

    private string[] ReadIds(int column)
    {
        if (Cell(Rows[^1].Cells, column) is var last && ColumnNames.Normal(last) is "total" or "sum")
            throw Error($"{Quote.Of(last)} looks like a row of totals. Delete it, or rename the node.", Rows[^1].Line);

        var seen = new HashSet<string>();
        return [.. Rows.Select(row => Cell(row.Cells, column) is { Length: > 0 } id && seen.Add(id)
            ? id
            : throw Error("the node's id is empty or repeated. Give each node one line.", row.Line))];
    }

    private int Degree(long line, string cell)
    {
        if (cell.Length == 0)
            throw Error("a degree is missing. Write 0 for none.", line);
        if (cell is [.., '.' or ',', _, _, _] && Numbers.IsNumber(cell))
            throw Error($"{Quote.Of(cell)} may have thousands or decimals. Write it in digits alone.", line);
        if (!Numbers.TryParse(cell, out double degree) || degree < 0 || !double.IsInteger(degree))
        {
            throw Error(
                $"{Quote.Of(cell)} is not a degree. Write a whole number, 0 or more; "
                + "a column of ids needs a header such as 'id,degree'.",
                line);
        }

        return degree <= 2.0 * Limits.Edges
            ? (int)degree
            : throw Error(Limits.Past("a degree", 2L * Limits.Edges), line);
    }
}
