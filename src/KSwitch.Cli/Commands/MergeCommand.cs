using System.CommandLine;
using KSwitch.Checkpoints;
using KSwitch.Cli.Options;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Formats.Tables;
using KSwitch.Messages;
using KSwitch.Studies;

namespace KSwitch.Cli.Commands;

internal sealed class MergeCommand()
    : ToolCommand("merge", "DIR...", "Combine the checkpoint folders of a sharded test or study.")
{
    private readonly MergeOptions own = new();
    private readonly ResultOptions results = new(hasItems: true, hasNetwork: true);

    public override IEnumerable<OptionGroup> Options => [own, results];

    public override IEnumerable<(string, string)> Examples =>
    [
        ("On one machine", "test net.csv --seed 1 --shard 0/2 --checkpoint run/0"),
        ("On another", "test net.csv --seed 1 --shard 1/2 --checkpoint run/1"),
        ("When both have ended", "merge run/0 run/1 --report net.html"),
    ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(Operands) is not [_, ..] folders || folders.Contains(""))
            throw new KSwitchException($"Name the checkpoint folder of each shard: kswitch {Usage}");
        string? table = parsed.GetValue(own.Covariates);
        var stored = folders.Where(Directory.Exists).SelectMany(Directory.GetFiles);
        var output = results.Read(parsed, terminal, [table, .. stored]);
        if (StudyShards.AreIn(folders))
        {
            var study = StudyResult.Merge(folders, parsed.GetValue(own.Partial));
            var covariates = table is null ? null : Covariates.Read(table, [.. study.Outline.Networks], encoding: null);
            foreach (Message warning in covariates?.Warnings ?? [])
                terminal.Warn(warning);
            return output.Write(new Answer.Studied(study, covariates));
        }

        if (table is not null)
            throw new KSwitchException($"{Setting.Covariates} is for a study, and this is a test. Leave it out.");
        var shards = ShardSet.Read(folders, parsed.GetValue(own.Partial));
        return shards.States[0].Survey is null
            ? output.Write(TestResult.Of(shards))
            : output.Write(LocalResult.Of(shards));
    }
}
