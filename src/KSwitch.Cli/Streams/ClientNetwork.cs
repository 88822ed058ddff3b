using System.Runtime.CompilerServices;
using System.Text;
using KSwitch.Formats.Building;
using KSwitch.Formats.Distances;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables.Edges;
using KSwitch.Messages;
using KSwitch.Studies;

namespace KSwitch.Cli.Streams;

/// <summary>The part of a request that holds a network or its path, and any lists of its nodes.</summary>
/// <param name="message">That part.</param>
/// <param name="distances">The text of its distances, if the client sent one.</param>
internal sealed class ClientNetwork(Field message, string? distances)
{
    /// <summary>By the labels of each reading, which the graphs that are made from it share.</summary>
    private readonly ConditionalWeakTable<IReadOnlyList<string>, int[]> rows = [];

    public string Name => message["name"].Text is [_, ..] name ? name : throw message["name"].Error("is empty");

    /// <summary>In a study, the options for reading that are its own.</summary>
    public string[] Arguments => message.Optional("arguments")?.Texts() ?? [];

    public string? Path => message.Optional("path")?.Text is var path && path != "" && path?.Contains('\0') != true
        ? path
        : throw message["path"].Error("must name a file");

    public bool Has(string list) => message.Optional(list) is not null;

    /// <param name="name">What results call it, if it is one of several.</param>
    /// <param name="options">How to read it.</param>
    public NetworkSource Source(string? name, ReadOptions options)
    {
        string label = Path ?? (name is null ? "the network" : $"network {Quote.Of(name)}");
        return new(name ?? Path, options, asked => Read(label, asked))
        {
            Label = label,
            Listed = [.. Listed("forbid", Constraint.Forbid), .. Listed("pin", Constraint.Pin)],
        };
    }

    /// <summary>For a client's own graph, the row that each edge came from; null for a file's.</summary>
    public int[]? RowsOf(Graph graph) => rows.TryGetValue(graph.Labels, out int[]? found) ? found : null;

    /// <summary>Nodes by their numbers or their labels.</summary>
    public int[] Nodes(string list, Graph graph) => [.. message[list].Items().Select(node =>
        !node.IsNumber ? graph.NodeLabelled(node.Text)
        : Renumbering.Of(graph) is { } numbers ? numbers.FromClient(node.Integer)
        : (uint)node.Integer < graph.NodeCount ? node.Integer
        : throw node.Error($"has the node {node.Integer}, and the nodes are 0 to {graph.NodeCount - 1}"))];

    public Edge[] Pairs(string list, Graph graph) => [.. Nodes(list, graph).Chunk(2).Select(pair =>
        pair is [var first, var second]
            ? new Edge(first, second)
            : throw message[list].Error("has an odd number of nodes, and needs two for each pair"))];

    private Func<Graph, Constraint>[] Listed(string list, Func<Edge[], Constraint> of) =>
        Has(list) ? [graph => of(Pairs(list, graph))] : [];

    private Graph Read(string source, ReadOptions options)
    {
        Graph graph = message.Optional("error") is { } error ? throw new KSwitchException($"{source}: {error.Text}")
            : Path is { } path ? GraphFile.Read(path == "-" ? "./-" : path, options with { Distances = null })
            : Build(source, options);
        var reading = new ReadOptions { Encoding = distances is null ? options.Encoding : null };
        Graph Place(InputFile input)
        {
            var (placed, kept) = Places.Read(input).Place(graph, options.DropsUnplaced, input.Log);
            if (kept is var (nodes, slots) && RowsOf(graph) is { } own)
            {
                rows.AddOrUpdate(placed.Labels, Array.ConvertAll(slots, slot => own[slot]));
                Renumbering.Record(placed, nodes);
            }

            return placed;
        }

        using var text = distances is null ? null : new MemoryStream(Encoding.UTF8.GetBytes(distances));
        return text is not null ? InputFile.Read(text, "the distances", reading, Place)
            : options.Distances is { } file ? InputFile.Read(file, reading, Place)
            : graph;
    }

    /// <summary>The client's graph, under the rules that a file's follows.</summary>
    private Graph Build(string name, ReadOptions options)
    {
        if (options is not
            {
                Nodes: null, Format: null, Columns: null, HasHeader: null, HasRowLabels: null, Skip: [], Sheet: null,
                Encoding: null,
            })
            throw new KSwitchException("An option was given that says how to read a file, and the network is no file.");
        Field graph = message["graph"];
        var (labels, edges) = (graph["labels"].Texts(), graph["edges"].Unpack<Edge>());
        var log = new ReadLog(name) { IsFile = false };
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
        Graph built = builder.EdgeCount > 0
            ? builder.Build()
            : throw log.Error("it has no edges, so there is nothing to shuffle.");
        rows.AddOrUpdate(built.Labels, [.. builder.Lines.Select(line => (int)line)]);
        return built;
    }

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
