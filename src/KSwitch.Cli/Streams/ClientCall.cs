using KSwitch.Cli.Terminals;
using KSwitch.Formats.Building;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables.Edges;

namespace KSwitch.Cli.Streams;

/// <summary>A client's first message.</summary>
internal sealed class ClientCall(Field message)
{
    /// <summary>What messages call a client's graph, in place of a file's name.</summary>
    private const string Source = "the network";

    public string Command => message["command"].Text;

    public int Protocol => message["protocol"].Integer;

    public string[] Arguments => Texts(message.Optional("arguments"));

    /// <summary>The names of the client's own observables.</summary>
    public string[] Functions => Texts(message.Optional("functions")) is var names
        && !names.Any(string.IsNullOrWhiteSpace) ? names : throw message["functions"].Error("has an empty name");

    public string? Path => message.Optional("path")?.Text is var path && path != "" && path?.Contains('\0') != true
        ? path
        : throw message["path"].Error("must name a file");

    public IFrontEnd FrontEnd => Keywords.Of(message.Optional("dialect")?.Text);

    public byte[] State => message["state"].Unpack<byte>();

    public bool Has(string list) => message.Optional(list) is not null;

    /// <summary>Nodes by their numbers or their labels.</summary>
    public int[] Nodes(string list, Graph graph) => [.. message[list].Items().Select(node =>
        !node.IsNumber ? graph.NodeLabelled(node.Text)
        : (uint)node.Integer < graph.NodeCount ? node.Integer
        : throw node.Error($"has the node {node.Integer}, and the nodes are 0 to {graph.NodeCount - 1}"))];

    public Edge[] Pairs(string list, Graph graph) => [.. Nodes(list, graph).Chunk(2).Select(pair =>
        pair is [var first, var second]
            ? new Edge(first, second)
            : throw message[list].Error("has an odd number of nodes, and needs two for each pair"))];

    /// <summary>
    /// The client's graph, under the rules that a file's follows, and the row that each edge came from.
    /// </summary>
    public (Graph Graph, int[] Rows) Build(ReadOptions options)
    {
        if (options is not
            {
                Nodes: null, Format: null, Columns: null, HasHeader: null, HasRowLabels: null, Skip: [], Sheet: null,
                Encoding: null,
            })
            throw new KSwitchException("An option was given that says how to read a file, and the network is no file.");
        Field graph = message["graph"];
        var (labels, edges) = (Texts(graph["labels"]), graph["edges"].Unpack<Edge>());
        var log = new ReadLog(Source) { IsFile = false };
        string?[]? cells = graph.Optional("cells")?.Items(edges.Length).Select(cell => cell.Cell).ToArray();
        int? left = options.Kind == GraphKind.Bipartite ? graph["left"].Integer : null;
        if (left < 0 || left > labels.Length)
            throw graph["left"].Error($"must be from 0 to the number of labels, which is {labels.Length}");
        var builder = new GraphBuilder(log, options.Checked())
        {
            Format = cells is null ? null : "matrix",
            IsAdjacency = cells is not null && left is null,
            ListsNodes = true,
            LeftCount = left,
            Lines = [],
        };
        Array.ForEach(labels, label => builder.AddNode(label));
        foreach (var (row, (source, target)) in edges.Index())
        {
            log.Line = row;
            if ((uint)source >= builder.NodeCount || (uint)target >= builder.NodeCount)
                throw log.Error($"edge {row} has an end that is not among its {builder.NodeCount} nodes.");
            if (cells is null)
                builder.AddEdge(source, target);
            else
                builder.AddCell(source, target, cells[row] ?? "NaN");
        }

        Fill(builder.NodeData, graph.Optional("nodeAttributes"), labels.Length);
        Fill(builder.EdgeData, graph.Optional("edgeAttributes"), edges.Length);
        if (graph.Optional("isTable")?.Truth == true)
            ZeroRows.MarkNamed(builder, log);
        return builder.EdgeCount > 0
            ? (builder.Build(), [.. builder.Lines.Select(line => (int)line)])
            : throw log.Error("it has no edges, so there is nothing to shuffle.");
    }

    private static string[] Texts(Field? list) =>
        [.. (list?.Items() ?? []).Select(item => item.Cell ?? throw item.Error("must not hold null"))];

    private static void Fill(AttributeTable table, Field? columns, int rows)
    {
        foreach (var (name, cells) in columns?.Members() ?? [])
        {
            AttributeColumn column = table.Column(name);
            foreach (var (row, cell) in cells.Items(rows).Index())
                column.Set(row, cell.Cell);
        }
    }
}
