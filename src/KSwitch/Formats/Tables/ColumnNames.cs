using KSwitch.Graphs;

namespace KSwitch.Formats.Tables;

/// <summary>The headers that name nodes and the ends of edges, whatever their case and punctuation.</summary>
internal static class ColumnNames
{
    /// <summary>Ends that are no neighbours are looked for in tables of up to this many columns.</summary>
    private const int FarthestEnds = 40;

    private static readonly (string Source, string Target)[] Ends =
    [
        ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg"),
        ("source", "destination"), ("source", "dest"), ("origin", "destination"), ("origin", "dest"),
        ("sender", "receiver"), ("sender", "recipient"), ("ego", "alter"),
        ("regulator", "target"), ("tf", "target"), ("citing", "cited"), ("subject", "object"),
    ];

    private static readonly string[] Fillers = ["", "id", "node", "nodeid", "name", "nodename", "vertex", "label"];

    /// <summary>Headers that could well be labels, and count only above rows that do not look like them.</summary>
    private static readonly (string Source, string Target)[] LikelyEnds =
    [
        ("plant", "pollinator"), ("host", "parasite"), ("predator", "prey"), ("consumer", "resource"),
        ("site", "species"), ("user", "item"), ("actor", "movie"), ("author", "paper"), ("bait", "prey"),
        ("parent", "child"), ("start", "end"), ("person", "event"), ("person", "group"), ("follower", "followee"),
        ("left", "right"), ("tail", "head"), ("user", "hashtag"), ("id", "parent"),
        ("gene", "tumour"), ("gene", "tumor"), ("gene", "patient"), ("gene", "sample"),
    ];

    /// <summary>Words that name two columns, as in gene1 and gene2. BRCA1 and BRCA2 are an edge.</summary>
    private static readonly string[] Stems =
    [
        "v", "x", "id", "var", "col", "column", "node", "nodeid", "vertex", "name", "gene", "protein", "interactor",
        "symbol", "species", "actor", "person", "user", "author", "character", "item", "word", "individual",
        "participant", "tag", "hashtag",
    ];

    private static readonly string[] Taxa = ["species", "taxon"];

    /// <summary>Words that stand above the labels of a matrix's rows.</summary>
    private static readonly string[] RowWords =
    [
        "site", "sites", "plot", "station", "sample", "samples", "quadrat", "transect", "island", "location", "species",
        "genus", "taxon", "taxa", "otu", "asv", "feature", "gene", "plant", "host", "patient", "region",
    ];

