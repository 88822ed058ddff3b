using System.IO.Hashing;
using System.Runtime.InteropServices;
using KSwitch.Statistics.Counting;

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

    /// <param name="name">Its name in results.</param>
    /// <param name="starter">The graph.</param>
    /// <param name="byArcs">Whether an edge leads one way, as in directed modularity and in Barber's.</param>
    public static Observable Bind(string name, Graph starter, bool byArcs)
    {
        int starts = Math.Clamp(EdgesInAll / Math.Max(1, starter.EdgeCount), 1, MostStarts);
        int[][] ranks = [.. Enumerable.Range(0, starts).Select(seed => Ranks(starter, seed))];
        return Observable.Real(name, graph =>
        {
            var search = graph.Shared<PartitionSearch>();
            long arcs = (byArcs ? 1L : 2L) * graph.EdgeSpan.Length;
            return Counts.Ratio(ranks.Max(rankOf => search.Run(graph, rankOf, byArcs)), arcs * arcs);
        });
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
