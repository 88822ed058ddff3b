using System.Text.Json;
using KSwitch.Formats.Building;
using KSwitch.Formats.Dialects;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables;
using KSwitch.Formats.Tables.Edges;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Json;

/// <summary>
/// Reads the JSON of NetworkX, D3, Cytoscape and graphology; a list of edges; or an object of lists of neighbours.
/// </summary>
internal sealed class NodeLinkReader(GraphBuilder builder, ReadLog log)
{
    private const string Undirected = "undirected";

    private readonly NodeLinkDialect? dialect = builder.Dialect as NodeLinkDialect;
    private ListedNodes? listed;

    /// <summary>The key of the nodes' ids, if they have any.</summary>
    private string? idKey;

    /// <summary>Whether each edge says if it is undirected, as in graphology's mixed graphs.</summary>
    private bool isMixed;

    /// <summary>Whether the ends of the edges are places in the list of nodes, as in D3.</summary>
    private bool endsArePlaces;

    public static bool IsEdge(JsonElement value) => value.ValueKind == JsonValueKind.Array
        ? value.GetArrayLength() is 2 or 3 && IsScalar(value[0])
        : value.ValueKind == JsonValueKind.Object && Ends(Fields(value)) is var (source, _) && IsScalar(source.Value);

    /// <summary>Reads one value, or an edge from each of several.</summary>
    public void Read(List<JsonElement> values)
    {
        if (values is not [var root] || IsEdge(root))
            ReadEdges(values);
        else if (root.ValueKind == JsonValueKind.Array && dialect is not null)
            ReadElements(root);
        else if (root.ValueKind == JsonValueKind.Array)
            ReadEdges([.. root.EnumerateArray()]);
        else
            ReadObject(root);
        listed?.Finish();
    }

    private static bool IsScalar(JsonElement value) => value.ValueKind is JsonValueKind.String or JsonValueKind.Number;

    private static JsonElement? Child(JsonElement parent, params string[] keys) =>
        keys.Select(key => parent.TryGetProperty(key, out var child) ? child : (JsonElement?)null)
            .FirstOrDefault(child => child is not null);

    /// <summary>An object's fields, and after them those that Cytoscape and graphology wrap.</summary>
    private static List<JsonProperty> Fields(JsonElement item) =>
    [
        .. item.EnumerateObject().Where(field => !IsWrapper(field)),
        .. item.EnumerateObject().Where(IsWrapper).SelectMany(field => field.Value.EnumerateObject()),
    ];

    private static bool IsWrapper(JsonProperty field) =>
        field is { Name: "data" or "attributes", Value.ValueKind: JsonValueKind.Object };

    private static (JsonProperty Source, JsonProperty Target)? Ends(List<JsonProperty> fields)
    {
        string[] names = [.. fields.Select(field => field.Name)];
        var ends = Array.IndexOf(names, "source") is >= 0 and int first
            && Array.IndexOf(names, "target") is >= 0 and int second
            ? (first, second)
            : ColumnNames.FindEnds(names) ?? ColumnNames.FindLikelyEnds(names, [["", ""]]);
        return ends is var (source, target) ? (fields[source], fields[target]) : null;
    }

    /// <summary>NetworkX writes a tuple as a list, which then names its node.</summary>
    private static string Label(JsonElement id) => id.ValueKind switch
    {
        JsonValueKind.String or JsonValueKind.Number => id.ToString(),
        JsonValueKind.Array => $"({string.Join(", ", id.EnumerateArray().Select(Label))})",
        _ => throw new FormatException(),
    };

    private static void Store(AttributeTable attributes, int row, IEnumerable<JsonProperty> fields)
    {
        foreach (var field in fields.Where(field => field.Value.ValueKind
            is not (JsonValueKind.Object or JsonValueKind.Array or JsonValueKind.Null)))
        {
            var column = attributes.Column(field.Name);
            column.Set(row, IsScalar(field.Value) ? field.Value.ToString() : field.Value.GetRawText());
            if (field.Value.ValueKind == JsonValueKind.String && !AttributeValues.IsInfinite(field.Value.ToString()))
                column.Declared = AttributeType.Text;
        }
    }

