using System.CommandLine;
using KSwitch.Cli.Options;
using KSwitch.Cli.Output;
using KSwitch.Cli.Report;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Runs;

namespace KSwitch.Cli.Commands;

internal sealed class ExploreCommand()
    : ToolCommand("explore", "FILE", "List a small space exactly, with its Markov graph's components for each k.")
{
    private readonly ModelOptions model = new();
    private readonly ResultOptions results = new(hasDraws: false);
    private readonly InputOptions input = new();

    public override IEnumerable<OptionGroup> Options => [model, results, input];

    public override IEnumerable<(string, string)> Examples =>
    [
        ("From which k do switches reach every graph?", "explore small.txt --keep triangles"),
        ("Draw the Markov graph", "explore small.txt --directed --keep cycles3 --report small.html"),
    ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        string path = OneFile(parsed);
        var output = results.Read(parsed, terminal, [path, input.NodesFile(parsed), .. model.Files(parsed)]);
        var question = model.Read(parsed, terminal);
        var graph = input.Read(path, parsed, terminal);
        var space = Explore(question.ModelOf(graph), question.StatisticsOf(graph), terminal, default);
        var header = space.Model.Header(InputOptions.NameOf(path), terminal.CommandLine);
        return output.Write(
            text: () => ResultText.Of(header, space, Flags.Vocabulary),
            json: stream => ResultJson.Write(stream, header, space),
            csv: stream => ResultCsv.Write(stream, space.Observables.Values, withNull: true),
            report: stream => ExploreReport.Write(stream, header, space));
    }

    public static Exploration Explore(
        NullModel model, Statistic[] statistics, Terminal terminal, CancellationToken stop)
    {
        Exploration space = model.Explore(statistics, stop);
        Array.ForEach(Cautions.Of(model, Statistic.Bind(statistics, model.Starter), stop), terminal.Warn);
        return space;
    }
}
