using System.CommandLine;
using KSwitch.Cli.Options;
using KSwitch.Cli.Output;
using KSwitch.Cli.Results;
using KSwitch.Cli.Streams;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;
using KSwitch.Statistics.Local;
using KSwitch.Traces;

namespace KSwitch.Cli.Commands;

/// <summary>A command as a package calls it: with the tool's options, and messages in place of files.</summary>
internal sealed class StreamCall(Request request, Channel channel, Replies replies)
    : ToolCommand(request.Command, "", "")
{
    private readonly ModelOptions model =
        new(keeps: request.Command != "stats", observes: request.Command is "test" or "stats" or "explore");

    private readonly ItemOptions items = new(ofPairs: request.Command == "pairs");
    private readonly InputOptions input = new();
    private readonly WalkOptions walk = new(isTest: request.Command != "sample");

    public override IEnumerable<OptionGroup> Options => Name switch
    {
        "stats" or "explore" => [model, input],
        "test" or "sample" => [model, input, walk],
        "pairs" or "nodes" => [items, model, input, walk],
        _ => throw new KSwitchException($"The stream has no command {Quote.Of(Name)}."),
    };

    public override IEnumerable<(string, string)> Examples => [];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        Question question = model.Read(parsed, terminal);
        var (graph, rows) = request.Path is { } path
            ? (input.Read(path == "-" ? "./-" : path, parsed, terminal), null)
            : input.Build(request.Build, parsed, terminal);
        RunOptions options = walk.Read(parsed, terminal) with
        {
            Source = request.Path,
            Identity = question.Script.Identity,
            Progress = replies.Progress,
            Warn = terminal.Warn,
            Cancellation = channel.Closed,
        };
        options = Name == "sample" ? options with { Seed = options.Seed ?? Random.Shared.Next() } : options;
        NullModel nullModel = question.ModelOf(graph).Keeping(Listed(graph));
        replies.Network(graph, rows, options.Seed);
        if (Name is "pairs" or "nodes")
            TestEach(nullModel, question, options, parsed);
        else
            Answer(nullModel, question, options, terminal);
        return ExitCode.Done;
    }

    private IEnumerable<Constraint> Listed(Graph graph)
    {
        if (request.Pairs("forbid", graph) is { } forbidden)
            yield return Constraint.Forbid(forbidden);
        if (request.Pairs("pin", graph) is { } pinned)
            yield return Constraint.Pin(pinned);
    }

    private void Answer(NullModel nullModel, Question question, RunOptions options, Terminal terminal)
    {
        Statistic[] Asked() => request.Functions is []
            ? question.StatisticsOf(nullModel.Starter)
            : [.. question.Observe, .. ClientFunctions.OfGraph(channel, request.Functions)];
        switch (Name)
        {
            case "test":
                RunState? state = null;
                replies.Result(nullModel.Test(Asked(), options with { Ended = ended => state = ended }), state!);
                break;
            case "sample":
                foreach (Graph sample in nullModel.Sample(options.Samples ?? 1, options))
                    replies.Sample(sample);
                replies.Result(summary: null);
                break;
            case "stats":
                Estimate[] values = StatsCommand.Measure(nullModel.Starter, Asked(), terminal);
                replies.Result(stream => ResultJson.Write(stream, nullModel.Starter.Summary, values));
                break;
            default:
                Exploration space = ExploreCommand.Explore(nullModel, Asked(), terminal, channel.Closed);
                replies.Result(nullModel.Header(request.Path, command: null), space);
                break;
        }
    }

    private void TestEach(NullModel nullModel, Question question, RunOptions options, ParseResult parsed)
    {
        var (graph, ofPairs) = (nullModel.Starter, Name == "pairs");
        LocalStatistic statistic = (items.Statistic(parsed, question.Script), request.Functions) switch
        {
            (var named, []) => named ?? LocalCatalog.DefaultFor(graph, ofPairs),
            (null, [var own]) => ClientFunctions.OfItems(channel, own, ofPairs),
            _ => throw new KSwitchException("Give one observable, and run the others apart."),
        };
        LocalOptions choice = items.Read(parsed, graph, statistic);
        choice = choice with
        {
            Nodes = request.Nodes("among", graph) ?? choice.Nodes,
            Pairs = request.Pairs("pairs", graph) ?? choice.Pairs,
        };
        replies.Result(nullModel.TestEach(statistic, choice, options));
    }
}
