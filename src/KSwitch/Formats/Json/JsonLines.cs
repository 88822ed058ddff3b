using System.Text;
using System.Text.Json;
using KSwitch.Formats.Building;
using KSwitch.Formats.Output;
using KSwitch.Graphs;

namespace KSwitch.Formats.Json;

/// <summary>
/// A graph a line: {"edges":[["a","b"],...],"kind":"directed"}. Where there is more to tell, "nodes" lists all labels,
/// "left" counts the left side, and "nodeAttributes" and "edgeAttributes" hold an array for each name.
/// </summary>
internal static class JsonLines
{
    public static void Write(GraphOutput output)
    {
        var graph = output.Graph;
        string[] labels = [.. graph.Labels.Select(Text)];
        bool[] linked = new bool[graph.NodeCount];
        string opening = "[";
        output.Write("{\"edges\":[");
        foreach (var (source, target) in graph.EdgeSpan)
        {
            output.Write(opening).Write(labels[source]).Write(",").Write(labels[target]).Write("]");
            linked[source] = linked[target] = true;
            opening = ",[";
        }

        output.Write("],\"kind\":\"").Write(graph.Kind.Name()).Write("\"");
        if (graph.NodeAttributes.Count > 0 || linked.AsSpan().Contains(false))
        {
            output.Write(",\"nodes\":[").Write(string.Join(',', labels)).Write("]");
            if (graph.Kind == GraphKind.Bipartite)
                output.Write(",\"left\":").Write(graph.LeftCount);
        }

        WriteColumns(output, "nodeAttributes", graph.NodeAttributes);
        WriteColumns(output, "edgeAttributes", graph.EdgeAttributes);
        output.Line("}");
    }

    /// <summary>Whether the value has this form, and not that of other programs' JSON.</summary>
    public static bool Fits(JsonElement root) => root.ValueKind == JsonValueKind.Object
        && root.TryGetProperty("edges", out var edges) && !root.TryGetProperty("directed", out _)
        && edges.EnumerateArray().All(edge => edge.ValueKind == JsonValueKind.Array && edge.GetArrayLength() == 2)
        && !(root.TryGetProperty("nodes", out var nodes)
            && nodes.EnumerateArray().Any(node => node.ValueKind == JsonValueKind.Object));

    public static void Read(JsonElement root, GraphBuilder builder)
    {
        if (root.TryGetProperty("kind", out var kind))
            builder.Declared = FileKinds.Named(kind.GetString()) ?? throw new FormatException();
        string[] nodes = root.TryGetProperty("nodes", out var listed) ? [.. listed.EnumerateArray().Select(Label)] : [];
        int left = root.TryGetProperty("left", out var count) ? count.GetInt32() : 0;
        if (left < 0 || left > nodes.Length
            || nodes.Select((label, node) => (label, node < left)).Distinct().Count() < nodes.Length)
            throw new FormatException();
        foreach (string label in nodes)
            _ = left > 0 ? builder.AddNode(label) : builder.Node(label);
        if (left > 0)
            (builder.Declared, builder.LeftCount) = (GraphKind.Bipartite, left);

        LabelIndex[] sides = [LabelIndex.Of(nodes, 0, left), LabelIndex.Of(nodes, left, nodes.Length)];
        foreach (var edge in root.GetProperty("edges").EnumerateArray())
            builder.AddEdge(End(edge, 0), End(edge, 1));

        ReadColumns(root, "nodeAttributes", builder.NodeData, nodes.Length);
        ReadColumns(root, "edgeAttributes", builder.EdgeData, builder.EdgeCount);

        int End(JsonElement edge, int end) => left == 0 ? builder.Node(Label(edge[end]))
            : sides[end].Find(Label(edge[end])) is >= 0 and int node ? node
            : throw new FormatException();
    }

    private static void ReadColumns(JsonElement root, string key, AttributeTable attributes, int rows)
    {
        if (!root.TryGetProperty(key, out var columns))
            return;
        foreach (var column in columns.EnumerateObject())
        {
            if (column.Value.GetArrayLength() != rows)
                throw new FormatException();
            foreach (var (row, value) in column.Value.EnumerateArray().Index())
                attributes.Column(column.Name).Set(row, value.ToString());
        }
    }

    private static string Label(JsonElement label) =>
        label.ValueKind is JsonValueKind.String or JsonValueKind.Number
            ? label.ToString()
            : throw new FormatException();

    private static void WriteColumns(
        GraphOutput output, string key, IReadOnlyDictionary<string, IReadOnlyList<string?>> columns)
    {
        string opening = $",\"{key}\":{{";
        foreach (var (name, values) in columns)
        {
            output.Write(opening).Write(Text(name)).Write(":[").Write(string.Join(',', values.Select(Text))).Write("]");
            opening = ",";
        }

        output.Write(columns.Count > 0 ? "}" : "");
    }

    public static string Text(string? text) =>
        text is null ? "null" : $"\"{JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text))}\"";
}
