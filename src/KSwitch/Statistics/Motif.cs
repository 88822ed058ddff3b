using KSwitch.Messages;

namespace KSwitch.Statistics;

/// <summary>The small graph that an observable counts.</summary>
/// <param name="Links">"a-b" is an edge, "a>b" an arc and "a=b" a mutual pair. The corners go clockwise.</param>
/// <param name="Name">What the field calls it; null if it has no usual name.</param>
/// <param name="IsInduced">Whether a copy counts only if its nodes have no further link.</param>
internal sealed record Motif(string Links, string? Name, bool IsInduced = false)
{
    private const string Induced = "induced-";

    private static readonly Dictionary<string, Motif> Known = new()
    {
        ["triangles"] = new("a-b b-c c-a", "triangle"),
        ["wedges"] = new("a-b a-c", "wedge"),
        ["paths4"] = new("d-a a-b b-c", "4-path"),
        ["stars4"] = new("d-a d-b d-c", "3-star"),
        ["cycles4"] = new("a-b b-c c-d d-a", "4-cycle"),
        ["paws"] = new("a-d d-c c-a a-b", "tailed triangle"),
        ["diamonds"] = new("a-b b-c c-d d-a a-c", "chordal 4-cycle"),
        ["cliques4"] = new("a-b b-c c-d d-a a-c b-d", "4-clique"),
        ["cycles3"] = new("a>b b>c c>a", "feedback loop"),
        ["transitive-triples"] = new("a>b b>c a>c", "feed-forward loop"),
        ["mutual-triangles"] = new("a=b b=c c=a", "mutual triangle"),
        ["mutual-pairs"] = new("a=b", "mutual pair"),
        ["bifans"] = new("a>d a>c b>d b>c", "bi-fan"),
        ["triads:003"] = new("", "empty"),
        ["triads:012"] = new("c>a", "single arc"),
        ["triads:102"] = new("c=b", "mutual pair"),
        ["triads:021D"] = new("a>b a>c", "out-star"),
        ["triads:021U"] = new("b>a c>a", "in-star"),
        ["triads:021C"] = new("c>a a>b", "chain"),
        ["triads:111D"] = new("c=b a>b", "arc into mutual"),
        ["triads:111U"] = new("c=b b>a", "arc out of mutual"),
        ["triads:030T"] = new("a>b b>c a>c", "feed-forward loop"),
        ["triads:030C"] = new("a>b b>c c>a", "feedback loop"),
        ["triads:201"] = new("a=b a=c", "mutual wedge"),
        ["triads:120D"] = new("c=b a>b a>c", "regulated mutual"),
        ["triads:120U"] = new("c=b b>a c>a", "regulating mutual"),
        ["triads:120C"] = new("c=b c>a a>b", "mutual cascade"),
        ["triads:210"] = new("c=b a=b c>a", "semi-clique"),
        ["triads:300"] = new("a=b b=c c=a", "clique"),
    };

    private static readonly Dictionary<int, string> Tetrads = new()
    {
        [14] = "out-star",
        [204] = "bi-fan",
        [904] = "bi-parallel",
        [2184] = "in-star",
        [4740] = "feedback loop",
        [31710] = "clique",
    };

    /// <summary>Whether it has four nodes.</summary>
    public bool IsLarge => Links.Contains('d');

    /// <summary>Null if the observable counts none.</summary>
    public static Motif? Of(string observable) => observable.Split(':') switch
    {
        ["tetrads", var text] when Digits.Natural(text) is { } number =>
            new(LinksOfTetrad(number), Tetrads.GetValueOrDefault(number), IsInduced: true),
        ["triads", _] => Known.TryGetValue(observable, out var triad) ? triad with { IsInduced = true } : null,
        ["triangle-colors", _, ..] => Known["cycles3"],
        _ when observable.StartsWith(Induced, StringComparison.Ordinal) =>
            Known.TryGetValue(observable[Induced.Length..], out var plain) ? plain with { IsInduced = true } : null,
        _ => Known.GetValueOrDefault(observable),
    };

    /// <summary>The usual name of a member of a census, whose own name is a code; else null.</summary>
    public static string? NameBehind(string observable) =>
        observable.Split(':') is ["triads" or "tetrads", _] ? Of(observable)?.Name : null;

    /// <summary>Such as "tetrads:204 (bi-fan)".</summary>
    public static string Title(string observable) =>
        NameBehind(observable) is { } name ? $"{observable} ({name})" : observable;

    /// <summary>Its title; a member of a census that has no name is given by its arcs.</summary>
    public static string Spelt(string observable) => Of(observable) is { Name: null } motif
        ? $"{observable} (arcs {string.Join(", ", motif.Links.Split(' ').Order(StringComparer.Ordinal))
            .Replace(">", "->", StringComparison.Ordinal).Replace("=", "<->", StringComparison.Ordinal)})"
        : Title(observable);

    /// <summary>
    /// The nodes go round in the order that has the fewest crossing links, and then most arcs downwards.
    /// </summary>
    private static string LinksOfTetrad(int number)
    {
        bool Has(int from, int to) => ((number >> ((4 * from) + to)) & 1) == 1;
        string[] orders =
            ["abcd", "abdc", "acbd", "acdb", "adbc", "adcb", "cabd", "cadb", "cbad", "cdab", "cdba", "cbda"];
        return orders
            .Select(corner => (from a in Enumerable.Range(0, 4)
                               from b in Enumerable.Range(0, 4)
                               where Has(a, b) && (a < b || !Has(b, a))
                               select $"{corner[a]}{(Has(b, a) ? '=' : '>')}{corner[b]}").ToArray())
            .OrderBy(links => links.Count(link => Math.Abs(link[0] - link[2]) == 2) / 2)
            .ThenBy(links => links.Count(link => link[0] > 'b' && link[2] < 'c'))
            .Select(links => string.Join(' ', links)).First();
    }
}
