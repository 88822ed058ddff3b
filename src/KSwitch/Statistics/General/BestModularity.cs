using System.IO.Hashing;
using System.Runtime.InteropServices;
using KSwitch.Statistics.Weighted;

namespace KSwitch.Statistics.General;

/// <summary>The modularity of the best partition that a deterministic search finds.</summary>
/// <remarks>
/// A file's order of nodes and edges often follows the groups, and would help the search in the network alone. So the
/// nodes are taken in orders that come from hashes of their labels, and the search never reads the order of the edges.
/// </remarks>
internal static class BestModularity
{
    /// <summary>The most starts of a search, and about how many edges they read in all.</summary>
    private const int MostStarts = 8, EdgesInAll = 2048;

    /// <summary>The search takes weights as whole numbers with at most this total, so that no gain overflows.</summary>
    private const double MostWeight = 1 << 30;

    /// <summary>Weights make more local optima, so their search has this many times the starts.</summary>
    private const int StartsWithWeights = 4;

    /// <param name="name">Its name in results.</param>
    /// <param name="starter">The graph.</param>
    /// <param name="byArcs">Whether an edge leads one way, as in directed modularity and in Barber's.</param>
    public static Observable Bind(string name, Graph starter, bool byArcs)
    {
        int[][] ranks = Orders(starter, times: 1);
        return Observable.Real(name, graph => Best(graph, ranks, byArcs, weights: []));
    }

    /// <summary>Barber's, by weight if the graph has weights or counts.</summary>
    public static StatisticBinder Barbers(string name) => WeightedCatalog.RefusingSigns(name, starter =>
    {
        Observable ofLinks = Bind(name, starter, byArcs: true);
        if (starter.Weighting is not { Total: var total })
            return [ofLinks];
        int[][] ranks = Orders(starter, StartsWithWeights);
        double unit = total <= MostWeight && starter.WeightArray!.All(double.IsInteger) ? 1 : total / MostWeight;
        int[] Whole(GraphView graph) => [.. graph.Weights.Select(weight => (int)Math.Round(weight / unit))];
        var byWeight = Observable.Real(name, graph => Best(graph, ranks, byArcs: true, Whole(graph)));
        return [byWeight with { ReadsWeights = true, Former = ofLinks }];
    });

    /// <summary>Weights trap a search from single nodes, so with them every other start is from a few groups.</summary>
    private static double Best(GraphView graph, int[][] ranks, bool byArcs, int[] weights) => ranks.Index().Max(start =>
    {
        int groups = weights is [] || start.Index % 2 == 0 ? graph.NodeCount : 2 + (start.Index / 2 % 4);
        return graph.Shared<PartitionSearch>().Run(graph, start.Item, groups, byArcs, weights);
    });

    private static int[][] Orders(Graph starter, int times)
    {
        int starts = Math.Clamp(times * EdgesInAll / Math.Max(1, starter.EdgeCount), 1, times * MostStarts);
        return [.. Enumerable.Range(0, starts).Select(seed => Ranks(starter, seed))];
    }

    private static int[] Ranks(Graph starter, int seed)
    {
        ulong[] hashes = [.. starter.Labels.Select((label, node) => XxHash3.HashToUInt64(
            MemoryMarshal.AsBytes(label.AsSpan()), (2 * seed) + (node < starter.LeftCount ? 1 : 0)))];
        int[] rankOf = new int[hashes.Length];
        foreach (var (rank, node) in Enumerable.Range(0, hashes.Length).OrderBy(node => hashes[node]).Index())
            rankOf[node] = rank;
        return rankOf;
    }
}
