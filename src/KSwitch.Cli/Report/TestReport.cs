using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Report;

/// <summary>The page of a test, of bounded size however long the run or many its observables.</summary>
internal static class TestReport
{
    private const int MostTraced = 6, MostTraces = 36, MostTracedWalks = 12, MostDetails = 30;

    public static Page Of(TestResult result, IFrontEnd reader)
    {
        WalkResult[] walks = result.AllWalks();
        Front front = Front.Of("Null-model test", result.Header, reader).Judged(Outcome.Of(result));
        var gallery = new Gallery(front.Stamp);
        bool Varies(Estimate estimate) => !walks.All(walk =>
            walk.Observables.TryGetValue(estimate.Name, out var own) && Shortlist.NeverVaries(own));
        bool hasNull = result.HasNull();
        Estimate[] plotted = hasNull ? Array.FindAll(result.Findings(), Varies) : [];
        Estimate[] watched = [.. result.Observables.Values.Where(each => each.IsWatched)];
        var observed = new Observed(result.Findings(), plotted, Draws, gallery, hasNull);
        Estimate[] listed = observed.Listed, detailed = Shortlist.Top(listed, MostDetails, each => -each.Ess);
        var content = new
        {
            Observed = observed,
            Means = hasNull && walks.Length > 1 ? Means(plotted is [] ? watched : plotted, walks, gallery) : null,
            Traces = hasNull ? Traces([.. plotted, .. watched], [.. walks.TakeLast(MostTracedWalks)], gallery) : null,
            Walks = result.Status == Status.Unique ? null : Page.Show(Tables.Walks(result), "Walks"),
            Details = hasNull ? Page.Show(Tables.Details([.. detailed, .. watched]), "Diagnostics") : null,
            DetailsLeftOut = Shortlist.LeftOut(listed.Length, detailed.Length, "with the fewest effective samples"),
            HasWatched = watched is not [],
        };
        return new("test", front, Methods.Of(result), content, gallery.Figures);
    }

    private static Figure[] Means(Estimate[] estimates, WalkResult[] walks, Gallery gallery) =>
    [
        .. Shortlist.Top(estimates, Observed.MostFigures / 2, Shortlist.Surprise)
            .SelectMany(each => gallery.Add($"means {each.Name}", each.Name, WalkPlots.Means(each, walks))),
        .. gallery.Add("acceptance", "Acceptance", WalkPlots.Acceptance(walks)),
    ];

    private static IEnumerable<(double, double)> Draws(Estimate estimate) =>
        estimate.Draws.SelectMany(chain => chain).Select(draw => (draw, 1.0));

    /// <summary>Each walk's, of the observables that are most in doubt.</summary>
    private static object Traces(Estimate[] estimates, WalkResult[] walks, Gallery gallery)
    {
        int most = Math.Min(MostTraced, MostTraces / Math.Max(1, walks.Length));
        var traced = Shortlist.Top(estimates, most, each => each.IsWatched ? double.PositiveInfinity : each.Rhat);
        var figures =
            from estimate in traced
            from each in WalkPlots.Traces(estimate, walks).Zip(walks)
            let title = walks.Length > 1 ? $"{estimate.Name} at {each.Second.Label()}" : estimate.Name
            from figure in gallery.Add($"trace {title}", title, each.First)
            select figure;
        return new
        {
            LeftOut = Shortlist.LeftOut(estimates.Length, most, "that are watched or have the highest R-hat"),
            Figures = figures.ToArray(),
        };
    }
}
