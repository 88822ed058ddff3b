using System.CommandLine;

namespace KSwitch.Cli.Options;

/// <summary>Which shards a merge needs.</summary>
internal sealed class MergeOptions() : OptionGroup("Shards")
{
    public Option<bool> Partial { get; } =
        Flag("--partial", "Go on without shards that never started. The result is marked as stopped.");

    public Option<string> Covariates { get; } = new StudyOptions().Covariates;

    public override IEnumerable<Option> Options => [Partial, Covariates];
}
