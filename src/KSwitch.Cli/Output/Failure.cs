using KSwitch.Cli.Scripts;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Cli.Output;

/// <summary>The one place where an exception becomes a message.</summary>
internal static class Failure
{
    /// <summary>Says what went wrong, and returns the exit code for it.</summary>
    public static int Report(Exception thrown, Terminal terminal)
    {
        if (SystemTerminal.IsClosedPipe(Cause(thrown)))
            return ExitCode.Done;
        var (message, code) = Describe(thrown);
        terminal.Fail(message);
        return code;
    }

    public static (Message Message, int Code) Describe(Exception thrown)
    {
        Exception error = Cause(thrown);
        Message? advice = error switch
        {
            KSwitchException refusal => refusal.Advice,
            IOException or UnauthorizedAccessException =>
                $"{error.Message.TrimEnd('.')}. Check the path, its permissions and the room on the disk.",
            OutOfMemoryException => $"There is not enough memory. Try fewer {Setting.Threads}, or a larger machine.",
            _ => ScriptFault.Within(error)?.Advice,
        };
        return advice is null
            ? ($"This is a fault in kswitch {RunHeader.CurrentVersion}; please report it.\n{error}", ExitCode.Fault)
            : (advice, ExitCode.BadInput);
    }

    private static Exception Cause(Exception thrown) =>
        thrown is AggregateException several ? several.Flatten().InnerExceptions[0] : thrown;
}
