using System.Globalization;

namespace KSwitch.Messages;

/// <summary>An option or a command, on its way into a <see cref="Message"/>.</summary>
/// <remarks>A ref struct, so that putting one in a plain string, where its meaning is lost, does not compile.</remarks>
internal readonly ref struct Mention(PartKind kind, string key, string? value = null)
{
    public Part Part => new(kind, key, value);

    /// <summary>The option with a value that the user could give it.</summary>
    public Mention To(string given) => new(PartKind.Setting, key, given);

    public Mention To(long given) => To(given.ToString(CultureInfo.InvariantCulture));

    /// <summary>The option with a word in place of its value: FILE, DIR or N.</summary>
    public Mention Taking(string placeholder) => new(PartKind.Placeholder, key, placeholder);
}
