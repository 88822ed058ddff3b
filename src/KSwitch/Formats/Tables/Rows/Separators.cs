using KSwitch.Formats.Input;

namespace KSwitch.Formats.Tables.Rows;

/// <summary>Finds what separates the cells of a text, from its first lines.</summary>
internal static class Separators
{
    private const int SampleLines = 100;
    private const int SampleLength = 1 << 18;

    /// <summary>In order of trust: names hold commas more often than semicolons, and hardly ever tabs.</summary>
    private const string Marks = "\t;,|";

    public static char Detect(LineReader lines)
    {
        var (sample, comment) = Sample(lines);
        var words = Split(sample, CellSplitter.Spaces);
        var (best, bestShare) = (CellSplitter.Spaces, 0.0);
        foreach (char mark in Marks)
        {
            if (!sample.Exists(line => line.Contains(mark)))
                continue;
            var rows = Split(sample, mark);
            if (rows.Take(Titles.Most).Any(row => ColumnNames.FindEnds(row) is not null))
                return IsSpacing(mark, rows, words) ? CellSplitter.Spaces : mark;
            double share = Regularity(rows);
            bool fitsComment = share == bestShare && rows[0].Length > 2 && comment.Count(mark) + 1 == rows[0].Length;
            if ((share > bestShare || (fitsComment && share > 0))
                && !IsSpacing(mark, rows, words) && !IsInsideWords(mark, words))
            {
                (best, bestShare) = (mark, share);
            }
        }

        return best;
    }

    /// <summary>The first rows, and the comment just above them, which may be their header.</summary>
    private static (List<string> Rows, string Comment) Sample(LineReader lines)
    {
        List<string> sample = [];
        string comment = "";
        int length = 0;
        bool inQuotes = false;
        while (sample.Count < SampleLines && (length < SampleLength || sample.Count < 3) && lines.Next(out var line))
        {
            if (line.IsWhiteSpace() || (!inQuotes && TextRows.IsComment(line)))
            {
                comment = sample.Count == 0 && !line.IsWhiteSpace() ? line.ToString() : comment;
                continue;
            }

            if (inQuotes)
                sample[^1] += line.ToString();
            else
                sample.Add(line.ToString());
            inQuotes = line.Count('"') % 2 == 1 ? !inQuotes && OpensQuote(line) : inQuotes;
            length += line.Length;
        }

        lines.Rewind();
        return (sample, comment);
    }

    private static bool OpensQuote(ReadOnlySpan<char> line) =>
        line[..line.LastIndexOf('"')] is [] or [.., ',' or ';' or '\t' or ' '];

    /// <summary>Splits each line. A line counts as one cell if the mark cuts through quoted text.</summary>
    private static List<string[]> Split(List<string> sample, char mark)
    {
        var cells = new Cells();
        return sample.ConvertAll(line =>
        {
            CellSplitter.Split(line, mark, cells);
            string[] row = [.. Enumerable.Range(0, cells.Count).Select(index => cells[index].ToString())];
            return mark != CellSplitter.Spaces && !HasBare(line, mark) ? [line] : row;
        });
    }

    private static bool HasBare(string line, char mark)
    {
        bool quoted = false;
        bool balanced = line.AsSpan().Count('"') % 2 == 0;
        foreach (char letter in line)
        {
            if (letter == mark && !quoted)
                return true;
            quoted ^= balanced && letter == '"';
        }

        return false;
    }

    /// <summary>
    /// The share of rows that have the usual number of cells; 0 unless, titles aside, most have several. A mark that
    /// only ends the lines counts under a header that it splits, or where nothing else could separate.
    /// </summary>
    private static double Regularity(List<string[]> rows)
    {
        static bool IsFilled(string[] row) => row.Count(cell => cell.Length > 0) > 1;
        var split = rows.FindAll(row => row.Length > 1);
        bool hasEmptyColumns = split is [var header, ..]
            && (IsFilled(header) ? split.TrueForAll(row => row.Length == header.Length)
                : split.TrueForAll(row => !row[0].AsSpan().ContainsAny(Marks + ' ')));
        int filled = hasEmptyColumns ? split.Count : split.Count(IsFilled);
        int titles = Math.Min(rows.TakeWhile(row => row.Length == 1).Count(), split.Count > 1 ? 3 : 0);
        return 2 * split.Count <= rows.Count - titles || 3 * filled <= split.Count
            ? 0
            : (double)split.CountBy(row => row.Length).Max(group => group.Value) / rows.Count;
    }

    /// <summary>Whether tabs only line up the columns, or stand among spaces between numbers.</summary>
    private static bool IsSpacing(char mark, List<string[]> rows, List<string[]> words)
    {
        if (mark != '\t' || words.Exists(row => row.Length != words[0].Length))
            return false;
        return rows.Exists(row => row.Length != rows[0].Length)
            || words.Skip(words.Count > 1 ? 1 : 0).All(row => row.All(Numbers.IsNumber));
    }

    /// <summary>
    /// Whether spaces separate, and the mark is a decimal comma, or part of a dictionary or of every name.
    /// </summary>
    private static bool IsInsideWords(char mark, List<string[]> words) => words.TrueForAll(row => row switch
    {
        _ when mark == '\t' => false,
        [var source, var target, .. var rest] when !source.Contains(mark) && !target.Contains(mark) =>
            rest.All(word => !word.Contains(mark) || word.StartsWith('{') || Numbers.IsNumber(word)),
        [var source, var target, ..] => mark == '|' && source.Contains(mark) && target.Contains(mark),
        _ => false,
    });
}
