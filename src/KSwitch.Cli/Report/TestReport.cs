using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Report;

/// <summary>A test as one offline page, of bounded size however long the run or many its observables.</summary>
internal static class TestReport
{
    private const int MostTraces = 60;
    private const int MostTracedWalks = 12;

    public static void Write(Stream stream, TestResult result)
    {
        var walks = result.AllWalks();
        bool IsFlat(Estimate estimate) => walks.All(walk =>
            walk.Observables.TryGetValue(estimate.Name, out var own) && Selection.NeverVaries(own));
        var families = new Families(result.Findings());
        var shown = new Selection(result.Findings(), IsFlat, families.Members);
        Estimate[] watched = [.. result.Observables.Values.Where(each => each.IsWatched)];
        Page.Write(stream, "test", new
        {
            Heading = Page.Heading("Null-model test", result.Header),
            Status = Wording.Lower(result.Status),
            Reach = Wording.Reach(result),
            Conclusion = Flags.Of(result.Paragraphs).SkipLast(result.FindingCount).ToArray(),
            List = Flags.Of(result.Paragraphs).TakeLast(result.FindingCount).ToArray(),
            Shown = shown,
            Families = families,
            Histograms = Figure.Of(
                "null", shown.Alone, each => Histogram.Of(each, Draws(each)), Figure.Summary),
            Findings = Page.Show(Tables.Findings(shown.Listed)),
            Means = walks.Length > 1 ? Figure.Of("means", shown.Drawn, each => WalkPlots.Means(each, walks)) : [],
            Walks = Page.Show(Tables.Walks(result)),
            Acceptance = walks.Length > 1 && WalkPlots.Acceptance(walks) is { } plot
                ? new Figure("Acceptance", Plots.Inline(plot, "acceptance"))
                : null,
            Traces = Traces(
                [.. result.Observables.Values.Where(each => each.IsWatched || !IsFlat(each))],
                [.. walks.TakeLast(MostTracedWalks)]),
            Details = Page.Show(Tables.Details([.. shown.Listed, .. watched])),
            Methods = Methods.Of(result),
        });
    }

    private static IEnumerable<(double, double)> Draws(Estimate estimate) =>
        estimate.Draws.SelectMany(chain => chain).Select(draw => (draw, 1.0));

    /// <summary>A row of walks for each observable. If there are too many, those that are most in doubt.</summary>
    private static object Traces(Estimate[] estimates, WalkResult[] walks)
    {
        int most = Math.Min(Selection.MostFigures, MostTraces / Math.Max(1, walks.Length));
        var (width, height) = walks.Length > 3 ? (180, 130) : (Plots.Width, 150);
        var traced = Selection.Top(estimates, most, each => each.IsWatched ? double.PositiveInfinity : each.Rhat);
        return new
        {
            IsSweep = walks.Length > 1,
            IsNarrow = width < Plots.Width,
            LeftOut = Selection.LeftOut(estimates.Length, most, "with the highest R-hat"),
            Rows = traced.Select((estimate, row) => new
            {
                estimate.Name,
                Figures = WalkPlots.Traces(estimate, walks).Select((plot, walk) => new Figure(
                    walks.Length > 1 ? walks[walk].Label() : estimate.Name,
                    Plots.Inline(plot, $"trace{row}-{walk}", width, height))),
            }),
        };
    }
}
