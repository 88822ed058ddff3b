using System.Buffers;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables;
using KSwitch.Formats.Tables.Edges;
using KSwitch.Formats.Tables.Rows;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Output;

/// <summary>Writes an edge a line. Comments are written only where the list would not read back without them.</summary>
internal static class EdgeListWriter
{
    private static readonly SearchValues<char> Special = SearchValues.Create("\",;|\t\r\n");

    public static void Write(GraphOutput output)
    {
        var graph = output.Graph;
        string[] labels = Labels(output);
        string separator = graph.Labels.Any(label => label.Contains(' ')) ? "\t" : " ";
        var columns = graph.EdgeAttributes.Values.ToList();
        if (graph.Kind != GraphKind.Undirected)
            output.Line($"# {graph.Kind} graph");
        if (Header(output, spacedLabels: separator != " ") is { } ends)
            output.Line(string.Join(separator, [.. ends, .. graph.EdgeAttributes.Keys.Select(HeaderCell)]));
        for (int index = 0; index < graph.EdgeCount; index++)
        {
            var (source, target) = output.Listed(index);
            output.Write(labels[source]).Write(separator).Write(labels[target]);
            foreach (var column in columns)
                output.Write(separator).Write(Cell(column[index] ?? "", spacesSeparate: separator == " "));
            output.Line();
        }
    }

    /// <summary>The form that igraph reads, which has no room for comments or quotes.</summary>
    public static void WriteNcol(GraphOutput output)
    {
        var graph = output.Graph;
        if (graph.Labels.FirstOrDefault(label => Cell(label, spacesSeparate: true) != label) is { } unfit)
            throw output.Error($"cannot hold the label {Quote.Of(unfit)}. Choose {Setting.Format.To("csv")} or "
                + $"{Setting.Format.To("graphml")}.");
        string[] labels = Labels(output);
        var weights = output.KeepOnlyWeights();
        if (graph.Kind != GraphKind.Undirected)
        {
            string kind = graph.Kind.Name();
            output.Warn($"does not record that the graph is {kind}. Read it with {Setting.Kind.To(kind)}.");
        }

        for (int index = 0; index < graph.EdgeCount; index++)
        {
            var (source, target) = output.Listed(index);
            output.Write(labels[source]).Write(" ").Write(labels[target])
                .Line(weights is null ? "" : " " + weights[index]);
        }
    }

    private static string[] Labels(GraphOutput output)
    {
        output.DropIsolatedNodes();
        output.DropNodeAttributes();
        output.WarnOfZeros();
        var plain = output.UnpaddedLabels();
        string[] labels = [.. plain.Select(label => Cell(label, spacesSeparate: false))];
        if (plain.Where((label, node) => label != labels[node]).FirstOrDefault() is { } quoted)
        {
            output.Warn($"quotes labels such as {Quote.Of(quoted)}, which few other tools expect. "
                + $"{Setting.Format.To("csv")} is safer.");
        }

        return labels;
    }

    private static string HeaderCell(string name) => Cell(name.ReplaceLineEndings(" "), spacesSeparate: true);

    private static string Cell(string text, bool spacesSeparate)
    {
        bool plain = text.Length > 0 && !text.AsSpan().ContainsAny(Special) && !(spacesSeparate && text.Contains(' '))
            && text[0] is not ('#' or '%' or '{' or '[' or '<' or '*');
        return plain ? text : CsvWriter.Quoted(CsvWriter.IsGuarded(text) ? "'" + text : text);
    }

    /// <summary>The names of the ends, if attributes need names or the first edges could be misread without.</summary>
    private static string[]? Header(GraphOutput output, bool spacedLabels)
    {
        var graph = output.Graph;
        List<string[]> rows = [];
        for (int index = 0; index < Math.Min(graph.EdgeCount, TableHead.MostRows); index++)
        {
            var (source, target) = output.Listed(index);
            var values = graph.EdgeAttributes.Values.Select(column => column[index] ?? "");
            rows.Add([graph.Labels[source], graph.Labels[target], .. values]);
        }

        // An edge from "source" to "target" would pass for the header, unless a real one stands above it.
        if (rows.Take(Titles.Most).Any(row => ColumnNames.FindEnds(row) is not null))
            return ["FromNodeId", "ToNodeId"];
        bool onlyWeights = graph.EdgeAttributes.All(
            named => named.Key == "weight" && named.Value.All(weight => Numbers.TryParse(weight, out _)));
        var head = new TableHead(rows, rows.Count == graph.EdgeCount, CellSplitter.Spaces, Comments: []);
        bool plain = onlyWeights && !spacedLabels && (rows.Count == 0
            || (Reading.Of(head, new(), new("")) is [EdgeLayout { Source: 0, Target: 1, Header.Names: null }]
                && FormatDetector.ByLines([.. rows.Select(row => string.Join(' ', row))]) is null));
        return plain ? null : ["# source", "target"];
    }
}
