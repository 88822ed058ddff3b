using System.Text.Json;
using KSwitch.Cli.Terminals;
using KSwitch.Formats.Building;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables.Edges;

namespace KSwitch.Cli.Streams;

/// <summary>A client's first message.</summary>
internal sealed class ClientCall(JsonElement message)
{
    /// <summary>What messages call a client's graph, in place of a file's name.</summary>
    private const string Source = "the network";

    public string Command => message.GetProperty("command").GetString()!;

    public int Protocol => message.GetProperty("protocol").GetInt32();

    public string[] Arguments => Texts(Optional(message, "arguments"));

    /// <summary>The names of the client's own observables.</summary>
    public string[] Functions => Texts(Optional(message, "functions"));

    public string? Path => Optional(message, "path")?.GetString();

    public IFrontEnd FrontEnd => Keywords.Of(Optional(message, "dialect")?.GetString());

    public byte[] State => message.GetProperty("state").GetBytesFromBase64();

    public bool Has(string list) => Optional(message, list) is not null;

    /// <summary>Nodes by their numbers or their labels.</summary>
    public int[] Nodes(string list, Graph graph) => [.. message.GetProperty(list).EnumerateArray().Select(node =>
        node.ValueKind == JsonValueKind.Number ? node.GetInt32() : graph.NodeLabelled(node.GetString()!))];

    public Edge[] Pairs(string list, Graph graph) =>
        [.. Nodes(list, graph).Chunk(2).Select(pair => new Edge(pair[0], pair[1]))];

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
        JsonElement graph = message.GetProperty("graph");
        var log = new ReadLog(Source) { IsFile = false };
        string?[]? cells = Optional(graph, "cells") is { } values ? Cells(values) : null;
        int? left = options.Kind == GraphKind.Bipartite ? graph.GetProperty("left").GetInt32() : null;
        var builder = new GraphBuilder(log, options.Checked())
        {
            Format = cells is null ? null : "matrix",
            IsAdjacency = cells is not null && left is null,
            ListsNodes = true,
            LeftCount = left,
            Lines = [],
        };
        Array.ForEach(Texts(graph.GetProperty("labels")), label => builder.AddNode(label));
        foreach (var (row, (source, target)) in Channel.Unpack<Edge>(graph.GetProperty("edges")).Index())
        {
            log.Line = row;
            if ((uint)source >= builder.NodeCount || (uint)target >= builder.NodeCount)
                throw log.Error($"edge {row} has an end that is not among its {builder.NodeCount} nodes.");
            if (cells is null)
                builder.AddEdge(source, target);
            else
                builder.AddCell(source, target, cells[row] ?? "NaN");
        }

        Fill(builder.NodeData, Optional(graph, "nodeAttributes"));
        Fill(builder.EdgeData, Optional(graph, "edgeAttributes"));
        if (Optional(graph, "isTable")?.GetBoolean() == true)
            ZeroRows.MarkNamed(builder, log);
        return builder.EdgeCount > 0
            ? (builder.Build(), [.. builder.Lines.Select(line => (int)line)])
            : throw log.Error("it has no edges, so there is nothing to shuffle.");
    }

    private static JsonElement? Optional(JsonElement parent, string key) =>
        parent.TryGetProperty(key, out JsonElement found) && found.ValueKind != JsonValueKind.Null ? found : null;

    private static string[] Texts(JsonElement? list) => list is { } texts ? [.. Cells(texts).OfType<string>()] : [];

    private static string?[] Cells(JsonElement list) => [.. list.EnumerateArray().Select(cell => cell.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.String => cell.GetString(),
        _ => cell.GetRawText(),
    })];

    private static void Fill(AttributeTable table, JsonElement? columns)
    {
        if (columns is not { ValueKind: JsonValueKind.Object } all)
            return;
        foreach (JsonProperty named in all.EnumerateObject())
        {
            AttributeColumn column = table.Column(named.Name);
            foreach (var (row, cell) in Cells(named.Value).Index())
                column.Set(row, cell);
        }
    }
}
