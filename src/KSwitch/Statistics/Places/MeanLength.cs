using KSwitch.Graphs.Metrics;

namespace KSwitch.Statistics.Places;

/// <summary>The mean distance between the ends of an edge.</summary>
internal static class MeanLength
{
    /// <remarks>
    /// Lengths are added as whole numbers of a tiny unit, so that the order of the edges leaves no trace.
    /// </remarks>
    public static Observable[] Bind(Graph starter)
    {
        Metric metric = Metric.Of(starter, "mean-length");
        double reach = metric.Greatest;
        double unit = reach > 0 ? Math.ScaleB(1, Math.ILogB(reach) - 60) : 1;
        double Value(GraphView graph)
        {
            Int128 units = 0;
            foreach (var (source, target) in graph.EdgeSpan)
                units += (long)(metric.Between(source, target) / unit);
            return (double)units * unit / graph.EdgeSpan.Length;
        }

        return [Observable.Real("mean-length", Value) with { ReadsNodes = true }];
    }
}
