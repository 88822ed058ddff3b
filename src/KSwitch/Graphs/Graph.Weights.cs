using System.Globalization;
using KSwitch.Graphs;

namespace KSwitch;

public sealed partial class Graph
{
    /// <summary>Each edge's weight or count, if the graph was given either; else null.</summary>
    public IReadOnlyList<double>? Weights => WeightArray is null ? null : Array.AsReadOnly(WeightArray);

    internal Weighting? Weighting { get; init; }

    /// <summary>Never written to.</summary>
    internal double[]? WeightArray { get; init; }

    internal bool HasCounts => Weighting is { AreCounts: true };

    /// <summary>Its own edges and counts, which must not be written to.</summary>
    internal Snapshot Snapshot => new(edges, HasCounts ? WeightArray : null);

    /// <summary>The same graph with weights, which its null models deal out anew.</summary>
    /// <param name="weights">A finite number for each of the <see cref="Edges"/>.</param>
    public Graph WithWeights(IEnumerable<double> weights) => Weighted([.. weights], areCounts: false, nameof(weights));

    /// <summary>The same graph with counts of events, of which its null models keep each node's total.</summary>
    /// <param name="counts">At least 1 for each of the <see cref="Edges"/>.</param>
    public Graph WithCounts(IEnumerable<long> counts) =>
        Weighted([.. counts.Select(count => (double)count)], areCounts: true, nameof(counts));

    /// <summary>Its links alone.</summary>
    internal Graph WithoutWeights() => Weighting is null ? this : Reweighted(null, null, EdgeAttributes);

    /// <summary>The same nodes with other edges. Edges with counts carry no other attribute.</summary>
    internal Graph With(Snapshot drawn) => new(Kind, Labels, LeftCount, drawn.Edges)
    {
        NodeAttributes = NodeAttributes,
        EdgeAttributes = drawn.Counts is null ? EdgeAttributes : WithColumn(NoColumns, Weighting!.Column, drawn.Counts),
        Allows = Allows,
        Weighting = Weighting,
        WeightArray = drawn.Counts ?? WeightArray,
        Metric = Metric,
    };

    private static Dictionary<string, IReadOnlyList<string?>> WithColumn(
        IReadOnlyDictionary<string, IReadOnlyList<string?>> columns, string name, double[] values) => new(columns)
        {
            [name] = new AttributeValues([.. values.Select(value => value.ToString(CultureInfo.InvariantCulture))]),
        };

    private Graph Weighted(double[] values, bool areCounts, string parameter)
    {
        if (values.Length != EdgeCount)
            throw new ArgumentException($"There are {EdgeCount} edges, but {values.Length} {parameter}.", parameter);
        if (areCounts ? values.Any(count => count < 1) || values.Sum() > Limits.Events : !values.All(Limits.IsWeight))
        {
            throw new ArgumentException(
                areCounts ? "Counts must be at least 1, with a sum up to 1e15." : "Weights must be within ±1e100.",
                parameter);
        }

        if (Allows.HasFlag(Allow.MultiEdges))
            throw new KSwitchException($"A graph with {parameter} links a pair once. Make it without multi-edges.");
        Weighting weighting = new("weight", areCounts, values.Sum());
        return Reweighted(weighting, values, WithColumn(EdgeAttributes, "weight", values));
    }

    private Graph Reweighted(
        Weighting? weighting, double[]? values, IReadOnlyDictionary<string, IReadOnlyList<string?>> attributes) =>
        new(Kind, Labels, LeftCount, edges)
        {
            NodeAttributes = NodeAttributes,
            EdgeAttributes = attributes,
            Provenance = Provenance,
            Allows = Allows,
            Weighting = weighting,
            WeightArray = values,
            Metric = Metric,
        };
}
