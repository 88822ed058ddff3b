using System.CommandLine;
using KSwitch.Checkpoints;
using KSwitch.Cli.Options;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Commands;

internal sealed class MergeCommand()
    : ToolCommand("merge", "DIR...", "Combine the checkpoint folders of a sharded test into one result.")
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
        var output = results.Read(parsed, terminal, folders.Where(Directory.Exists).SelectMany(Directory.GetFiles));
        var shards = ShardSet.Read(folders, parsed.GetValue(own.Partial));
        return shards.States[0].Survey is null
            ? output.Write(TestResult.Of(shards))
            : output.Write(LocalResult.Of(shards));
    }
}