    private void ReadObject(JsonElement root)
    {
        JsonElement? stated = Child(root, "directed")
            ?? (Child(root, "options") is { ValueKind: JsonValueKind.Object } options ? Child(options, "type") : null);
        builder.Declared = stated?.ValueKind switch
        {
            JsonValueKind.True => GraphKind.Directed,
            JsonValueKind.False => GraphKind.Undirected,
            JsonValueKind.String => FileKinds.Named(stated.Value.GetString()),
            _ => null,
        };
        JsonElement graph = Child(root, "elements") ?? root;
        if (graph.ValueKind == JsonValueKind.Array)
        {
            ReadElements(graph);
            return;
        }

        JsonElement[]? edges = Child(graph, "links", "edges") is { } list ? [.. list.EnumerateArray()] : null;
        isMixed = dialect is { MayMix: true } && builder.Declared is null
            && (stated is not null || (edges ?? []).Any(edge => Child(edge, Undirected) is not null));
        if (Child(graph, "nodes") is { } nodes)
            ReadNodes([.. nodes.EnumerateArray()], edges ?? []);
        if (edges is not null)
            ReadEdges([.. edges]);
        else if (listed is not null)
            ReadAdjacency(graph.GetProperty("adjacency"));
        else
            ReadNeighbors(root);
    }

    /// <summary>Cytoscape may have its nodes and edges in one list.</summary>
    private void ReadElements(JsonElement list)
    {
        var isEdge = list.EnumerateArray().ToLookup(IsEdge);
        ReadNodes([.. isEdge[false]], [.. isEdge[true]]);
        ReadEdges([.. isEdge[true]]);
    }

    private void ReadNodes(JsonElement[] nodes, JsonElement[] edges)
    {
        listed = new(builder, log);
        var fields = Array.ConvertAll(nodes, node => node.ValueKind == JsonValueKind.Object ? Fields(node) : []);
        bool AllHave(string name) => fields.All(node => node.Exists(field => field.Name == name));
        string? key = idKey = Array.Find(dialect?.Ids ?? NodeLinkDialect.UsualIds, AllHave);
        builder.NameAttribute = Array.Find(dialect?.Names ?? [], AllHave);
        JsonElement? IdOf(int node) => nodes[node].ValueKind != JsonValueKind.Object ? nodes[node]
            : key is null ? null : fields[node].Find(field => field.Name == key).Value;

        // Numbers that are not the nodes' own ids can only be their places.
        endsArePlaces = edges is [var first, ..] && IdIn(EndsOf(first).Source).ValueKind == JsonValueKind.Number
            && Enumerable.Range(0, nodes.Length).All(node => IdOf(node) is not { } id
                || (id.ValueKind != JsonValueKind.Number && (key != "id" || !Numbers.IsNumber(Label(id)))));
        for (int node = 0; node < nodes.Length; node++)
        {
            string? id = IdOf(node) is { } given ? Label(given) : null;
            int row = listed.Define(endsArePlaces ? Numbers.Text(node) : id);
            Store(builder.NodeData, row, fields[node].Where(field => field.Name != key));
            if (endsArePlaces)
                builder.NodeData.Column(builder.NameAttribute = key ?? "name").Set(row, id);
        }
    }

