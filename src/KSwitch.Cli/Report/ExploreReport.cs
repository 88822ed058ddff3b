using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Cli.Report;

/// <summary>The page of an exact space.</summary>
internal static class ExploreReport
{
    private const int MostLevels = 6;

    public static Page Of(RunHeader header, Exploration space, IFrontEnd reader)
    {
        Front front = Front.Of("Exact null model", header, reader)
            .Judged("exact", [], [.. space.Conclusion(), .. space.Findings()], nextStep: null);
        var (gallery, drawing) = (new Gallery(stamp: null), new MarkovDrawing(space));
        Estimate[] all = [.. space.Observables.Values], varying = [.. all.Where(each => !Shortlist.NeverVaries(each))];
        var drawings =
            from level in space.Levels.Where((level, index) => index < MostLevels - 1 || level.K == space.Threshold)
            let title = $"k={level.K}: {Quote.Count(level.Components.Count, "component")}"
            from figure in gallery.Add($"markov k{level.K}", title, drawing.Of(level))
            select figure;
        var content = new
        {
            Observed = new Observed(all, varying, each => space.Distributions[each.Name].Probabilities, gallery),
            drawing.HasLinks,
            Drawings = drawings.ToArray(),
            Levels = Page.Show(space.LevelTable(), "Components"),
        };
        return new("explore", front, Methods.Of(header, space), content, gallery.Figures);
    }
}
