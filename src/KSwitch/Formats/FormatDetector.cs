using KSwitch.Formats.Input;
using KSwitch.Formats.Lines;
using KSwitch.Formats.Tables;
using KSwitch.Formats.Tables.Rows;

namespace KSwitch.Formats;

/// <summary>Finds a file's format: by how it starts where that settles it, and else by its extension.</summary>
internal static class FormatDetector
{
    /// <summary>How many lines show a format by their first words, and how many by their form.</summary>
    private const int OpeningLines = 5, SampleLines = 200;

    private const int LongestSampled = 500;

    public static FileFormat Detect(InputFile input)
    {
        if (input.Workbook is not null)
            return FileFormat.Named("xlsx");
        var head = input.Text.Head.TrimStart();
        if (head.IsEmpty)
            throw input.Log.Error("it is empty: it has no edges. Check the file.");
        if (FileFormat.OfPath(input.Name) is { Name: "gmt" } listed)
            return listed;
        if (ByContent(head, input) is { } name)
            return FileFormat.Named(name);

        // These formats always announce themselves. The field also calls plain edge lists .net, .mtx or .xls.
        return FileFormat.OfPath(input.Name) is { Name: not ("pajek" or "mtx" or "xlsx") } format
            ? format
            : FileFormat.Named("edgelist");
    }

    /// <summary>
    /// The format that most of these lines, which are no comments, have the form of; null for a table.
    /// </summary>
    public static string? ByLines(string[] lines)
    {
        bool Most(Func<string, bool> fits) => 2 * lines.Count(fits) > lines.Length;
        bool hasHeader = lines is [var first, ..] && ColumnNames.FindEnds(first.Split(',', ';', '\t')) is not null;
        return hasHeader ? null
            : lines is [['[', '(', ..], ..] || Most(TupleReader.Fits) ? "tuples"
            : Most(ArrowReader.Fits) ? "arrows"
            : AdjacencyListReader.HaveColons(lines) ? "adjlist"
            : null;
    }

    private static string? ByContent(ReadOnlySpan<char> head, InputFile input)
    {
        if (head.StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase) || head.StartsWith("%MatrixMarket"))
            return "mtx";
        if ((head is ['{', .. var fields] && fields.TrimStart() is ['"', ..])
            || (head is ['[', .. var items] && items.TrimStart() is ['[' or '{' or '"', ..]))
        {
            return "json";
        }

        if (head[0] == '<' && OfMarkup(head, input.Log) is { } markup)
            return markup;

        string[] lines = FirstLines(head), words = FirstWords(lines);
        if (words is ["graph", "[", ..]
            || (words is ["creator" or "version" or "comment", ..] && Opens(words, "graph", "[")))
            return "gml";
        if (words is ["*vertices" or "*network" or "*partition" or "*vector" or "*cluster" or "*permutation", ..])
            return "pajek";
        string extension = Path.GetExtension(input.Name).ToLowerInvariant();
        if (ForeignFormats.Refusal(extension, words, lines) is { } refusal)
            throw input.Log.Error(refusal);
        return input.Options.Columns is not null ? null
            : extension == ".adjlist" || AdjacencyListReader.IsFromNetworkX(head) ? "adjlist"
            : ByLines(Array.FindAll(lines, line => !TextRows.IsComment(line)));
    }

    private static string? OfMarkup(ReadOnlySpan<char> head, ReadLog log)
    {
        int graphml = head.IndexOf("<graphml");
        int gexf = head.IndexOf("<gexf");
        if (graphml >= 0 || gexf >= 0)
            return (uint)graphml < (uint)gexf ? "graphml" : "gexf";
        if (head.Contains("<html", StringComparison.OrdinalIgnoreCase))
            throw log.Error("it is a web page. If a download went wrong, fetch the raw file.");
        return head.StartsWith("<?xml") && !head.Contains(":graphml", StringComparison.Ordinal)
            ? throw log.Error("it is XML, but neither GraphML nor GEXF. Export the network as one of these.")
            : null;
    }

    private static bool Opens(string[] words, string first, string second) =>
        words.Zip(words.Skip(1)).Contains((first, second));

    /// <summary>The starts of the first lines that are not blank, after any comment in C's style.</summary>
    private static string[] FirstLines(ReadOnlySpan<char> head)
    {
        while (head.StartsWith("/*") && head.IndexOf("*/") is > 0 and int end)
            head = head[(end + 2)..].TrimStart();
        List<string> lines = [];
        foreach (var line in head.EnumerateLines())
        {
            if (!line.IsWhiteSpace() && lines.Count < SampleLines)
                lines.Add(line.TrimStart()[..Math.Min(line.TrimStart().Length, LongestSampled)].ToString());
        }

        return [.. lines];
    }

    /// <summary>The words of the first lines that are no comments in any format, in lower case.</summary>
    private static string[] FirstWords(string[] lines)
    {
        var opening = lines.Where(line => line is not (['#' or '%', ..] or ['/', '/', ..])).Take(OpeningLines);
        string text = string.Join(' ', opening).ToLowerInvariant();
        foreach (string mark in (string[])["[", "{", "="])
            text = text.Replace(mark, $" {mark} ", StringComparison.Ordinal);
        return text.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
    }
}
