using KSwitch.Formats.Tables.Matrices;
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
    public void No_saved_graph_is_misread_in_silence_and_the_advice_works() =>
        AssertFound([.. Enumerable.Range(0, Tables).Select(seed => new DataFrames(new(seed)).Next())], Tables / 10);

    [Fact(Explicit = true)]
    public void No_row_or_column_of_metadata_becomes_a_node_in_silence() =>
        AssertFound([.. Enumerable.Range(0, Tables / 2).Select(seed => new FieldSheets(new(seed)).WithMetadata())],
            Tables / 2);

    [Fact(Explicit = true)]
    public void Few_plain_matrices_raise_a_doubt()
    {
        var tables = Enumerable.Range(0, Tables / 3).Select(seed => new FieldSheets(new(seed)).Plain()).ToList();
        AssertFound(tables, mostDoubted: 0);
        Assert.InRange(tables.Count(table => Read("g.csv", table.Text).Assumptions.Count > 0), 0, tables.Count / 50);
    }

    private static void AssertFound(List<SavedTable> tables, int mostDoubted)
    {
        var doubted = tables.FindAll(table => !Leads(table, new() { Kind = table.Kind }, flags: 0));
        var lost = doubted.FindAll(table => !Leads(table, new() { Kind = table.Kind }, MostFlags));
        Assert.True(lost.Count == 0, $"{lost.Count} tables, such as:\n" + string.Join('\n', lost.Take(12).Select(
            table => $"{table.Kind}\n{string.Join('\n', table.Text.Split('\n').Take(12))}")));
        Assert.InRange(doubted.Count, 0, mostDoubted);
    }

    private static bool Leads(SavedTable table, ReadOptions options, int flags)
    {
        // Of the lines that are doubted, the user knows which are nodes.
        bool IsNoNode(string name) =>
            !table.Links.Any(link => SkipList.Fits(name, link.Item1) || SkipList.Fits(name, link.Item2));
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

        return flags > 0 && Advice.Offers(advice, options).Where(offer => offer.Options.Kind == table.Kind)
            .Any(offer => Leads(
                table, offer.Options with { Skip = [.. offer.Options.Skip.Where(IsNoNode)] }, flags - 1));
    }

    private static HashSet<(string, string)> Links(Graph graph) =>
    [
        .. graph.Edges.SelectMany(edge => graph.IsUndirected ? [edge, edge.Reversed] : new[] { edge })
            .Select(edge => (graph.Labels[edge.Source], graph.Labels[edge.Target])),
    ];

    private static (string, string) Reversed((string, string) link) => (link.Item2, link.Item1);
}
