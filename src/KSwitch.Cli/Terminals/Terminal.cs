using System.Text;
using KSwitch.Messages;

namespace KSwitch.Cli.Terminals;

/// <summary>All that a command sees of its process, so that tests can run one without starting a process.</summary>
/// <param name="Input">Standard input.</param>
/// <param name="Output">Standard output, for results alone.</param>
/// <param name="Error">Standard error, for warnings, errors and progress.</param>
internal sealed record Terminal(Stream Input, Stream Output, TextWriter Error)
{
    public static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>The command that is running, as it could be typed again.</summary>
    public string CommandLine { get; init; } = "kswitch";

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    public Func<string, string?> Variable { get; init; } = _ => null;

    /// <summary>Changes the working directory.</summary>
    public Action<string> MoveTo { get; init; } = _ => { };

    /// <summary>From this call on, a signal to stop cancels the token. Until then it ends the process.</summary>
    public Func<CancellationToken> CatchInterrupts { get; init; } = () => CancellationToken.None;

    /// <summary>Takes the warnings in place of standard error.</summary>
    public Action<Message>? OnWarning { get; init; }

    /// <summary>Prints lines on standard output.</summary>
    public void Print(IEnumerable<string> lines)
    {
        Output.Write(Utf8.GetBytes(string.Concat(lines.Select(line => PlainText.Escape(line) + "\n"))));
        Output.Flush();
    }

    /// <summary>Says something on standard error: wrapped on a screen, and on one line in a log, for grep.</summary>
    public void Tell(string message)
    {
        foreach (string paragraph in message.Split('\n').Select(PlainText.Escape))
            WriteError((ErrorIsScreen ? string.Join('\n', PlainText.Wrap(paragraph)) : paragraph) + Error.NewLine);
    }

    public void WriteError(string text)
    {
        try
        {
            Error.Write(text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A full log or a terminal that has hung up must not cost the result, and there is nowhere to say so.
        }
    }

    public void Warn(Message message)
    {
        if (OnWarning is null)
            Tell($"warning: {PlainText.Escape(Flags.Of(message))}");
        else
            OnWarning(message);
    }

    public void Fail(Message message) => Tell($"error: {Flags.Of(message)}");
}
