using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Input;

/// <summary>Words the errors and collects the warnings about one file.</summary>
internal sealed class ReadLog(string name, CancellationToken cancellation = default)
{
    private readonly List<Message> warnings = [], assumptions = [];
    private readonly Dictionary<string, Message> topics = [];

    public string Name => name;

    public IReadOnlyList<Message> Warnings => warnings;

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
    public bool IsFile { get; init; } = true;

    /// <summary>What is being read, within a sentence.</summary>
    public string Noun => IsFile ? "the file" : "the data";

    public CancellationToken Cancellation => cancellation;

    /// <summary>The guess that all further reading rests on, if it had a rival. A refusal repeats it.</summary>
    public Message? Premise { get; set; }

    /// <summary>Set while a reader looks ahead at lines that it will read again.</summary>
    public bool Muted { get; set; }

    public KSwitchException Error(Message message, Exception? cause = null) =>
        new(Place(Premise is null ? message : $"{message} The cause may be a guess: {Premise}"), cause);

    public KSwitchException SecondGraph() =>
        Error("a second graph starts here. Put the one to read in a file of its own.");

    /// <summary>Warns about the file as a whole.</summary>
    public void Warn(Message message) => warnings.Add(Named(message));

    /// <summary>States a guess. The message names the option that confirms it, and the one that overrules it.</summary>
    public void Assume(Message message)
    {
        Warn(message);
        assumptions.Add(message.Capitalised());
    }

    /// <summary>With this log's warnings, and its guesses as sentences without the file's name.</summary>
    public Provenance After(Provenance before) => before with
    {
        Warnings = [.. before.Warnings, .. warnings],
        Assumptions = [.. before.Assumptions, .. assumptions],
    };

    /// <summary>Warns about the current line, unless an earlier line raised the same topic.</summary>
    public void WarnOnce(string topic, Message message)
    {
        if (!Muted && !topics.ContainsKey(topic))
            warnings.Add(topics[topic] = Place(message));
    }

    /// <summary>The warning on a topic, if there has been one.</summary>
    public Message? WarningOn(string topic) => topics.GetValueOrDefault(topic);

    private Message Place(Message message) => Line > 0 && IsFile ? $"{name}, line {Line}: " + message : Named(message);

    /// <summary>Data is named by a phrase, which a message that begins with it need not repeat.</summary>
    private Message Named(Message message) =>
        !IsFile && message.Parts[0].Text.StartsWith(name, StringComparison.Ordinal)
            ? message.Capitalised()
            : $"{name}: " + message;
}
