using System.Text.RegularExpressions;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Report;

/// <summary>Takes the user's folders out of a page, which is made to be passed on.</summary>
internal static partial class Folders
{
    /// <summary>The options whose values are the users' labels, which may hold a slash.</summary>
    private static readonly string[] OfLabels =
    [
        "--observe", "--keep", "--null", "--among", "--skip", "--columns", "--shard", "--weights", "--counts",
        "--sheet",
    ];

    /// <summary>A word as <see cref="Shell"/> quotes it.</summary>
    [GeneratedRegex(@"(?:'[^']*'|\\'|[^\s'])+")]
    private static partial Regex Word { get; }

    /// <summary>The folders of a whole path that heads a message, as in "/home/me/net.csv: line 3".</summary>
    [GeneratedRegex(@"(?<!\S)(?:/|\\\\|[A-Za-z]:[/\\])(?:[^:']*[/\\])?(?=[^:'/\\ ][^:'/\\]*:)")]
    private static partial Regex OfAMessage { get; }

    /// <summary>The text without the folders of the files that it speaks of.</summary>
    /// <param name="text">A message.</param>
    /// <param name="known">Paths that it may hold, each with what may be shown of it.</param>
    public static string Without(string text, IEnumerable<(string Path, string Name)> known) => OfAMessage.Replace(
        known.Aggregate(text, (rest, each) => rest.Replace(each.Path, each.Name, StringComparison.Ordinal)), "");

    /// <summary>The last part, whichever system wrote the path.</summary>
    public static string NameOf(string path) =>
        path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).LastOrDefault(path);

    /// <summary>The paths that a command names, each with what a page may show of it.</summary>
    public static IEnumerable<(string Path, string Name)> In(string? command) =>
        Words(command ?? "").Where(word => word.IsPath).Select(word => (word.Value, NameOf(word.Value)));

    /// <summary>The command with the last part of each path. It runs where the files lie together.</summary>
    public static string? Hidden(string? command) => command is null ? null : string.Join(' ', Words(command)
        .Select(word => Shell.Quoted(word.Option + (word.IsPath ? NameOf(word.Value) : word.Value))));

    private static IEnumerable<(string Option, string Value, bool IsPath)> Words(string command)
    {
        string before = "";
        foreach (Match match in Word.Matches(command))
        {
            string word = string.Join('\'', match.Value.Split(@"'\''").Select(part => part.Replace("'", "")));
            int equals = word.StartsWith("--", StringComparison.Ordinal) ? word.IndexOf('=') : -1;
            string owner = equals > 0 ? word[..equals] : before, value = word[(equals + 1)..];
            bool isPath = value.AsSpan().ContainsAny('/', '\\') && !OfLabels.Contains(owner);
            yield return (word[..(equals + 1)], value, isPath);
            before = word;
        }
    }
}
