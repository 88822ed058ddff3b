using KSwitch.Messages;

namespace KSwitch.Runs;

/// <summary>Refuses the options that no run could follow.</summary>
internal static class OptionChecks
{
    private const int MostChains = 4096, MostWalks = 64;
    private const double MostTrials = 1L << 61, LeastAlpha = 1e-4, MostAlpha = 0.5;

    public static void Check(RunOptions o, Graph starter, Collector collector)
    {
        var (edges, shards) = (starter.EdgeCount, o.Shard?.Count ?? 1);
        Require(
            shards <= o.Chains || o.Chains < 1,
            $"{shards} shards need at least {shards} chains, and there are {o.Chains}. Add "
            + $"{Setting.Chains.To(shards)}.");
        CheckAlone(o);
        Require(
            !(o.K > edges),
            $"k={o.K} is more than the network's {edges} edges. Use a smaller {Setting.K}, or leave it out.");
        Require(
            !(Math.Min(o.MaxK ?? 0, edges) - o.K >= MostWalks),
            $"A sweep is limited to {MostWalks} values of k. Try {Setting.K.To("2..6")}.");
        Require(
            shards == 1 || collector.DrawsGraphs || o.Checkpoint is not null,
            $"A shard needs a folder for {Subcommand.Merge} to read. Add {Setting.Checkpoint.Taking("DIR")}.");
    }

    /// <summary>What is wrong whatever the network.</summary>
    public static void CheckAlone(RunOptions o)
    {
        Require(o.K is null or >= 2, $"k={o.K} switches nothing. Use {Setting.K.To(2)} or more.");
        Require(
            o.MaxK is null || o.MaxK >= o.K,
            $"A sweep needs a first k, and a last k that is no smaller, as in {Setting.K.To("2..6")}.");
        Require(o.BurnIn is null or >= 0, "The burn-in cannot be negative. Give 0 or more trials.");
        Require(o.Gap is null or >= 1, "The gap must be at least 1 trial.");
        Require(o.Samples is null or >= 1, "The number of samples must be at least 1.");
        Require(
            o.Chains is >= 1 and <= MostChains,
            $"The number of chains must be from 1 to the limit of {MostChains}.");
        Require(
            o.Alpha is >= LeastAlpha and <= MostAlpha,
            $"The level must be from {Digits.Plain(LeastAlpha)} to {MostAlpha}, as in {Setting.Alpha.To("0.01")}.");
        Require(
            o.Precision is > 0 and < 1,
            $"The precision of a p-value must lie between 0 and 1, as in {Setting.Precision.To("0.002")}.");
        Require(o.Threads is null or >= 1, "The number of threads must be at least 1.");
        Require(!(o.MaxTime <= TimeSpan.Zero), $"The time limit must be above 0, as in {Setting.MaxTime.To("10m")}.");
        Require(
            ((o.BurnIn ?? 0.0) * o.Chains) + ((o.Gap ?? 0.0) * Math.Max(o.Samples ?? 1e6, 1e3)) <= MostTrials,
            $"These lengths add up to more than the limit of {MostTrials:0e0} trials. Shorten them.");

        var (index, count) = o.Shard ?? (0, 1);
        Require(
            index >= 0 && index < count,
            $"There is no shard {index} of {count}. Shards are numbered from 0 to N-1.");
        Require(count == 1 || o.Seed is not null,
            $"All shards must have one seed. Add {Setting.Seed.Taking("N")} to each.");
    }

    private static void Require(bool holds, Message message)
    {
        if (!holds)
            throw new KSwitchException(message);
    }
}
