namespace KSwitch.Formats.Building;

/// <summary>Whether a matrix is symmetric but for rounding.</summary>
internal static class Symmetry
{
    /// <summary>What single precision loses over a few operations.</summary>
    private const double Relative = 1e-6;

    /// <summary>What is left of a zero, beside the largest cell.</summary>
    private const double Dust = 1e-12;

    /// <summary>The fewest decimals with which two numbers may have been rounded apart in the last.</summary>
    private const int FewestDecimals = 3;

    public static bool Holds(List<Edge> edges, AttributeColumn weights)
    {
        Dictionary<Edge, double> cells = [];
        int decimals = 0;
        foreach (var (row, edge) in edges.Index())
        {
            cells[edge] = Numbers.TryParse(weights[row], out double value) ? value : 1;
            decimals = Math.Max(decimals, Decimals(weights[row]));
        }

        double slack = Dust * cells.Values.Select(Math.Abs).DefaultIfEmpty().Max();
        double lastDigit = decimals < FewestDecimals ? 0 : 1.5 * Math.Pow(10, -decimals);
        return cells.All(cell => cells.TryGetValue(cell.Key.Reversed, out double mirror)
            ? Math.Abs(cell.Value - mirror) <= slack + lastDigit + (Relative * Math.Abs(mirror))
            : Math.Abs(cell.Value) <= slack);
    }

    private static int Decimals(ReadOnlySpan<char> number) =>
        number.ContainsAny('e', 'E') ? int.MaxValue :
            number.IndexOf('.') is >= 0 and int at ? number.Length - at - 1 : 0;
}
