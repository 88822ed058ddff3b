using KSwitch.Cli.Drawing;
using KSwitch.Cli.Results;
using KSwitch.Messages;
using OxyPlot;

namespace KSwitch.Cli.Report;

/// <summary>The z of each pair among the nodes of the strongest, with like nodes side by side.</summary>
internal static class HeatMap
{
    private const int MostLines = 30;
    private const double Cell = 17, StrongestZ = 5, Title = 22, BarWidth = 220, BarHeight = 12;

    public static Chart Of(LocalResult result, LocalEstimate[] strongest)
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

        var (down, across) = isAcross ? ("left node", "right node")
            : result.Facts.IsOrdered ? ("source", "target")
            : ("one node", "the other node");
        double left = Title + Labels.Room(rows.Select(row => row.Label));
        double top = Title + Labels.Room(columns.Select(column => column.Label));
        var cells =
            from row in rows.Index()
            from column in columns.Index()
            let pair = At(row.Item.Node, column.Item.Node)
            where pair is not null
            select (Y: row.Index, X: column.Index, Row: row.Item.Label, Column: column.Item.Label, Pair: pair);
        void Draw(Canvas canvas, OxyRect box)
        {
            var area = new OxyRect(left, box.Top + top, Cell * columns.Length, Cell * rows.Length);
            OxyRect Place(int x, int y) => new(area.Left + (Cell * x), area.Top + (Cell * y), Cell - 1, Cell - 1);
            canvas.Text(new(area.Center.X, box.Top + (Title / 2)), across, new(Plots.Muted, Anchor: 0.5));
            canvas.Text(new(Title / 2, area.Center.Y), down, new(Plots.Muted, Anchor: 0.5, Turn: -90));
            foreach (var (x, (_, label)) in columns.Index())
                canvas.Text(new(Place(x, 0).Center.X, area.Top - 4), Labels.Of(label), new(Plots.Ink, Turn: -90));
            foreach (var (y, (_, label)) in rows.Index())
                canvas.Text(new(left - 4, Place(0, y).Center.Y), Labels.Of(label), new(Plots.Ink, Anchor: 1));
            foreach (var cell in cells)
                Square(canvas, Place(cell.X, cell.Y), cell.Pair, result);
            double start = Math.Min(left, box.Width - BarWidth - 20);
            ColorBar(canvas, new(start, area.Bottom + BarHeight, BarWidth, BarHeight));
        }

        var size = new OxySize(
            Math.Max(Plots.UsualSize.Width, left + (Cell * columns.Length) + 30),
            top + (Cell * rows.Length) + (2 * BarHeight) + Ruler.Height);
        var data = cells.Select(object?[] (cell) =>
            [cell.Row, cell.Column, cell.Pair.Observed, cell.Pair.Mean, cell.Pair.Z, LocalTables.Finding(cell.Pair)]);
        return new(size, Draw, data.Prepend(["row", "column", "observed", "mean", "z", "finding"]));
    }

    private static double ToneOf(LocalEstimate? pair) => pair is not { HasMoved: true } ? 0
        : pair.Sd > 0 ? Math.Clamp(pair.Z / StrongestZ, -1, 1)
        : pair.Sd == 0 ? Math.Sign(pair.Observed - pair.Mean)
        : 0;

    private static OxyColor ColorOf(double tone) =>
        OxyColor.Interpolate(Plots.Shade, tone > 0 ? Plots.Observed : Plots.Strong, Math.Abs(tone));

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

    /// <summary>A finding has a triangle that points its way, so that it shows in grey too.</summary>
    private static void Square(Canvas canvas, OxyRect box, LocalEstimate pair, LocalResult result)
    {
        canvas.SetToolTip(
            $"{pair.Name(result.Facts.IsOrdered)}: {Digits.Value(pair.Observed)}, null {Digits.Value(pair.Mean, 3)}");
        canvas.Box(box, ColorOf(ToneOf(pair)));
        canvas.SetToolTip(null);
        if (!Wording.IsFound(pair.Finding))
            return;
        double up = pair.Finding == Finding.High ? -3.5 : 3.5;
        ScreenVector[] corners = [new(0, up), new(4, -up), new(-4, -up)];
        canvas.Shape(
            [.. corners.Select(corner => box.Center + corner)], isClosed: true, OxyColors.White, new(Plots.Ink, 0.7));
    }

    private static void ColorBar(Canvas canvas, OxyRect bar)
    {
        const int Steps = 20;
        for (int step = 0; step < Steps; step++)
        {
            double x = bar.Left + (bar.Width * step / Steps);
            canvas.Box(new(x, bar.Top, bar.Right - x, bar.Height), ColorOf((((2.0 * step) + 1) / Steps) - 1));
        }

        new Ruler(-StrongestZ, StrongestZ, bar).Draw(canvas, $"z, up to ±{StrongestZ} or beyond", withGrid: false);
    }
}
