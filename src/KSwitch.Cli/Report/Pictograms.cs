using KSwitch.Cli.Drawing;
using KSwitch.Statistics;
using OxyPlot;

namespace KSwitch.Cli.Report;

/// <summary>A small drawing of each motif.</summary>
internal static class Pictograms
{
    public const double Size = 32;

    /// <summary>As an element of a page; null if the observable counts no motif.</summary>
    public static string? Of(string observable)
    {
        if (Motif.Of(observable) is not { } motif)
            return null;
        var canvas = new SvgCanvas(new(Size, Size), "", label: null);
        Draw(canvas, motif, new(0, 0));
        return canvas.ToString();
    }

    public static void Draw(Canvas canvas, Motif motif, ScreenPoint corner)
    {
        ScreenVector[] places = motif.IsLarge ? [new(5, 5), new(27, 5), new(27, 27), new(5, 27)]
            : motif.Links == "a=b" ? [new(4, 16), new(28, 16)]
            : [new(16, 5), new(28.5, 27), new(3.5, 27)];
        foreach (string link in motif.Links.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            ScreenPoint from = corner + places[link[0] - 'a'], to = corner + places[link[2] - 'a'];
            canvas.Line(new(Plots.Strong, 1.3), from, to);
            if (link[1] != '-')
                Head(canvas, from, to);
            if (link[1] == '=')
                Head(canvas, to, from);
        }

        Array.ForEach(places, place => canvas.Dot(corner + place, 2.6, Plots.Strong));
    }

    private static void Head(Canvas canvas, ScreenPoint from, ScreenPoint to)
    {
        ScreenVector way = (to - from) * (1 / from.DistanceTo(to));
        ScreenPoint At(double back, double aside) => to - (way * back) + (new ScreenVector(-way.Y, way.X) * aside);
        canvas.Shape([At(2.6, 0), At(9, 2.6), At(9, -2.6)], isClosed: true, Plots.Strong, default);
    }
}
