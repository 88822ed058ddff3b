namespace KSwitch.Messages;

/// <summary>Checkpoints store these numbers.</summary>
internal enum PartKind
{
    Text,

    /// <summary>An option, perhaps with a value to give it.</summary>
    Setting,

    /// <summary>An option with a word that stands for its value, such as DIR.</summary>
    Placeholder,

    Command,
}

/// <summary>A piece of a message.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Text">The words themselves, or the key of the option or command.</param>
/// <param name="Value">The option's value or placeholder.</param>
internal readonly record struct Part(PartKind Kind, string Text, string? Value = null);
