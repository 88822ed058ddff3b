using KSwitch.Cli.Commands;
using KSwitch.Cli.Output;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Cli;

/// <summary>From the arguments to the exit code.</summary>
internal static class Tool
{
    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            return Dispatch(args, terminal with { CommandLine = CommandLine(args) });
        }
        catch (Exception thrown)
        {
            return Failure.Report(thrown, terminal);
        }
    }

    /// <summary>The command as it could be typed into a POSIX shell again.</summary>
    internal static string CommandLine(IEnumerable<string> args) =>
        string.Join(' ', ["kswitch", .. args.Select(Shell.Quoted)]);

    private static int Dispatch(string[] args, Terminal terminal)
    {
        ToolCommand[] commands =
        [
            RequestCommand.Test(), new StudyCommand(), RequestCommand.Pairs(), RequestCommand.Nodes(),
            RequestCommand.Sets(), new SampleCommand(), RequestCommand.Stats(), RequestCommand.Explore(),
            new MergeCommand(), new ListCommand(), new StreamCommand(),
        ];
        var command = Array.Find(commands, each => each.Name == args.FirstOrDefault());
        bool wantsHelp = args.TakeWhile(arg => arg != "--").Any(arg => arg is "-h" or "--help" or "-?");
        if (command is not null && !wantsHelp)
            return command.Run(Arguments.Parse(command, args, Flags.Vocabulary), terminal);
        if (args is ["help", var topic, ..])
            return Dispatch([topic, "--help"], terminal);
        terminal.Print(command is not null ? Help.Of(command) : args switch
        {
            ["--version" or "version", ..] => [RunHeader.CurrentVersion],
            ["-h" or "--help" or "-?" or "help", ..] => Help.Of(commands),
            [] => throw new KSwitchException($"Give a command.\n\n{string.Join('\n', Help.Of(commands))}"),
            [var unknown, ..] => throw new KSwitchException(
                $"Unknown command {Quote.Of(unknown)}."
                + $"{Suggestion(unknown)} "
                + $"Start with one of: {string.Join(", ", commands.Select(each => each.Name))}. See kswitch --help."),
        });
        return ExitCode.Done;

        string Suggestion(string typed) =>
            Spelling.Nearest(typed, commands.Select(each => each.Name)) is { } name ? $" Did you mean {name}?" : "";
    }
}
