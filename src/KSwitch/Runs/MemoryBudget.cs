using KSwitch.Messages;
using KSwitch.Switching.Sets;

namespace KSwitch.Runs;

/// <summary>Estimates a run's memory in advance, so that it runs fewer chains at once rather than be killed.</summary>
internal static class MemoryBudget
{
    /// <summary>A pair's or node's sums, and its values in two samples.</summary>
    private const double BytesPerItem = 80;

    /// <summary>What the runtime may use, which heeds a container's or a job's limit, less what is in use.</summary>
    public static long Available =>
        (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 10 * 9) - GC.GetTotalMemory(false);

    /// <summary>How many chains may run at once. Refuses a run that would not fit even one at a time.</summary>
    public static int Threads(RunPlan plan, long available)
    {
        Graph graph = plan.Model.Starter;
        int chains = (plan.Walks.Length * plan.Chains.Length) + (plan.RunsExactTest ? 2 : 0);
        double rows = plan.DrawsGraphs || plan.Options.Samples is not { } samples
            ? 1024.0 * chains
            : (double)samples * plan.Walks.Length / plan.Shard.Count;

        // Every chain holds its edges. A trace row is held once in the chain and a few times in the result.
        double edgeBytes = (plan.DrawsGraphs ? 24.0 : 8.0) * graph.EdgeCount * chains;
        double resting = edgeBytes + (rows * (48 + (48.0 * plan.Observables.Length)));
        resting += BytesPerItem * (plan.Question?.Items.Count ?? 0);

        // A running chain adds its working edges and set, lists of neighbours, and the buffers of moves and statistics.
        double bytesPerEdge = plan.Model.Rules.Count > 0 ? 64.0 : 40.0;
        double running = EdgeSet.Bytes(graph, isPrefetched: plan.Model.Rules is [])
            + (bytesPerEdge * (graph.EdgeCount + (2.0 * graph.NodeCount)));
        double fit = Math.Floor((available - resting) / running);
        if (fit < 1)
        {
            throw new KSwitchException(
                $"This run needs about {(resting + running) / 1e6:N0} MB of memory, and "
                + $"{Math.Max(available, 0) / 1e6:N0} MB are available. Use fewer {Setting.Chains} or "
                + $"{Setting.Samples}, one {Setting.K}, or spread the chains over machines with {Setting.Shard}."
                + $"{Message.If(plan.Question is not null, $" Or test fewer, with {Setting.MinDegree}.")}");
        }

        return (int)Math.Min(fit, Math.Min(chains, plan.Options.Threads ?? Environment.ProcessorCount));
    }
}
