using KSwitch.Cli.Drawing;
using KSwitch.Messages;
using OxyPlot;

namespace KSwitch.Cli.Report;

/// <summary>The horizontal axis of a chart that has a labelled line for each item.</summary>
/// <param name="low">The value at its left end.</param>
/// <param name="high">That at its right end, which is higher.</param>
/// <param name="area">Where the items are drawn. The ticks and the title go below.</param>
internal sealed class Ruler(double low, double high, OxyRect area)
{
    /// <summary>The room that it needs below the area.</summary>
    public const double Height = 36;

    public double X(double value) => area.Left + (area.Width * (value - low) / (high - low));

    public void Draw(Canvas canvas, string title, bool withGrid = true)
    {
        double room = Math.Max(45, 14 + Canvas.WidthOf(Digits.Beside(Math.Max(-low, high), high - low, 2)));
        double least = (high - low) * room / area.Width, unit = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = unit * Array.Find([1, 2, 5, 10], times => times * unit >= least * (1 - 1e-9));
        double first = Math.Ceiling(low / step);
        for (int tick = 0; tick <= area.Width / room + 1 && (first + tick) * step is var value && value <= high; tick++)
        {
            double top = withGrid ? area.Top : area.Bottom;
            OxyColor color = value == 0 || !withGrid ? Plots.Faint : Plots.Shade;
            canvas.Line(new(color), new(X(value), top), new(X(value), area.Bottom + 3));
            canvas.Text(new(X(value), area.Bottom + 11), Digits.Beside(value, step, 1), new(Plots.Muted, Anchor: 0.5));
        }

        canvas.Text(new(area.Center.X, area.Bottom + 27), title, new(Plots.Muted, Anchor: 0.5));
    }
}
