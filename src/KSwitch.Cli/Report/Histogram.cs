using KSwitch.Inference;
using KSwitch.Messages;
using KSwitch.Traces;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace KSwitch.Cli.Report;

/// <summary>A null distribution with the observed value.</summary>
internal static class Histogram
{
    private const int MostBins = 30, FewestBins = 3;

    /// <summary>Null if there is no value to show.</summary>
    public static Chart? Of(Estimate estimate, IEnumerable<(double Value, double Weight)> distribution)
    {
        (double Value, double Weight)[] draws = [.. distribution.Where(draw => double.IsFinite(draw.Value))];
        if (draws.Length == 0)
            return null;
        bool isCount = estimate.ObservedCount is not null;
        var (first, width, counts) = Bin(draws, isCount);
        double span = width * Math.Max(counts.Length, FewestBins), observed = estimate.Observed;
        double start = first - (span - width * counts.Length) / 2, end = start + span;

        // An observed value far outside would squeeze the null into a sliver, so the axis is broken instead.
        double distance = double.IsFinite(observed) ? observed - Math.Clamp(observed, start, end) : 0;
        bool isBroken = Math.Abs(distance) > Math.Max(1.5 * span, MostBins * width / 2);
        double edge = distance > 0 ? end : start;
        double marker = isBroken ? edge + Math.Sign(distance) * 0.45 * span : observed;

        double shown = double.IsFinite(marker) ? marker : start;
        var values = Plots.ValueAxis(
            Plots.AxisTitle(estimate), Math.Min(start, shown), Math.Max(end, shown), isCount, isHorizontal: true);
        double all = counts.Sum();
        double[] shares = Array.ConvertAll(counts, count => count / all);
        double top = 1.2 * shares.Max();
        var plot = Plots.Frame(values, new LinearAxis
        {
            Title = "share of the null",
            Minimum = 0,
            Maximum = top,
            IntervalLength = 28,
            LabelFormatter = share => share > 1.001 ? "" : $"{100 * share:0.#}%",
        });
        plot.Series.Add(Bars(first, width, shares, estimate));
        if (isBroken)
            Break(plot, values, edge, Math.Sign(distance) * 0.2 * span);
        if (double.IsFinite(marker))
            Mark(plot, marker, top, $"observed {estimate.ObservedText}", marker > (start + end) / 2);
        var bins = shares.Select(object?[] (share, bin) =>
            [first + (bin * width), first + ((bin + 1) * width), share, observed]);
        return plot.ToChart(Plots.UsualSize, bins.Prepend(["from", "to", "share", "observed"]));
    }

    /// <summary>The null and the p-value in a line.</summary>
    public static string Note(Estimate estimate) => estimate.IsConstant ? $"null always {Digits.Value(estimate.Mean)}"
        : !(estimate.Sd > 0) ? "The null has no mean here."
        : $"null {Digits.Beside(estimate.Mean, estimate.Sd)} ± {Digits.Beside(estimate.Sd, estimate.Sd)}"
            + (!double.IsNaN(estimate.PExact) ? $"; exact p = {Digits.Chance(estimate.PExact)}"
                : double.IsNaN(estimate.Decisive) ? ""
                : $"; {FindingList.Decisive(estimate)}");

    /// <summary>
    /// Equal bins. Most statistics move in equal steps, and bins that did not each span a whole number of steps would
    /// look ragged.
    /// </summary>
    internal static (double Start, double Width, double[] Counts) Bin(
        (double Value, double Weight)[] draws, bool isCount)
    {
        double low = draws.Min(draw => draw.Value), high = draws.Max(draw => draw.Value);
        double step = Rounding.AreTied(low, high, 0)
            ? isCount ? 1 : Math.Max(Math.Abs(low), 1) / 100
            : draws.Aggregate(high - low, (gcd, draw) => Gcd(gcd, draw.Value - low, 1e-7 * (high - low)));
        double width = step * Math.Ceiling((Math.Round((high - low) / step) + 1) / MostBins);
        double start = low - step / 2;
        double[] counts = new double[(int)((high - start) / width) + 1];
        foreach (var (value, weight) in draws)
            counts[(int)((value - start) / width)] += weight;
        return (start, width, counts);
    }

    private static double Gcd(double a, double b, double rounding) =>
        b <= rounding ? a : Gcd(b, Math.Abs(Math.IEEERemainder(a, b)), rounding);

    private static RectangleBarSeries Bars(double start, double width, double[] counts, Estimate estimate)
    {
        var bars = new RectangleBarSeries { StrokeColor = OxyColors.White, StrokeThickness = 0.5 };
        for (int bin = 0; bin < counts.Length; bin++)
        {
            double left = start + bin * width, right = left + width;
            bool isTail = right < estimate.Low || left > estimate.High;
            var color = isTail ? OxyColor.FromAColor(120, Plots.Null) : Plots.Null;
            if (counts[bin] > 0)
                bars.Items.Add(new(left, 0, right, counts[bin]) { Color = color });
        }

        return bars;
    }

    private static void Break(PlotModel plot, Axis values, double edge, double beyond)
    {
        var label = values.LabelFormatter;
        values.LabelFormatter = value => (value - edge) / beyond < 0.4 ? label(value) : "";
        values.TickStyle = TickStyle.None;
        plot.Annotations.Add(new TextAnnotation
        {
            Text = "//",
            FontSize = 18,
            TextPosition = new(edge + beyond, 0),
            TextVerticalAlignment = VerticalAlignment.Middle,
            StrokeThickness = 0,
            Padding = new(0),
            Background = OxyColors.White,
            ClipByYAxis = false,
        });
    }

    private static void Mark(PlotModel plot, double at, double top, string text, bool isOnRight)
    {
        plot.Annotations.Add(new LineAnnotation
        {
            Type = LineAnnotationType.Vertical,
            X = at,
            Color = Plots.Observed,
            LineStyle = LineStyle.Solid,
            StrokeThickness = 2,
        });
        plot.Annotations.Add(new TextAnnotation
        {
            Text = text,
            TextColor = Plots.Observed,
            TextPosition = new(at, top),
            Offset = new(isOnRight ? -5 : 5, 1),
            TextHorizontalAlignment = isOnRight ? HorizontalAlignment.Right : HorizontalAlignment.Left,
            TextVerticalAlignment = VerticalAlignment.Top,
            StrokeThickness = 0,
            ClipByXAxis = false,
        });
    }
}
