using System.Xml.Linq;
using OxyPlot;

namespace KSwitch.Cli.Drawing;

/// <summary>Draws SVG that needs no style sheet, so that it is the same in a page and in a file.</summary>
internal sealed class SvgCanvas : Canvas
{
    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    private readonly XElement root;
    private readonly string id;
    private readonly Dictionary<OxyRect, string> clips = [];
    private XElement group;
    private string? tip;

    /// <param name="size">In pixels.</param>
    /// <param name="id">Begins its elements' ids, which in a page must differ from those of other figures.</param>
    /// <param name="label">What it shows, for whoever cannot see it; null if it only adorns a text.</param>
    public SvgCanvas(OxySize size, string id, string? label)
    {
        this.id = id;
        group = root = Element(
            "svg",
            ("width", Text(size.Width)),
            ("height", Text(size.Height)),
            ("viewBox", $"0 0 {Text(size.Width)} {Text(size.Height)}"),
            ("fill", "none"),
            ("stroke-linejoin", "round"),
            ("font-family", label is null ? null : "Helvetica, Arial, sans-serif"),
            label is null ? ("aria-hidden", "true") : ("role", "img"),
            ("aria-label", label is null ? null : Printable(label)));
    }

    public override void Shape(IList<ScreenPoint> points, bool isClosed, OxyColor fill, Pen pen)
    {
        string course = $"M{string.Join(' ', points.Select(Text))}{(isClosed ? "z" : "")}";
        if (points.Count > 1)
            Add(Element("path", [("d", course), .. Paint(fill, pen)]));
    }

    public override void Dot(ScreenPoint centre, double radius, OxyColor fill, Pen pen = default) => Add(
        Element("circle", [("cx", Text(centre.X)), ("cy", Text(centre.Y)), ("r", Text(radius)), .. Paint(fill, pen)]));

    /// <summary>Shown while the pointer rests on one of the next shapes.</summary>
    public override void SetToolTip(string? text) => tip = text;

    public override string ToString() => root.ToString(SaveOptions.DisableFormatting);

    protected override void Write(ScreenPoint at, string text, Lettering style)
    {
        XElement element = Element(
            "text",
            ("transform", $"translate({Text(at)}){(style.Turn == 0 ? "" : $" rotate({Text(style.Turn)})")}"),
            ("y", Text(Baseline * style.Size)),
            ("font-size", Text(style.Size)),
            ("font-weight", style.IsBold ? "bold" : null),
            ("text-anchor", style.Anchor switch { 0 => null, 1 => "end", _ => "middle" }),
            ("fill", Text(style.Color)));
        element.Value = text;
        group.Add(element);
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        if (!clips.TryGetValue(clippingRectangle, out string? name))
        {
            root.Add(group = Element("clipPath", ("id", name = clips[clippingRectangle] = $"{id}-clip{clips.Count}")));
            Box(clippingRectangle, OxyColors.Undefined);
        }

        root.Add(group = Element("g", ("clip-path", $"url(#{name})")));
    }

    protected override void ResetClip()
    {
        if (!group.HasElements && group != root)
            group.Remove();
        group = root;
    }

    private static XElement Element(string name, params (string Key, string? Value)[] attributes) => new(
        Space + name,
        attributes.Where(each => each.Value is not null).Select(each => new XAttribute(each.Key, each.Value!)));

    private static (string, string?)[] Paint(OxyColor fill, Pen pen) =>
    [
        .. Paint("fill", fill),
        .. pen.IsVisible ? Paint("stroke", pen.Color) : [],
        ("stroke-width", pen is { IsVisible: true, Width: not 1 } ? $"{pen.Width:0.##}" : null),
        ("stroke-dasharray", pen.Dashes is null ? null
            : string.Join(' ', pen.Dashes.Select(each => Text(each * pen.Width)))),
    ];

    private static (string, string?)[] Paint(string part, OxyColor color) => !color.IsVisible() ? []
        : [(part, Text(color)), ($"{part}-opacity", color.A == byte.MaxValue ? null : $"{color.A / 255.0:0.##}")];

    private static string Text(double number) => $"{number:0.#}";

    private static string Text(ScreenPoint point) => $"{point.X:0.#},{point.Y:0.#}";

    private static string Text(OxyColor color) => $"#{color.R:x2}{color.G:x2}{color.B:x2}";

    private void Add(XElement shape)
    {
        shape.Add(tip is null ? null : new XElement(Space + "title", Printable(tip)));
        group.Add(shape);
    }
}
