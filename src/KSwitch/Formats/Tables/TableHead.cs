using KSwitch.Formats.Dialects;
using KSwitch.Formats.Input;

namespace KSwitch.Formats.Tables;

/// <summary>The top of a table, by which it is judged.</summary>
/// <param name="Rows">The first rows, header included, each up to its last cell that is not empty.</param>
/// <param name="IsWhole">Whether there are no more.</param>
/// <param name="Separator">What separates the cells of a text; null for a sheet or a data frame.</param>
/// <param name="Comments">The comments above the first row.</param>
internal sealed record TableHead(List<string[]> Rows, bool IsWhole, char? Separator, IReadOnlyList<string> Comments)
{
    public const int MostRows = 200;

    /// <summary>Whether empty columns stood to its left.</summary>
    public bool IsIndented { get; init; }

    /// <summary>Whether a gap follows the first row.</summary>
    public bool StartsApart { get; init; }

    public Announcement? Announced => field ??= TableDialect.Of(this);

    public bool IsSpaced => Separator == CellSplitter.Spaces;

    public int Width => Rows.Max(row => row.Length);

    /// <summary>The last comment, in each way that it could be split into names.</summary>
    public IEnumerable<string[]> CommentedNames() => Comments is [.., var last] && Separator is { } separator
        ? new[] { IsSpaced ? '\t' : separator, '\t', CellSplitter.Spaces }.Distinct().Select(mark => Split(last, mark))
            .Where(names => names.Length > 1)
        : [];

    /// <summary>The header, if the last comment is one.</summary>
    public string[]? CommentedHeader((string, string)? columns) =>
        CommentedNames().FirstOrDefault(names => ColumnNames.FindNamed(names, columns) is not null || NamesEnds(names))
        ?? (Announced?.Heading is { Rows: 0 } heading ? heading.Names : NamesAboveColumns());

    /// <summary>A comment that the table's own mark splits into a word for each column, unlike the cells.</summary>
    public string[]? NamesAboveColumns() =>
        Comments is [.., var last] && Separator is { } separator
        && Split(last, IsSpaced ? '\t' : separator) is var names
        && names.Length == Width && Width > 2 && names.Distinct().Count() == Width
        && (ColumnNames.IsOfRows(names[0])
            || (!names.Any(Numbers.IsNumber) && !Rows.Exists(row => row.Any(names.Contains))))
        && (separator == '\t' || IsSpaced || !last.Contains($"{separator} ", StringComparison.Ordinal))
            ? names
            : null;

    /// <summary>
    /// Whether they speak of ends. "edges lead from left to right" has more words than the table columns.
    /// </summary>
    public bool NamesEnds(string[] names) =>
        (ColumnNames.FindEnds(names) is { } ends && (names.Length <= Width || (ends == (0, 1) && names[0] == "source")))
        || (names.Length <= Width && ColumnNames.FindLikelyEnds(names, Rows) is not null)
        || (names.Length == Width && Width > 2 && (ColumnNames.HasTwinNodes(names)
            || names.Zip(names.Skip(1)).Any(pair => pair is ("i", "j") or ("u", "v"))));

    private static string[] Split(string comment, char mark)
    {
        var cells = new Cells();
        CellSplitter.Split(comment.AsSpan().TrimStart("#%"), mark, cells);
        return cells.ToArray();
    }
}
