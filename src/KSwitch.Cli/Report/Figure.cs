using KSwitch.Cli.Drawing;
using KSwitch.Cli.Terminals;
using KSwitch.Formats.Output;
using KSwitch.Statistics;
using OxyPlot;

namespace KSwitch.Cli.Report;

/// <summary>A drawing, and the numbers that it shows.</summary>
/// <param name="Size">In the page's pixels.</param>
/// <param name="Draw">Draws it in a box of that size.</param>
/// <param name="Data">A header, and then the rows.</param>
internal sealed record Chart(OxySize Size, Action<Canvas, OxyRect> Draw, IEnumerable<object?[]> Data);

/// <summary>A chart with all that it needs to stand alone, as it does once it is saved.</summary>
/// <param name="Name">Of its files, and in the page.</param>
/// <param name="Title">Plain text.</param>
/// <param name="Note">Plain text under the title.</param>
/// <param name="Stamp">Says that it is provisional; null if it is not.</param>
/// <param name="Chart">What it shows.</param>
internal sealed record Figure(string Name, string Title, string? Note, string? Stamp, Chart Chart)
{
    private const double Margin = 6, TitleSize = 13, Bolder = 1.12;

    public int Width => (int)Size.Width;

    /// <summary>Whether a phone must scroll it, as it would be too small to read.</summary>
    public bool IsWide => Size.Width > Plots.WideSize.Width;

    public string Svg
    {
        get
        {
            var canvas = new SvgCanvas(Size, Name, string.Join(". ", new[] { Title, Stamp, Note }.OfType<string>()));
            Draw(canvas);
            return canvas.ToString();
        }
    }

    /// <summary>Each row of a provisional figure says so.</summary>
    public string Csv
    {
        get
        {
            using var bytes = new MemoryStream();
            using (var csv = new CsvWriter(bytes))
            {
                foreach (var (line, row) in Chart.Data.Index())
                    csv.WriteRow(Stamp is null ? row : [.. row, line == 0 ? "provisional" : true]);
            }

            return Terminal.Utf8.GetString(bytes.ToArray());
        }
    }

    private Motif? Motif { get; } = Motif.Of(Title.Split(' ')[0]);

    private double Indent => Margin + (Motif is null ? 0 : Pictograms.Size + Margin);

    private (string Text, Lettering Style)[] Heading => field ??=
    [
        .. Lines(Title, new(Plots.Ink, Size: TitleSize, IsBold: true)),
        .. Lines(Stamp, new(Plots.Caution, IsBold: true)),
        .. Lines(Note, new(Plots.Muted)),
    ];

    private double HeadingHeight => Margin + Math.Max(
        Motif is null ? 0 : Pictograms.Size, Heading.Sum(line => Canvas.LineHeight * line.Style.Size));

    private OxySize Size =>
        new(Math.Ceiling(Chart.Size.Width), Math.Ceiling(HeadingHeight + Chart.Size.Height + Margin));

    public void WritePng(Stream stream)
    {
        var canvas = new PngCanvas(Size);
        Draw(canvas);
        canvas.Save(stream);
    }

    private IEnumerable<(string, Lettering)> Lines(string? text, Lettering style) => text is null ? []
        : Canvas.Wrap(text, (Chart.Size.Width - Indent - Margin) / (style.IsBold ? Bolder : 1), style.Size)
            .Select(line => (line, style));

    private void Draw(Canvas canvas)
    {
        var whole = new OxyRect(new ScreenPoint(0, 0), Size);
        canvas.Box(whole, OxyColors.White);
        if (Stamp is not null)
            canvas.Box(whole.Deflate(new(1)), OxyColors.Undefined, new(Plots.Caution, 2, [3, 2]));
        if (Motif is not null)
            Pictograms.Draw(canvas, Motif, new(Margin, Margin));
        double y = Margin;
        foreach (var (text, style) in Heading)
        {
            canvas.Text(new(Indent, y + (Canvas.LineHeight * style.Size / 2)), text, style);
            y += Canvas.LineHeight * style.Size;
        }

        Chart.Draw(canvas, new(new ScreenPoint(0, HeadingHeight), Chart.Size));
    }
}