    private (JsonElement Source, JsonElement Target, List<JsonProperty> Others) EndsOf(JsonElement edge)
    {
        if (edge.ValueKind == JsonValueKind.Array)
        {
            return edge.GetArrayLength() is (2 or 3) and int length
                ? (edge[0], edge[1], edge[length - 1] is { ValueKind: JsonValueKind.Object } more ? Fields(more) : [])
                : throw log.Error($"{Quote.Of(edge.GetRawText())} is no edge: that has two ends, and perhaps a weight. "
                    + "Save a matrix as CSV.");
        }

        var fields = Fields(edge);
        var (source, target) = Ends(fields) ?? throw log.Error("an edge has the keys "
            + $"{Quote.List(fields.Select(field => field.Name))}. Call its ends 'source' and 'target'.");
        return (source.Value, target.Value,
            fields.FindAll(field => field.Name != source.Name && field.Name != target.Name));
    }

    private void ReadEdges(List<JsonElement> edges)
    {
        if (edges.Count == 3 && edges.Index().All(row => row.Item is { ValueKind: JsonValueKind.Array } cells
            && cells.GetArrayLength() == 3 && cells[row.Index].GetRawText() is "0" or "0.0"))
        {
            throw log.Error("it looks like a matrix, which kswitch does not read from JSON. Save it as CSV.");
        }

        foreach (JsonElement edge in edges)
        {
            log.Cancellation.ThrowIfCancellationRequested();
            var (source, target, others) = EndsOf(edge);
            bool? isArc = isMixed ? Child(edge, Undirected)?.ValueKind != JsonValueKind.True : null;
            int row = builder.AddEdge(Node(source), Node(target), isArc);
            Store(builder.EdgeData, row, others.Where(field => !(isMixed && field.Name == Undirected)));
            if (edge.ValueKind == JsonValueKind.Array && edge.GetArrayLength() == 3 && IsScalar(edge[2]))
                SetThird(row, edge[2]);
        }

        // A list of records is a table, as pandas and jsonlite write one.
        if (listed is null)
            ZeroRows.MarkNamed(builder, log);
    }

    /// <summary>NetworkX lists each node's neighbours in the order of the nodes.</summary>
    private void ReadAdjacency(JsonElement lists)
    {
        builder.IsAdjacency = true;
        foreach (var (source, list) in lists.EnumerateArray().Index())
        {
            if (source >= builder.NodeCount)
                throw new FormatException();
            foreach (JsonElement neighbor in list.EnumerateArray())
            {
                int row = builder.AddEdge(source, Node(neighbor.GetProperty("id")));
                Store(builder.EdgeData, row, Fields(neighbor).Where(field => field.Name != "id"));
            }
        }
    }

    /// <summary>As {"a": ["b", "c"]}, or {"a": {"b": {"weight": 2}}}.</summary>
    private void ReadNeighbors(JsonElement root)
    {
        if (Ends(Fields(root)) is not null || Child(root, "columns") is not null)
            throw log.Error("it holds a table by columns. Save it as CSV, or from pandas with orient='records'.");
        foreach (JsonProperty node in root.EnumerateObject())
        {
            int source = builder.Node(node.Name);
            if (node.Value.ValueKind == JsonValueKind.Array)
            {
                foreach (JsonElement neighbor in node.Value.EnumerateArray())
                    builder.AddEdge(source, IsScalar(neighbor) ? Node(neighbor) : throw new FormatException());
                continue;
            }

            foreach (JsonProperty neighbor in node.Value.EnumerateObject())
                Store(builder.EdgeData, builder.AddEdge(source, builder.Node(neighbor.Name)), Fields(neighbor.Value));
        }
    }

    private void SetThird(int row, JsonElement value) =>
        builder.EdgeData.Column(value.ValueKind == JsonValueKind.Number ? "weight" : "column3")
            .Set(row, value.ToString());

    /// <summary>After a layout, D3 has the whole node in place of its id.</summary>
    private JsonElement IdIn(JsonElement end) => end.ValueKind != JsonValueKind.Object ? end
        : Child(end, listed is null ? NodeLinkDialect.UsualIds : [idKey ?? "index"]) ?? throw new FormatException();

    private int Node(JsonElement end) => listed?.End(Label(IdIn(end))) ?? builder.Node(Label(IdIn(end)));
}
