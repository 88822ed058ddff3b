using System.Xml.Linq;
using KSwitch.Messages;

namespace KSwitch.Cli.Report;

/// <summary>A small drawing of each motif.</summary>
internal static class Pictograms
{
    private const double Size = 32;

    // "a-b" is an edge, "a>b" an arc and "a=b" a mutual pair; the corners are listed clockwise.
    private static readonly Dictionary<string, string> Motifs = new()
    {
        ["triangles"] = "a-b b-c c-a",
        ["wedges"] = "a-b a-c",
        ["paths4"] = "d-a a-b b-c",
        ["stars4"] = "d-a d-b d-c",
        ["cycles4"] = "a-b b-c c-d d-a",
        ["paws"] = "a-d d-c c-a a-b",
        ["diamonds"] = "a-b b-c c-d d-a a-c",
        ["cliques4"] = "a-b b-c c-d d-a a-c b-d",
        ["cycles3"] = "a>b b>c c>a",
        ["transitive-triples"] = "a>b b>c a>c",
        ["mutual-triangles"] = "a=b b=c c=a",
        ["mutual-pairs"] = "a=b",
        ["bifans"] = "a>d a>c b>d b>c",
        ["triads:003"] = "",
        ["triads:012"] = "c>a",
        ["triads:102"] = "c=b",
        ["triads:021D"] = "a>b a>c",
        ["triads:021U"] = "b>a c>a",
        ["triads:021C"] = "c>a a>b",
        ["triads:111D"] = "c=b a>b",
        ["triads:111U"] = "c=b b>a",
        ["triads:030T"] = "a>b b>c a>c",
        ["triads:030C"] = "a>b b>c c>a",
        ["triads:201"] = "a=b a=c",
        ["triads:120D"] = "c=b a>b a>c",
        ["triads:120U"] = "c=b b>a c>a",
        ["triads:120C"] = "c=b c>a a>b",
        ["triads:210"] = "c=b a=b c>a",
        ["triads:300"] = "a=b b=c c=a",
    };

    /// <summary>The links of the motif that an observable counts; null if it counts none.</summary>
    internal static string? LinksOf(string observable)
    {
        string name = observable.Replace("induced-", "", StringComparison.Ordinal);
        if (name.Split(':') is ["tetrads", var text] && Digits.Natural(text) is { } number)
            return LinksOfTetrad(number);
        bool isColored = name.StartsWith("triangle-colors:", StringComparison.Ordinal);
        return Motifs.GetValueOrDefault(isColored ? "cycles3" : name);
    }

    public static string? Of(string observable)
    {
        if (LinksOf(observable) is not { } links)
            return null;
        Point[] corners = links.Contains('d') ? [new(5, 5), new(27, 5), new(27, 27), new(5, 27)]
            : observable == "mutual-pairs" ? [new(4, 16), new(28, 16)]
            : [new(16, 5), new(28.5, 27), new(3.5, 27)];
        var svg = Svg.Canvas(Size, Size, "motif");
        foreach (string link in links.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            Point from = corners[link[0] - 'a'], to = corners[link[2] - 'a'];
            svg.Add(Svg.Line(from, to), link[1] == '-' ? null : Head(from, to), link[1] == '=' ? Head(to, from) : null);
        }

        svg.Add(corners.Select(corner => Svg.Circle(corner, 2.6)));
        return svg.ToString(SaveOptions.DisableFormatting);
    }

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

    private static XElement Head(Point from, Point to)
    {
        double length = double.Hypot(to.X - from.X, to.Y - from.Y);
        double x = (to.X - from.X) / length, y = (to.Y - from.Y) / length;
        Point At(double back, double aside) => new(to.X - back * x - aside * y, to.Y - back * y + aside * x);
        return Svg.Polygon(At(2.6, 0), At(9, 2.6), At(9, -2.6));
    }
}
