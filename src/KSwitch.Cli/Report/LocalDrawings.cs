using System.Xml.Linq;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;

namespace KSwitch.Cli.Report;

/// <summary>Pictures of the strongest pairs and nodes.</summary>
internal static class LocalDrawings
{
    private const int MostLines = 40, LongestLabel = 22;
    private const double Cell = 20, Margin = 150, StrongestZ = 5;

    /// <summary>The z of each pair among the nodes of the strongest, with like nodes side by side.</summary>
    public static string HeatMap(LocalResult result, LocalEstimate[] strongest)
    {
        bool isAcross = strongest[0].Nodes is var (a, b) && a < result.Facts.LeftCount && b >= result.Facts.LeftCount;
        var ends = strongest.SelectMany(
            each => new[] { (Node: each.Nodes.Source, Label: each.A), (Node: each.Nodes.Target, Label: each.B!) })
            .Distinct();
        LocalEstimate? At(int row, int column) =>
            result.Find(row, column) ?? (result.Facts.IsOrdered ? null : result.Find(column, row));
        var rows = ends.Where(end => !isAcross || end.Node < result.Facts.LeftCount).Take(MostLines).ToArray();
        var columns = isAcross ? [.. ends.Where(end => end.Node >= result.Facts.LeftCount).Take(MostLines)] : rows;
        double Tone(int row, int column) => row == column ? 1 : ToneOf(At(row, column));
        rows = Chained(rows, row => [.. columns.Select(column => Tone(row.Node, column.Node))]);
        columns = isAcross ? Chained(columns, column => [.. rows.Select(row => Tone(row.Node, column.Node))]) : rows;

        double left = Room(rows.Select(row => row.Label)), top = Room(columns.Select(column => column.Label));
        XElement svg = Canvas(left + (Cell * columns.Length), top + (Cell * rows.Length));
        foreach (var (x, column) in columns.Index())
            svg.Add(Text(new(left + (Cell * (x + 0.5)), top - 5), column.Label, "column", turn: -90));
        foreach (var (y, row) in rows.Index())
        {
            svg.Add(Text(new(left - 5, top + (Cell * (y + 0.5))), row.Label, "row"));
            foreach (var (x, column) in columns.Index())
            {
                if (At(row.Node, column.Node) is { } pair)
                    svg.Add(Square(new(left + (Cell * x), top + (Cell * y)), pair, result.Facts.IsOrdered));
            }
        }

        return svg.ToString(SaveOptions.DisableFormatting);
    }

    /// <summary>Each node's value, beside the null's mean and two standard deviations each way.</summary>
    public static string? Ranges(LocalEstimate[] strongest)
    {
        const double Width = 620;
        LocalEstimate[] shown =
            [.. strongest.Where(each => each.HasMoved).Take(MostLines).OrderByDescending(each => each.Observed)];
        if (shown is [])
            return null;
        double low = shown.Min(each => Math.Min(each.Observed, each.Mean - (2 * each.Sd)));
        double high = shown.Max(each => Math.Max(each.Observed, each.Mean + (2 * each.Sd)));
        double left = Room(shown.Select(each => each.A)) + 10, bottom = Cell * shown.Length;
        double X(double value) => left + (Width * (value - low) / (high - low));
        XElement svg = Canvas(left + Width + 40, bottom + Cell);
        double step = Math.Pow(10, Math.Floor(Math.Log10((high - low) / 2)));
        step *= (high - low) / step > 8 ? 2 : 1;
        for (double tick = Math.Ceiling(low / step); tick * step <= high; tick++)
        {
            svg.Add(Svg.Path(Svg.Stroke(new(X(tick * step), 0), new(X(tick * step), bottom)), "grid"));
            svg.Add(Text(new(X(tick * step), bottom + (Cell / 2)), Digits.Beside(tick * step, step, 1), "tick"));
        }

        foreach (var (line, each) in shown.Index())
        {
            double y = Cell * (line + 0.5);
            svg.Add(
                Text(new(left - 15, y), each.A, "row"),
                Svg.Path(
                    Svg.Stroke(new(X(each.Mean - (2 * each.Sd)), y), new(X(each.Mean + (2 * each.Sd)), y)), "band"),
                Svg.Path(Svg.Stroke(new(X(each.Mean), y - 5), new(X(each.Mean), y + 5)), "mean"),
                Svg.Circle(new(X(each.Observed), y), 4, IsFound(each) ? "found" : "plain"));
        }

        return svg.ToString(SaveOptions.DisableFormatting);
    }

    private static bool IsFound(LocalEstimate each) => each.Finding is Finding.High or Finding.Low;

    private static double ToneOf(LocalEstimate? pair) => pair is not { HasMoved: true } ? 0
        : pair.Sd > 0 ? Math.Clamp(pair.Z / StrongestZ, -1, 1)
        : Math.Sign(pair.Observed - pair.Mean);

    /// <summary>From the first on, each is followed by the one that is most like it.</summary>
    private static T[] Chained<T>(T[] lines, Func<T, double[]> tones)
    {
        List<(T Line, double[] Tones)> left = [.. lines.Select(line => (line, tones(line)))], chain = [];
        for (var next = left[0]; left.Remove(next);)
        {
            chain.Add(next);
            next = left.DefaultIfEmpty(next).MaxBy(other => other.Tones.Zip(next.Tones, (x, y) => x * y).Sum());
        }

        return [.. chain.Select(each => each.Line)];
    }

    private static XElement Square(Point corner, LocalEstimate pair, bool isOrdered) => new(
        "g",
        new XElement(
            "title",
            PlainText.Escape(
                $"{pair.Name(isOrdered)}: {Digits.Value(pair.Observed)}, null {Digits.Value(pair.Mean, 3)}")),
        Svg.Box(corner, Cell - 1, Cell - 1, "cell"),
        Svg.Box(corner, Cell - 1, Cell - 1, ToneOf(pair) > 0 ? "high" : "low", Math.Abs(ToneOf(pair))),
        IsFound(pair) ? Svg.Circle(new(corner.X + ((Cell - 1) / 2), corner.Y + ((Cell - 1) / 2)), 2.6, "mark") : null);

    private static XElement Canvas(double width, double height)
    {
        XElement svg = Svg.Canvas(width, height, "chart");
        svg.SetAttributeValue("width", Math.Round(width));
        return svg;
    }

    private static double Room(IEnumerable<string> labels) =>
        Math.Min(Margin, 12 + (7.5 * labels.Max(label => Math.Min(label.Length, LongestLabel))));

    private static XElement Text(Point at, string text, string style, int turn = 0)
    {
        string shown = PlainText.Escape(text);
        XElement label = Svg.Label(
            at, shown.Length > LongestLabel
                ? $"{string.Concat(shown.EnumerateRunes().Take(LongestLabel - 1))}…"
                : shown);
        label.Attribute("transform")!.Value += $" rotate({turn})";
        label.SetAttributeValue("class", style);
        return label;
    }
}
