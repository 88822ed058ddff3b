using KSwitch.Graphs;

namespace KSwitch.Statistics.General;

/// <summary>
/// Pearson's correlation of a numeric attribute over the ends of the edges between nodes that have it.
/// </summary>
internal static class AttributeCorrelation
{
    /// <summary>Sums in another order differ in their last bits, and equal graphs must give equal values.</summary>
    private const int Decimals = 11;

    public static Observable Bind(Graph starter, string attribute)
    {
        var column = NodeClasses.Column(starter, attribute);
        double[] values = column.IsNumeric ? [.. Enumerable.Range(0, column.Count).Select(column.Number)] : [];
        if (values.Length == 0 || values.Any(double.IsInfinity))
        {
            throw new KSwitchException($"The values of '{attribute}' are not all finite numbers with a decimal point. "
                + $"Mend them, or observe assortativity:{attribute} if they are categories.");
        }

        // Values about 0 keep the digits that large ones, such as years, would lose.
        double middle = values.Where(double.IsFinite).Order().ElementAt(values.Count(double.IsFinite) / 2);
        values = Array.ConvertAll(values, value => value - middle);
        bool isDirected = starter.Kind == GraphKind.Directed;
        var correlation =
            Observable.Real($"correlation:{attribute}", graph => Value(graph.EdgeSpan, values, values, isDirected));
        return correlation with { Cautions = () => AttributeCautions.OfMissing(starter, attribute) };
    }

    /// <summary>The correlation of any values at the two ends.</summary>
    public static double Value(ReadOnlySpan<Edge> edges, double[] ofSource, double[] ofTarget, bool isDirected)
    {
        double n = 0, x = 0, y = 0, xx = 0, yy = 0, xy = 0;
        foreach (var (source, target) in edges)
        {
            var (a, b) = (ofSource[source], ofTarget[target]);
            if (!double.IsNaN(a + b))
                (n, x, y, xx, yy, xy) = (n + 1, x + a, y + b, xx + (a * a), yy + (b * b), xy + (a * b));
        }

        if (!isDirected)
            (x, y, xx, yy) = ((x + y) / 2, (x + y) / 2, (xx + yy) / 2, (xx + yy) / 2);
        double spread = ((n * xx) - (x * x)) * ((n * yy) - (y * y));
        return spread > 0 ? Math.Round(((n * xy) - (x * y)) / Math.Sqrt(spread), Decimals) : double.NaN;
    }
}
