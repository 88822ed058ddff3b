using System.Text.RegularExpressions;
using KSwitch.Constraints;
using KSwitch.Statistics;

namespace KSwitch.Cli.Streams;

/// <summary>
/// Rewrites a message's flags as the arguments of a package: <c>--keep links</c> as <c>keep="links"</c>.
/// </summary>
/// <param name="language">"python" or "r". Any other leaves messages as they are.</param>
internal sealed partial class Dialect(string? language)
{
    private static readonly string[] Switches = ["fdr", "exact-p", "partial"];

    private static readonly string[] Words =
        "loops multi-edges vertex stub keep drop yes no rows all left right weight none matrix".Split(' ');

    public string Of(string message)
    {
        if (language is not ("python" or "r"))
            return message;
        string call = language == "r" ? "kswitch_" : "kswitch.";
        message = Help().Replace(message, "")
            .Replace("--top N shows more, and --csv FILE all.", "The result's table has them all.");
        if (message.StartsWith($"{Request.Source}: ", StringComparison.Ordinal))
            message = message.Replace($"{Request.Source}: the network", "The network").Replace("the file", "the data");
        message = Command().Replace(message, found => $"{call}{found.Groups[1].Value.Replace("list", "catalog")}()");
        return Flag().Replace(message, Argument).Replace("'`", "'").Replace("`'", "'");
    }

    [GeneratedRegex(@" See kswitch \w+ --help\.")]
    private static partial Regex Help();

    [GeneratedRegex(@"'kswitch (list|test|stats)'")]
    private static partial Regex Command();

    [GeneratedRegex(@"(?<![\w-])--([a-z]+(?:-[a-z]+)*)(?: ([\w~%]+(?:[:,.|-]+[\w~%]+)*))?")]
    private static partial Regex Flag();

    private string Argument(Match found)
    {
        var (name, next) = (found.Groups[1].Value, found.Groups[2].Value);
        string key = name.Replace('-', '_') + (language == "r" ? " = " : "="), rest = next == "" ? "" : $" {next}";
        string stem = next.Split(':', '~', ',')[0];
        bool isNumber = double.TryParse(next, out _);
        bool isWord = (stem is [var first, ..] && (char.IsDigit(first) || char.IsUpper(first))) || Words.Contains(stem)
            || ConstraintCatalog.Entries.Any(entry => entry.Stem == stem) || StatisticCatalog.Find(next) is not null;
        return name switch
        {
            "undirected" or "directed" or "bipartite" => $"kind{key[name.Length..]}\"{name}\"{rest}",
            _ when Switches.Contains(name) => $"{key}{(language == "r" ? "TRUE" : "True")}{rest}",
            _ when next == "FILE" => $"`{name}`",
            _ when isNumber || (next != "" && next.All(char.IsUpper)) => key + next,
            _ => isWord ? $"{key}\"{next}\"" : $"`{name.Replace('-', '_')}`{rest}",
        };
    }
}
