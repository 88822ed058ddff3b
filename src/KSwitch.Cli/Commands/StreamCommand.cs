using System.CommandLine;
using KSwitch.Checkpoints;
using KSwitch.Checkpoints.Storage;
using KSwitch.Cli.Options;
using KSwitch.Cli.Output;
using KSwitch.Cli.Results;
using KSwitch.Cli.Streams;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;

namespace KSwitch.Cli.Commands;

internal sealed class StreamCommand()
    : ToolCommand("stream", "", "Answer one call of the Python or R package, on standard input and output.")
{
    public override IEnumerable<OptionGroup> Options => [];

    public override IEnumerable<(string, string)> Examples => [("docs/stream.md has the messages", "stream")];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        using var channel = new Channel(terminal);
        var replies = new Replies(channel, Flags.Vocabulary);
        try
        {
            var call = new ClientCall(channel.Receive());
            replies = new(channel, call.FrontEnd);
            Reply(call, channel, replies, terminal with { OnWarning = replies.Warn });
            return ExitCode.Done;
        }
        catch (Exception error) when (error is OperationCanceledException || SystemTerminal.IsClosedPipe(error))
        {
            return ExitCode.FellShort;
        }
        catch (Exception error)
        {
            var (message, code) = Failure.Describe(error);
            replies.Fail(message, isFault: code == ExitCode.Fault);
            return code;
        }
    }

    private static void Reply(ClientCall call, Channel channel, Replies replies, Terminal terminal)
    {
        switch (call.Protocol == Channel.Protocol ? call.Command : null)
        {
            case null:
                throw new KSwitchException(
                    $"This engine speaks protocol {Channel.Protocol}, and the package {call.Protocol}. "
                    + "Install the two from one release.");
            case "list":
                replies.Result(ListCommand.WriteJson);
                break;
            case "report":
                var state = StateFile.Read(new MemoryStream(call.State), "of the result", withGraphs: false);
                replies.Report(TestResult.Of(new ShardSet([state], null)));
                break;
            case var name when Array.FindAll(Enum.GetValues<Verb>(), each => Wording.Lower(each) == name) is [var verb]:
                var command = new StreamCall(verb, call, channel, replies);
                command.Run(Arguments.Parse(command, [command.Name, .. call.Arguments], call.FrontEnd), terminal);
                break;
            default:
                throw new KSwitchException($"The stream has no command {Quote.Of(call.Command)}.");
        }
    }
}
