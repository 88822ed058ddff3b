using System.Text.RegularExpressions;

namespace KSwitch.Formats.Tables;

/// <summary>The role that a header suggests.</summary>
internal static partial class RoleNames
{
    /// <summary>Words that count only as the whole of a name.</summary>
    private static readonly Dictionary<string, Role> Names = Index(
        (Role.RowNumber, "id edgeid index idx unnamed0 level0 row rowid rowname rownames record recordid no"),
        (Role.Relation, "interaction interactions effect mode kind rel behavior behaviour"),
        (Role.Description, "kingdom phylum class order family group category label color colour block stratum"),
        (Role.Weight, "value val visits reads presence present occurrence occurrences contacts times"),
        (Role.Total, "all grandtotal rowsum colsum rowsums colsums margin nspecies specnumber mean average median"));

    /// <summary>Words that also count at the end of a name, as in "contact time".</summary>
    private static readonly Dictionary<string, Role> LastWords = Index(
        (Role.Time, "time timestamp ts date datetime unixtime year yr month week day hour frame timestep"),
        (Role.Relation, "type edgetype interactiontype relation relationship predicate sign layer"),
        (Role.Weight, "weight weights count counts freq frequency strength"),
        (Role.Total, "total totals sum richness abundance occupancy prevalence"));

    /// <summary>Words that count at either end, as in "elevation (m)".</summary>
    private static readonly Dictionary<string, Role> OuterWords = Index(
        (Role.Total, "total"),
        (Role.Description, "note notes comment comments description remarks reference database taxonomy lineage "
            + "habitat treatment replicate elevation elev altitude depth area latitude lat longitude lon long lng "
            + "easting northing temperature temp precipitation rainfall salinity moisture ph slope effort"));

    /// <summary>
    /// Words that often describe a sample, and are too common in the names of nodes to settle anything.
    /// </summary>
    private static readonly HashSet<string> Hints =
    [
        .. ("no nr number code site plot transect zone season round batch visit visits samples traps nights days hours "
            + "minutes duration distance size length mass age sex cover").Split(' '),
    ];

    private static readonly string[] CountPhrases = ["numberof", "numof", "frequencyof"];

    /// <summary>What stands between two ends in Cytoscape's and Pathway Commons' files, and in their like.</summary>
    private static readonly string[] Relations =
        ["pp", "pd", "pr", "binds", "activates", "inhibits", "represses", "regulates", "interacts", "targets", "eats"];

    public static Role Of(string name)
    {
        string whole = ColumnNames.Normal(name);
        if (whole.Length == 0)
            return name.Length == 0 ? Role.RowNumber : Role.Node;
        if (CountPhrases.Any(phrase => whole.StartsWith(phrase, StringComparison.Ordinal)))
            return Role.Total;
        string[] words = Words(Unit.Replace(name, ""));
        return Names.TryGetValue(whole, out Role role) || LastWords.TryGetValue(whole, out role)
            || (words is [.., var last] && (LastWords.TryGetValue(last, out role)
                || OuterWords.TryGetValue(last, out role) || OuterWords.TryGetValue(words[0], out role)))
            ? role
            : Role.Node;
    }

    /// <summary>The words of a name that speak against its being a node's, however faintly. A unit is one.</summary>
    /// <remarks>After a genus and a species, "group" is part of a taxon's name.</remarks>
    public static IEnumerable<string> Doubts(string name)
    {
        string[] words = Words(name);
        bool IsDoubtful(string word) => Hints.Contains(word) || LastWords.ContainsKey(word)
            || OuterWords.ContainsKey(word) || (words.Length < 3 && Names.ContainsKey(word));
        return words.Where(IsDoubtful).Concat(Unit.Matches(name).Select(unit => unit.Value));
    }

    /// <summary>Whether it names a number of each edge: a weight, or a score.</summary>
    public static bool IsWeightOrScore(string name) =>
        Of(name) == Role.Weight || ColumnNames.Normal(name) is "score" or "rating";

    /// <summary>Whether the name can mean nothing but a sum.</summary>
    public static bool IsSum(string name) => ColumnNames.Normal(name)
        is "total" or "totals" or "sum" or "grandtotal" or "rowsum" or "colsum" or "rowsums" or "colsums";

    /// <summary>Whether a cell names a relation: a known verb, a phrase such as "in-complex-with", or a sign.</summary>
    public static bool IsRelation(string cell) => Relations.Contains(cell, StringComparer.OrdinalIgnoreCase)
        || Words(cell) is [] && !Numbers.IsNumber(cell)
        || Words(cell) is [_, .., "with" or "of" or "by" or "to"];

    private static string[] Words(string name) => [.. Word.Matches(name).Select(word => word.Value.ToLowerInvariant())];

    private static Dictionary<string, Role> Index(params (Role Role, string Words)[] lists) =>
        lists.SelectMany(list => list.Words.Split(' '), (list, word) => (word, list.Role)).ToDictionary();

    [GeneratedRegex(@"(\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+)\d*|\d+")]
    private static partial Regex Word { get; }

    [GeneratedRegex(@"[(\[][^()\[\]]{1,8}[)\]]$")]
    private static partial Regex Unit { get; }
}
