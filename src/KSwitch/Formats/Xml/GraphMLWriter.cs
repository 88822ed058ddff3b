using System.Security;
using KSwitch.Formats.Building;
using KSwitch.Formats.Output;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Xml;

/// <summary>Writes GraphML, with the labels as ids.</summary>
internal static class GraphMLWriter
{
    public static void Write(GraphOutput output)
    {
        var graph = output.Graph;
        string[] ids = [.. SideLabels.Distinct(graph.Labels, graph.LeftCount).Select(label => Escape(output, label))];
        var ofNodes = WrittenAttribute.OfNodes(output, name => name);
        var ofEdges = WrittenAttribute.Of(output, graph.EdgeAttributes, name => name);

        output.Line("""<?xml version="1.0" encoding="UTF-8"?>""");
        output.Line("""<graphml xmlns="http://graphml.graphdrawing.org/xmlns">""");
        Declare(output, "node", ofNodes);
        Declare(output, "edge", ofEdges);
        output.Line($"""  <graph edgedefault="{(graph.Kind == GraphKind.Directed ? "directed" : "undirected")}">""");
        for (int node = 0; node < graph.NodeCount; node++)
            Close(output.Write("    <node id=\"").Write(ids[node]), "node", ofNodes, node);
        for (int index = 0; index < graph.EdgeCount; index++)
        {
            var (source, target) = graph.EdgeSpan[index];
            output.Write("    <edge source=\"").Write(ids[source]).Write("\" target=\"").Write(ids[target]);
            Close(output, "edge", ofEdges, index);
        }

        output.Line("  </graph>\n</graphml>");
    }

    private static void Declare(GraphOutput output, string owner, List<WrittenAttribute> attributes)
    {
        foreach (var (key, attribute) in attributes.Index())
        {
            string type = attribute.Values.Type switch
            {
                AttributeType.Boolean => "boolean",
                AttributeType.Whole => "long",
                AttributeType.Real => "double",
                _ => "string",
            };
            string name = Escape(output, attribute.Name);
            output.Line($"""  <key id="{owner}{key}" for="{owner}" attr.name="{name}" attr.type="{type}"/>""");
        }
    }

    private static void Close(GraphOutput output, string owner, List<WrittenAttribute> attributes, int row)
    {
        output.Write(attributes.Count == 0 ? "\"/>" : "\">");
        for (int key = 0; key < attributes.Count; key++)
        {
            if (attributes[key].Values.Standard(row) is { } value)
                output.Write($"<data key=\"{owner}{key}\">").Write(Escape(output, value)).Write("</data>");
        }

        output.Line(attributes.Count == 0 ? "" : $"</{owner}>");
    }

    /// <summary>Line ends and tabs are escaped too, since a parser would turn them into spaces.</summary>
    private static string Escape(GraphOutput output, string text) =>
        text.Any(letter => letter is < ' ' and not ('\t' or '\n' or '\r') or >= '\uFFFE')
            ? throw output.Error(
                $"cannot hold the control character in {Quote.Of(text)}. Choose {Setting.Format.To("jsonl")}.")
            : SecurityElement.Escape(text).Replace("\t", "&#9;").Replace("\n", "&#10;").Replace("\r", "&#13;");
}
