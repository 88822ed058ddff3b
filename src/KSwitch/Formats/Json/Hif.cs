using System.Text.Json;
using KSwitch.Formats.Building;
using KSwitch.Formats.Input;
using KSwitch.Formats.Output;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Json;

/// <summary>The Hypergraph Interchange Format. Its nodes are the left side, and its edges the right.</summary>
internal static class Hif
{
    private const string Weight = "weight", Direction = "direction";

    public static void Read(JsonElement root, GraphBuilder builder, ReadLog log)
    {
        JsonElement[] incidences = Listed(root, "incidences", log);
        Dictionary<string, int> Side(string key)
        {
            Dictionary<string, (int Node, JsonValueKind Kind)> known = [];
            JsonElement[] described = Listed(root, $"{key}s", log);
            foreach (var (place, record) in described.Concat(incidences).Index())
            {
                var (id, kind) = (IdOf(record, key, log), record.GetProperty(key).ValueKind);
                if (!known.TryGetValue(id, out var found))
                    known[id] = found = (builder.AddNode(id), kind);
                if (found.Kind != kind)
                    throw log.Error($"the {key} {Quote.Of(id)} is both a number and a text. Write it in one way.");
                if (place < described.Length)
                    Describe(builder.NodeData, found.Node, record);
            }

            return known.ToDictionary(each => each.Key, each => each.Value.Node);
        }

        var members = Side("node");
        (builder.Declared, builder.LeftCount) = (GraphKind.Bipartite, builder.NodeCount);
        var groups = Side("edge");
        foreach (JsonElement record in incidences)
        {
            int row = builder.AddEdge(members[IdOf(record, "node", log)], groups[IdOf(record, "edge", log)]);
            Describe(builder.EdgeData, row, record);
        }

        if (builder.EdgeData.Find(Direction) is not null)
        {
            log.Warn($"its incidences have directions, which statistics ignore. For the null to keep each node's and "
                + $"each group's heads and tails, give {Setting.Keep.To("degrees-by:direction")}.");
        }

        if (root.TryGetProperty("network-type", out var type) && type.ValueEquals("asc"))
            log.Warn("it is a simplicial complex. Only the groups that it lists were read, and not their subsets.");
    }

    public static void Write(GraphOutput output)
    {
        Graph graph = output.Graph;
        if (graph.Kind != GraphKind.Bipartite)
            throw output.Error($"holds members and groups, and this graph is {graph.Kind.Name()}. Choose another.");
        string[] ids = [.. graph.Labels.Select(JsonLines.Text)];
        var (ofNodes, ofEdges) = (Columns(graph.NodeAttributes), Columns(graph.EdgeAttributes));
        bool isDirected =
            graph.EdgeAttributes.GetValueOrDefault(Direction)?.All(end => end is "head" or "tail") == true;
        void Records(string key, int first, int end, Func<int, string> record)
        {
            output.Write($",\n\"{key}\":[");
            for (int row = first; row < end; row++)
                output.Write(row > first ? ",\n{" : "\n{").Write(record(row)).Write("}");
            output.Write("]");
        }

        output.Write($"{{\"network-type\":\"{(isDirected ? "directed" : "undirected")}\"");
        Records("nodes", 0, graph.LeftCount, node => $"\"node\":{ids[node]}{Fields(ofNodes, node, false)}");
        Records("edges", graph.LeftCount, ids.Length, node => $"\"edge\":{ids[node]}{Fields(ofNodes, node, false)}");
        Records("incidences", 0, graph.EdgeCount, row =>
            $"\"edge\":{ids[graph.EdgeSpan[row].Target]},\"node\":{ids[graph.EdgeSpan[row].Source]}"
            + Fields(ofEdges, row, isDirected));
        output.Line("}");
    }

    private static JsonElement[] Listed(JsonElement root, string key, ReadLog log) =>
        !root.TryGetProperty(key, out var list) ? []
        : list.ValueKind == JsonValueKind.Array ? [.. list.EnumerateArray()]
        : throw log.Error($"in HIF, {Quote.Of(key)} is a list of records. Mend it.");

    private static string IdOf(JsonElement record, string key, ReadLog log) =>
        record.ValueKind == JsonValueKind.Object && record.TryGetProperty(key, out var id)
        && id.ValueKind is JsonValueKind.String or JsonValueKind.Number
            ? id.ToString()
            : throw log.Error($"the record {Quote.Of(record.GetRawText())} needs an id as its {key}. Mend it.");

    private static void Describe(AttributeTable table, int row, JsonElement record)
    {
        var fields = record.EnumerateObject().OrderBy(field => field.Name != "attrs").SelectMany(field =>
            field is { Name: "attrs", Value.ValueKind: JsonValueKind.Object } ? field.Value.EnumerateObject()
            : field.Name is Weight or Direction ? [field]
            : Enumerable.Empty<JsonProperty>());
        foreach (JsonProperty field in fields)
            table.Column(field.Name).Set(row, field.Value.ToString());
    }

    private static (string Name, AttributeValues Values)[] Columns(
        IReadOnlyDictionary<string, IReadOnlyList<string?>> columns) =>
        [.. columns.Select(column => (column.Key, AttributeValues.Of(column.Value)))];

    /// <summary>A weight and a direction stand beside the id, and the rest in "attrs".</summary>
    private static string Fields((string Name, AttributeValues Values)[] columns, int row, bool isDirected)
    {
        string Field((string Name, AttributeValues Values) column) => $"{JsonLines.Text(column.Name)}:"
            + (column.Values.Standard(row)! is var text && IsLiteral(column.Values, text)
                ? text
                : JsonLines.Text(text));
        var byPlace = columns.Where(column => column.Values.Standard(row) is not null).ToLookup(
            column => (column.Name == Weight && column.Values.IsNumeric) || (column.Name == Direction && isDirected),
            Field);
        return string.Concat(byPlace[true].Select(field => $",{field}"))
            + (byPlace[false].Any() ? $",\"attrs\":{{{string.Join(',', byPlace[false])}}}" : "");
    }

    private static bool IsLiteral(AttributeValues values, string text) => values.Type != AttributeType.Text
        && !text.EndsWith("INF", StringComparison.Ordinal) && text.TrimStart('-') is not ['0', >= '0' and <= '9', ..]
        && !text.Contains(".e", StringComparison.OrdinalIgnoreCase);
}
