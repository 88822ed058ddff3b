using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;

namespace KSwitch.Cli.Report;

/// <summary>The page of a test of each pair, node or set, of bounded size however many there are.</summary>
internal static class LocalReport
{
    private const int MostRows = 1000;

    public static Page Of(LocalResult result, IFrontEnd reader)
    {
        LocalEstimate[] shown = [.. result.Strongest(MostRows)];
        string noun = result.Noun;
        Front front = Front.Of($"Test of each {noun}", result.Chains.Header, reader).Judged(Outcome.Of(result));
        var gallery = new Gallery(front.Stamp);
        bool hasSamples = result.HasNull() && shown is not [];
        Chart? chart = !hasSamples ? null : result.Facts.IsOfPairs ? HeatMap.Of(result, shown)
            : RangeChart.Of(result, shown);
        string key = result.Facts.IsOfPairs
            ? "A triangle marks a finding, and points up if it is high."
            : "A bar is the null's mean ± 2 standard deviations. A dot is the network, and is filled for a finding.";
        var content = new
        {
            Drawing = gallery.Add($"strongest {noun}s", $"The strongest {noun}s by {result.Facts.Name}", chart, key),
            Summary = LocalTables.Summary(result),
            HasSamples = hasSamples,
            LeftOut = result.Items.Count > shown.Length
                ? $"These are the {(hasSamples ? "strongest" : "first")} {Digits.Count(shown.Length)} of them."
                : "",
            Table = Page.Show(LocalTables.Of(result, shown), "Results"),
            Walks = result.Status == Status.Unique ? null : Page.Show(Tables.Walks(result.Chains), "Walks"),
        };
        return new("local", front, Methods.Of(result), content, gallery.Figures);
    }
}
