using System.Text.RegularExpressions;
using KSwitch.Formats.Building;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables.Rows;
using KSwitch.Messages;

namespace KSwitch.Formats.Lines;

/// <summary>Reads a node and its neighbours from each line: "a b c", "a,b,c" or "a: b, c".</summary>
internal static partial class AdjacencyListReader
{
    /// <summary>Whether the text starts with the comments of NetworkX's lists: a command, and then the time.</summary>
    public static bool IsFromNetworkX(ReadOnlySpan<char> head) => Stamp.IsMatch(head);

    /// <summary>Whether the lines, but for a title, are like "a: b c", each with another node.</summary>
    public static bool HaveColons(string[] lines) =>
        lines.Select(line => Colon.Match(line).Value.Trim()).Where(node => node.Length > 0).Distinct().Count()
            >= Math.Max(2, lines.Length - 1);

    public static void Read(InputFile input, GraphBuilder builder)
    {
        var lines = input.Text;
        char separator = SeparatorOf(lines.Head);
        lines.Commit();
        var cells = new Cells();
        while (lines.Next(out var line))
        {
            if (line.IsWhiteSpace() || TextRows.IsComment(line))
                continue;
            line = line.Trim();
            int colon = Colon.IsMatch(line) ? line.IndexOf(':') : separator is ',' or ';' ? line.IndexOf('\t') : -1;
            CellSplitter.Split(colon < 0 ? line : line[(colon + 1)..].Trim().Trim("[]{},"), separator, cells);
            string[] words = [.. cells.ToArray().Where(word => word.Length > 0)];
            words = colon < 0 ? words : [.. words.Prepend(line[..colon].Trim().ToString()).Select(PythonText.Unquoted)];
            if (Array.Find(words, word => word is ['{', ..]) is { } attributes)
            {
                throw input.Log.Error($"{Quote.Of(attributes)} is no neighbour. For NetworkX's edge lists give "
                    + $"{Setting.InputFormat.To("edgelist")}; its lists of several lines are not read, so save those "
                    + $"as GraphML.");
            }

            int source = words is [var first, ..] ? builder.Node(first) : -1;
            foreach (string word in words.Skip(1))
                builder.AddEdge(source, builder.Node(word));
        }
    }

    /// <summary>The mark between the neighbours. One that only some labels hold, beside another, is none.</summary>
    private static char SeparatorOf(ReadOnlySpan<char> head)
    {
        string[] lines = [.. head.ToString().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Where(line => !TextRows.IsComment(line)).Select(line => Colon.Replace(line, "").Trim())];

        // In "a<tab>b c" the tab only sets the node apart.
        if (lines.Any(line => line.Count('\t') > 1))
            return '\t';
        return ";,".FirstOrDefault(
            mark => lines.Count(line => line.Contains(mark)) is > 0 and int marked
                && marked >= lines.Count(line => !line.Contains(mark) && line.AsSpan().ContainsAny(" \t")),
            CellSplitter.Spaces);
    }

    [GeneratedRegex(@"\A#.*\r?\n# GMT ")]
    private static partial Regex Stamp { get; }

    [GeneratedRegex(@"^\s*(['""]?)[\w.-]+\1 ?:(\s|$)")]
    private static partial Regex Colon { get; }
}
