using System.Globalization;

namespace KSwitch.Tests;

/// <summary>Sites by species as people keep them, with rows or columns that describe the sites.</summary>
internal sealed class FieldSheets(Random random)
{
    private static readonly string[] Genera = ["Alba", "Bona", "Cera", "Dona", "Eula", "Fusa", "Gala", "Hira"];
    private static readonly string[] Epithets = ["minor", "major", "nigra", "rufa group", "alta", "lata"];

    private readonly int sites = random.Next(6, 16);
    private readonly bool isBinary = random.Next(2) == 0, areSitesRows = random.Next(2) == 0;

    public SavedTable Plain() => Save(metadata: 0);

    public SavedTable WithMetadata() => Save(random.Next(1, 3));

    private SavedTable Save(int metadata)
    {
        string[] places =
            [.. Enumerable.Range(1, sites).Select(Pick<Func<int, string>>(n => $"s{n}", n => $"Plot {n}"))];
        var name = Pick<Func<int, string>>(n => $"sp_{(char)('a' + n)}", n => $"{Genera[n % 8]} {Epithets[n % 6]}");
        var species = Enumerable.Range(0, random.Next(6, 16)).Select(n => (Name: name(n), Cells: Counts())).ToList();
        var lines = species.ConvertAll(each => (string[])[each.Name, .. each.Cells.Select(count => $"{count}")]);
        foreach (string[] line in Enumerable.Range(0, metadata).Select(_ => Description()).DistinctBy(line => line[0]))
            lines.Insert(Pick(0, lines.Count), line);
        lines.Insert(0, [areSitesRows ? "site" : "species", .. places]);
        var rows = areSitesRows ? lines[0].Select((_, at) => lines.Select(line => line[at]).ToArray()) : lines;
        var links = species.SelectMany(each => places.Where((_, at) => each.Cells[at] > 0)
            .Select(place => areSitesRows ? (place, each.Name) : (each.Name, place)));
        string separator = Pick(",", "\t");
        return new(string.Concat(rows.Select(row => string.Join(separator, row) + "\n")), GraphKind.Bipartite,
            [.. links]);
    }

    private int[] Counts()
    {
        double share = 0.2 + (0.6 * random.NextDouble());
        return [.. Enumerable.Range(0, sites).Select(
            _ => random.NextDouble() > share ? 0 : isBinary ? 1 : random.Next(1, 20))];
    }

    /// <summary>Some have names that kswitch knows, and some only cells that are unlike a species'.</summary>
    private string[] Description()
    {
        var (names, cell) = Pick<(string[], Func<int, double>)>(
            (["Sampling effort (h)", "Trap nights", "Aufwand"], at => random.Next(2, 9) + (at % 3 == 0 ? 0.5 : 0)),
            (["effort", "Visits", "Trap nights", "Search time (min)"], _ => random.Next(2, 15)),
            (["block", "zone", "Gebiet"], at => 1 + (3 * at / sites)),
            (["replicate", "round", "Serie"], at => 1 + (at % 3)),
            (["Plot no.", "Nummer", ""], at => at + 1),
            (["year", "Jahr"], at => 2019 + (2 * at / sites)),
            (["elevation", "m asl"], _ => random.Next(400, 2000)),
            (["lon", "Laenge"], _ => Math.Round(-3 - random.NextDouble(), 3)));
        return [Pick(names),
            .. Enumerable.Range(0, sites).Select(at => cell(at).ToString(CultureInfo.InvariantCulture))];
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
