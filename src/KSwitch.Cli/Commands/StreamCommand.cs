using System.CommandLine;
using KSwitch.Checkpoints;
using KSwitch.Checkpoints.Storage;
using KSwitch.Cli.Options;
using KSwitch.Cli.Output;
using KSwitch.Cli.Results;
using KSwitch.Cli.Streams;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Cli.Commands;

internal sealed class StreamCommand()
    : ToolCommand("stream", "", "Answer the calls of the Python or R package, on standard input and output.")
{
    private const long MostIdleBytes = 200_000_000;

    public override IEnumerable<OptionGroup> Options => [];

    public override IEnumerable<(string, string)> Examples => [("docs/stream.md has the messages", "stream")];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        using var pipes = new Pipes(terminal);
        int code = ExitCode.FellShort;
        for (bool stays = true; stays && pipes.Take() is { } request;)
        {
            var channel = new Channel(pipes);
            (code, stays) = Answer(request, channel, terminal);
            if (stays)
                Rest(channel, terminal);
        }

        return code;
    }

    private static (int Code, bool Stays) Answer(string request, Channel channel, Terminal terminal)
    {
        var replies = new Replies(channel, Flags.Vocabulary, stays: false);
        try
        {
            var call = new ClientCall(Field.Parse(request));
            replies = new(channel, call.FrontEnd, call.Stays);
            if (call.Directory is { } directory)
                terminal.MoveTo(directory);
            Reply(call, channel, replies, terminal with { OnWarning = replies.Warn });
            return (ExitCode.Done, replies.Stays);
        }
        catch (Exception error) when (error is OperationCanceledException || SystemTerminal.IsClosedPipe(error))
        {
            return (ExitCode.FellShort, false);
        }
        catch (Exception error)
        {
            var (message, code) = Failure.Describe(error);
            replies.Fail(message, isFault: code == ExitCode.Fault);
            return (code, replies.Stays);
        }
    }

    /// <summary>An idle engine holds neither the client's folder nor the memory of a large call.</summary>
    private static void Rest(Channel channel, Terminal terminal)
    {
        channel.Drain();
        terminal.MoveTo(AppContext.BaseDirectory);
        if (GC.GetTotalMemory(forceFullCollection: false) > MostIdleBytes)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    private static void Reply(ClientCall call, Channel channel, Replies replies, Terminal terminal)
    {
        switch (call.Protocol == Channel.Protocol ? call.Command : null)
        {
            case null:
                throw new KSwitchException(
                    $"This engine speaks protocol {Channel.Protocol}, and the package {call.Protocol}. "
                    + "Install the two from one release.");
            case "hello":
                replies.Result(stream =>
                    Json.Write(stream, json => json.WriteString("version", RunHeader.CurrentVersion)));
                break;
            case "list":
                replies.Result(ListCommand.WriteJson);
                break;
            case "layout":
                ClientFrame frame = call.Frame;
                replies.Result(stream => Json.Write(stream, frame.WriteLayout));
                break;
            case "report":
                var state = StateFile.Read(new MemoryStream(call.State), "of the result", withGraphs: false);
                replies.Report(TestResult.Of(new ShardSet([state], null)));
                break;
            case var name when Array.FindAll(Enum.GetValues<Verb>(), each => Wording.Lower(each) == name) is [var verb]:
                var command = new StreamCall(verb, call, channel, replies);
                command.Run(command.Parse(), terminal);
                break;
            default:
                throw new KSwitchException($"The stream has no command {Quote.Of(call.Command)}.");
        }
    }
}
