using System.CommandLine;

namespace KSwitch.Cli.Options;

/// <summary>What a study has that a test has not.</summary>
internal sealed class StudyOptions() : OptionGroup("The study")
{
    public Option<string[]> Nulls { get; } = Repeatable(
        "--null",
        "MODEL",
        "A null model: 0k, 1k, 2k, r00, r0, c0, curveball, r2dtable, or a list as --keep takes it. Repeat it for a "
        + "ladder, loosest first.");

    public Option<string> Covariates { get; } =
        Text("--covariates", "FILE", "A table with a row for each network, whose columns are joined to the rows.");

    public override IEnumerable<Option> Options => [Nulls, Covariates];
}
