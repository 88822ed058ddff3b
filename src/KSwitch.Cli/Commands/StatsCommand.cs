using System.CommandLine;
using KSwitch.Cli.Options;
using KSwitch.Cli.Output;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Formats;
using KSwitch.Messages;
using KSwitch.Runs;
using KSwitch.Statistics;

namespace KSwitch.Cli.Commands;

internal sealed class StatsCommand() : ToolCommand("stats", "FILE", "Show how the file was read, and its observables.")
{
    private const int EdgesShown = 3;
    private const int Indent = 19;

    private readonly ModelOptions model = new(keeps: false);
    private readonly ResultOptions results = new(hasReport: false, hasDraws: false);
    private readonly InputOptions input = new();

    public override IEnumerable<OptionGroup> Options => [model, results, input];

    public override IEnumerable<(string, string)> Examples =>
    [
        ("Was the file read as you meant it?", "stats net.csv"),
        ("The triad census, from two columns", "stats mail.csv --directed --columns from,to --observe triads"),
    ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        string path = OneFile(parsed);
        var output = results.Read(parsed, terminal, [path, input.NodesFile(parsed), .. model.Files(parsed)]);
        var question = model.Read(parsed, terminal);
        var graph = input.Read(path, parsed, terminal);
        var values = Measure(graph, question.StatisticsOf(graph), terminal);
        var table = ResultTable.Of(values, ("observable", each => each.Name), ("observed", each => each.ObservedText));
        return output.Write(
            text: () => [.. Reading(InputOptions.NameOf(path), graph), .. TextTable.Lines(table)],
            json: stream => ResultJson.Write(stream, graph.Summary, values),
            csv: stream => ResultCsv.Write(stream, values, withNull: false));
    }

    public static Estimate[] Measure(Graph graph, Statistic[] statistics, Terminal terminal)
    {
        var (view, observables) = (new GraphView(graph), Statistic.Bind(statistics, graph));
        Array.ForEach(Cautions.Of(observables), terminal.Warn);
        return Array.ConvertAll(observables, each => Observe(each, view));
    }

    private static Estimate Observe(Observable observable, GraphView view)
    {
        long? count = observable.Count?.Invoke(view);
        return new() { Name = observable.Name, Observed = count ?? observable.Value(view), ObservedCount = count };
    }

    /// <summary>Enough of the graph for the user to see a misreading, such as a header taken for an edge.</summary>
    private static IEnumerable<string> Reading(string source, Graph graph)
    {
        var (outgoing, incoming) = graph.Degrees();
        int isolated = outgoing.Where((degree, node) => degree + incoming[node] == 0).Count();
        (string Term, string? Value)[] facts =
        [
            ("format", FileFormat.Of(graph)?.Name),
            ("sides", graph.Kind == GraphKind.Bipartite
                ? $"{Digits.Count(graph.LeftCount)} left, {Digits.Count(graph.NodeCount - graph.LeftCount)} right"
                : null),
            ("first edges", string.Join(", ", graph.Edges.Take(EdgesShown).Select(graph.Describe))),
            ("isolated nodes", Digits.Count(isolated)),
            ("dropped", Wording.Dropped(graph.Summary)),
            ("node attributes", string.Join(", ", graph.NodeAttributes.Keys)),
            ("edge attributes", string.Join(", ", graph.EdgeAttributes.Keys)),
        ];
        return
        [
            .. PlainText.Wrap($"{source}: {Wording.Network(graph.Summary)}"),
            .. facts.SelectMany(fact => fact.Value is [_, ..] ? PlainText.Entry(fact.Term, fact.Value, Indent) : []),
        ];
    }
}
