using KSwitch.Messages;
using static KSwitch.Tests.Reading;

namespace KSwitch.Tests;

public class DataFrameTests
{
    private const int Tables = 3000;

    /// <summary>A table may need its columns named, then its header, and then its zeros.</summary>
    private const int MostFlags = 3;

    /// <summary>
    /// A misread is silent unless an assumption or a refusal names a flag that leads to the right graph.
    /// </summary>
    [Fact(Explicit = true)]
    public void No_saved_graph_is_misread_in_silence_and_the_advice_works()
    {
        var tables = Enumerable.Range(0, Tables).Select(seed => new DataFrames(new(seed)).Next()).ToList();
        var doubted = tables.FindAll(table => !Leads(table, new() { Kind = table.Kind }, flags: 0));
        var lost = doubted.FindAll(table => !Leads(table, new() { Kind = table.Kind }, MostFlags));
        Assert.True(lost.Count == 0, $"{lost.Count} tables, such as:\n" + string.Join('\n', lost.Take(12).Select(
            table => $"{table.Kind}\n{string.Join('\n', table.Text.Split('\n').Take(6))}")));
        Assert.InRange(doubted.Count, 0, Tables / 10);
    }

    private static bool Leads(SavedTable table, ReadOptions options, int flags)
    {
        Message advice;
        try
        {
            Graph graph = Read("g.csv", table.Text, options);
            if (Links(graph).SetEquals(graph.IsUndirected
                ? table.Links.Union(table.Links.Select(Reversed)) : table.Links))
                return true;
            advice = Message.Concat(graph.Provenance.Assumptions);
        }
        catch (KSwitchException refusal)
        {
            advice = refusal.Advice;
        }

        return flags > 0 && advice.Parts.Where(part => part is { Kind: PartKind.Setting, Value: not null })
            .Any(flag => Leads(table, With(options, flag.Text, flag.Value!.Split(',')), flags - 1));
    }

    private static HashSet<(string, string)> Links(Graph graph) =>
    [
        .. graph.Edges.SelectMany(edge => graph.IsUndirected ? [edge, edge.Reversed] : new[] { edge })
            .Select(edge => (graph.Labels[edge.Source], graph.Labels[edge.Target])),
    ];

    private static (string, string) Reversed((string, string) link) => (link.Item2, link.Item1);

    private static ReadOptions With(ReadOptions options, string flag, string[] values) => (flag, values) switch
    {
        ("columns", [var source, var target]) => options with { Columns = (source, target) },
        ("input-format", [var format]) => options with { Format = format },
        ("header", [var word]) => options with { HasHeader = word == "yes" },
        ("row-labels", [var word]) => options with { HasRowLabels = word == "yes" },
        ("zeros", [var word]) => options with { KeepsZeros = word == "keep" },
        ("skip", _) => options with { Skip = values },
        _ => options,
    };
}
