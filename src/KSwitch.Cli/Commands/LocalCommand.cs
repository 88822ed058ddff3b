using System.CommandLine;
using KSwitch.Cli.Options;
using KSwitch.Cli.Terminals;
using KSwitch.Statistics.Local;

namespace KSwitch.Cli.Commands;

/// <summary><c>pairs</c> and <c>nodes</c>.</summary>
internal sealed class LocalCommand(bool ofPairs) : ToolCommand(
    ofPairs ? "pairs" : "nodes",
    "FILE",
    ofPairs ? "Test each pair: which meet, or link, more or less than by chance?" : "Test each node.")
{
    private readonly ModelOptions model = new(observes: false);
    private readonly ItemOptions items = new(ofPairs);
    private readonly ResultOptions results = new(hasDraws: false, hasItems: true, hasNetwork: ofPairs);
    private readonly InputOptions input = new();
    private readonly WalkOptions walk = new(isTest: true);

    public override IEnumerable<OptionGroup> Options => [items, model, results, input, walk];

    public override IEnumerable<(string, string)> Examples => ofPairs
        ?
        [
            ("Which rows go together, or avoid each other?", "pairs genes.csv --min-degree 25 --csv all.csv"),
            ("The backbone of the columns' projection", "pairs sites.csv --observe shared:right --fdr -o backbone.gml"),
            ("The probability of each link", "pairs net.csv --observe link --json"),
        ]
        :
        [
            ("Who is more central than their degree explains?", "nodes net.csv --observe betweenness"),
            ("Who keeps to their group?", "nodes net.csv --nodes groups.csv --observe like-neighbors:group"),
        ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        string path = OneFile(parsed);
        var options = walk.Read(parsed, terminal);
        var output = results.Read(
            parsed, terminal, [path, input.NodesFile(parsed), items.PairsFile(parsed), .. model.Files(parsed)]);
        var question = model.Read(parsed, terminal);
        LocalStatistic? named = items.Statistic(parsed, question.Script);
        var graph = input.Read(path, parsed, terminal);
        LocalStatistic statistic = named ?? LocalCatalog.DefaultFor(graph, ofPairs);
        var (nullModel, choice) = (question.ModelOf(graph), items.Read(parsed, graph, statistic));

        using var progress = new ProgressBar(terminal, seedIsDrawn: options.Seed is null);
        var result =
            nullModel.TestEach(statistic, choice, WalkOptions.Start(options, path, question, progress, terminal));
        progress.Finish(result.Seed);
        return output.Write(result);
    }
}
