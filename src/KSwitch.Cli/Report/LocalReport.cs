using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;

namespace KSwitch.Cli.Report;

/// <summary>A test of each pair or node as one offline page, of bounded size however many there are.</summary>
internal static class LocalReport
{
    private const int MostRows = 1000;

    public static void Write(Stream stream, LocalResult result)
    {
        LocalEstimate[] shown = [.. result.Strongest(MostRows)];
        ResultTable table = LocalTables.Of(result, shown);
        Page.Write(stream, "local", new
        {
            Heading = Page.Heading($"Test of each {result.Noun}", result.Chains.Header),
            Status = Wording.Lower(result.Status),
            Reach = LocalTables.Reach(result),
            Conclusion = Flags.Of(result.Paragraphs).SkipLast(result.FindingCount).ToArray(),
            List = Flags.Of(result.Paragraphs).TakeLast(result.FindingCount).ToArray(),
            result.Facts.IsOfPairs,
            Drawing = result.Samples == 0 ? null
                : result.Facts.IsOfPairs ? LocalDrawings.HeatMap(result, shown)
                : LocalDrawings.Ranges(shown),
            Summary = LocalTables.Summary(result),
            LeftOut = result.Items.Count > shown.Length
                ? $"These are the strongest {Digits.Count(shown.Length)}; --csv has them all."
                : "",
            Table = Page.Show(table),
            Sorter = Page.Sorter,
            Walks = Page.Show(Tables.Walks(result.Chains)),
            Methods = Methods.Of(result),
        });
    }
}
