using System.CommandLine;
using KSwitch.Cli.Options;
using KSwitch.Cli.Results;
using KSwitch.Cli.Streams;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Commands;

/// <summary>A command as a package calls it: with the tool's options, and messages in place of files.</summary>
internal sealed class StreamCall(Verb verb, ClientCall call, Channel channel, Replies replies)
    : ToolCommand(Wording.Lower(verb), "", "")
{
    private readonly RequestOptions options = new(verb);

    /// <summary>For a client's own graph, the row that each edge came from.</summary>
    private int[]? rows;

    public override IEnumerable<OptionGroup> Options => options.Groups();

    public override IEnumerable<(string, string)> Examples => [];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        Request request = WithFunctions(WithLists(options.Read(parsed, terminal, call.Path, ReadNetwork)));
        if (verb == Verb.Sample)
            request = request with { Run = request.Run with { Seed = request.Run.Seed ?? Random.Shared.Next() } };
        var runner = new RequestRunner(replies.Warn, replies.Progress)
        {
            OnNetwork = graph => replies.Network(graph, rows, request.Run.Seed),
            Abandon = channel.Closed,
        };
        replies.Result(runner.Run(request));
        return ExitCode.Done;
    }

    private Graph ReadNetwork(ReadOptions reading)
    {
        if (call.Path is { } path)
            return GraphFile.Read(path == "-" ? "./-" : path, reading);
        (Graph graph, rows) = call.Build(reading);
        return graph;
    }

    /// <summary>A client sends lists of nodes where the tool reads files.</summary>
    private Request WithLists(Request request)
    {
        List<Func<Graph, Constraint>> listed = [.. request.Model.Listed];
        if (call.Has("forbid"))
            listed.Add(graph => Constraint.Forbid(call.Pairs("forbid", graph)));
        if (call.Has("pin"))
            listed.Add(graph => Constraint.Pin(call.Pairs("pin", graph)));
        return request with
        {
            Model = request.Model with { Listed = listed },
            Items = request.Items with
            {
                Nodes = call.Has("among") ? graph => call.Nodes("among", graph) : request.Items.Nodes,
                Pairs = call.Has("pairs") ? (graph, _) => call.Pairs("pairs", graph) : request.Items.Pairs,
            },
        };
    }

    private Request WithFunctions(Request request) => (verb, request.Items.Statistic, call.Functions) switch
    {
        (_, _, []) => request,
        (not (Verb.Pairs or Verb.Nodes), _, var own) =>
            request with { Observe = [.. request.Observe, .. ClientFunctions.OfGraph(channel, own)] },
        (_, null, [var own]) => request with
        {
            Items = request.Items with { Statistic = ClientFunctions.OfItems(channel, own, verb == Verb.Pairs) },
        },
        _ => throw new KSwitchException("Give one observable, and run the others apart."),
    };
}
