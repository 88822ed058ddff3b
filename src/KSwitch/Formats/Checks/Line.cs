namespace KSwitch.Formats.Checks;

/// <summary>A row or a column of a matrix, and what its cells are like.</summary>
/// <param name="Index">Its place in its axis.</param>
/// <param name="Label">Its label.</param>
/// <param name="Cells">Those that are not zero.</param>
/// <param name="Places">The number of all its cells.</param>
internal sealed record Line(int Index, string Label, (int Place, double Number)[] Cells, int Places)
{
    /// <summary>Fewer cells than these count up, or fall into runs, by chance.</summary>
    private const int FewestCounting = 4, FewestInRuns = 6;

    public double Fill => (double)Cells.Length / Places;

    public bool IsFull => Cells.Length == Places;

    public bool IsBinary => Array.TrueForAll(Cells, cell => cell.Number == 1);

    public bool HasFractions =>
        Array.Exists(Cells, cell => double.IsFinite(cell.Number) && !double.IsInteger(cell.Number));

    public bool HasNegatives => Array.Exists(Cells, cell => cell.Number < 0);

    public double Peak => Cells is [] ? 0 : Cells.Max(cell => cell.Number);

    /// <summary>Whether each cell is one more than the last, as the numbers of plots or years are.</summary>
    public bool CountsUp => Places >= FewestCounting && Cells.Length >= Places - 1 && Steps.All(step => step == 1);

    /// <summary>Whether it is like 1, 1, 2, 2, 3, 3 or like 1, 2, 3, 1, 2, 3, or the same throughout.</summary>
    public bool IsPatterned
    {
        get
        {
            if (Places < FewestCounting || Fill < 0.5 || IsBinary)
                return false;
            double[] values = Values;
            int levels = values.Distinct().Count();
            return levels == 1 || (Places >= FewestInRuns && 2 * levels <= Places
                && (Steps.All(step => step >= 0) || values.Skip(levels).SequenceEqual(values.SkipLast(levels))));
        }
    }

    private IEnumerable<double> Steps => Values.Skip(1).Zip(Values, (next, last) => next - last);

    private double[] Values
    {
        get
        {
            double[] values = new double[Places];
            Array.ForEach(Cells, cell => values[cell.Place] = cell.Number);
            return values;
        }
    }
}
