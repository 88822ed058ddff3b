using KSwitch.Messages;

namespace KSwitch.Formats.Input;

/// <summary>Words the errors and collects the warnings about one file.</summary>
internal sealed class ReadLog(string name, CancellationToken cancellation = default)
{
    private readonly List<Message> warnings = [], assumptions = [];
    private readonly Dictionary<string, string> topics = [];

    public string Name => name;

    public IReadOnlyList<Message> Warnings => warnings;

    /// <summary>The guesses among the warnings, as sentences without the file's name.</summary>
    public IReadOnlyList<Message> Assumptions => assumptions;

    /// <summary>The line being read, from 1; or 0 when the fault lies with the file as a whole.</summary>
    /// <remarks>Every reader sets it as it goes, so this is where any of them is cancelled.</remarks>
    public long Line
    {
        get;
        set
        {
            Cancellation.ThrowIfCancellationRequested();
            field = value;
        }
    }

    /// <summary>False where there is no file, and lines only tell the edges apart.</summary>
    public bool NamesLines { get; init; } = true;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Set while a reader looks ahead at lines that it will read again.</summary>
    public bool Muted { get; set; }

    public KSwitchException Error(string message, Exception? cause = null) => new(Place(message), cause);

    public KSwitchException SecondGraph() =>
        Error("a second graph starts here. Put the one to read in a file of its own.");

    /// <summary>Warns about the file as a whole.</summary>
    public void Warn(string message) => warnings.Add($"{name}: {message}");

    /// <summary>States a guess. The message names the option that confirms it, and the one that overrules it.</summary>
    public void Assume(string message)
    {
        Warn(message);
        assumptions.Add(char.ToUpperInvariant(message[0]) + message[1..]);
    }

    /// <summary>Warns about the current line, unless an earlier line raised the same topic.</summary>
    public void WarnOnce(string topic, string message)
    {
        if (!Muted && !topics.ContainsKey(topic))
            warnings.Add(topics[topic] = Place(message));
    }

    /// <summary>The warning on a topic, if there has been one.</summary>
    public string? WarningOn(string topic) => topics.GetValueOrDefault(topic);

    private string Place(string message) =>
        Line > 0 && NamesLines ? $"{name}, line {Line}: {message}" : $"{name}: {message}";
}
