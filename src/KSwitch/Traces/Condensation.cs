using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Statistics.Undirected;

namespace KSwitch.Traces;

/// <summary>The cliques that hold most of the triangles in every chain's last graph.</summary>
/// <param name="NetworksLargest">The nodes of the network's own largest clique.</param>
/// <param name="Chains">For each chain, the sizes of its cliques, from the largest.</param>
internal sealed record Condensation(int NetworksLargest, IReadOnlyList<int[]> Chains)
{
    private const int MostEdges = 1 << 16;

    /// <summary>Whether it keeps the number of triangles, in a graph that is small enough to search.</summary>
    public static bool IsSoughtIn(NullModel model) =>
        model is { Allows: Allow.None, Starter: { IsUndirected: true, HasCounts: false, EdgeCount: <= MostEdges } }
        && model.All<KeepsCount>().Any(kept => kept.Count is { Origin: null, Name: "triangles" });

    /// <summary>Null unless all the chains have left the network and condensed.</summary>
    public static Condensation? Of(Graph network, Ensemble ensemble, CancellationToken cancellation)
    {
        CliqueFinder In(Snapshot graph) => new(new(network, graph.Edges) { Cancellation = cancellation });
        int[][] chains = [.. ensemble.Chains
            .Select(chain => chain.SampleCount > 0 ? In(chain.Graph).HoldingMostTriangles() : [])
            .TakeWhile(sizes => sizes is not [])];
        return ensemble.HasMoved && chains.Length == ensemble.Chains.Count && In(network.Snapshot).Largest() is { } own
            ? new(own, chains)
            : null;
    }

    /// <summary>That of a whole run, from its shards'.</summary>
    public static Condensation? Of(Condensation?[] shards) => shards.Contains(null)
        ? null
        : shards[0]! with { Chains = [.. shards.SelectMany(shard => shard!.Chains)] };
}
