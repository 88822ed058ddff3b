using KSwitch.Formats;
using KSwitch.Graphs;
using static KSwitch.Tests.Reading;

namespace KSwitch.Tests;

/// <summary>What is written reads back as the same graph, apart from what a warning said was left out.</summary>
public class RoundTripTests
{
    private const int Rounds = 400;

    private static readonly string[] Awkward =
    [
        "0", "1", "2", "01", "1.0", "-1", "1.5e5", "NA", "x", "a", "a b", "a,b", "a;b", "a|b", "a\tb", "a\nb", "\"",
        "'a", "#a", "a#", "# a", "%a", "=1+1", "'=1+1", "@a", "-a", "+", "&amp;", "&#34;", "<a>", "a\\", "é",
        "source", "target", "from", "to", "gene1", "gene2", "Total", "graph", "[", "{", "{'a': 1}", "*Vertices", "DL",
        "left:1", "right:1", "directed", "V1", "X1", "id", "label", "weight", "sep=;", "\"a\"", "日本", "😀",
    ];

    [Theory(Explicit = true)]
    [InlineData("edgelist")]
    [InlineData("csv")]
    [InlineData("tsv")]
    [InlineData("matrix")]
    [InlineData("gml")]
    [InlineData("graphml")]
    [InlineData("pajek")]
    [InlineData("mtx")]
    [InlineData("jsonl")]
    public void A_graph_with_awkward_labels_reads_back(string format)
    {
        var random = new Random(format.Length);
        for (int round = 0; round < Rounds; round++)
        {
            var graph = Draw(random);
            if (graph.EdgeCount == 0)
                continue;
            var (text, warnings) = Write(graph, format);
            var error = Record.Exception(() => AssertSame(
                graph, Read("g" + FileFormat.Named(format).Extension, text, Options(graph, warnings)), warnings));
            if (error is not null)
                Assert.Fail($"{text}\n{error.Message}");
            if (format is "gml" or "graphml" or "jsonl")
                Assert.Empty(warnings);
        }
    }

    private static ReadOptions Options(Graph graph, IReadOnlyList<string> warnings) => new()
    {
        Allow = graph.Allows,
        KeepsZeros = warnings.Any(warning => warning.Contains("KeepsZeros = true")) ? true : null,
    };

    /// <summary>A value as its type spells it: among numbers, NA is none.</summary>
    private static string? Value(IReadOnlyList<string?>? column, int row) =>
        column is null ? null : AttributeValues.Of(column).Standard(row);

    private static void AssertSame(Graph written, Graph read, IReadOnlyList<string> warnings)
    {
        Assert.Equal(written.Kind, read.Kind);
        string[] ofEdges = [.. written.EdgeAttributes.Keys.Where(name => !Warned($"'{name}'"))];
        Assert.Equal(Edges(written, ofEdges), Edges(read, ofEdges));
        if (!Warned("isolated"))
            Assert.Equal(Nodes(written, !Warned("'color'")), Nodes(read, !Warned("'color'")));

        bool Warned(string part) => warnings.Any(warning => warning.Contains("leaves out") && warning.Contains(part));
    }

    private static string[] Edges(Graph graph, string[] attributes) => [.. graph.Edges.Select((edge, row) =>
    {
        string[] ends = [graph.Labels[edge.Source], graph.Labels[edge.Target]];
        var values = attributes.Select(
            name => Value(graph.EdgeAttributes.GetValueOrDefault(name), row) ?? (name == "weight" ? "1" : ""));
        return string.Join(
            " ~ ", [.. graph.IsUndirected ? ends.Order(StringComparer.Ordinal) : ends.AsEnumerable(), .. values]);
    }).Order(StringComparer.Ordinal)];

    private static string[] Nodes(Graph graph, bool colors) => [.. graph.Labels
        .Select((label, node) => $"{node < graph.LeftCount} {label} "
            + (colors ? Value(graph.NodeAttributes.GetValueOrDefault("color"), node) : ""))
        .Order(StringComparer.Ordinal)];

    private static Graph Draw(Random random)
    {
        var shape = TestGraphs.Random(
            (GraphKind)random.Next(3), random.Next(2, 8), random.Next(1, 9), random.Next(), (Allow)random.Next(4));
        int choices = random.Next(4) == 0 ? 10 : Awkward.Length;
        string[] labels = [.. Labels(shape.LeftCount), .. Labels(shape.NodeCount - shape.LeftCount)];
        Dictionary<string, IReadOnlyList<string?>> ofNodes = [], ofEdges = [];
        if (random.Next(2) == 0)
            ofNodes["color"] = random.GetItems<string?>([null, .. Awkward], shape.NodeCount);
        if (random.Next(2) == 0)
            ofEdges["weight"] = random.GetItems<string?>(["1", "0", "2", "-0.5"], shape.EdgeCount);
        if (random.Next(3) == 0)
            ofEdges["note"] = random.GetItems<string?>([null, .. Awkward], shape.EdgeCount);
        return new(shape.Kind, labels, shape.LeftCount, [.. shape.Edges])
        {
            Allows = shape.Allows,
            NodeAttributes = ofNodes,
            EdgeAttributes = ofEdges,
        };

        IEnumerable<string> Labels(int count) => Awkward.Take(choices).OrderBy(_ => random.Next()).Take(count);
    }
}
