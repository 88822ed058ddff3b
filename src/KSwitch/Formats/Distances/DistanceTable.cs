using KSwitch.Formats.Input;
using KSwitch.Formats.Tables;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Distances;

/// <summary>A table with a label at the start of each row: a square matrix of distances, or coordinates.</summary>
internal sealed class DistanceTable
{
    private static readonly string[] LabelNames = ["id", "node", "name", "label"];

    private readonly Table table;
    private readonly int headerRows;

    private DistanceTable(Table table, string[] first)
    {
        this.table = table;

        // A header may be all numbers, if the labels are.
        Heading heading = Heading.Of(table.Head, isFirstRow: true, _ => false);
        bool isUnlike = !Numbers.IsNumber(first[0]) && heading.Column(0).Labels.All(Numbers.IsNumber);
        if (!isUnlike && heading.Names![0] != "" && first.Skip(1).All(IsValue))
            heading = Heading.Of(table.Head, isFirstRow: false, IsKnown);
        (Header, headerRows, Width) = (heading.Names?[1..], heading.Rows, (heading.Names ?? first).Length - 1);
        HashSet<string> labels = [.. heading.Column(0).Cells];
        NamesRows = Header is { } names && (labels.SetEquals(names)
            || (names.Length > 3 && 2 * labels.Count(names.Contains) > Math.Min(labels.Count, names.Length)));

        // R and pandas number the rows, unless they are told not to. Those numbers may well be other nodes' labels.
        bool isNumbered = !NamesRows && heading.Names is ["", ..] && Numbers.CountUp(heading.Column(0).Cells);
        LabelColumn = isNumbered ? Math.Max(-1, heading.Find(LabelNames) - 1) : -1;
    }

    /// <summary>The names of the columns after the first; null if there is no header.</summary>
    public string[]? Header { get; }

    /// <summary>The number of those columns.</summary>
    public int Width { get; }

    /// <summary>The one of those that has the labels, where the first column only numbers the rows; else -1.</summary>
    public int LabelColumn { get; }

    public ReadLog Log => table.Log;

    /// <summary>Each row's line, by its label.</summary>
    public OrderedDictionary<string, long> Lines { get; } = [];

    /// <summary>Whether the header has the labels of the rows.</summary>
    private bool NamesRows { get; }

    public static Places Read(InputFile input)
    {
        var table = Table.OfNodes(input, "distances");
        if (table.Head.Rows is not [[_, _, ..] first, _, ..] || table.Head.Width < 2)
        {
            throw input.Log.Error("it is no tree, and no table with a label and numbers in each row. Give a labelled "
                + "square matrix, coordinates or a Newick tree.");
        }

        var read = new DistanceTable(table, first);
        return read.NamesRows || (!Coordinates.AreNamed(read.Header) && read.HasZeroDiagonal())
            ? DistanceMatrix.Read(read)
            : read.Header?.Length < first.Length && Coordinates.IsAxis(first[0])
                ? throw input.Log.Error($"its first column is {Quote.Of(first[0])}. Put the nodes' labels before it.")
            : Coordinates.Read(read);
    }

    /// <summary>The numbers in these columns, row by row.</summary>
    public List<double[]> Rows(int[] columns, int mostRows)
    {
        List<double[]> rows = [];
        for (table.Start(headerRows); table.Next();)
        {
            string label = table.Label(LabelColumn + 1).ToString();
            table.CheckWidth(Width + 1);
            if (label == "" || !Lines.TryAdd(label, Log.Line))
            {
                throw Log.Error(label == "" ? "the row has no label. Give it one."
                    : $"{Quote.Of(label)} is listed again. Give each node one row.");
            }

            if (rows.Count == mostRows)
                throw Log.Error(Limits.Past("the number of rows", mostRows));
            rows.Add(Array.ConvertAll(columns, column => Number(label, column)));
        }

        Log.Line = 0;
        return rows;
    }

    private static bool IsKnown(string name) => ColumnNames.IsId(name) || Coordinates.IsAxis(name);

    private static bool IsValue(string cell) =>
        cell == "" || Numbers.IsNumber(cell) || AttributeValues.MarksMissing(cell);

    private bool HasZeroDiagonal()
    {
        string[][] rows = [.. table.Head.Rows.Skip(headerRows)];
        bool IsDiagonal(int shift) => rows.Index().All(each =>
            Numbers.TryParse(each.Item.ElementAtOrDefault(each.Index + shift), out double cell) && cell == 0);
        return rows.Length > 1 && Header is null && IsDiagonal(0) && !IsDiagonal(1) && rows.Length <= Width + 1
            ? throw Log.Error("its rows have no labels. Start each with its node's label.")
            : rows.Length > 1 && IsDiagonal(1);
    }

    private double Number(string label, int column)
    {
        var cell = table[column + 1];
        if (Numbers.TryParse(cell, out double value) && Limits.IsWeight(value))
            return value;
        string name = Header is null ? $"column {column + 2}" : Quote.Of(Header[column]);
        throw Log.Error(IsValue(cell.ToString()) && !Numbers.IsNumber(cell.ToString())
            ? $"the value of {Quote.Of(label)} under {name} is missing. Fill it in."
            : $"{Quote.Of(cell)}, under {name}, is no number. Mend it, or delete the column.");
    }
}
