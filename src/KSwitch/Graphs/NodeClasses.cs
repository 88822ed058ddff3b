using KSwitch.Messages;

namespace KSwitch.Graphs;

/// <summary>A node attribute read as categories.</summary>
/// <param name="Values">The distinct values, in ordinal order.</param>
/// <param name="Of">Each node's index into <paramref name="Values"/>; one past the last if it has no value.</param>
internal sealed record NodeClasses(string[] Values, int[] Of)
{
    /// <summary>The class of the nodes that have edges and no value.</summary>
    public int Unknown => Values.Length;

    public bool HasUnknown => Of.Contains(Unknown);

    /// <summary>Refuses an attribute that the graph lacks, or that no node has a value for.</summary>
    public static AttributeValues Column(Graph graph, string attribute)
    {
        if (!graph.NodeAttributes.TryGetValue(attribute, out var column))
        {
            throw new KSwitchException($"The nodes have no attribute '{attribute}'. " + (graph.NodeAttributes.Count == 0
                ? Message.Of($"Give a table of node ids and attributes with {Setting.Nodes.Taking("FILE")}.")
                : $"They have: {string.Join(", ", graph.NodeAttributes.Keys)}."));
        }

        var values = AttributeValues.Of(column);
        return Enumerable.Range(0, values.Count).All(values.IsMissing)
            ? throw new KSwitchException(
                $"No node has a value for '{attribute}'. Give them one in the {Setting.Nodes} table.")
            : values;
    }

    public static NodeClasses From(Graph graph, string attribute)
    {
        var column = Column(graph, attribute);
        var (outgoing, incoming) = graph.Degrees();
        string[] values =
            [.. column.Where((_, node) => !column.IsMissing(node)).Cast<string>()
                .Distinct().Order(StringComparer.Ordinal)];

        // An isolated node without a value joins the first class: no edge can reach it.
        int ClassOf(string? value, int node) => !column.IsMissing(node)
            ? Array.BinarySearch(values, value, StringComparer.Ordinal)
            : outgoing[node] + incoming[node] > 0 ? values.Length : 0;
        return new(values, [.. column.Select(ClassOf)]);
    }
}
