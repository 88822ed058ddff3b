using System.Numerics;
using SixLabors.Fonts;

namespace KSwitch.Cli.Drawing;

/// <summary>The outlines of a text's letters, in one of this machine's fonts.</summary>
internal sealed class Glyphs : IGlyphRenderer
{
    /// <summary>A curve is drawn as this many straight steps.</summary>
    private const int Steps = 6;

    /// <summary>Letters are laid out this large and then shrunk, so that none is moved to fit a pixel.</summary>
    private const float Em = 100;

    /// <summary>The first that the machine has is used, and the others for letters that it lacks.</summary>
    private static readonly string[] Wanted =
    [
        "Arial", "Helvetica", "Liberation Sans", "Nimbus Sans", "DejaVu Sans", "Noto Sans", "Segoe UI", "FreeSans",
        "Noto Sans CJK SC", "Microsoft YaHei", "Malgun Gothic", "PingFang SC", "Hiragino Sans", "Arial Unicode MS",
        "WenQuanYi Zen Hei", "Droid Sans Fallback",
    ];

    private static readonly Lazy<FontFamily[]> Families = new(() =>
        [.. Wanted.Join(SystemFonts.Families, name => name, family => family.Name, (_, family) => family)]);

    private readonly List<List<Vector2>> outlines = [];

    public static bool HaveFont => Families.Value is not [];

    private Vector2 Last => outlines[^1][^1];

    /// <summary>From the start of the baseline; and the width of the text.</summary>
    public static (List<Vector2>[] Outlines, double Width) Of(string text, double size, bool isBold)
    {
        FontFamily family = Families.Value[0];
        isBold &= family.GetAvailableStyles().Contains(FontStyle.Bold);
        var options = new TextOptions(family.CreateFont(Em, isBold ? FontStyle.Bold : FontStyle.Regular))
        {
            FallbackFontFamilies = Families.Value[1..],
            ColorFontSupport = ColorFontSupport.None,
        };

        // The foot of an H, set before the text, shows where the baseline is whatever fonts the line needs.
        var glyphs = new Glyphs();
        TextRenderer.RenderTextTo(glyphs, $"H {text}", options);
        var start = new Vector2(
            TextMeasurer.MeasureAdvance("H H", options).Width - TextMeasurer.MeasureAdvance("H", options).Width,
            glyphs.outlines[0].Max(point => point.Y));
        float scale = (float)size / Em;
        return (
            [.. glyphs.outlines.Skip(1).Select(outline => outline.ConvertAll(point => scale * (point - start)))],
            scale * TextMeasurer.MeasureAdvance(text, options).Width);
    }

    public void MoveTo(Vector2 point) => outlines.Add([point]);

    public void LineTo(Vector2 point) => outlines[^1].Add(point);

    public void QuadraticBezierTo(Vector2 secondControlPoint, Vector2 point) =>
        Curve([Last, secondControlPoint, point]);

    public void CubicBezierTo(Vector2 secondControlPoint, Vector2 thirdControlPoint, Vector2 point) =>
        Curve([Last, secondControlPoint, thirdControlPoint, point]);

    public bool BeginGlyph(in FontRectangle bounds, in GlyphRendererParameters parameters) => true;

    public TextDecorations EnabledDecorations() => TextDecorations.None;

    public void BeginText(in FontRectangle bounds) { }

    public void BeginFigure() { }

    public void EndFigure() { }

    public void EndGlyph() { }

    public void EndText() { }

    public void SetDecoration(TextDecorations textDecorations, Vector2 start, Vector2 end, float thickness) { }

    /// <summary>De Casteljau's construction.</summary>
    private static Vector2 Along(Vector2[] controls, float share) => controls is [var only] ? only
        : Along([.. controls.Zip(controls[1..], (from, to) => Vector2.Lerp(from, to, share))], share);

    private void Curve(Vector2[] controls) =>
        outlines[^1].AddRange(Enumerable.Range(1, Steps).Select(step => Along(controls, (float)step / Steps)));
}
