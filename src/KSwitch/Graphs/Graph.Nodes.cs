using KSwitch.Graphs;
using KSwitch.Messages;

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
        return WithNodes(Labels, LeftCount, attributes.AsReadOnly(), ReadWarnings);
    }

    /// <summary>Each label's nodes: two, if both sides of a bipartite graph have it.</summary>
    private ILookup<string, int> NodesByLabel =>
        field ??= Enumerable.Range(0, NodeCount).ToLookup(node => Labels[node]);

    /// <inheritdoc cref="GraphView.Node"/>
    internal int NodeLabelled(string label)
    {
        ArgumentNullException.ThrowIfNull(label);
        var found = NodesByLabel[label];
        if (!found.Any() && Kind == GraphKind.Bipartite
            && label.Split(':', 2) is [("left" or "right") and var side, var own])
            found = NodesByLabel[own].Where(node => node < LeftCount == (side == "left"));
        return found.Count() switch
        {
            1 => found.First(),
            0 => throw new KSwitchException($"There is no node {Quote.Of(label)}."
                + (Spelling.Nearest(label, Labels) is { } near ? $" Did you mean {Quote.Of(near)}?" : " Check it.")),
            _ => throw new KSwitchException(
                $"Both sides have a node {Quote.Of(label)}. Write left: or right: before its label."),
        };
    }

    /// <summary>The same edges among as many nodes or more. New left nodes push the right side along.</summary>
    internal Graph WithNodes(
        IReadOnlyList<string> labels,
        int leftCount,
        IReadOnlyDictionary<string, IReadOnlyList<string?>> attributes,
        IReadOnlyList<Message> warnings)
    {
        int shift = leftCount - LeftCount;
        var moved = shift == 0 ? edges : Array.ConvertAll(edges, edge => edge with { Target = edge.Target + shift });
        return new(Kind, labels, leftCount, moved)
        {
            NodeAttributes = attributes,
            EdgeAttributes = EdgeAttributes,
            ReadWarnings = warnings,
            ReadAssumptions = ReadAssumptions,
            Allows = Allows,
            DroppedLoops = DroppedLoops,
            DroppedDuplicates = DroppedDuplicates,
            Weighting = Weighting,
            WeightArray = WeightArray,
        };
    }
}
