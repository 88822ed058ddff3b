using System.Text.Json;
using KSwitch.Formats.Building;
using KSwitch.Formats.Input;
using KSwitch.Formats.Json;

namespace KSwitch.Formats.Dialects;

/// <summary>JSON that is known by its keys.</summary>
/// <param name="Name">What results call it.</param>
/// <param name="Title">The same within a sentence.</param>
/// <param name="Paths">Between bars, paths of keys of which it has one. 0 is the first item of a list.</param>
/// <param name="Read">Hands it to a builder, which knows the dialect.</param>
internal record JsonDialect(string Name, string Title, string Paths, Action<JsonElement, GraphBuilder, ReadLog> Read)
    : Dialect(Name, Title)
{
    /// <summary>The name of its <see cref="FileFormat"/>.</summary>
    public string Format { get; init; } = "json";

    public static JsonDialect? Of(JsonElement root) => All.OfType<JsonDialect>()
        .FirstOrDefault(dialect => dialect.Paths.Split('|').Any(path => Has(root, path.Split('/'))));

    private static bool Has(JsonElement value, ReadOnlySpan<string> path) => (path.IsEmpty, value.ValueKind) switch
    {
        (true, _) => true,
        (_, JsonValueKind.Array) => path[0] == "0" && value.GetArrayLength() > 0 && Has(value[0], path[1..]),
        (_, JsonValueKind.Object) => value.TryGetProperty(path[0], out var child) && Has(child, path[1..]),
        _ => false,
    };
}

/// <summary>JSON with a record for each node and each edge.</summary>
internal sealed record NodeLinkDialect(string Name, string Title, string Paths)
    : JsonDialect(Name, Title, Paths, (root, builder, log) => new NodeLinkReader(builder, log).Read([root]))
{
    public static readonly string[] UsualIds = ["id", "key", "name", "label"];

    /// <summary>The keys that edges may know a node by. The first that all nodes have is the one.</summary>
    public string[] Ids { get; init; } = UsualIds;

    /// <summary>The same for the names that people know them by, where the ids are the program's own.</summary>
    public string[] Names { get; init; } = [];

    /// <summary>Whether, in a graph of no one kind, an edge is an arc unless it says "undirected".</summary>
    public bool MayMix { get; init; }
}
