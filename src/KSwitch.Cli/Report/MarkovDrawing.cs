using KSwitch.Cli.Drawing;
using KSwitch.Messages;
using OxyPlot;
using Point = OxyPlot.ScreenPoint;

namespace KSwitch.Cli.Report;

/// <summary>
/// Draws a space's Markov graph as the paper does: a node for each graph, dashed links for swaps, and solid ones for
/// larger switches. The nodes stay in place from one k to the next.
/// </summary>
internal sealed class MarkovDrawing
{
    private const double Size = 310, Margin = 10, SmallestLabelled = 18;
    private const int MostLinks = 5000, MostDiscs = 60;

    private readonly Exploration space;
    private readonly Point[] places = [];

    public MarkovDrawing(Exploration space)
    {
        this.space = space;
        HasLinks = space.Links is { Count: <= MostLinks };
        if (HasLinks)
            places = Place(space);
    }

    /// <summary>False if there are too many to see. Each component is then a disc, with an area for its size.</summary>
    public bool HasLinks { get; }

    public Chart Of(MarkovLevel level)
    {
        var links = HasLinks ? space.Links!.Where(link => link.K <= level.K) : [];
        IEnumerable<object?[]> rows = HasLinks
            ? links.Select(object?[] (link) => [link.From + 1, link.To + 1, link.K]).Prepend(["from", "to", "k"])
            : level.Members.Select(object?[] (graphs) => [graphs.Length, graphs.Contains(space.StarterIndex)])
                .Prepend(["graphs", "holdsNetwork"]);
        return new(new(Size, Size), (canvas, box) =>
        {
            var shift = new ScreenVector(box.Left, box.Top);
            if (HasLinks)
                DrawGraphs(canvas, shift, links, level.K);
            else
                DrawDiscs(canvas, shift, level);
        }, rows);
    }

    /// <summary>Each component of k=2 is a ring, and rings that a larger k joins lie side by side.</summary>
    private static Point[] Place(Exploration space)
    {
        IEnumerable<int[]> ordered = space.Levels[0].Members;
        foreach (var level in space.Levels.Skip(1))
            ordered = [.. ordered.OrderBy(ring => level.Members.TakeWhile(all => !all.Contains(ring[0])).Count())];
        int[][] rings = [.. ordered];

        // In units of the distance between neighbours on a ring.
        double[] radii = Array.ConvertAll(rings, ring => ring.Length > 1 ? 0.5 / Math.Sin(Math.PI / ring.Length) : 0);
        var centres = Around(Array.ConvertAll(radii, radius => radius + 0.8));
        var places = new Point[space.GraphCount];
        foreach (var (ring, graphs) in rings.Index())
        {
            foreach (var (place, graph) in graphs.Index())
                places[graph] = Step(centres[ring], radii[ring], Math.Tau * place / graphs.Length);
        }

        return Fit(places, new double[places.Length]).Places;
    }

    /// <summary>The centres of discs on the smallest circle on which they do not overlap.</summary>
    private static Point[] Around(double[] radii)
    {
        double orbit = radii.Max(), angle = 0;
        while (radii.Sum(radius => Math.Asin(radius / orbit)) > Math.PI)
            orbit *= 1.02;
        double stretch = Math.PI / radii.Sum(radius => Math.Asin(radius / orbit));
        var centres = new Point[radii.Length];
        for (int disc = 0; disc < radii.Length; disc++)
        {
            double half = stretch * Math.Asin(radii[disc] / orbit);
            centres[disc] = Step(default, orbit, angle + half);
            angle += 2 * half;
        }

        return centres;
    }

    private static Point Step(Point from, double length, double angle) =>
        new(from.X + length * Math.Sin(angle), from.Y - length * Math.Cos(angle));

    /// <summary>Moves and scales discs to fill the canvas.</summary>
    private static (Point[] Places, double Scale) Fit(Point[] centres, double[] radii)
    {
        (double Middle, double Length) Extent(Func<Point, double> along)
        {
            double low = centres.Zip(radii, (centre, radius) => along(centre) - radius).Min();
            double high = centres.Zip(radii, (centre, radius) => along(centre) + radius).Max();
            return ((low + high) / 2, high - low);
        }

        var (x, y) = (Extent(point => point.X), Extent(point => point.Y));
        double scale = (Size - 2 * Margin) / Math.Max(2, Math.Max(x.Length, y.Length));
        Point Move(Point at) => new(Size / 2 + scale * (at.X - x.Middle), Size / 2 + scale * (at.Y - y.Middle));
        return (Array.ConvertAll(centres, Move), scale);
    }

    private void DrawGraphs(Canvas canvas, ScreenVector shift, IEnumerable<(int From, int To, int K)> links, int k)
    {
        foreach (var alike in links.GroupBy(link => link.K == 2 ? 2 : link.K == k ? 1 : 0).OrderBy(alike => alike.Key))
        {
            double width = Math.Clamp(7 / Math.Sqrt(alike.Count()), 0.15, 1.3);
            Pen pen = alike.Key switch
            {
                2 => new(Plots.Strong, width, [4 / width, 3 / width]),
                1 => new(Plots.Observed, width),
                _ => new(Plots.Faint, width),
            };
            foreach (var link in alike)
                canvas.Line(pen, places[link.From] + shift, places[link.To] + shift);
        }

        double radius = Math.Clamp(28 / Math.Sqrt(places.Length), 1.5, 7);
        foreach (var (graph, place) in places.Index())
            canvas.Dot(
                place + shift, radius, graph == space.StarterIndex ? Plots.Ink : OxyColors.White, new(Plots.Ink, 1.3));
    }

    private void DrawDiscs(Canvas canvas, ScreenVector shift, MarkovLevel level)
    {
        int[][] largest = [.. level.Members.Take(MostDiscs)];
        double[] radii = Array.ConvertAll(largest, graphs => Math.Sqrt(graphs.Length));
        var (centres, scale) = Fit(Around(Array.ConvertAll(radii, radius => 1.15 * radius)), radii);
        foreach (var (disc, graphs) in largest.Index())
        {
            OxyColor fill = graphs.Contains(space.StarterIndex) ? Plots.Null : OxyColors.White;
            canvas.Dot(centres[disc] + shift, scale * radii[disc], fill, new(Plots.Ink, 1.3));
            if (scale * radii[disc] > SmallestLabelled)
                canvas.Text(centres[disc] + shift, Digits.Count(graphs.Length), new(Plots.Ink, Anchor: 0.5));
        }
    }
}
