namespace KSwitch.Cli.Report;

/// <summary>The figures of one report, each under a name of its own that any file system takes.</summary>
/// <param name="stamp">What each says if the result is provisional; else null.</param>
internal sealed class Gallery(string? stamp)
{
    private const int LongestName = 60;

    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    public List<Figure> Figures { get; } = [];

    /// <summary>The figure; or none, if there was nothing to draw.</summary>
    /// <param name="name">A word of ours, and then any text.</param>
    /// <param name="title">Plain text.</param>
    /// <param name="chart">What it shows.</param>
    /// <param name="note">Plain text under the title.</param>
    public Figure[] Add(string name, string title, Chart? chart, string? note = null)
    {
        if (chart is null)
            return [];
        string plain =
            string.Concat(name.Take(LongestName).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' '));
        string stem = string.Join('-', plain.Split(' ', StringSplitOptions.RemoveEmptyEntries)), free = stem;
        for (int copy = 2; !taken.Add(free); copy++)
            free = $"{stem}_{copy}";
        Figures.Add(new(free, title, note, stamp, chart));
        return [Figures[^1]];
    }
}
