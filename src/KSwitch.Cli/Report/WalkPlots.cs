using KSwitch.Cli.Results;
using KSwitch.Inference;
using KSwitch.Messages;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace KSwitch.Cli.Report;

/// <summary>The plots that show whether the walks can be trusted.</summary>
internal static class WalkPlots
{
    public const int MostChains = 4;
    public const int MostPoints = 160;

    private static readonly OxyColor[] ChainColors =
        Array.ConvertAll(["#c024568a", "#c056b4e9", "#c0e69f00", "#c01c232b"], OxyColor.Parse);

    /// <summary>One plot for each walk, all on one scale, so that one at another level stands out.</summary>
    public static IEnumerable<Chart> Traces(Estimate estimate, IReadOnlyList<WalkResult> walks)
    {
        DataPoint[][][] lines = [.. walks.Select(walk =>
            walk.Chains.Take(MostChains).Select(chain => Thin(chain, estimate.Name)).ToArray())];
        double[] values = [.. lines.SelectMany(walk => walk).SelectMany(line => line).Select(point => point.Y)];
        if (values.Length == 0)
            yield break;
        foreach (var (walk, chains) in walks.Zip(lines))
        {
            double last = chains.SelectMany(line => line).Select(point => point.X).Append(1).Max();
            var plot = Plots.Frame(
                new LinearAxis { Title = "trials", Minimum = 0, Maximum = last, LabelFormatter = Digits.Short },
                Plots.ValueAxis(
                    Plots.AxisTitle(estimate), values.Min(), values.Max(), estimate.ObservedCount is not null));
            plot.Annotations.Add(Shaded(new() { MaximumX = walk.BurnIn }));
            if (double.IsFinite(estimate.Observed))
                plot.Annotations.Add(Plots.Level(estimate.Observed));
            foreach (var (line, color) in chains.Zip(ChainColors))
                plot.Series.Add(new LineSeries { ItemsSource = line, Color = color, StrokeThickness = 0.8 });
            var rows = chains.Index().SelectMany(
                chain => chain.Item, object?[] (chain, point) => [chain.Index + 1, point.X, point.Y]);
            yield return plot.ToChart(Plots.UsualSize, rows.Prepend(["chain", "trials", "value"]));
        }
    }

    /// <summary>Each walk's null mean with its 95% Monte Carlo interval, over a band of one null sd.</summary>
    public static Chart? Means(Estimate estimate, IReadOnlyList<WalkResult> walks)
    {
        var points = walks
            .Select((walk, index) => walk.Observables.TryGetValue(estimate.Name, out var own)
                ? new ScatterErrorPoint(index, own.Mean, 0, double.IsFinite(own.Mcse) ? 1.96 * own.Mcse : 0)
                : new ScatterErrorPoint(index, double.NaN, 0, 0))
            .Where(point => double.IsFinite(point.Y))
            .ToList();
        if (points.Count == 0)
            return null;
        double[] band = estimate.Sd > 0 ? [estimate.Mean - estimate.Sd, estimate.Mean + estimate.Sd] : [];
        double[] extent = [.. band, .. points.SelectMany(at => new[] { at.Y - at.ErrorY, at.Y + at.ErrorY })];
        var plot = Plots.Frame(
            WalkAxis(walks), Plots.ValueAxis("null mean", extent.Min(), extent.Max(), isCount: false));
        if (band is [var low, var high])
            plot.Annotations.Add(Shaded(new() { MinimumY = low, MaximumY = high }));
        if (double.IsFinite(estimate.Observed))
            plot.Annotations.Add(Plots.Level(estimate.Observed));
        var means = new ScatterErrorSeries
        {
            MarkerType = MarkerType.Circle,
            MarkerSize = 3,
            MarkerFill = Plots.Strong,
            ErrorBarColor = Plots.Strong,
        };
        means.Points.AddRange(points);
        plot.Series.Add(means);
        var rows = points.Select(
            object?[] (at) => [walks[(int)at.X].Label(), at.Y, at.Y - at.ErrorY, at.Y + at.ErrorY]);
        return plot.ToChart(Plots.UsualSize, rows.Prepend(["walk", "mean", "low", "high"]));
    }

    /// <summary>On a logarithmic scale, since it falls steeply with k. A frozen walk has no point.</summary>
    public static Chart? Acceptance(IReadOnlyList<WalkResult> walks)
    {
        var series = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerSize = 3.5, MarkerFill = Plots.Strong };
        series.Points.AddRange(
            walks.Select((walk, index) => new ScatterPoint(index, walk.Acceptance)).Where(point => point.Y > 0));
        if (series.Points.Count == 0)
            return null;
        var plot = Plots.Frame(WalkAxis(walks), new LogarithmicAxis
        {
            Title = "acceptance",
            Minimum = Math.Pow(10, Math.Floor(Math.Log10(series.Points.Min(point => point.Y)) - 0.1)),
            Maximum = 1.2,
            LabelFormatter = share => share < 0.009 ? $"{share:0e0}" : $"{share:0.##}",
            IntervalLength = 20,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Plots.Shade,
        });
        plot.Series.Add(series);
        var rows = walks.Select(object?[] (walk) => [walk.Label(), walk.Acceptance]);
        return plot.ToChart(Plots.UsualSize, rows.Prepend(["walk", "acceptance"]));
    }

    private static RectangleAnnotation Shaded(RectangleAnnotation area)
    {
        (area.Fill, area.Layer) = (Plots.Shade, AnnotationLayer.BelowAxes);
        return area;
    }

    private static CategoryAxis WalkAxis(IReadOnlyList<WalkResult> walks) =>
        Plots.NamedAxis("walk", [.. walks.Select(walk => walk.Label())]);

    private static DataPoint[] Thin(ChainHistory chain, string name)
    {
        if (chain.Values(name) is not { } values)
            return [];
        int shown = Math.Min(values.Count, MostPoints);
        return [.. Enumerable.Range(0, shown)
            .Select(point => (int)(point * (values.Count - 1L) / Math.Max(1, shown - 1)))
            .Select(index => new DataPoint(chain.Rows[index].Trials, values[index]))
            .Where(point => double.IsFinite(point.Y))];
    }
}
