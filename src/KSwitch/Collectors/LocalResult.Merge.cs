using KSwitch.Checkpoints;
using KSwitch.Inference;
using KSwitch.Traces;

namespace KSwitch;

public sealed partial class LocalResult
{
    /// <summary>Pools the shards of a test of each pair or node. It does not need the network.</summary>
    /// <inheritdoc cref="TestResult.Merge(IEnumerable{string}, bool)"/>
    public static LocalResult Merge(IEnumerable<string> checkpoints, bool partial = false)
    {
        ArgumentNullException.ThrowIfNull(checkpoints);
        return Of(ShardSet.Read(checkpoints, partial));
    }

    /// <summary>Each shard has judged chains from every side for itself, so the least settled speaks for all.</summary>
    internal static LocalResult Of(ShardSet shards)
    {
        if (shards.States[0].Survey is null)
            throw new KSwitchException("These shards are of a test of the whole network. Merge them as a TestResult.");
        TestResult Judge(RunState state)
        {
            state.Request = state.Request with { Shard = 0, Shards = 1 };
            return new Verdict(state, new(state.Columns)).ToResult();
        }

        TestResult chains = shards.States.Select(Judge).MinBy(each => each.Status != Status.Unsettled)!;
        return new(chains, [.. shards.States.Select(state => state.Survey!)], shards.Missing);
    }
}
