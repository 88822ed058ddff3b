using System.Xml.Linq;
using KSwitch.Messages;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace KSwitch.Cli.Report;

/// <summary>
/// One figure for a family of observables: a census as its significance profile, a rich club as a curve.
/// </summary>
internal sealed class Families
{
    public const int FewestMembers = 4;

    private const int MostBars = 60;

    public Families(Estimate[] findings)
    {
        var families = findings.GroupBy(FamilyOf)
            .Where(family => family.Key is not null && family.Count(each => each.Sd > 0) >= FewestMembers)
            .ToLookup(family => family.Key!.EndsWith("rich-club", StringComparison.Ordinal));
        Members = [.. families.SelectMany(kind => kind).SelectMany(family => family)];
        Curves = [.. families[true].Select(family => new Figure(
            family.Key!, Plots.Inline(Curve([.. family]), family.Key!, 2 * Plots.Width, 260)))];
        Profiles = [.. families[false].Select(family => Profile(family.Key!, [.. family]))];
    }

    /// <summary>The observables that need no figure of their own.</summary>
    public HashSet<Estimate> Members { get; }

    public Figure[] Curves { get; }

    public object[] Profiles { get; }

    /// <summary>The curve that an observable is a point of, and where; null if it is of none.</summary>
    public static (string Family, int K)? CurveOf(string name) =>
        name.Split(':') is [("rich-club" or "weighted-rich-club") and var curve, var k] && Digits.Natural(k) is { } at
            ? (curve, at)
            : null;

    private static string? FamilyOf(Estimate estimate) => estimate.Name.Split(':') switch
    {
        ["triads", "003" or "012" or "102"] => null, // Milo and others' profile is of the connected triads.
        [("triads" or "tetrads") and var census, _] => census,
        _ when CurveOf(estimate.Name) is var (curve, _) => curve,
        [var motif] when Pictograms.LinksOf(motif) is { } links && links.Contains('d') && links.Contains('-') =>
            motif.StartsWith("induced-", StringComparison.Ordinal) ? "induced-motifs4" : "motifs4",
        _ => null,
    };

    private static bool IsFound(Estimate estimate) => estimate.Finding is Finding.High or Finding.Low;

    /// <summary>Milo and others' profile: each z over the root of the sum of their squares.</summary>
    private static object Profile(string name, Estimate[] members)
    {
        const double Width = 40, Half = 36;
        Estimate[] varying = Array.FindAll(members, each => each.Sd > 0 || each.P < 1);
        Estimate[] shown = Selection.Top(varying, MostBars, Selection.Surprise);
        double[] scores = Array.ConvertAll(varying, each => each.Sd > 0 ? each.Z : 0);
        double length = Math.Sqrt(scores.Sum(z => z * z)), most = Math.Max(scores.Max(Math.Abs), double.Epsilon);
        string Bar(Estimate each)
        {
            double height = Half * (each.Sd > 0 ? each.Z / most : Math.Sign(each.Observed - each.Mean));
            XElement svg = Svg.Canvas(Width, 2 * Half, "chart");
            svg.Add(
                Svg.Box(
                    new(8, Half - Math.Max(height, 0)),
                    Width - 16,
                    Math.Abs(height),
                    height > 0 ? "high" : "low",
                    IsFound(each) ? 1 : 0.3),
                Svg.Path(Svg.Stroke(new(0, Half), new(Width, Half)), "axis"));
            return svg.ToString(SaveOptions.DisableFormatting);
        }

        return new
        {
            Name = name,
            LeftOut = Selection.LeftOut(varying.Length, shown.Length, "furthest from the null")
                + (varying.Length < members.Length ? " What never varies is not drawn." : ""),
            Bars = shown.Select(each => new
            {
                Label = each.Name.Split(':')[^1].Replace("induced-", "", StringComparison.Ordinal),
                Value = each.Sd > 0 ? Digits.Rounded(each.Z / length, 2) : "∞",
                Note = $"{each.Name}: {each.ObservedText}; {Figure.Summary(each)}",
                Motif = Pictograms.Of(each.Name),
                Plot = Bar(each),
            }).ToArray(),
        };
    }

    private static PlotModel Curve(Estimate[] members)
    {
        (int K, Estimate Club)[] points =
            [.. members.Select(each => (CurveOf(each.Name)!.Value.K, each))
            .Where(point => double.IsFinite(point.each.Mean + point.each.Observed)).OrderBy(point => point.Item1)];
        PlotModel plot = Plots.Frame(
            new LinearAxis { Title = "nodes of degree above", MinimumMajorStep = 1 },
            Plots.ValueAxis(
                points.Select(point => Math.Min(point.Club.Low, point.Club.Observed)).DefaultIfEmpty().Min(),
                points.Select(point => Math.Max(point.Club.High, point.Club.Observed)).DefaultIfEmpty().Max(),
                isCount: false));
        var band = new AreaSeries { Color = OxyColors.Transparent, Fill = OxyColor.FromAColor(90, Plots.Null) };
        var mean = new LineSeries { Color = Plots.Strong, StrokeThickness = 1.2 };
        var own = new LineSeries { Color = Plots.Observed };
        var found = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerFill = Plots.Observed, MarkerSize = 4 };
        foreach (var (k, club) in points)
        {
            band.Points.Add(new(k, club.Low));
            band.Points2.Add(new(k, club.High));
            mean.Points.Add(new(k, club.Mean));
            own.Points.Add(new(k, club.Observed));
            if (IsFound(club))
                found.Points.Add(new(k, club.Observed));
        }

        Array.ForEach<Series>([band, mean, own, found], plot.Series.Add);
        return plot;
    }
}
