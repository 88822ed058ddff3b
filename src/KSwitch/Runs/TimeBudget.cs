using KSwitch.Inference;
using KSwitch.Messages;

namespace KSwitch.Runs;

/// <summary>
/// Refuses at once a run whose draws are so much larger than its network that it could never end in time.
/// </summary>
internal static class TimeBudget
{
    /// <summary>To draw, store and observe a link takes longer than this.</summary>
    private const double SecondsPerLink = 1e-7;

    /// <summary>A run with a checkpoint is not refused, as it can go on.</summary>
    public static void Check(RunPlan plan, int threads, TimeSpan? limit)
    {
        if (plan.Space.Spread is not { } links || plan.Options.Checkpoint is not null)
            return;
        double draws = (plan.HasGivenLengths ? 0 : Convergence.LeastEss) + (plan.Options.Samples ?? 0);
        double seconds = SecondsPerLink * links * Math.Ceiling(draws / plan.Shard.Count / threads);
        if (seconds > limit?.TotalSeconds && seconds > 60)
        {
            throw new KSwitchException(
                $"With only its totals kept, each sample spreads over about {Digits.Short(links)} links, and the run "
                + $"would take over {Digits.Count((long)(seconds / 60))} minutes. Give {Setting.Keep.To("fill")}, or "
                + $"allow far more time with {Setting.MaxTime}.");
        }
    }
}
