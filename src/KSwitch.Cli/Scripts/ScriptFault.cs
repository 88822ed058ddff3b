using System.Diagnostics;
using KSwitch.Messages;

namespace KSwitch.Cli.Scripts;

/// <summary>An exception in a user's script is bad input: it shows the user's line, not a stack trace.</summary>
internal static class ScriptFault
{
    /// <summary>Null unless a script's code was on the stack, as when the library calls its class.</summary>
    public static KSwitchException? Within(Exception error) =>
        Place(error) is { } frame ? Of(error, frame.GetFileName()!) : null;

    public static KSwitchException Of(Exception error, string path)
    {
        Message cause = error is KSwitchException refusal ? refusal.Advice : $"{error.GetType().Name}: {error.Message}";
        return new(
            Place(error) is { } frame ? At(frame.GetFileName()!, frame.GetFileLineNumber(), cause) : $"{path}: {cause}",
            error);
    }

    /// <summary>The file and line, the cause, and under them that line's text.</summary>
    public static Message At(string path, int line, Message cause)
    {
        const int Longest = 200;
        string? text = File.Exists(path)
            ? File.ReadLines(path).ElementAtOrDefault(line - 1)?.Replace('\t', ' ').Trim()
            : null;
        string relative = Path.GetRelativePath(".", path);
        return $"{(relative.StartsWith("..", StringComparison.Ordinal) ? path : relative)}, line {line}: " + cause
            + (string.IsNullOrEmpty(text) ? "" : $"\n    {text[..Math.Min(text.Length, Longest)]}");
    }

    /// <summary>The innermost frame in a script, whose assembly is the only kind that has no file.</summary>
    private static StackFrame? Place(Exception error) => Array.Find(
        new StackTrace(error, fNeedFileInfo: true).GetFrames(),
        frame => frame.GetFileLineNumber() > 0 && frame.GetMethod()?.Module.Assembly.Location == "");
}
