using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Streams;

/// <summary>Options and commands as a package's arguments and functions: <c>keep="links"</c>.</summary>
/// <param name="equals">What stands between an argument and its value.</param>
/// <param name="truth">The literal for true.</param>
/// <param name="prefix">What a function's name begins with.</param>
internal sealed class Keywords(string equals, string truth, string prefix) : IFrontEnd
{
    public string WhereTheRestIs => "The result's table has them all.";

    public string WhereAllRowsAre => "The result's table has every row, with its p-values and its seed.";

    /// <summary>A client that names no language, or an unknown one, is told the flags that it sends.</summary>
    public static IFrontEnd Of(string? language) => language switch
    {
        "python" => new Keywords("=", "True", "kswitch."),
        "r" => new Keywords(" = ", "TRUE", "kswitch_"),
        _ => Flags.Vocabulary,
    };

    public string Setting(string key, string? value) => (key, value) switch
    {
        ("drop-unplaced" or "exact-p" or "fdr" or "partial", _) => Given(key, truth),
        (_, null) => $"`{Name(key)}`",
        ("alpha" or "precision", _) => Given(key, value),
        ("chains" or "k" or "min-degree" or "min-weight" or "seed", _) when value.All(char.IsAsciiDigit) =>
            Given(key, value),
        _ => Given(key, $"\"{value.Replace(@"\", @"\\").Replace("\"", "\\\"")}\""),
    };

    /// <summary>Where the tool takes a file, a package takes a table too.</summary>
    public string Placeholder(string key, string placeholder) =>
        placeholder == "FILE" ? Setting(key, null)
        : placeholder.All(char.IsAsciiLetterUpper) ? Given(key, placeholder)
        : Setting(key, placeholder);

    /// <summary>Only the tool merges shards, and saves samples in a checkpoint.</summary>
    public string Command(string key) => key switch
    {
        "merge" or "sample" => Flags.Vocabulary.Command(key),
        "list" => $"{prefix}catalog()",
        _ => $"{prefix}{key}()",
    };

    public string HelpOn(string command) => "";

    public string AsTyped(string flag) => Name(flag.TrimStart('-'));

    private static string Name(string key) => key == "null" ? "nulls" : key.Replace('-', '_');

    private string Given(string key, string value) => Name(key) + equals + value;
}
