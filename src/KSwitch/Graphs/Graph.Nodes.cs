using KSwitch.Graphs;

namespace KSwitch;

public sealed partial class Graph
{
    /// <summary>The same graph with a node attribute added or replaced.</summary>
    /// <param name="name">What statistics and constraints call the attribute.</param>
    /// <param name="values">
    /// A value for each node, in the order of <see cref="Labels"/>; null where it is missing.
    /// </param>
    public Graph WithNodeAttribute(string name, IEnumerable<string?> values)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        string?[] column = [.. values];
        if (column.Length != NodeCount)
            throw new ArgumentException($"There are {NodeCount} nodes, but {column.Length} values.", nameof(values));
        var attributes = NodeAttributes.ToDictionary();
        attributes[name] = new AttributeValues(column);
        return WithNodes(Labels, LeftCount, attributes.AsReadOnly(), Warnings);
    }

    /// <summary>The same edges among as many nodes or more. New left nodes push the right side along.</summary>
    internal Graph WithNodes(
        IReadOnlyList<string> labels,
        int leftCount,
        IReadOnlyDictionary<string, IReadOnlyList<string?>> attributes,
        IReadOnlyList<string> warnings)
    {
        int shift = leftCount - LeftCount;
        var moved = shift == 0 ? edges : Array.ConvertAll(edges, edge => edge with { Target = edge.Target + shift });
        return new(Kind, labels, leftCount, moved)
        {
            NodeAttributes = attributes,
            EdgeAttributes = EdgeAttributes,
            Warnings = warnings,
            Assumptions = Assumptions,
            Allows = Allows,
            DroppedLoops = DroppedLoops,
            DroppedDuplicates = DroppedDuplicates,
            Weighting = Weighting,
            WeightArray = WeightArray,
        };
    }
}
