namespace KSwitch.Formats.Tables.Matrices;

/// <summary>A cell of a matrix that is not zero. Its number is NaN unless its text is a finite one.</summary>
internal readonly record struct Link(int Row, int Column, string Text, double Number, long Line);

/// <summary>The roles of a matrix's rows, or of its columns: totals and descriptions are no nodes.</summary>
/// <param name="labels">The lines' labels.</param>
/// <param name="cells">Each line's cells that are not zero, by their place across.</param>
internal sealed class Margins(IReadOnlyList<string> labels, ILookup<int, (int Place, double Number)> cells)
{
    /// <summary>Fewer lines than this add up to one another by chance.</summary>
    private const int FewestSummed = 3;

    /// <summary>A measurement such as an elevation is given for nearly every row, and a species is not.</summary>
    private const double LeastFilled = 0.8;

    /// <summary>A line stands out if its least cell is this many times the usual line's largest.</summary>
    private const double Outlying = 10;

    public IReadOnlyList<string> Labels => labels;

    /// <summary>The lines that are left out.</summary>
    public HashSet<int> Skipped { get; } = [];

    public IEnumerable<int> Kept => Enumerable.Range(0, labels.Count).Where(line => !Skipped.Contains(line));

    /// <summary>The lines whose names say that they are no nodes, unless their cells are like a node's.</summary>
    public List<int> Named(Margins across)
    {
        HashSet<string> nodes = [.. across.Labels];
        var named = Kept.Where(line => !nodes.Contains(labels[line]) && RoleNames.Of(labels[line]) switch
        {
            Role.Total => Cells(line, across).Any(cell => cell.Number != 1),
            Role.Time or Role.Description or Role.RowNumber => Cells(line, across).Any(cell => cell.Number != 1)
                && Cells(line, across).Count() >= LeastFilled * across.Kept.Count(),
            _ => false,
        }).ToList();
        return named.Count + 2 <= Kept.Count() ? named : [];
    }

    /// <summary>The lines that hold the sum of all the others, or the number of those that are not zero.</summary>
    public List<int> Summing(Margins across)
    {
        int[] ends = [.. Kept.Take(2).Union(Kept.TakeLast(2))];
        int[] places = [.. across.Kept];
        foreach (int[] margins in ends.Select(line => new[] { line })
            .Concat([[.. Kept.Take(2)], [.. Kept.TakeLast(2)]]))
        {
            if (Kept.Count() < margins.Length + FewestSummed || places.Length < FewestSummed)
                continue;
            double[] sums = new double[across.Labels.Count], counts = new double[sums.Length];
            foreach (var (place, number) in Kept.Except(margins).SelectMany(line => cells[line]))
                (sums[place], counts[place]) = (sums[place] + number, counts[place] + 1);
            if (places.Any(place => counts[place] > 1) && margins.All(line => Holds(line, sums) || Holds(line, counts)))
                return [.. margins];
        }

        return [];

        bool Holds(int line, double[] totals)
        {
            var own = cells[line].ToDictionary();
            return places.All(at => Math.Abs(own.GetValueOrDefault(at) - totals[at]) <= 1e-9 * Math.Abs(totals[at]));
        }
    }

    /// <summary>The first and last lines whose cells are all far above those of the usual line.</summary>
    public List<int> Outliers(Margins across)
    {
        double[] peaks = [.. Kept.Select(line => cells[line].Select(cell => cell.Number).DefaultIfEmpty().Max())
            .Order()];
        int places = across.Kept.Count();
        if (peaks.Length < FewestSummed || places < FewestSummed)
            return [];
        double usual = peaks[(peaks.Length - 1) / 2];
        bool StandsOut(int line) =>
            Cells(line, across).Count(cell => cell.Number > (usual <= 1 ? 1 : Outlying * usual)) == places;
        return [.. Kept.TakeWhile(StandsOut).Union(Kept.Reverse().TakeWhile(StandsOut))];
    }

    private IEnumerable<(int Place, double Number)> Cells(int line, Margins across) =>
        cells[line].Where(cell => !across.Skipped.Contains(cell.Place));
}
