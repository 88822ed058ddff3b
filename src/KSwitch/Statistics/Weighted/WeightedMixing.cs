using KSwitch.Graphs;
using KSwitch.Statistics.General;

namespace KSwitch.Statistics.Weighted;

/// <summary>Who is linked to whom, where an edge counts by its weight or a node by its strength.</summary>
internal static class WeightedMixing
{
    /// <summary>Sums in another order differ in their last bits, and equal graphs must give equal values.</summary>
    private const int Decimals = 11;

    /// <summary>As <see cref="Homophily"/>, with shares of the weight for shares of the edges.</summary>
    public static Observable Modularity(Graph starter, string attribute) =>
        Excess(starter, "weighted-modularity", attribute, _ => 1);

    /// <inheritdoc cref="Modularity"/>
    public static Observable Assortativity(Graph starter, string attribute) =>
        Excess(starter, "weighted-assortativity", attribute, chance => 1 - chance);

    /// <summary>The correlation, over the edges, of the source's out-strength with the target's in-strength.</summary>
    public static double OfStrengths(GraphView graph)
    {
        var strengths = graph.Shared<Strengths>();
        var (source, target) = graph.EdgeSpan[0];
        double[] outgoing = About(strengths.Out, source);
        bool isDirected = graph.Kind == GraphKind.Directed;
        return AttributeCorrelation.Value(
            graph.EdgeSpan, outgoing, isDirected ? About(strengths.In, target) : outgoing, isDirected);
    }

    /// <summary>Values about 0 and within ±2, in which those that differ only by rounding are equal.</summary>
    private static double[] About(double[] strengths, int node)
    {
        const double Noise = 1e-13;
        double largest = strengths.Max(Math.Abs);
        return Array.ConvertAll(
            strengths, each => (each - strengths[node]) / largest is var off && Math.Abs(off) > Noise ? off : 0);
    }

    private static Observable Excess(Graph starter, string measure, string attribute, Func<double, double> scale)
    {
        var classes = NodeClasses.From(starter, attribute);
        var excess = Observable.Real($"{measure}:{attribute}", graph =>
        {
            var ends = new (double Out, double In)[classes.Unknown];
            double total = 0, within = 0;
            for (int slot = 0; slot < graph.EdgeSpan.Length; slot++)
            {
                var (from, to) = (classes.Of[graph.EdgeSpan[slot].Source], classes.Of[graph.EdgeSpan[slot].Target]);
                if (from == classes.Unknown || to == classes.Unknown)
                    continue;
                double weight = graph.WeightSpan[slot];
                (total, within) = (total + weight, within + (from == to ? weight : 0));
                ends[from].Out += weight;
                ends[to].In += weight;
            }

            double chance = ends.Sum(end => graph.Kind == GraphKind.Directed
                ? end.Out / total * (end.In / total)
                : Math.Pow((end.Out + end.In) / (2 * total), 2));
            double most = Math.Round(scale(chance), Decimals + 2);
            return most > 0 ? Math.Round(((within / total) - chance) / most, Decimals) : double.NaN;
        });
        return excess with { Cautions = () => AttributeCautions.OfPartition(starter, attribute) };
    }
}
