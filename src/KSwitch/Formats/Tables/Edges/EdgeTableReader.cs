using KSwitch.Formats.Building;
using KSwitch.Formats.Lines;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Edges;

/// <summary>Reads a table with an edge in each row.</summary>
internal sealed class EdgeTableReader
{
    private readonly Table table;
    private readonly GraphBuilder builder;
    private readonly EdgeLayout layout;
    private readonly EdgeHeader header;
    private readonly int width;
    private readonly int kindColumn;
    private readonly bool dictionaries;
    private readonly List<(ColumnSample Sample, AttributeColumn Values, bool DecimalCommas)> attributes = [];

    private EdgeTableReader(Table table, EdgeLayout layout, GraphBuilder builder)
    {
        (this.table, this.layout, this.builder, header) = (table, layout, builder, layout.Header);
        dictionaries = header.Names is null && header.Body.Exists(row => row is [_, _, ['{', .., '}']]);
        width = header.Names?.Length ?? (dictionaries ? 3 : HeaderlessWidth());
        kindColumn = Array.FindIndex(header.Columns, HoldsKinds);
        int first = header.Names is ["", ..] ? 1 : 0;
        for (int column = first; column < width && !dictionaries; column++)
        {
            if (column != layout.Source && column != layout.Target && column != kindColumn)
                AddAttribute(header.Columns[column]);
        }
    }

    public static void Read(Table table, EdgeLayout layout, GraphBuilder builder)
    {
        builder.Declared = table.Head.Declared;
        builder.MayHaveTwoModes = layout.Header.Names is { } names && ColumnNames.FindEnds(names) is null
            && !ColumnNames.AreTwins(names[layout.Source], names[layout.Target]);
        CheckBrackets(table, layout);
        var reader = new EdgeTableReader(table, layout, builder);
        reader.ReadRows();
        CheckStatedSize(table, builder);

        // KONECT's rows are all edges. What stands before the ends without a name is a time or a row number.
        var columns = reader.attributes.Select(column => (column.Sample, column.Values))
            .Where(column => column.Sample.Name is not null || column.Sample.Index > layout.Source);
        if (!table.Head.IsKonect || builder.Options.KeepsZeros == false)
            ZeroRows.Mark([.. columns], builder, table.Log);
    }

    /// <summary>Refuses a row that lacks an end.</summary>
    public static void CheckEnds(Table table, EdgeLayout layout)
    {
        if (table.Label(layout.Source).IsEmpty || table.Label(layout.Target).IsEmpty)
        {
            throw table.Log.Error($"the row has no {(table[layout.Source].IsEmpty ? "source" : "target")}. "
                + $"Complete or delete it; list isolated nodes in a {Setting.Nodes} table."
                + Message.If(table.IsSpaced, Table.IfNeighbors));
        }
    }

    /// <summary>Refuses rows such as "(1;2)", whose brackets would make two nodes of each.</summary>
    private static void CheckBrackets(Table table, EdgeLayout layout)
    {
        ColumnSample[] ends = [layout.Header.Columns[layout.Source], layout.Header.Columns[layout.Target]];
        if (Array.Find(ends, end => end.Labels.Count > 1 && end.Labels.All(Opens)) is { } opening)
        {
            throw table.Log.Error($"each row opens a bracket, as in {Quote.Of(opening.Cells[0])}. "
                + "Write an edge as (1, 2), with a comma, or delete the brackets.");
        }

        static bool Opens(string label) => label is ['(' or '[', ..] && !label.AsSpan().ContainsAny(")]");
    }

    /// <summary>KONECT states the number of edges, which shows a file that was cut short.</summary>
    private static void CheckStatedSize(Table table, GraphBuilder builder)
    {
        if (table.Head is { IsKonect: true, Comments: [_, var sizes, ..] }
            && sizes.Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["%", var edges, _, _]
            && Numbers.Canonical(edges) > builder.EdgeCount)
        {
            table.Log.Warn($"it announces {edges} edges but lists {builder.EdgeCount}. It may have been cut short.");
        }
    }

    /// <summary>Whether this is Gephi's Type column, and no attribute of that name.</summary>
    private static bool HoldsKinds(ColumnSample column) => ColumnNames.Normal(column.Name ?? "") == "type"
        && column.Labels.DefaultIfEmpty("").All(cell => FileKinds.Named(cell) is not null);

    private void AddAttribute(ColumnSample column)
    {
        bool numeric = column.IsNumeric || column.Labels.Count == 0;
        string name = column.Name is { Length: > 0 } given ? given
            : column.Index == 2 && numeric ? "weight"
            : $"column{column.Index + 1}";
        bool isWeight = RoleNames.IsWeightOrScore(name);
        attributes.Add((column, builder.EdgeData.NewColumn(name), numeric && isWeight && table.Separator != ','));
    }

