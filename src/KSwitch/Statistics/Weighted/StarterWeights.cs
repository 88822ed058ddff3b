using System.Runtime.CompilerServices;
using KSwitch.Graphs;

namespace KSwitch.Statistics.Weighted;

/// <summary>
/// How a graph's weights stand to the starter's. These show how far a chain has come, and test nothing.
/// </summary>
internal static class StarterWeights
{
    public const string Overlap = "weighted-overlap", Strongest = "lean:strongest", Weakest = "lean:weakest";

    /// <summary>
    /// The share of the starter's weight, by size, that the same pairs still have with the same sign.
    /// </summary>
    public static Observable BindOverlap(Graph starter)
    {
        var own = new PairValues(starter, starter.WeightArray!);
        double total = starter.WeightArray!.Sum(Math.Abs);
        return Observable.Real(Overlap, graph => Common(graph, own) / total);
    }

    /// <summary>
    /// The mean share by which the strengths of the starter's strongest and weakest quarter of nodes are off.
    /// </summary>
    /// <param name="starter">The graph.</param>
    /// <param name="outgoing">In a directed graph, whether out-strengths count.</param>
    /// <param name="incoming">Whether in-strengths do.</param>
    public static Observable[] BindLean(Graph starter, bool outgoing, bool incoming)
    {
        var own = new GraphView(starter).Shared<Strengths>();
        IEnumerable<(int Node, bool IsIn, double Strength)> Side(bool isIn) =>
            (isIn ? own.In : own.Out).Select((strength, node) => (node, isIn, strength));
        var ranked = (outgoing ? Side(false) : []).Concat(incoming ? Side(true) : [])
            .Where(each => each.Strength != 0).OrderBy(each => Math.Abs(each.Strength)).ToArray();
        int quarter = (ranked.Length + 3) / 4;
        Observable Lean(string name, (int Node, bool IsIn, double Strength)[] nodes) => Observable.Real(name, graph =>
        {
            var now = graph.Shared<Strengths>();
            double sum = nodes.Sum(each => ((each.IsIn ? now.In : now.Out)[each.Node] / each.Strength) - 1);
            return Math.Round(sum / nodes.Length, digits: 11);
        }) with
        { ReadsWeights = true };
        return quarter == 0 ? [] : [Lean(Strongest, ranked[^quarter..]), Lean(Weakest, ranked[..quarter])];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Common(GraphView graph, PairValues starters)
    {
        ReadOnlySpan<Edge> edges = graph.EdgeSpan;
        ReadOnlySpan<double> weights = graph.WeightSpan;
        double common = 0;
        for (int slot = 0; slot < edges.Length; slot++)
        {
            double own = starters[edges[slot]], now = weights[slot];
            common += double.MaxNative(0, double.MaxNative(double.MinNative(own, now), -double.MaxNative(own, now)));
        }

        return common;
    }
}
