using System.CommandLine;
using KSwitch.Checkpoints;
using KSwitch.Checkpoints.Storage;
using KSwitch.Cli.Options;
using KSwitch.Cli.Output;
using KSwitch.Cli.Streams;
using KSwitch.Cli.Terminals;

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
            var request = new Request(channel.Receive());
            replies = new(channel, request.FrontEnd);
            Answer(request, channel, replies, terminal with { OnWarning = replies.Warn });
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

    private static void Answer(Request request, Channel channel, Replies replies, Terminal terminal)
    {
        switch (request.Protocol == Channel.Protocol ? request.Command : null)
        {
            case null:
                throw new KSwitchException(
                    $"This engine speaks protocol {Channel.Protocol}, and the package {request.Protocol}. "
                    + "Install the two from one release.");
            case "list":
                replies.Result(ListCommand.WriteJson);
                break;
            case "report":
                var state = StateFile.Read(new MemoryStream(request.State), "of the result", withGraphs: false);
                replies.Report(TestResult.Of(new ShardSet([state], null)));
                break;
            default:
                var call = new StreamCall(request, channel, replies);
                call.Run(Arguments.Parse(call, [call.Name, .. request.Arguments], request.FrontEnd), terminal);
                break;
        }
    }
}
