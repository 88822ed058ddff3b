using KSwitch.Formats.Building;
using KSwitch.Formats.Input;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Numbered;

/// <summary>Reads a METIS graph: a header, then a line of neighbours for each node, blank if it has none.</summary>
internal static class MetisReader
{
    private static readonly Message Remedy = $"Mend the file; or, if it is no METIS graph, give {Setting.InputFormat}.";

    public static void Read(InputFile input, GraphBuilder builder)
    {
        var lines = new NumberLines(input);
        var words = lines.Words;
        lines.Next();
        int nodes = lines.Count(0, "the number of nodes", Limits.Nodes);
        long edges = lines.Count(1, "the number of edges", Limits.Edges);
        var (nodeValues, stride) = ReadFormat(lines);

        // Each edge adds its hash at one end and takes it away at the other.
        long imbalance = 0;
        int loops = 0;
        int node = 0;
        for (; lines.Next(skipBlank: node >= nodes); node++)
        {
            if (node == nodes)
                throw lines.Log.Error($"the header announces only {nodes} nodes, and a blank line is one. {Remedy}");
            if (words.Count < nodeValues.Count || (words.Count - nodeValues.Count) % stride != 0)
                throw lines.Log.Error($"the line lacks a weight that the header announces. {Remedy}");
            for (int word = 0; word < nodeValues.Count; word++)
                builder.NodeData.Column(nodeValues[word]).Set(node, words[word]);
            for (int word = nodeValues.Count; word < words.Count; word += stride)
            {
                int other = lines.Node(word, nodes);
                int edge = builder.AddEdge(node, other);
                if (stride == 2)
                    builder.EdgeData.Column("weight").Set(edge, words[word + 1]);
                long hash = HashCode.Combine(Math.Min(node, other), Math.Max(node, other));
                imbalance += node.CompareTo(other) * hash;
                loops += other == node ? 1 : 0;
            }
        }

        lines.Log.Line = 0;
        if (builder.EdgeCount != 2 * edges && builder.EdgeCount + loops != 2 * edges)
        {
            throw lines.Log.Error(
                $"it lists {builder.EdgeCount} neighbours, not two for each of {edges} edges. {Remedy}");
        }

        if (imbalance != 0)
            throw lines.Log.Error($"some edge is listed at only one of its ends. {Remedy}");
        builder.AddNumberedNodes(nodes, described: node);
        (builder.Declared, builder.IsAdjacency, builder.ListsNodes) = (GraphKind.Undirected, true, true);
    }

    /// <summary>
    /// The three digits of the format say whether there are node sizes, node weights and edge weights.
    /// </summary>
    private static (List<string> NodeValues, int Stride) ReadFormat(NumberLines lines)
    {
        int format = lines.Words.Count > 2 ? lines.Count(2, "the format code", 111) : 0;
        if (format % 10 > 1 || format / 10 % 10 > 1)
            throw lines.Log.Error($"the format code {format} has digits other than 0 and 1. {Remedy}");
        int weights = format / 10 % 10 == 0 ? 0
            : lines.Words.Count > 3 ? Math.Max(1, lines.Count(3, "the number of node weights", Limits.Attributes))
            : 1;
        List<string> names = format >= 100 ? ["size"] : [];
        names.AddRange(Enumerable.Range(1, weights).Select(number => number == 1 ? "weight" : $"weight{number}"));
        return (names, 1 + (format % 10));
    }
}
