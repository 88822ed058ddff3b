using KSwitch.Formats;
using KSwitch.Formats.Building;
using KSwitch.Formats.Checks;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables.Edges;
using KSwitch.Formats.Tables.Matrices;

namespace KSwitch.Cli.Streams;

/// <summary>Builds a client's own graph, under the rules and with the checks that a file's has.</summary>
internal sealed class ClientGraph
{
    private readonly Field message;
    private readonly ReadOptions options;
    private readonly ReadLog log;
    private readonly string[] labels;
    private readonly Edge[] edges;
    private readonly string?[]? cells;
    private readonly int? left;
    private readonly bool isTable;
    private readonly ClientFrame? frame;

    private ClientGraph(Field message, string name, ReadOptions options)
    {
        (this.message, this.options, log) = (message, options, new(name) { IsFile = false });
        (labels, edges) = (message["labels"].Texts(), message["edges"].Unpack<Edge>());
        cells = message.Optional("cells")?.Items(edges.Length).Select(cell => cell.Cell).ToArray();
        isTable = message.Optional("isTable")?.Truth == true;
        if (options is not { Nodes: null, Format: null, Columns: null, Sheet: null, Encoding: null }
            || (options.HasHeader ?? options.HasRowLabels) is not null
            || (options.Skip.Count > 0 && (cells is null || !isTable)))
        {
            throw new KSwitchException("An option was given that says how to read a file, and the network is no file.");
        }

        left = options.Kind == GraphKind.Bipartite ? message["left"].Integer : null;
        if (left < 0 || left > labels.Length)
            throw message["left"].Error($"must be from 0 to the number of labels, which is {labels.Length}");
        int row = Array.FindIndex(edges, edge => Math.Max((uint)edge.Source, (uint)edge.Target) >= labels.Length);
        if (row >= 0)
            throw log.Error($"edge {row} has an end that is not among its {labels.Length} nodes.");
        frame = message.Optional("frame") is { } top && edges is not [] ? new(top, log) : null;
    }

    public static Graph Build(Field message, string name, ReadOptions options) =>
        new ClientGraph(message, name, options).Build();

    private Graph Build()
    {
        int[] kept = isTable && cells is not null ? NodesOfMatrix(cells) : [.. Enumerable.Range(0, labels.Length)];
        int[] placeOf = new int[labels.Length];
        Array.Fill(placeOf, -1);
        var builder = new GraphBuilder(log, options.Checked())
        {
            Format = cells is not null ? "matrix" : isTable ? "edgelist" : null,
            Dialect = frame?.Reading.Announcement(frame.Head)?.Dialect,
            IsAdjacency = cells is not null && left is null,
            ListsNodes = true,
            LeftCount = left is null ? null : kept.Count(node => node < left),
            Lines = [],
        };
        Array.ForEach(kept, node => placeOf[node] = builder.AddNode(labels[node]));
        foreach (var (row, (source, target)) in edges.Index())
        {
            log.Line = row;
            if (cells is null)
                builder.AddEdge(source, target);
            else if (placeOf[source] >= 0 && placeOf[target] >= 0)
                builder.AddCell(placeOf[source], placeOf[target], cells[row] ?? "NaN");
        }

        Fill(builder.NodeData, "nodeAttributes", labels.Length);
        builder.NodeData.Select([.. kept]);
        Fill(builder.EdgeData, "edgeAttributes", edges.Length);
        Check(builder);
        Graph built = builder.EdgeCount > 0
            ? builder.Build()
            : throw log.Error("it has no edges, so there is nothing to shuffle.");
        int[] rows = [.. builder.Lines.Select(line => (int)line)];
        new ClientNumbers(kept.Length < labels.Length ? kept : null, rows, left ?? 0).Record(built);
        return built;
    }

    private void Check(GraphBuilder builder)
    {
        if (frame?.Reading is EdgeLayout layout)
            new EdgeMarks(frame.Head, layout, builder, log).CheckRows(isDelimited: false);
        if (isTable && cells is null)
            ZeroRows.MarkNamed(builder, log);
        foreach (string name in message.Optional("nodeTable")?.Texts() ?? [])
        {
            if (builder.NodeData.Find(name) is { } values)
                NodeMarks.Check(
                    name, values, [.. Enumerable.Range(0, builder.NodeCount)], hasDecimalCommas: false, log);
        }
    }

    /// <summary>The rows and columns of a data frame that are no totals or descriptions.</summary>
    private int[] NodesOfMatrix(string?[] written)
    {
        int first = left ?? 0;
        string[] names = [.. SideLabels.Unmarked([.. labels], first)];
        if (left is not null && Array.Exists(edges, edge => edge.Source >= first || edge.Target < first))
            throw message["edges"].Error("must lead from the rows to the columns");
        static double Number(string? cell) => Numbers.TryParse(cell, out double number) ? number : double.NaN;
        var links = edges.Zip(written, (edge, cell) => new Link(edge.Source, edge.Target - first, "", Number(cell), 0));
        var grid = new Grid(names[..(left ?? names.Length)], names[first..], [.. links])
        {
            Beside = frame?.Head.Rows[0] ?? [],
        };
        var (rows, columns) =
            new MatrixMarks(grid, options, log).Nodes((frame?.Reading as MatrixLayout)?.Scrutiny ?? Scrutiny.Full);
        if (left is null)
            return [.. rows.Intersect(columns)];
        if (rows.Length + columns.Length < names.Length
            && rows.Select(row => grid.Rows[row]).ToHashSet().SetEquals(columns.Select(at => grid.Columns[at])))
        {
            log.Assume("the rows and columns that are left have the same labels, and were read as two sides. If they "
                + "are the same nodes, drop the others from the table.");
        }

        return [.. rows, .. columns.Select(column => first + column)];
    }

    private void Fill(AttributeTable table, string key, int rows)
    {
        foreach (var (name, values) in message.Optional(key)?.Members() ?? [])
        {
            AttributeColumn column = table.Column(name);
            foreach (var (row, cell) in values.Items(rows).Index())
                column.Set(row, cell.Cell);
        }
    }
}
