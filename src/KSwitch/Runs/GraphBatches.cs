using KSwitch.Graphs;
using KSwitch.Traces;

namespace KSwitch.Runs;

/// <summary>
/// Has converged chains draw graphs, in batches of bounded memory. Graph i is from chain i mod chains.
/// </summary>
internal sealed class GraphBatches(Run run)
{
    private const long EdgesPerBatch = 1 << 18, TrialsPerBatch = 1 << 26;

    private readonly RunState state = run.State;
    private readonly Ensemble ensemble = run.State.Audited;

    /// <summary>This shard's chains.</summary>
    public IEnumerable<Chain> Own => ensemble.Chains.Where(chain => run.Plan.Owns(chain.Index));

    public void Space(long gap) => ensemble.Chains.ForEach(chain => chain.Order(0, gap, gap));

    /// <summary>Draws the present batch, or a new one below this index. False if the run was stopped first.</summary>
    public bool Draw(int count)
    {
        if (state.SamplesOrdered == state.Delivered)
            Order(count);
        return run.Work([ensemble], drawsGraphs: true);
    }

    /// <summary>The present batch in order, up to the first graph that a stopped chain has not drawn.</summary>
    public IEnumerable<(int Index, Snapshot Graph)> Graphs()
    {
        Dictionary<int, Chain> chains = Own.ToDictionary(chain => chain.Index);
        for (int index = state.Delivered; index < state.SamplesOrdered; index++)
        {
            if (!chains.TryGetValue(index % state.Request.Chains, out Chain? chain))
                continue;
            int place = (index / state.Request.Chains) - state.Request.ShareOf(state.Delivered, chain);
            if (place >= chain.Graphs.Count)
                yield break;
            yield return (index, chain.Graphs[place]);
        }
    }

    /// <summary>Marks the present batch as handed over.</summary>
    public void End()
    {
        state.Delivered = state.SamplesOrdered;
        ensemble.Chains.ForEach(chain => chain.Graphs.Clear());
    }

    private void Order(int count)
    {
        long graphsThatFit = EdgesPerBatch / (ensemble.Chains.Max(chain => chain.Graph.Edges.Length) + 16);
        long each = Math.Max(1, Math.Min(graphsThatFit, TrialsPerBatch / ensemble.Gap));
        state.SamplesOrdered = (int)Math.Min(count, state.Delivered + (each * state.Request.Chains));
        foreach (Chain chain in Own)
        {
            int draws = state.Request.ShareOf(state.SamplesOrdered, chain)
                - state.Request.ShareOf(state.Delivered, chain);
            chain.Position = chain.Position with { DrawsLeft = draws };
        }
    }
}
