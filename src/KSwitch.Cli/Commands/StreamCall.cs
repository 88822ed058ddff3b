using System.CommandLine;
using KSwitch.Cli.Options;
using KSwitch.Cli.Results;
using KSwitch.Cli.Streams;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;

namespace KSwitch.Cli.Commands;

/// <summary>A command as a package calls it: with the tool's options, and messages in place of files.</summary>
internal sealed class StreamCall(Verb verb, ClientCall call, Channel channel, Replies replies)
    : ToolCommand(Wording.Lower(verb), "", "")
{
    private readonly RequestOptions options = new(verb, call.Sets() is { } sets ? _ => sets : null);

    public override IEnumerable<OptionGroup> Options => options.Groups();

    public override IEnumerable<(string, string)> Examples => [];

    /// <summary>The call's arguments, and any further ones.</summary>
    public ParseResult Parse(params string[] further) =>
        Arguments.Parse(this, [Name, .. call.Arguments, .. further], call.FrontEnd);

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        replies.Result(verb == Verb.Study ? RunStudy(parsed, terminal) : RunOne(parsed, terminal));
        return ExitCode.Done;
    }

    /// <summary>A checkpoint remembers its own seed.</summary>
    private static Request Seeded(Request request) => request.Run is { Seed: null, Checkpoint: null }
        ? request with { Run = request.Run with { Seed = Random.Shared.Next() } }
        : request;

    private Answer RunOne(ParseResult parsed, Terminal terminal)
    {
        ClientNetwork network = call.Network;
        Request request = Seeded(options.Read(parsed, terminal, network.Source(null, options.Reading(parsed))));
        request = WithFunctions(request with
        {
            // A client sends lists of nodes where the tool reads files.
            Items = request.Items with
            {
                Nodes = network.Has("among") ? graph => network.Nodes("among", graph) : request.Items.Nodes,
                Pairs = network.Has("pairs") ? (graph, _) => network.Pairs("pairs", graph) : request.Items.Pairs,
            },
        });
        var runner = new RequestRunner(replies.Warn, replies.Progress)
        {
            OnNetwork = (graph, model) => replies.Network(graph, model, request.Run.Seed),
            Abandon = channel.Closed,
        };
        return runner.Run(request);
    }

    private Answer.Studied RunStudy(ParseResult parsed, Terminal terminal)
    {
        string?[] others = options.Files(null, parsed);
        var readings = call.Networks.Select(each => each.Arguments).DistinctBy(Joined)
            .ToDictionary(Joined, own => options.Reading(Parse(own)).Checked());
        var networks = call.Networks.Index().SelectMany(
            each => each.Item.Sources(readings[Joined(each.Item.Arguments)], others),
            (each, source) => (Given: each.Index, Source: source)).ToArray();
        StudyRequest request = options.ReadStudy(parsed, terminal, [.. networks.Select(each => each.Source)]);
        request = request with
        {
            Each = Seeded(request.Each),
            Covariates = call.CovariatesOf(networks.Select(each => each.Source.Name!)) ?? request.Covariates,
        };
        IEnumerable<Statistic> Own(int run, long seed, NullModel model)
        {
            int given = networks[run / request.Study.Ladder.Length].Given;
            replies.Network(model.Starter, model, seed, (run, given));
            return [Functions(request.Each.Run with { Seed = seed }, run).OfGraph(call.Functions, call.HasFamilies)];
        }

        var runner = new RequestRunner(replies.Warn, replies.Progress) { Abandon = channel.Closed };
        var answer = runner.Run(request, call.Functions is [] ? null : Own, replies.Ended);
        return answer with { Given = [.. networks.Select(each => each.Given)] };

        static string Joined(string[] words) => string.Join('\0', words);
    }

    /// <summary>A run that is resumed may not be told its seed, and its functions must give what they gave.</summary>
    private ClientFunctions Functions(RunOptions run, int? number = null) =>
        new(channel, run.Checkpoint is null ? run.Seed!.Value : 0, number);

    private Request WithFunctions(Request request) => (verb, request.Items.Statistic, call.Functions) switch
    {
        (_, _, []) => request,
        (Verb.Sets, _, _) => throw new KSwitchException(
            $"Sets take a built-in observable. Give {Subcommand.Test} a function that returns a number for each set."),
        (not (Verb.Pairs or Verb.Nodes), _, var own) =>
            request with { Observe = [.. request.Observe, Functions(request.Run).OfGraph(own, call.HasFamilies)] },
        (_, null, [var own]) => request with
        {
            Items = request.Items with { Statistic = Functions(request.Run).OfItems(own, verb == Verb.Pairs) },
        },
        _ => throw new KSwitchException("Give one observable, and run the others apart."),
    };
}
