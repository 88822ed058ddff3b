using KSwitch.Formats.Building;
using KSwitch.Formats.Checks;
using KSwitch.Formats.Dialects;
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
    private readonly EdgeDialect? dialect;
    private readonly int width;
    private readonly int kindColumn;
    private readonly bool dictionaries;
    private readonly List<(ColumnSample Sample, AttributeColumn Values, bool DecimalCommas)> attributes = [];

    private EdgeTableReader(Table table, EdgeLayout layout, GraphBuilder builder)
    {
        (this.table, this.layout, this.builder, header) = (table, layout, builder, layout.Header);
        dialect = builder.Dialect as EdgeDialect;
        dictionaries = header.Names is null && header.Body.Exists(row => row is [_, _, ['{', .., '}']]);
        width = header.Names?.Length ?? (dictionaries ? 3 : HeaderlessWidth());
        kindColumn = Array.FindIndex(header.Columns, HoldsKinds);
        int first = header.Names is ["", ..] ? 1 : 0;
        for (int column = first; column < width && !dictionaries; column++)
        {
            if (column != layout.Source && column != layout.Target && column != kindColumn && IsWanted(column))
                AddAttribute(header.Columns[column]);
        }
    }

    public static void Read(Table table, EdgeLayout layout, GraphBuilder builder)
    {
        builder.MayHaveTwoModes = layout.Header.Names is { } names && ColumnNames.FindEnds(names) is null
            && !ColumnNames.AreTwins(names[layout.Source], names[layout.Target]);
        var marks = new EdgeMarks(table.Head, layout, builder, table.Log);
        marks.CheckHead();
        var reader = new EdgeTableReader(table, layout, builder);
        reader.ReadRows();
        marks.CheckRows(table.IsDelimited);

        // What stands before the ends without a name is a time or a row number.
        var columns = reader.attributes.Select(column => (column.Sample, column.Values))
            .Where(column => column.Sample.Name is not null || column.Sample.Index > layout.Source);
        if (reader.dialect is not { StatesSize: true } || builder.Options.KeepsZeros == false)
            ZeroRows.Mark([.. columns], builder, table.Log);
    }

    public static KSwitchException LacksEnd(Table table, EdgeLayout layout) => table.Log.Error(
        $"the row has no {(table[layout.Source].IsEmpty ? "source" : "target")}. Complete or delete it; list isolated "
        + $"nodes in a {Setting.Nodes} table." + Message.If(table.IsSpaced, table.IfRagged));

    /// <summary>Whether this is Gephi's Type column, and no attribute of that name.</summary>
    public static bool HoldsKinds(ColumnSample column) => ColumnNames.Normal(column.Name ?? "") == "type"
        && column.Labels.DefaultIfEmpty("").All(cell => FileKinds.Named(cell) is not null);

    /// <summary>Whoever names the ends gets every column.</summary>
    private bool IsWanted(int column) => dialect?.Attributes is not { } kept || builder.Options.Columns is not null
        || TableDialect.Fits(kept, header.Names![column])
        || header.Names[column].Equals(builder.Options.WeightColumn, StringComparison.OrdinalIgnoreCase);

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
        int[] widths = [.. header.Body.Select(row => Math.Max(2, row.Length)).Distinct().Order()];
        bool optional = !table.IsSpaced
            || (widths.Length <= 2 && header.Body.TrueForAll(row => row.Skip(widths[0]).All(Numbers.IsNumber)));
        return optional ? widths[^1] : widths[0];
    }

    private void ReadRows()
    {
        string? noNode = dialect?.NoNode;
        long nameless = 0;
        for (table.Start(header.IsFirstRow ? 1 : 0); table.Next();)
        {
            ReadOnlySpan<char> from = table.Label(layout.Source), to = table.Label(layout.Target);
            if (from.IsEmpty || to.IsEmpty)
                throw LacksEnd(table, layout);
            table.CheckWidth(width);
            if (noNode is not null && (from.SequenceEqual(noNode) || to.SequenceEqual(noNode)))
            {
                nameless++;
                continue;
            }

            int source = builder.Node(from);
            int target = builder.Node(to);
            ReadAttributes(kindColumn < 0 ? builder.AddEdge(source, target) : AddTyped(source, target));
        }

        if (nameless > 0)
            table.Log.Warn(
                $"left out {Quote.Count(nameless, "row")} with the end {Quote.Of(noNode)}, which names nothing.");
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
