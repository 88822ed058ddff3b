using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Directed;

/// <summary>Pairs of nodes with an arc each way.</summary>
internal static class MutualPairCount
{
    public static long Count(GraphView graph) => graph.Shared<ForwardLists>().MutualPairs;

    /// <summary>Each linked pair has one arc, and a mutual pair one more.</summary>
    public static double Reciprocity(GraphView graph) =>
        Counts.Ratio(2 * Count(graph), (SimpleDegrees.Of(graph).Sum() / 2) + Count(graph));

    public static long Change(GraphView graph, int u, int v) => graph.HasEdge(v, u) ? 1 : 0;
}
