using KSwitch.Formats.Tables.Matrices;

namespace KSwitch.Formats.Checks;

/// <summary>The rows of a matrix, or its columns, and which of these lines are left out.</summary>
/// <param name="noun">"row" or "column".</param>
/// <param name="labels">The lines' labels.</param>
/// <param name="cells">Each line's cells that are not zero, by their place across.</param>
internal sealed class Axis(string noun, string[] labels, ILookup<int, (int Place, double Number)> cells)
{
    /// <summary>Fewer lines than this add up to one another by chance.</summary>
    private const int FewestSummed = 3;

    public string Noun => noun;

    public string[] Labels => labels;

    public HashSet<int> Skipped { get; } = [];

    public int[] Kept => [.. Enumerable.Range(0, labels.Length).Where(line => !Skipped.Contains(line))];

    public string NameOf(int line) => SkipList.NameOf(labels[line], noun, line);

    /// <summary>Those that are kept, over the lines that are kept across, but for some.</summary>
    public Line[] Lines(Axis across, int[] without)
    {
        int[] placeOf = new int[across.Labels.Length], places = [.. across.Kept.Except(without)];
        Array.Fill(placeOf, -1);
        foreach (var (place, line) in places.Index())
            placeOf[line] = place;
        return Array.ConvertAll(Kept, line => new Line(
            line,
            labels[line],
            [.. cells[line].Where(cell => placeOf[cell.Place] >= 0).Select(cell => (placeOf[cell.Place], cell.Number))],
            places.Length));
    }

    /// <summary>The lines that hold the sum of all the others, or the number of those that are not zero.</summary>
    public int[] Summing(Axis across)
    {
        int[] kept = Kept, places = across.Kept;
        foreach (int[] margins in kept.Take(2).Union(kept.TakeLast(2)).Select(line => new[] { line })
            .Concat([[.. kept.Take(2)], [.. kept.TakeLast(2)]]))
        {
            if (kept.Length < margins.Length + FewestSummed || places.Length < FewestSummed)
                continue;
            double[] sums = new double[across.Labels.Length], counts = new double[sums.Length];
            foreach (var (place, number) in kept.Except(margins).SelectMany(line => cells[line]))
                (sums[place], counts[place]) = (sums[place] + number, counts[place] + 1);
            if (places.Any(place => counts[place] > 1) && margins.All(line => Holds(line, sums) || Holds(line, counts)))
                return margins;
        }

        return [];

        bool Holds(int line, double[] totals)
        {
            var own = cells[line].DistinctBy(cell => cell.Place).ToDictionary();
            return places.All(at => Math.Abs(own.GetValueOrDefault(at) - totals[at]) <= 1e-9 * Math.Abs(totals[at]));
        }
    }
}
