using KSwitch.Cli.Results;
using KSwitch.Statistics;

namespace KSwitch.Cli.Report;

/// <summary>
/// One figure for a family of observables: a census as its significance profile, a rich club as a curve.
/// </summary>
internal sealed class Families
{
    public const int FewestMembers = 4;

    private const int MostBars = 20;

    public Families(Estimate[] findings, Gallery gallery)
    {
        static bool IsWorthIt(IEnumerable<Estimate> family) => family.Count(each => each.Sd > 0) >= FewestMembers;
        foreach (var (name, points) in Curve.Among(findings, each => each.Name))
        {
            if (!IsWorthIt(points.Select(point => point.Item)))
                continue;
            Members.UnionWith(points.Select(point => point.Item));
            Figures.AddRange(
                gallery.Add($"curve {name} ratio", $"{name}, normalised", CurvePlot.Of(points, isRatio: true)));
            Figures.AddRange(gallery.Add($"curve {name}", name, CurvePlot.Of(points, isRatio: false)));
        }

        foreach (var census in findings.GroupBy(CensusOf).Where(family => family.Key is not null && IsWorthIt(family)))
        {
            Members.UnionWith(census.Where(each => !Wording.IsFound(each.Finding)));
            Estimate[] varying = [.. census.Where(each => each.Sd > 0 || each.P < 1)];
            Estimate[] shown = Shortlist.Top(varying, MostBars, Shortlist.Surprise);
            string counts = Motif.Of(shown[0].Name)!.IsInduced ? "induced" : "not induced";
            string rest = Shortlist.LeftOut(varying.Length, shown.Length, "furthest from the null", "motifs that vary");
            Figures.AddRange(gallery.Add(
                $"profile {census.Key}",
                $"Significance profile of {census.Key}",
                ProfileChart.Of(varying, shown),
                $"Counts are {counts}. A solid bar is a finding. {rest}".Trim()));
        }
    }

    /// <summary>The observables that need no figure of their own.</summary>
    public HashSet<Estimate> Members { get; } = [];

    public List<Figure> Figures { get; } = [];

    private static string? CensusOf(Estimate estimate) => estimate.Name.Split(':') switch
    {
        ["triads", "003" or "012" or "102"] => null, // Milo and others' profile is of the connected triads.
        [("triads" or "tetrads") and var census, _] when Motif.Of(estimate.Name) is not null => census,
        [var name] when Motif.Of(name) is { IsLarge: true } motif && motif.Links.Contains('-') =>
            motif.IsInduced ? "induced-motifs4" : "motifs4",
        _ => null,
    };
}
