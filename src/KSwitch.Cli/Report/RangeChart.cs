using KSwitch.Cli.Drawing;
using KSwitch.Cli.Results;
using OxyPlot;

namespace KSwitch.Cli.Report;

/// <summary>Each node's or set's value, beside the null's mean and two standard deviations each way.</summary>
internal static class RangeChart
{
    private const int MostLines = 30;
    private const double Line = 19, Title = 22, LeastWidth = 230;

    /// <summary>Null if nothing moved.</summary>
    public static Chart? Of(LocalResult result, LocalEstimate[] strongest)
    {
        LocalEstimate[] shown = [.. strongest
            .Where(each => each.HasMoved && double.IsFinite(each.Observed + each.Mean + each.Sd))
            .Take(MostLines).OrderByDescending(each => each.Observed)];
        if (shown is [])
            return null;
        double low = shown.Min(each => Math.Min(each.Observed, each.Mean - (2 * each.Sd)));
        double high = shown.Max(each => Math.Max(each.Observed, each.Mean + (2 * each.Sd)));
        double margin = high > low ? 0.03 * (high - low) : 1, left = Title + Labels.Room(shown.Select(each => each.A));
        void Draw(Canvas canvas, OxyRect box)
        {
            OxyRect area = box.Deflate(new(left, 4, 24, Ruler.Height));
            var ruler = new Ruler(low - margin, high + margin, area);
            ruler.Draw(canvas, result.Facts.Name.Length <= 35 ? result.Facts.Name : "value");
            canvas.Text(new(Title / 2, area.Center.Y), result.Noun, new(Plots.Muted, Anchor: 0.5, Turn: -90));
            foreach (var (line, each) in shown.Index())
            {
                double y = area.Top + (Line * (line + 0.5));
                ScreenPoint At(double value, double down = 0) => new(ruler.X(value), y + down);
                canvas.Text(new(left - 6, y), Labels.Of(each.A), new(Plots.Ink, Anchor: 1));
                canvas.Line(new(Plots.Band, 10), At(each.Mean - (2 * each.Sd)), At(each.Mean + (2 * each.Sd)));
                canvas.Line(new(Plots.Strong, 1.5), At(each.Mean, -5), At(each.Mean, 5));
                OxyColor fill = Wording.IsFound(each.Finding) ? Plots.Observed : OxyColors.White;
                canvas.Dot(At(each.Observed), 4, fill, new(Plots.Observed, 1.5));
            }
        }

        var rows = shown.Select(
            object?[] (each) => [each.A, each.Observed, each.Mean, each.Sd, LocalTables.Finding(each)]);
        return new(
            new(Math.Max(Plots.WideSize.Width, left + LeastWidth), 4 + (Line * shown.Length) + Ruler.Height),
            Draw,
            rows.Prepend([result.Noun, "observed", "mean", "sd", "finding"]));
    }
}
