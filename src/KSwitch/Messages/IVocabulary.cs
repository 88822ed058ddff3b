namespace KSwitch.Messages;

/// <summary>What one front end calls the options and commands that messages mention, by their keys.</summary>
internal interface IVocabulary
{
    /// <summary>The option alone if the value is null, and else as it is written with that value.</summary>
    string Setting(string key, string? value);

    /// <summary>The option with a word in place of its value: FILE, DIR or N.</summary>
    string Placeholder(string key, string placeholder);

    string Command(string key);
}
