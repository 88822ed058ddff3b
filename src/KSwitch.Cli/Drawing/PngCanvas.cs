using System.Numerics;
using OxyPlot;

namespace KSwitch.Cli.Drawing;

/// <summary>Draws a picture that is fine enough to print.</summary>
internal sealed class PngCanvas(OxySize size) : Canvas
{
    /// <summary>Its pixels for each of the page's, of which an inch has 96.</summary>
    private const int Scale = 4;

    private static readonly ScreenVector[] Octagon = [.. Enumerable.Range(0, 8)
        .Select(corner => new ScreenVector(double.CosPi(corner / 4.0), double.SinPi(corner / 4.0)))];

    private readonly Raster raster = new((int)Math.Ceiling(Scale * size.Width), (int)Math.Ceiling(Scale * size.Height));

    public void Save(Stream stream) => raster.WritePng(stream, 96 * Scale);

    public override void Shape(IList<ScreenPoint> points, bool isClosed, OxyColor fill, Pen pen)
    {
        if (points.Count < 2)
            return;
        if (fill.IsVisible())
            Fill([points], fill);
        IList<ScreenPoint> line = isClosed ? [.. points, points[0]] : points;
        if (pen.IsVisible)
            Fill(Dashes(line, pen).SelectMany(dash => Stroke(dash, pen.Width / 2)), pen.Color);
    }

    /// <summary>A font that is wider than the layout allowed for is narrowed.</summary>
    protected override void Write(ScreenPoint at, string text, Lettering style)
    {
        var (outlines, width) = Glyphs.Of(text, style.Size, style.IsBold);
        double narrowed = Math.Min(1, (style.IsBold ? 1.12 : 1) * WidthOf(text, style.Size) / Math.Max(width, 1));
        var place = Matrix3x2.CreateTranslation((float)(-style.Anchor * width), (float)(Baseline * style.Size))
            * Matrix3x2.CreateScale((float)narrowed, 1)
            * Matrix3x2.CreateRotation((float)double.DegreesToRadians(style.Turn))
            * Matrix3x2.CreateTranslation((float)at.X, (float)at.Y);
        var placed = outlines.Select(outline => outline.Select(point => Vector2.Transform(point, place))
            .Select(point => new ScreenPoint(point.X, point.Y)).ToArray());
        Fill(placed, style.Color);
    }

    protected override void SetClip(OxyRect clippingRectangle) => raster.Clip = new(
        Scale * clippingRectangle.Left,
        Scale * clippingRectangle.Top,
        Scale * clippingRectangle.Width,
        Scale * clippingRectangle.Height);

    protected override void ResetClip() => raster.Clip = raster.Whole;

    private static ScreenPoint Scaled(ScreenPoint point) => new(Scale * point.X, Scale * point.Y);

    private static List<IList<ScreenPoint>> Dashes(IList<ScreenPoint> line, Pen pen)
    {
        if (pen.Dashes is not [_, _, ..] pattern)
            return [line];
        List<IList<ScreenPoint>> dashes = [];
        var (step, left) = (0, pattern[0] * pen.Width);
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            ScreenPoint At(double distance) => from + ((to - from) * (distance / from.DistanceTo(to)));
            for (double done = 0, length = from.DistanceTo(to); done < length;)
            {
                double taken = Math.Min(left, length - done);
                if (step % 2 == 0)
                    dashes.Add([At(done), At(done + taken)]);
                (done, left) = (done + taken, left - taken);
                if (left <= 1e-9)
                    left = pattern[++step % pattern.Length] * pen.Width;
            }
        }

        return dashes;
    }

    /// <summary>A band for each segment and a disc for each joint, all turning the same way.</summary>
    private static IEnumerable<IList<ScreenPoint>> Stroke(IList<ScreenPoint> line, double half)
    {
        foreach (var (from, to) in line.Zip(line.Skip(1)).Where(ends => ends.First.DistanceTo(ends.Second) > 0))
        {
            ScreenVector aside = new ScreenVector(to.Y - from.Y, from.X - to.X) * (half / from.DistanceTo(to));
            yield return [from + aside, to + aside, to - aside, from - aside];
        }

        foreach (ScreenPoint joint in line.Skip(1).SkipLast(1))
            yield return Array.ConvertAll(Octagon, corner => joint + (corner * half));
    }

    private void Fill(IEnumerable<IList<ScreenPoint>> outlines, OxyColor color) =>
        raster.Fill(outlines.Select(outline => outline.Select(Scaled).ToArray()), color);
}
