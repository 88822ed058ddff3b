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
        return WithNodes(Labels, LeftCount, attributes.AsReadOnly(), Provenance);
    }

    /// <summary>Each label's nodes: two, if both sides of a bipartite graph have it.</summary>
    private ILookup<string, int> NodesByLabel =>
        field ??= Enumerable.Range(0, NodeCount).ToLookup(node => Labels[node]);

    /// <inheritdoc cref="GraphView.Node"/>
    internal int NodeLabelled(string label) => FindNode(label) ?? throw new KSwitchException(
        $"There is no node {Quote.Of(label)}."
        + (Spelling.Nearest(label, Labels) is { } near ? $" Did you mean {Quote.Of(near)}?" : " Check it."));

    internal bool HasNode(string label) => NodesByLabel.Contains(label);

    /// <summary>The node with this label, or null if there is none.</summary>
    internal int? FindNode(string label)
    {
        ArgumentNullException.ThrowIfNull(label);
        var found = NodesByLabel[label];
        if (!found.Any() && Kind == GraphKind.Bipartite
            && label.Split(':', 2) is [("left" or "right") and var side, var own])
            found = NodesByLabel[own].Where(node => node < LeftCount == (side == "left"));
        return found.Count() switch
        {
            1 => found.First(),
            0 => null,
            _ => throw new KSwitchException(
                $"Both sides have a node {Quote.Of(label)}. Write left: or right: before its label."),
        };
    }

    /// <summary>The same edges among as many nodes or more. New left nodes push the right side along.</summary>
    internal Graph WithNodes(
        IReadOnlyList<string> labels,
        int leftCount,
        IReadOnlyDictionary<string, IReadOnlyList<string?>> attributes,
        Provenance provenance)
    {
        int shift = leftCount - LeftCount;
        var moved = shift == 0 ? edges : Array.ConvertAll(edges, edge => edge with { Target = edge.Target + shift });
        return new(Kind, labels, leftCount, moved)
        {
            NodeAttributes = attributes,
            EdgeAttributes = EdgeAttributes,
            Provenance = provenance,
            Allows = Allows,
            Weighting = Weighting,
            WeightArray = WeightArray,
            Metric = Metric,
        };
    }

    /// <summary>Some of its nodes, in rising order, and the edges among them, which were in these slots.</summary>
    internal (Graph Part, int[] Slots) Among(int[] nodes, IReadOnlyList<string> labels, Provenance provenance)
    {
        int Place(int node) => Array.BinarySearch(nodes, node);
        int[] slots = [.. Enumerable.Range(0, EdgeCount)
            .Where(slot => Place(edges[slot].Source) >= 0 && Place(edges[slot].Target) >= 0)];
        double[]? weights = WeightArray is null ? null : Array.ConvertAll(slots, slot => WeightArray[slot]);
        Edge[] among = Array.ConvertAll(slots, slot => new Edge(Place(edges[slot].Source), Place(edges[slot].Target)));
        return (new(Kind, labels, nodes.Count(node => node < LeftCount), among)
        {
            NodeAttributes = AttributeValues.Select(NodeAttributes, nodes),
            EdgeAttributes = AttributeValues.Select(EdgeAttributes, slots),
            Provenance = provenance,
            Allows = Allows,
            Weighting = Weighting is null ? null : Weighting with { Total = weights!.Sum() },
            WeightArray = weights,
        }, slots);
    }
}
