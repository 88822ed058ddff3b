namespace KSwitch.Formats;

/// <summary>Formats that kswitch does not read. They are refused by name, as some would pass for edge lists.</summary>
internal static class ForeignFormats
{
    private const string ByIgraph = "Convert it to GraphML, for example with igraph.";
    private const string ByGephi = "Open it in Gephi, and export it as GraphML.";

    /// <summary>Why the file is refused; null if it is in none of these formats.</summary>
    /// <param name="extension">In lower case, with its dot.</param>
    /// <param name="words">The first words outside comments, in lower case.</param>
    /// <param name="lines">The first lines that are not blank.</param>
    public static string? Refusal(string extension, string[] words, string[] lines) => (extension, words) switch
    {
        _ when IsDot(words) || extension is ".dot" or ".gv" =>
            Of("Graphviz's DOT language", "Convert it to GML, for example with Graphviz's gv2gml."),
        (_, ["dl", "n" or "nr" or "nc" or "nm" or "format", "=", ..]) or (".dl", ["dl", _, _, ..]) =>
            Of("UCINET's DL format", "Export it from UCINET or Gephi as a Pajek file or a CSV matrix."),
        _ when extension == ".lgl" || IsLgl(lines) => Of("the LGL format", ByIgraph),
        (".gdf", _) or (_, [['n', 'o', 'd', 'e', 'd', 'e', 'f', '>', ..], ..]) => Of("the GDF format", ByGephi),
        _ when extension == ".dimacs" || IsDimacs(lines) => Of("the DIMACS format", ByIgraph),
        (_, ["leda.graph", ..]) => Of("LEDA's format", "Convert it to GraphML, for example with NetworkX."),
        (_, ["*node" or "*tie", "data" or "properties", ..]) => Of("Netdraw's VNA format", ByGephi),
        (".nwk" or ".newick" or ".tre" or ".tree", [['(', ..], ..]) =>
            "it is a tree in Newick's format, which gives distances and is no network. Name the network's file first.",
        (".tgf", _) or (_, ["(tlp", ..]) => Of(extension == ".tgf" ? "the TGF format" : "Tulip's format", ByGephi),
        _ => null,
    };

    private static string Of(string format, string remedy) =>
        $"it is in {format}, which kswitch does not read. {remedy}";

    private static bool IsDot(string[] words) => words is ["strict", .. var rest]
        ? rest is ["graph" or "digraph", ..] && rest.Contains("{")
        : words is ["graph" or "digraph", "{", ..] or ["graph" or "digraph", _, "{", ..]
            || (words is ["graph" or "digraph", ['"', ..], ..] && words.Contains("{"));

    /// <summary>A node after each #, and under it its neighbours, some of which have a # of their own.</summary>
    private static bool IsLgl(string[] lines)
    {
        string[][] rows = Array.ConvertAll(lines, Words);
        string[] heads = [.. rows.Where(row => row is ["#", _]).Select(row => row[1])];
        return rows is [["#", _], [not "#", ..], ..]
            && rows.All(row => row is [_] or ["#", _] || (row is [_, var weight] && Numbers.IsNumber(weight)))
            && rows.Any(row => row is [not "#"] || (heads.Length > 1 && heads.Skip(1).Contains(row[0])));
    }

    /// <summary>After comments that start with c, a line that states the problem and its size.</summary>
    private static bool IsDimacs(string[] lines) =>
        lines.Select(Words).FirstOrDefault(row => row[0] != "c") is ["p", var problem, var nodes, var edges]
        && problem.All(char.IsAsciiLetter) && Numbers.Canonical(nodes) >= 0 && Numbers.Canonical(edges) >= 0;

    private static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
