using KSwitch.Graphs;
using KSwitch.Jobs;
using KSwitch.Runs;
using KSwitch.Traces;

namespace KSwitch.Collectors;

/// <summary>
/// Has settled chains draw whole graphs, in lots of bounded memory. Graph i is from chain i mod chains.
/// </summary>
internal abstract class GraphCollector : Collector
{
    private const long EdgesPerLot = 1 << 18, TrialsPerLot = 1 << 26;

    /// <summary>What its progress is called.</summary>
    protected abstract string Doing { get; }

    /// <remarks>Each chain holds a graph that it has drawn, and so does whatever takes it.</remarks>
    public override double Bytes(RunPlan plan) => 2 * plan.Space.Footprint.Resting * plan.ChainCount;

    /// <summary>This shard's chains.</summary>
    protected static IEnumerable<Chain> Own(Run run) =>
        run.State.Audited.Chains.Where(chain => run.Plan.Owns(chain.Index));

    protected static void Space(Run run, long gap) =>
        run.State.Audited.Chains.ForEach(chain => chain.Order(0, gap, gap));

    /// <summary>
    /// Draws the graphs below an index, from the first that a resumed run still owes, until it is stopped.
    /// </summary>
    protected IEnumerable<Batch> DrawUpTo(Run run, int count)
    {
        var (state, ensemble) = (run.State, run.State.Audited);
        (string, double) Describe(double done) =>
            (Doing, (state.Delivered + (done * (state.SamplesOrdered - state.Delivered))) / count);
        while (state.Delivered < count)
        {
            if (state.SamplesOrdered == state.Delivered)
                Order(run, count);
            foreach (Batch batch in run.Work([ensemble], KeepGraph, Describe))
                yield return batch;
            (int Index, Snapshot)[] lot = [.. Drawn(run)];
            foreach (Batch batch in Take(run, lot))
                yield return batch;
            if (run.IsInterrupted || !lot.All(each => HasTaken(run, each.Index)))
                yield break;
            state.Delivered = state.SamplesOrdered;
            ensemble.Chains.ForEach(chain => chain.Graphs.Clear());
        }
    }

    /// <summary>
    /// Takes a lot, which a stop may have cut short. After a stop, a resumed run gives it the lot again.
    /// </summary>
    protected abstract IEnumerable<Batch> Take(Run run, (int Index, Snapshot Graph)[] lot);

    /// <summary>Whether it has taken a graph that it was given.</summary>
    protected virtual bool HasTaken(Run run, int index) => true;

    private static void KeepGraph(GraphView draw, long trials, Draws kept) => kept.Graphs.Add(draw.Snapshot.Copy());

    /// <summary>The present lot in order, up to the first graph that a stopped chain has not drawn.</summary>
    private static IEnumerable<(int Index, Snapshot Graph)> Drawn(Run run)
    {
        RunState state = run.State;
        Dictionary<int, Chain> chains = Own(run).ToDictionary(chain => chain.Index);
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

    private static void Order(Run run, int count)
    {
        var (state, ensemble) = (run.State, run.State.Audited);
        long graphsThatFit = EdgesPerLot / (ensemble.Chains.Max(chain => chain.Graph.Edges.Length) + 16);
        long each = Math.Max(1, Math.Min(graphsThatFit, TrialsPerLot / ensemble.Gap));
        state.SamplesOrdered = (int)Math.Min(count, state.Delivered + (each * state.Request.Chains));
        foreach (Chain chain in Own(run))
        {
            int draws = state.Request.ShareOf(state.SamplesOrdered, chain)
                - state.Request.ShareOf(state.Delivered, chain);
            chain.Position = chain.Position with { DrawsLeft = draws };
        }
    }
}
