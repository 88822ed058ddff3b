using KSwitch.Cli.Drawing;
using KSwitch.Cli.Results;
using KSwitch.Statistics;
using OxyPlot;

namespace KSwitch.Cli.Report;

/// <summary>Milo and others' significance profile: each motif's z over the root of the sum of their squares.</summary>
internal static class ProfileChart
{
    private const double Line = Pictograms.Size + 2, Title = 22, Names = Title + 46, Bars = Names + 118;

    /// <param name="varying">All that the profile is of.</param>
    /// <param name="shown">Those that get a bar.</param>
    public static Chart Of(Estimate[] varying, Estimate[] shown)
    {
        double length = Math.Max(Math.Sqrt(varying.Where(each => each.Sd > 0).Sum(each => each.Z * each.Z)), 1e-300);
        double Share(Estimate each) =>
            each.Sd > 0 ? each.Z / length : double.PositiveInfinity * (each.Observed - each.Mean);
        void Draw(Canvas canvas, OxyRect box)
        {
            OxyRect area = box.Deflate(new(Bars, 4, 16, Ruler.Height));
            var ruler = new Ruler(-1, 1, area);
            ruler.Draw(canvas, "z, scaled to a length of 1");
            canvas.Text(new(Title / 2, area.Center.Y), "motif", new(Plots.Muted, Anchor: 0.5, Turn: -90));
            foreach (var (line, each) in shown.Index())
                Bar(canvas, ruler, area.Top + (Line * (line + 0.5)), each, Math.Clamp(Share(each), -1, 1));
        }

        var rows = varying.Select(object?[] (each) =>
        [
            each.Name, Motif.Of(each.Name)!.Name, each.Observed, each.Mean, each.Sd, each.Z, Share(each),
            Tables.Finding(each),
        ]);
        return new(
            new(Plots.WideSize.Width, 4 + (Line * shown.Length) + Ruler.Height),
            Draw,
            rows.Prepend(["observable", "motif", "observed", "mean", "sd", "z", "profile", "finding"]));
    }

    private static void Bar(Canvas canvas, Ruler ruler, double y, Estimate estimate, double share)
    {
        Motif motif = Motif.Of(estimate.Name)!;
        Pictograms.Draw(canvas, motif, new(Title + 6, y - (Pictograms.Size / 2)));
        canvas.Text(new(Names, motif.Name is null ? y : y - 7), estimate.Name, new(Plots.Ink));
        canvas.Text(new(Names, y + 7), motif.Name ?? "", new(Plots.Muted));
        OxyColor color = share > 0 ? Plots.Observed : Plots.Strong;
        canvas.SetToolTip($"{estimate.Name}: {estimate.ObservedText}; {Histogram.Note(estimate)}");
        canvas.Box(
            new(new ScreenPoint(ruler.X(0), y - 8), new ScreenPoint(ruler.X(share), y + 8)),
            Wording.IsFound(estimate.Finding) ? color : OxyColors.White,
            new(color));
        canvas.SetToolTip(null);
        if (estimate.IsConstant)
            canvas.Text(new(ruler.X(-0.03 * share), y), "z is infinite", new(Plots.Muted, Anchor: share > 0 ? 1 : 0));
    }
}
