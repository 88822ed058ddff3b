using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;
using KSwitch.Traces;
using OxyPlot;

namespace KSwitch.Cli.Report;

/// <summary>An exact space as one offline page.</summary>
internal static class ExploreReport
{
    private const int MostLevels = 6;

    public static void Write(Stream stream, RunHeader header, Exploration space)
    {
        var shown = new Selection([.. space.Observables.Values], Selection.NeverVaries);
        var drawing = new MarkovDrawing(space);
        Page.Write(stream, "explore", new
        {
            Heading = Page.Heading("Exact null model", header),
            Status = "exact",
            Reach = $"{Quote.Count(space.GraphCount, "graph")}, threshold k={space.Threshold}",
            Conclusion = Flags.Of(space.Conclusion()),
            drawing.HasLinks,
            Drawings = space.Levels.Where((level, index) => index < MostLevels - 1 || level.K == space.Threshold)
                .Select(level => new Figure(
                    $"k={level.K}: {Quote.Count(level.Components.Count, "component")}", drawing.Of(level))),
            Levels = Page.Show(space.LevelTable()),
            Histograms = Figure.Of("null", shown.Drawn, Distribution, Figure.Summary),
            Findings = Page.Show(Tables.Findings(shown.Listed)),
            Shown = shown,
            Methods = Methods.OfExact(header),
        });

        PlotModel? Distribution(Estimate each) => Histogram.Of(each, space.Distributions[each.Name].Probabilities);
    }
}
