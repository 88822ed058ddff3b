using System.Text;
using KSwitch.Cli.Terminals;
using OxyPlot;

namespace KSwitch.Cli.Drawing;

/// <summary>How a shape is outlined.</summary>
/// <param name="Color">Its colour.</param>
/// <param name="Width">Its width.</param>
/// <param name="Dashes">The lengths of dashes and gaps by turns, in widths; null for a solid line.</param>
internal readonly record struct Pen(OxyColor Color, double Width = 1, double[]? Dashes = null)
{
    public bool IsVisible => Width > 0 && Color.IsVisible();
}

/// <summary>How a text is set.</summary>
/// <param name="Color">Its colour.</param>
/// <param name="Anchor">The share of its width that lies before its place: 0, one half or 1.</param>
/// <param name="Size">The size of its font.</param>
/// <param name="Turn">In degrees, clockwise.</param>
/// <param name="IsBold">Whether it is bold.</param>
internal readonly record struct Lettering(
    OxyColor Color, double Anchor = 0, double Size = Canvas.FontSize, double Turn = 0, bool IsBold = false);

/// <summary>What every figure is drawn on, by OxyPlot or by hand. All comes down to shapes and lines of text.</summary>
internal abstract class Canvas : ClippingRenderContext
{
    public const double FontSize = 11, LineHeight = 1.25;

    /// <summary>From the middle of a line of text down to its baseline, in font sizes.</summary>
    protected const double Baseline = 0.35;

    /// <summary>Enough for a wide sans-serif font, since the reader's is not known.</summary>
    public static double WidthOf(string text, double size = FontSize) => size * text.EnumerateRunes().Sum(letter =>
        !letter.IsAscii ? (PlainText.Width(letter.ToString()) > 1 ? 1 : 0.68)
        : "iljtfrI.,:;'|!()[]/- ".Contains((char)letter.Value) ? 0.36
        : "mwMW%@<>=+".Contains((char)letter.Value) ? 0.92
        : Rune.IsUpper(letter) ? 0.7
        : 0.62);

    /// <summary>Breaks a text into lines of about this width.</summary>
    public static List<string> Wrap(string text, double width, double size)
    {
        double Widest(int columns) => PlainText.Wrap(text, columns).Max(line => WidthOf(line, size));
        int columns = PlainText.Width(PlainText.Escape(text));
        while (columns > 2 && Widest(columns) is var widest && widest > width)
            columns = Math.Max(2, Math.Min(columns - 1, (int)(columns * width / widest) + 2));
        return PlainText.Wrap(text, Math.Max(2, columns));
    }

    /// <summary>A polygon if it is closed, and else a line.</summary>
    public abstract void Shape(IList<ScreenPoint> points, bool isClosed, OxyColor fill, Pen pen);

    /// <summary>One line, centred on its place from top to bottom. Whatever it holds stays text.</summary>
    public void Text(ScreenPoint at, string text, Lettering style)
    {
        if (text != "")
            Write(at, Printable(text), style);
    }

    public void Line(Pen pen, params ScreenPoint[] points) => Shape(points, isClosed: false, OxyColors.Undefined, pen);

    public void Box(OxyRect box, OxyColor fill, Pen pen = default) =>
        Shape([box.TopLeft, box.TopRight, box.BottomRight, box.BottomLeft], isClosed: true, fill, pen);

    public virtual void Dot(ScreenPoint centre, double radius, OxyColor fill, Pen pen = default) => Shape(
        CreateEllipse(new(centre.X - radius, centre.Y - radius, 2 * radius, 2 * radius)), isClosed: true, fill, pen);

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Dot(rect.Center, rect.Width / 2, fill, new(stroke, thickness));

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[] dashArray, LineJoin lineJoin) =>
        Shape(points, isClosed: false, OxyColors.Undefined, new(stroke, thickness, dashArray));

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin) =>
        Shape(points, isClosed: true, fill, new(stroke, thickness, dashArray));

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        double down = -(int)valign * LineHeight * fontSize / 2;
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(rotate));
        Text(
            new(p.X - (down * sin), p.Y + (down * cos)),
            text ?? "",
            new(fill, ((int)halign + 1) / 2.0, fontSize, rotate, fontWeight > FontWeights.Normal));
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(WidthOf(text, fontSize), LineHeight * fontSize);

    protected abstract void Write(ScreenPoint at, string text, Lettering style);

    /// <summary>Without controls, halves of characters, and the two that XML has no room for.</summary>
    protected static string Printable(string text) => string.Concat(PlainText.Escape(text).EnumerateRunes()
        .Select(letter => letter.Value is 0xFFFE or 0xFFFF ? Rune.ReplacementChar : letter));
}
