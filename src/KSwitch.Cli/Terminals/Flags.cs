using KSwitch.Messages;

namespace KSwitch.Cli.Terminals;

/// <summary>Options and commands as they are typed in a shell.</summary>
internal sealed class Flags : IFrontEnd
{
    public static Flags Vocabulary { get; } = new();

    public string WhereTheRestIs => "--top N shows more, and --csv FILE all.";

    public string WhereAllRowsAre => "--csv FILE has every row, with its p-values and its seed.";

    /// <summary>The option behind one of the tool's flags.</summary>
    public static Mention Named(string flag) => flag.TrimStart('-') switch
    {
        ("undirected" or "directed" or "bipartite") and var kind => Messages.Setting.Kind.To(kind),
        var key => Messages.Setting.Keyed(key),
    };

    public static string Of(Message message) => message.In(Vocabulary);

    public static string[] Of(IEnumerable<Message> messages) => [.. messages.Select(Of)];

    public string Setting(string key, string? value) =>
        value is null ? $"--{key}" : key == "kind" ? $"--{value}" : $"--{key} {value}";

    public string Placeholder(string key, string placeholder) => Setting(key, placeholder);

    public string Command(string key) => $"'kswitch {key}'";

    public string HelpOn(string command) => $" See kswitch {command} --help.";

    public string AsTyped(string flag) => flag;
}