    public static string Normal(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The columns of the source and the target, if the row names them.</summary>
    public static (int Source, int Target)? FindEnds(string[] row)
    {
        if (row.Length > Limits.Attributes)
            return null;
        string[] names = Array.ConvertAll(row, Normal);
        foreach (var (source, target) in Ends)
        {
            if (!names.Any(name => name.Contains(source, StringComparison.Ordinal)))
                continue;
            foreach (string filler in Fillers)
            {
                int first = Array.FindIndex(names, name => name == source + filler || name == filler + source);
                int second = Array.FindIndex(names, name => name == target + filler || name == filler + target);
                if (first >= 0 && second >= 0)
                    return (first, second);
            }
        }

        return null;
    }

    /// <summary>Two columns with names such as gene1 and gene2, or plant and pollinator.</summary>
    public static (int Source, int Target)? FindLikelyEnds(string[] row, IEnumerable<string[]> below)
    {
        string[] names = Array.ConvertAll(row, Normal);

        // pandas and R give these names to the second end when they melt or stack a matrix.
        if (names is ([_, _, _] or ["", _, _, _]) and [.., "variable" or "level1", _])
            return (names.Length - 3, names.Length - 2);
        for (int gap = 1; gap <= (names.Length <= FarthestEnds ? names.Length : 1); gap++)
        {
            for (int i = 0; i + gap < names.Length; i++)
            {
                var (first, second) = (names[i], names[i + gap]);
                if (!(gap == 1 ? AreLikelyEnds(first, second) : AreKindred(first, second)))
                    continue;
                string? stem = StemOf(first, second);
                var cells = below.SelectMany(cells => cells.Where((_, at) => at == i || at == i + gap)).Select(Normal)
                    .ToList();
                bool alike = cells.Exists(cell => cell == first || cell == second
                    || (stem is not null && cell.StartsWith(stem, StringComparison.Ordinal)));
                return alike || cells.Count == 0 ? null : (i, i + gap);
            }
        }

        return null;
    }

    /// <summary>Whether two names speak of the two ends of an edge.</summary>
    public static bool AreEnds(string first, string second) =>
        AreTwins(first, second) || AreLikelyEnds(Normal(first), Normal(second));

    /// <summary>Whether two normal names are known to stand above the ends of edges.</summary>
    public static bool AreLikelyEnds(string first, string second) =>
        LikelyEnds.Contains((first, second)) || LikelyEnds.Contains((second, first)) || AreKindred(first, second)
        || (StemOf(first, second) is { } stem && Stems.Contains(stem));

    /// <summary>
    /// Whether two names differ as "Interactor A" and "Interactor B" do, or "from stop" and "to stop".
    /// </summary>
    public static bool AreTwins(string first, string second)
    {
        (first, second) = (Normal(first), Normal(second));
        return (first, second) is ("i", "j") or ("u", "v") or ("a", "b") || StemOf(first, second) is not null
            || Ends.Any(ends => first.StartsWith(ends.Source, StringComparison.Ordinal)
                && second == ends.Target + first[ends.Source.Length..]);
    }

    /// <summary>Whether the row has twins that speak of nodes, and no third such, as V1, V2 and V3 have.</summary>
    public static bool HasTwinNodes(string[] row) =>
        row.Length <= Limits.Attributes && Array.ConvertAll(row, Normal) is var names
        && names.Index().Any(first => names.Skip(first.Index + 1).Take(2).Any(second =>
            StemOf(first.Item, second) is { } stem && !names.Contains(stem + "3") && !names.Contains(stem + "c")
            && Stems.Any(word => stem == word || (word.Length > 3 && stem.EndsWith(word, StringComparison.Ordinal)))));

    /// <summary>The columns that the user chose, if both were chosen by name and the row has these names.</summary>
    public static (int Source, int Target)? FindNamed(string[] row, (string Source, string Target)? columns) =>
        columns is var (source, target) && Numbers.Canonical(source) < 0 && Numbers.Canonical(target) < 0
        && (IndexOf(row, source), IndexOf(row, target)) is ( >= 0, >= 0) found
            ? found
            : null;

    /// <summary>Where the row has a name that the user typed, in any case if not in the same; or -1.</summary>
    public static int IndexOf(string[] row, string name) => Array.IndexOf(row, name.Trim()) is >= 0 and int found
        ? found
        : Array.FindIndex(row, cell => cell.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));

    public static bool IsId(string name) =>
        Normal(name) is "id" or "node" or "nodeid" or "vertex" or "vertexid" or "name" or "nodename" or "label";

    /// <summary>Whether the name is one that the labels of a matrix's rows go under, such as "OTU ID".</summary>
    public static bool IsOfRows(string name) => IsId(name) || (Normal(name) is var whole && RowWords.Any(word =>
        whole.StartsWith(word, StringComparison.Ordinal)
        && whole[word.Length..] is "" or "id" or "no" or "number" or "name" or "code"));

    /// <summary>
    /// Whether two normal names qualify one word for a taxon, as "plant species" and "bee species" do.
    /// </summary>
    private static bool AreKindred(string first, string second) => first != second && Taxa.Any(word =>
        first.Length > word.Length + 2 && second.Length > word.Length + 2
        && first.EndsWith(word, StringComparison.Ordinal) && second.EndsWith(word, StringComparison.Ordinal));

    /// <summary>What two normal names share, if they differ only by 1 and 2, or by a last A and B.</summary>
    private static string? StemOf(string first, string second)
    {
        int at = first.AsSpan().CommonPrefixLength(second);
        return first.Length == second.Length && at > 0 && at < first.Length && first[(at + 1)..] == second[(at + 1)..]
            && !char.IsDigit(first[at - 1])
            && ((first[at], second[at]) is ('1', '2') || (first[at..], second[at..]) is ("a", "b"))
            ? first.Remove(at, 1)
            : null;
    }
}
