using KSwitch.Graphs;

namespace KSwitch.Statistics.Weighted;

/// <summary>Blüthgen's H2′: where a table's entropy lies between the bounds that its totals set.</summary>
/// <remarks>
/// All entropies here are less that of the side whose totals have more, since they may differ only in the rest.
/// </remarks>
internal static class Specialisation
{
    private const int Decimals = 11;

    /// <summary>Between tables that have these totals, and are of whole numbers if the network is.</summary>
    public static Observable Bind(string name, Graph starter)
    {
        bool isWhole = starter.Weighting!.Total <= Limits.Events && starter.WeightArray!.All(double.IsInteger);
        Tuple<double, double>? ofCounts = null;
        double Value(GraphView graph)
        {
            var table = new Sides(graph);
            var (least, most) = starter.HasCounts ? ofCounts ??= table.Bounds(isWhole) : table.Bounds(isWhole);
            double own = table.Rest(), range = Math.Max(most, own) - Math.Min(least, own);
            return range > 1e-9 * most ? Math.Round(Math.Max(most - own, 0) / range, Decimals) : double.NaN;
        }

        return Observable.Real(name, Value) with
        {
            Former = Observable.Real(name, Continuous) with { ReadsWeights = true },
        };
    }

    /// <summary>Between the sum of the two sides' entropies and the larger of them.</summary>
    public static double Continuous(GraphView graph) => new Sides(graph) is { Smaller: > 0 } table
        ? Math.Round((table.Smaller - table.Rest()) / table.Smaller, Decimals)
        : double.NaN;

    private readonly struct Sides
    {
        private readonly GraphView graph;
        private readonly double[] totals;
        private readonly double left, right;

        public Sides(GraphView graph)
        {
            (this.graph, totals) = (graph, graph.Shared<Strengths>().Out);
            left = TableMeasures.Entropy(totals.AsSpan(..graph.LeftCount));
            right = TableMeasures.Entropy(totals.AsSpan(graph.LeftCount..));
        }

        public double Smaller => Math.Min(left, right);

        /// <summary>The entropy that is left of one side once the node of the other is known.</summary>
        public double Rest()
        {
            if (Smaller >= TableMeasures.SmallEntropy)
                return TableMeasures.Entropy(graph) - Math.Max(left, right);
            bool byRight = left < right;
            return graph.Edges.Zip(graph.Weights)
                .GroupBy(cell => byRight ? cell.First.Target : cell.First.Source, cell => cell.Second)
                .Sum(line => line.Sum() is > 0 and var total ? total * TableMeasures.Lopsided([.. line]) : 0)
                / graph.Weights.Sum();
        }

        public Tuple<double, double> Bounds(bool isWhole)
        {
            double[] ofLeft = totals[..graph.LeftCount], ofRight = totals[graph.LeftCount..];
            EntropyBounds bounds = left < right ? new(ofRight, ofLeft) : new(ofLeft, ofRight);
            return new(bounds.Least(), isWhole ? bounds.Most(graph.Cancellation) : Smaller);
        }
    }
}
