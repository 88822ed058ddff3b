using KSwitch.Formats.Dialects;
using KSwitch.Formats.Input;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Rows;

/// <summary>The rows of a text.</summary>
internal sealed class TextRows : RowSource
{
    /// <summary>The topic of the warning about a comment that may have been meant as a row.</summary>
    public const string DoubtfulComment = "comment";

    private const int MostComments = 1000;

    private readonly LineReader lines;
    private readonly char separator;
    private readonly Func<string[], bool> isHeader;
    private readonly bool hasHeader;
    private int width, widest, headerWidth;
    private long count;

    /// <param name="lines">The text.</param>
    /// <param name="isHeader">Recognises a header for certain.</param>
    /// <param name="hasHeader">Whether the user says that the first row is one.</param>
    public TextRows(LineReader lines, Func<string[], bool>? isHeader = null, bool hasHeader = false)
    {
        (this.lines, this.isHeader, this.hasHeader) = (lines, isHeader ?? (_ => false), hasHeader);
        Separator = separator = Separators.Detect(lines);
        IsDelimited = separator != CellSplitter.Spaces || lines.Head.Contains('\t');
    }

    /// <summary>Comments start with # or %. Excel's "sep=;" is as good as one.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart() is ['#' or '%', ..] or ['s', 'e', 'p', '=', _];

    public override bool Next()
    {
        while (lines.Next(out var line))
        {
            if (IsComment(line) && !IsRowAfterAll(line.Trim()))
                continue;
            CellSplitter.Split(line, separator, Cells, lines);
            if (Cells.Width == 0)
                continue;
            (width, widest) = (Cells.Width, Math.Max(widest, Cells.Width));
            if (count++ < Titles.Most && headerWidth == 0 && IsHeader(Cells.ToArray()))
                headerWidth = width;
            return true;
        }

        return false;
    }

    public override void Restart()
    {
        lines.Commit();
        Comments.Clear();
        (width, widest, headerWidth, count) = (0, 0, 0, 0);
    }

    private bool IsHeader(string[] row) => isHeader(row) || (count == 1 && (hasHeader
        || (row is [var first, var second, ..]
            && ColumnNames.AreLikelyEnds(ColumnNames.Normal(first), ColumnNames.Normal(second)))));

    /// <summary>
    /// A hashtag starts like a comment. It is a label among the rows of a CSV file, which has no comments, and in a row
    /// that fits a header.
    /// </summary>
    private bool IsRowAfterAll(ReadOnlySpan<char> line)
    {
        bool isTag = line is ['#' or '%', not (' ' or '\t' or '#' or '%'), ..];
        bool isAbove = width == 0 && Comments.Count < MostComments;
        if (!isTag && !isAbove)
            return false;
        CellSplitter.Split(line, separator, Cells);

        // A header such as "#OTU ID" may stand below titles, which are narrower.
        if (isTag && !isAbove && count < Titles.Most && headerWidth == 0 && separator != CellSplitter.Spaces
            && Cells.Width > Math.Max(2, widest) && TableDialect.IsHeader(Cells.ToArray()))
        {
            return true;
        }

        bool row = isTag && Cells.Width > 1 && (Cells.Width == headerWidth || (width > 0 && separator is ',' or ';'));
        if (isAbove && !row)
        {
            Comments.Add(line.ToString());
            string[] names = Cells.ToArray();
            if (isHeader(names) || ColumnNames.FindEnds(names) is not null
                || (names is [var first, _, ..] && ColumnNames.IsOfRows(first)))
            {
                headerWidth = separator == CellSplitter.Spaces ? 0 : names.Length;
                return false;
            }
        }

        if (!isTag || Cells.Width < 2)
            return false;
        if (row)
        {
            lines.Log.WarnOnce("hash",
                $"{Quote.Of(Cells[0])} was read as a label. To make a comment, put a space after {line[0]}.");
        }
        else if (Cells.Width == width || (width == 0 && Cells.Width <= 3))
        {
            lines.Log.WarnOnce(DoubtfulComment,
                $"skipped as a comment. If {Quote.Of(Cells[0])} is a label, put it in double quotes.");
        }

        return row;
    }
}
