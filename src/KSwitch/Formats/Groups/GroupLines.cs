using KSwitch.Formats.Building;
using KSwitch.Formats.Input;
using KSwitch.Formats.Lines;
using KSwitch.Formats.Tables.Rows;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Groups;

/// <summary>Reads a group from each line. Groups are numbered from 1.</summary>
/// <remarks>
/// Members are separated by the first of tab, semicolon and comma that the file has, or else by spaces.
/// </remarks>
internal static class GroupLines
{
    public static void Read(InputFile input, GraphBuilder builder)
    {
        var (log, cells, listed) = (input.Log, new Cells(), 0L);
        List<(long Line, string Text)> rows = [];
        for (var lines = input.Text.Commit(); lines.Next(out var line);)
        {
            if (TextRows.IsComment(line) && line.Trim() is ['#' or '%', not (' ' or '\t' or '#' or '%'), ..])
                log.WarnOnce("comment", "skipped as a comment. If it is a group, quote its first member.");
            else if (!line.IsWhiteSpace() && !TextRows.IsComment(line))
                rows.Add((log.Line, Unwrapped(line.Trim()).ToString()));
            if (rows.Count > Limits.ListedItems)
                throw log.Error(Limits.Past("the number of groups", Limits.ListedItems));
        }

        char separator =
            "\t;,".FirstOrDefault(mark => rows.Exists(row => IsUnquoted(mark, row.Text)), CellSplitter.Spaces);
        List<ListedGroup> groups = [];
        foreach (var (line, text) in rows)
        {
            log.Line = line;
            CellSplitter.Split(text, separator, cells);
            string[] members = [.. cells.ToArray().Where(cell => cell != "").Select(PythonText.Unquoted)];
            if ((listed += members.Length) > Limits.ListedItems)
                throw log.Error(Limits.Past("the number of members", Limits.ListedItems));
            if (members is [var only] && only.AsSpan().ContainsAny(" ,;") && !text.Contains('"'))
                log.WarnOnce("one", $"{Quote.Of(only)} was read as one member, as other lines have another separator.");
            if (members is not [])
                groups.Add(new(Numbers.Text(groups.Count + 1), members, line));
        }

        GroupBuilder.Add(groups, builder, log);
    }

    private static ReadOnlySpan<char> Unwrapped(ReadOnlySpan<char> line) =>
        line is ['{', .., '}'] or ['[', .., ']'] or ['(', .., ')'] ? line[1..^1] : line;

    private static bool IsUnquoted(char mark, string line) =>
        line.Contains(mark) && line.Split('"').Where((_, piece) => piece % 2 == 0).Any(piece => piece.Contains(mark));
}
