using KSwitch.Cli.Results;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace KSwitch.Cli.Report;

/// <summary>A rich club's coefficient against the degree, with the band of the null.</summary>
internal static class CurvePlot
{
    public const string Ratio = "coefficient over the null's mean";

    /// <summary>Among a few hubs a ratio's band would flatten all else, so only this share of it must fit.</summary>
    private const double ShareInView = 0.75;

    public static LinearAxis DegreeAxis() => new() { Title = "k (nodes of degree above k)", MinimumMajorStep = 1 };

    /// <summary>Null if no point is defined.</summary>
    public static Chart? Of((int K, Estimate Club)[] clubs, bool isRatio)
    {
        Point[] points =
        [
            .. from each in clubs
               let club = each.Club
               let unit = isRatio ? club.Mean : 1
               where double.IsFinite(club.Mean + club.Observed) && unit > 0
               select new Point(
                   each.K, club.Observed / unit, club.Mean / unit, club.Low / unit, club.High / unit, club),
        ];
        if (points is [])
            return null;
        double[] inView =
        [
            .. points.Select(at => at.Own),
            .. points.OrderBy(at => at.High - at.Low)
                .Take((int)Math.Ceiling((isRatio ? ShareInView : 1) * points.Length))
                .SelectMany(at => new[] { at.Low, at.High }),
        ];
        PlotModel plot = Plots.Frame(
            DegreeAxis(),
            Plots.ValueAxis(isRatio ? Ratio : "rich-club coefficient", inView.Min(), inView.Max(), isCount: false));
        Array.ForEach(SeriesOf(points), plot.Series.Add);
        var rows = points.Select(object?[] (at) => [at.K, at.Own, at.Mean, at.Low, at.High, Tables.Finding(at.Club)]);
        return plot.WithLegend()
            .ToChart(Plots.WideSize, rows.Prepend(["k", "network", "mean", "low", "high", "finding"]));
    }

    private static Series[] SeriesOf(Point[] points)
    {
        List<DataPoint> Line(Func<Point, double> value) => [.. points.Select(at => new DataPoint(at.K, value(at)))];
        var band = new AreaSeries { Title = "null, 95%", Color = OxyColors.Transparent, Fill = Plots.Band };
        band.Points.AddRange(Line(at => at.Low));
        band.Points2.AddRange(Line(at => at.High));
        var found = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerFill = Plots.Observed, MarkerSize = 3 };
        found.Points.AddRange(
            points.Where(at => Wording.IsFound(at.Club.Finding)).Select(at => new ScatterPoint(at.K, at.Own)));
        found.Title = found.Points.Count > 0 ? "finding" : null;
        var mean = new LineSeries { Title = "mean", Color = Plots.Strong, StrokeThickness = 1.2, Dashes = [4, 2] };
        var own = new LineSeries { Title = "network", Color = Plots.Observed, StrokeThickness = 1.6 };
        (mean.ItemsSource, own.ItemsSource) = (Line(at => at.Mean), Line(at => at.Own));
        return [band, mean, own, found];
    }

    private sealed record Point(int K, double Own, double Mean, double Low, double High, Estimate Club);
}
