using KSwitch.Messages;

namespace KSwitch.Runs;

/// <summary>Estimates a run's memory in advance, so that it runs fewer chains at once rather than be killed.</summary>
internal static class MemoryBudget
{
    /// <summary>The rows of a trace whose length kswitch chooses.</summary>
    private const double UsualRows = 1024;

    /// <summary>A row, and each of its values, is held once in the chain and a few times in the result.</summary>
    private const double BytesPerValue = 48;

    /// <summary>What the runtime may use, which heeds a container's or a job's limit, less what is in use.</summary>
    public static long Available =>
        (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 10 * 9) - GC.GetTotalMemory(false);

    /// <summary>How many chains may run at once. Refuses a run that would not fit even one at a time.</summary>
    public static int Threads(RunPlan plan, long available)
    {
        var (each, running) = plan.Space.Footprint;
        double rows = plan.DrawsGraphs || plan.Options.Samples is not { } samples
            ? UsualRows * plan.ChainCount
            : (double)samples * plan.Kernels.Length / plan.Shard.Count;
        double resting = (each * plan.ChainCount) + (rows * BytesPerValue * (1 + plan.Observables.Length))
            + plan.Collector.Bytes(plan);
        double fit = Math.Floor((available - resting) / running);
        if (fit < 1)
        {
            throw new KSwitchException(
                $"This run needs about {(resting + running) / 1e6:N0} MB of memory, and "
                + $"{Math.Max(available, 0) / 1e6:N0} MB are available. Use fewer {Setting.Chains} or "
                + $"{Setting.Samples}, one {Setting.K}, or spread the chains over machines with {Setting.Shard}."
                + $"{plan.Collector.AdviceOnMemory}");
        }

        return (int)Math.Min(fit, Math.Min(Math.Max(plan.ChainCount, 2), plan.Options.ThreadLimit));
    }
}
