using KSwitch.Messages;

namespace KSwitch.Cli.Terminals;

/// <summary>Options and commands as they are typed in a shell.</summary>
internal sealed class Flags : IVocabulary
{
    public static Flags Vocabulary { get; } = new();

    public static string Of(Message message) => message.In(Vocabulary);

    public static string[] Of(IEnumerable<Message> messages) => [.. messages.Select(Of)];

    public string Setting(string key, string? value) =>
        value is null ? $"--{key}" : key == "kind" ? $"--{value}" : $"--{key} {value}";

    public string Placeholder(string key, string placeholder) => Setting(key, placeholder);

    public string Command(string key) => $"'kswitch {key}'";
}