    /// <summary>Rows may lack their last numbers. Any other difference in width suggests a split label.</summary>
    private int HeaderlessWidth()
    {
        var body = header.Body;
        int[] widths = [.. body.Select(row => Math.Max(2, row.Length)).Distinct().Order()];
        bool optional = !table.IsSpaced
            || (widths.Length <= 2 && body.TrueForAll(row => row.Skip(widths[0]).All(Numbers.IsNumber)));
        int columns = optional ? widths[^1] : widths[0];
        if (builder.Options.Columns is not null)
            return columns;
        if (optional && widths.Length > 1)
        {
            table.Log.Assume($"the rows have from {widths[0]} to {columns} cells, and each was read as one edge. If no "
                + $"label was split, confirm that with {layout.Option}; or give {Setting.InputFormat.To("adjlist")} "
                + $"for neighbours.");
        }

        if (columns > 2 && table.IsSpaced && header.Columns[2] is { IsNumeric: false, Labels.Count: > 0 }
            && layout is { Source: 0, Target: 1 })
        {
            table.Log.Assume($"spaces separate the columns, so the first edge joins {Quote.List(body[0].Take(2))}. "
                + $"Confirm that with {layout.Option}, or name other columns, or put quotes round labels with spaces.");
        }

        return columns;
    }

    /// <summary>Whether the first row could be a title or an unknown header, should its ends not come again.</summary>
    private bool MayStartWithHeader()
    {
        string[] first = header.Body[0];
        return table.StartsApart
            ? !first.All(Numbers.IsNumber)
            : !first.Any(Numbers.IsNumber) && header.Body.Count > (table.IsSpaced ? 3 : 1);
    }

    private void ReadRows()
    {
        bool isOpen = header.Names is null && builder.Options.HasHeader is null;
        bool isStated = builder.Declared is not null || builder.Options.Columns is not null;
        bool doubtful = isOpen && !isStated && MayStartWithHeader();
        bool mayRepeat = header.IsFirstRow && !table.Head.Rows[0].All(Numbers.IsNumber);
        table.Start(header.IsFirstRow ? 1 : 0);
        while (table.Next())
        {
            CheckEnds(table, layout);
            table.CheckWidth(width);
            if (mayRepeat && RepeatsHeader())
                continue;
            int source = builder.Node(table[layout.Source]);
            int target = builder.Node(table[layout.Target]);
            doubtful &= builder.EdgeCount == 0 || Math.Min(source, target) > 1;
            ReadAttributes(kindColumn < 0 ? builder.AddEdge(source, target) : AddTyped(source, target));
        }

        string? doubt = !isOpen ? null
            : StartsWithSizes() ? "it may give the numbers of nodes and edges"
            : doubtful ? "neither end appears again"
            : !isStated && table.IsDelimited && header.Body is [["0", "1", ..] first, _, _, ..]
                && Numbers.CountUp(first) ? "pandas writes such a header"
            : null;
        if (doubt is not null)
        {
            table.Log.Assume($"the first row, {Quote.List(header.Body[0])}, was read as an edge, though {doubt}. "
                + $"Confirm that with {Setting.Header.To("no")}, or give {Setting.Header.To("yes")} if it is a header "
                + $"or a title.");
        }
    }

    /// <summary>Whether the first row could be "n m", for the nodes and edges of the rows after it.</summary>
    private bool StartsWithSizes() => builder.EdgeCount > 3 && header.Body[0] is [var nodes, var edges]
        && Numbers.Canonical(edges) == builder.EdgeCount - 1 && Numbers.Canonical(nodes) >= builder.NodeCount - 2;

    /// <summary>Files that were joined end to end repeat their header.</summary>
    private bool RepeatsHeader()
    {
        string[] names = table.Head.Rows[0];
        for (int column = 0; column < names.Length; column++)
        {
            if (!table[column].SequenceEqual(names[column]))
                return false;
        }

        table.Log.WarnOnce("again", "skipped a repeat of the header.");
        return true;
    }

    private int AddTyped(int source, int target)
    {
        var kind = FileKinds.Named(table[kindColumn]) ?? builder.Options.Kind ?? throw table.Log.Error(
            $"its type is {Quote.Of(table[kindColumn])}. "
                + $"Write Directed or Undirected, or give {Setting.Directed} or {Setting.Undirected}.");
        if (kind == GraphKind.Bipartite)
            builder.Declared = kind;
        return builder.AddEdge(source, target, kind == GraphKind.Directed);
    }

    private void ReadAttributes(int edge)
    {
        if (dictionaries)
            PythonText.ReadDictionary(table[2], edge, builder.EdgeData, table.Log);
        foreach (var (column, values, decimalCommas) in attributes)
        {
            var cell = table[column.Index];
            bool decimalComma = decimalCommas && cell.Contains(',') && Numbers.TryParse(cell, out _);
            values.Set(edge, decimalComma ? cell.ToString().Replace(',', '.') : cell);
        }
    }
}
