using KSwitch.Cli.Drawing;
using KSwitch.Cli.Report;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Output;

/// <summary>Where the figures of a report go: each as SVG and PNG, and its data as CSV.</summary>
/// <param name="Folder">It is made when the figures are written.</param>
/// <param name="Terminal">For warnings.</param>
/// <param name="Taken">The other files of the command, which no figure may replace.</param>
internal sealed record FigureFolder(string Folder, Terminal Terminal, string?[] Taken)
{
    /// <summary>Refuses a folder that cannot be made or written to. It leaves nothing behind.</summary>
    public static FigureFolder Checked(string folder, Terminal terminal, IEnumerable<string?> taken)
    {
        if (folder is "" or "-" || File.Exists(Path.TrimEndingDirectorySeparator(folder)))
            throw new KSwitchException($"--figures writes several files, and '{folder}' is no folder. Name one.");
        Destination.Probe(
            Directory.Exists(folder) ? Path.Combine(folder, "figure") : Path.TrimEndingDirectorySeparator(folder));
        return new(folder, terminal, [.. taken]);
    }

    public void Write(IReadOnlyList<Figure> figures)
    {
        if (figures is [])
        {
            Terminal.Warn("This result has no figure, as there are no random graphs that differ from the network.");
            return;
        }

        try
        {
            Directory.CreateDirectory(Folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new KSwitchException($"Cannot make {Folder}: {error.Message} Choose another folder.", error);
        }

        foreach (Figure figure in figures)
        {
            Save($"{figure.Name}.svg", stream => stream.Write(Terminal.Utf8.GetBytes(figure.Svg + "\n")));
            Save($"{figure.Name}.csv", stream => stream.Write(Terminal.Utf8.GetBytes(figure.Csv)));
        }

        if (!Glyphs.HaveFont)
        {
            throw new KSwitchException($"The SVG and CSV files are in {Folder}, but PNG needs a font, and this machine "
                + "has none that kswitch knows. Install DejaVu Sans or Liberation Sans, or save them from the report.");
        }

        foreach (Figure figure in figures)
            Save($"{figure.Name}.png", figure.WritePng);
    }

    private void Save(string name, Action<Stream> write) =>
        Destination.Checked(Path.Combine(Folder, name), Terminal, Taken).Write(write);
}
