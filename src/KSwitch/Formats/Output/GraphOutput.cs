using System.Globalization;
using System.Text;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables;
using KSwitch.Formats.Tables.Matrices;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Output;

/// <summary>A graph on its way to a stream as UTF-8, and the warnings about what its format leaves behind.</summary>
internal sealed class GraphOutput(Graph graph, Stream stream, string format)
{
    private const int ChunkLength = 1 << 14;
    private static readonly Message Remedy = $"{Setting.Format.To("graphml")} keeps them.";

    private readonly StringBuilder text = new();
    private readonly List<Message> warnings = [];

    public Graph Graph => graph;

    public IReadOnlyList<Message> Warnings => warnings;

    public GraphOutput Write(string? part)
    {
        text.Append(part);
        return text.Length < ChunkLength ? this : Finish();
    }

    public GraphOutput Write(long number)
    {
        text.Append(CultureInfo.InvariantCulture, $"{number}");
        return this;
    }

    public void Line(string? part = null) => Write(part).Write("\n");

    /// <summary>Hands the text so far to the stream.</summary>
    public GraphOutput Finish()
    {
        stream.Write(Encoding.UTF8.GetBytes(text.ToString()));
        text.Clear();
        return this;
    }

    public void Warn(Message message) => warnings.Add($"The {format} format {message}");

    public KSwitchException Error(Message message) => new($"The {format} format {message}");

    /// <summary>
    /// An edge as a table lists it. Undirected repeats all go one way, lest they be taken for mirror images.
    /// </summary>
    public Edge Listed(int index) => graph.IsUndirected && graph.Allows.HasFlag(Allow.MultiEdges)
        ? Edge.FromKey(graph.EdgeSpan[index].Key(undirected: true))
        : graph.EdgeSpan[index];

    /// <summary>The labels, for a format that cannot tell a label's outer spaces from padding.</summary>
    public IReadOnlyList<string> UnpaddedLabels()
    {
        string? padded = graph.Labels.FirstOrDefault(
            label => label.Length == 0 || Cells.IsPadding(label[0]) || Cells.IsPadding(label[^1]));
        return padded is null ? graph.Labels : throw Error(
            $"cannot hold the label {Quote.Of(padded)}, which is empty or has a space at one end. {Remedy}");
    }

    public void DropIsolatedNodes()
    {
        var (outgoing, incoming) = graph.Degrees();
        int isolated = outgoing.Where((degree, node) => degree + incoming[node] == 0).Count();
        if (isolated > 0)
            Warn($"leaves out isolated nodes ({isolated} here). {Remedy}");
    }

    public void DropNodeAttributes(params string[] kept) => Drop("node", graph.NodeAttributes.Keys.Except(kept));

    /// <summary>
    /// For a format that holds one number an edge: the weights if it can hold them, and a warning of the rest.
    /// </summary>
    public IReadOnlyList<string?>? KeepOnlyWeights(Func<double, bool>? fits = null)
    {
        var attributes = graph.EdgeAttributes;
        string? name = graph.Weighting?.Column
            ?? attributes.Keys.FirstOrDefault(key => key.Equals("weight", StringComparison.OrdinalIgnoreCase))
            ?? attributes.Keys.FirstOrDefault(key => key == "value");
        if (name is not null && !attributes[name].All(Fits))
            name = null;
        Drop("edge", attributes.Keys.Where(key => key != name));
        return name is null ? null : Standard(attributes[name]);

        bool Fits(string? weight) =>
            Numbers.TryParse(weight, out double value) && !weight!.Contains(',') && (fits is null || fits(value));
    }

    /// <summary>Numbers as other programs expect them, such as 0.5 for .5.</summary>
    public static IReadOnlyList<string?> Standard(IReadOnlyList<string?> numbers) =>
        AttributeValues.Of(numbers) is var values && values.IsNumeric
            ? [.. Enumerable.Range(0, values.Count).Select(values.Standard)]
            : values;

    /// <summary>For a table, in which a weight of 0 says that there is no link.</summary>
    public void WarnOfZeros()
    {
        if (graph.EdgeAttributes.Any(column => RoleNames.Of(column.Key) is Role.Weight or Role.Total
            && column.Value.Any(cell => cell is not null && MatrixCell.IsZero(cell))))
        {
            Warn($"holds edges of weight 0 as if they were no links. Read it with {Setting.Zeros.To("keep")}.");
        }
    }

    private void Drop(string owner, IEnumerable<string> names)
    {
        if (names.Any())
            Warn($"leaves out the {owner} attributes {Quote.List(names)}. {Remedy}");
    }
}
