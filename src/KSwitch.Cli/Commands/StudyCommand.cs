using System.CommandLine;
using KSwitch.Cli.Options;
using KSwitch.Cli.Output;
using KSwitch.Cli.Terminals;
using KSwitch.Studies;

namespace KSwitch.Cli.Commands;

internal sealed class StudyCommand()
    : ToolCommand("study", "FILE...", "Test many networks, or a folder of them, under several nulls: one table.")
{
    private readonly RequestOptions options = new(Verb.Study);
    private readonly ResultOptions results = new();

    public override IEnumerable<OptionGroup> Options => options.Groups(results);

    public override IEnumerable<(string, string)> Examples =>
    [
        ("Are these webs nested, under three nulls?",
            "study webs/ --null r00 --null r0 --null curveball --observe nodf"),
        ("The same rich-club rows for every subject",
            "study cohort/ --observe rich-club:5..40 --csv rows.csv"),
        ("One task of a Slurm array; then merge run/", "study cohort/ --seed 1 --shard auto --checkpoint run/"),
    ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(Operands) is not [_, ..] paths || paths.Any(path => path is "" or "-"))
            throw new KSwitchException($"Name the networks' files or folders: kswitch {Usage}");
        string?[] others = options.Files(null, parsed);
        ReadOptions reading = options.Reading(parsed).Checked();
        NetworkSource[] networks =
            [.. paths.SelectMany(path => NetworkSource.At(path, reading, [.. others, .. results.Files(parsed)]))];
        ResultOutput output = results.Read(parsed, terminal, [.. others, .. networks.Select(each => each.Name)]);
        StudyRequest request = options.ReadStudy(parsed, terminal, networks);
        using var progress = new ProgressBar(terminal, seedIsDrawn: request.Each.Run.Seed is null);
        var answer = RequestRunner.For(terminal, progress).Run(request);
        progress.Finish(answer.Result.Seed);
        return output.Write(answer);
    }
}
