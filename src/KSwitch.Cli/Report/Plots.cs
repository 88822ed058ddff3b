using KSwitch.Cli.Drawing;
using KSwitch.Messages;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace KSwitch.Cli.Report;

/// <summary>The look that a report's plots share. Blue and orange stay apart for every kind of colour vision.</summary>
internal static class Plots
{
    /// <summary>A phone can show either whole, with letters that can still be read.</summary>
    public static readonly OxySize UsualSize = new(310, 190), WideSize = new(390, 290);

    public static readonly OxyColor Null = OxyColor.Parse("#6f9bc4");
    public static readonly OxyColor Band = OxyColor.FromAColor(110, Null);
    public static readonly OxyColor Strong = OxyColor.Parse("#24568a");
    public static readonly OxyColor Observed = OxyColor.Parse("#c2410c");
    public static readonly OxyColor Caution = OxyColor.Parse("#8a4b00");
    public static readonly OxyColor Ink = OxyColor.Parse("#1c232b");
    public static readonly OxyColor Muted = OxyColor.Parse("#4d5763");
    public static readonly OxyColor Faint = OxyColor.Parse("#aab2bc");
    public static readonly OxyColor Shade = OxyColor.Parse("#eef1f4");

    private const double LetterWidth = 6.8;

    public static PlotModel Frame(Axis bottom, Axis left)
    {
        var plot = new PlotModel
        {
            DefaultFontSize = Canvas.FontSize,
            TextColor = Muted,
            PlotAreaBorderThickness = new(0),
            Padding = new(9, 6, 14, 2),
        };
        foreach (var (axis, position) in new[] { (bottom, AxisPosition.Bottom), (left, AxisPosition.Left) })
        {
            axis.Position = position;
            axis.MinorTickSize = 0;
            axis.MajorTickSize = 3;
            axis.AxisTitleDistance = axis == left ? 9 : 4;
            axis.AxislineStyle = LineStyle.Solid;
            axis.AxislineColor = axis.TicklineColor = Faint;
            plot.Axes.Add(axis);
        }

        return plot;
    }

    /// <summary>An axis of an observable's values, with whole ticks for a count and room for long labels.</summary>
    public static LinearAxis ValueAxis(string title, double low, double high, bool isCount, bool isHorizontal = false)
    {
        double margin = high > low ? 0.05 * (high - low) : isCount ? 1.5 : Math.Max(0.1 * Math.Abs(low), 0.01);
        string Label(double value) => Math.Abs(value) < 1e-9 * margin ? "0" : $"{value:#,0.##########}";
        int letters = Digits.Beside(high, isCount ? 0 : margin, 1).Length;
        return new()
        {
            Title = title,
            Minimum = low - margin,
            Maximum = high + margin,
            MinimumMajorStep = isCount ? 1 : 0,
            IntervalLength = isHorizontal ? Math.Max(40, LetterWidth * letters + 8) : 28,
            LabelFormatter = Label,
        };
    }

    /// <summary>An axis with one name at each whole number from 0.</summary>
    public static CategoryAxis NamedAxis(string title, IReadOnlyList<string> names)
    {
        const int MostLabels = 7;
        var axis = new CategoryAxis { IsTickCentered = true, MajorStep = (names.Count + MostLabels - 1) / MostLabels };
        axis.Title = title;
        axis.Labels.AddRange(names);
        return axis;
    }

    public static LineAnnotation Level(double value) => new()
    {
        Type = LineAnnotationType.Horizontal,
        Y = value,
        Color = Observed,
        LineStyle = LineStyle.Dash,
    };

    /// <summary>What an axis of an observable is called. OxyPlot would set what is in braces as a subscript.</summary>
    public static string AxisTitle(Estimate estimate) => estimate.Name is { Length: <= 22 } name && !name.Contains('{')
        ? name
        : estimate.ObservedCount is null ? "value" : "count";

    /// <summary>Names the series that have titles, above the plot.</summary>
    public static PlotModel WithLegend(this PlotModel plot)
    {
        plot.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendFontSize = Canvas.FontSize,
            LegendItemSpacing = 12,
            LegendMargin = 2,
            LegendPadding = 2,
        });
        return plot;
    }

    public static Chart ToChart(this PlotModel plot, OxySize size, IEnumerable<object?[]> data) => new(
        size,
        (canvas, box) =>
        {
            ((IPlotModel)plot).Update(updateData: true);
            ((IPlotModel)plot).Render(canvas, box);
            if (plot.GetLastPlotException() is { } error)
                throw new InvalidOperationException($"A plot could not be drawn: {error.Message}", error);
        },
        data);
}
