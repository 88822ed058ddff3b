using KSwitch.Checkpoints;
using KSwitch.Inference;
using KSwitch.Traces;

namespace KSwitch;

public sealed partial class TestResult
{
    /// <summary>Judges the chains of all the shards of a test together. It does not need the network.</summary>
    /// <param name="checkpoints">Each shard's <see cref="RunOptions.Checkpoint"/>.</param>
    /// <param name="partial">Whether to go on without shards that never started. The result is then stopped.</param>
    /// <exception cref="KSwitchException">A shard is missing, repeated, damaged or from another run.</exception>
    public static TestResult Merge(IEnumerable<string> checkpoints, bool partial = false)
    {
        ArgumentNullException.ThrowIfNull(checkpoints);
        return Of(ShardSet.Read(checkpoints, partial));
    }

    internal static TestResult Of(ShardSet shards)
    {
        RunState whole = shards.Whole();
        return new Verdict(whole, new(whole.Columns)).ToResult();
    }
}
