using System.Xml.Linq;

namespace KSwitch.Cli.Report;

internal readonly record struct Point(double X, double Y);

/// <summary>Shapes for drawings of graphs. The page's style sheet colours them by class.</summary>
internal static class Svg
{
    public static XElement Canvas(double width, double height, string style) => new(
        "svg",
        new XAttribute("class", style),
        new XAttribute("viewBox", $"0 0 {width:0.#} {height:0.#}"),
        new XAttribute("aria-hidden", "true"));

    public static XElement Line(Point from, Point to) => Path(Stroke(from, to));

    public static string Stroke(Point from, Point to) => $"M{Text(from)}L{Text(to)}";

    public static XElement Path(string steps, string? style = null) =>
        new("path", new XAttribute("d", steps), Class(style));

    public static XElement Polygon(params Point[] corners) =>
        new("polygon", new XAttribute("points", string.Join(' ', corners.Select(Text))));

    public static XElement Circle(Point centre, double radius, string? style = null) => new(
        "circle",
        new XAttribute("cx", Math.Round(centre.X, 1)),
        new XAttribute("cy", Math.Round(centre.Y, 1)),
        new XAttribute("r", Math.Round(radius, 1)),
        Class(style));

    public static XElement Box(Point corner, double width, double height, string style, double opacity = 1) => new(
        "path",
        new XAttribute("d", $"M{Text(corner)}h{width:0.#}v{height:0.#}h{-width:0.#}z"),
        opacity < 1 ? new XAttribute("opacity", Math.Round(opacity, 2)) : null,
        Class(style));

    public static XElement Label(Point centre, string text) =>
        new("text", new XAttribute("transform", $"translate({Text(centre)})"), text);

    private static string Text(Point point) => $"{point.X:0.#},{point.Y:0.#}";

    private static XAttribute? Class(string? style) => style is null ? null : new("class", style);
}
