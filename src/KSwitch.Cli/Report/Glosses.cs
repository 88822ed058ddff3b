using System.Text.RegularExpressions;
using KSwitch.Cli.Terminals;
using KSwitch.Constraints;
using KSwitch.Statistics;
using KSwitch.Statistics.Local;

namespace KSwitch.Cli.Report;

/// <summary>What kswitch's names mean, for the reader of a paper. A user's own name has no gloss.</summary>
internal static partial class Glosses
{
    /// <summary>What a catalog says to the tool's user alone: an option, a range, or a label from the paper.</summary>
    [GeneratedRegex(@"^with --[^:]*: |, for --.*|; \S+ may be a range.*| \(C\d\)")]
    private static partial Regex Aside { get; }

    public static string? OfObservable(string name) =>
        Find(name, StatisticCatalog.Entries.Select(each => (each.Name, each.Meaning)));

    public static string? OfItems(LocalResult result) => Find(
        result.Facts.Name,
        result.Facts.Sets is not null ? SetCatalog.Entries.Select(each => (each.Name, each.Meaning))
        : (result.Facts.IsOfPairs ? LocalCatalog.OfPairs : LocalCatalog.OfNodes)
            .Select(each => (each.Name, Flags.Of(each.Meaning))));

    public static string? OfConstraint(string name) => name.Split('~') switch
    {
        ["pin"] => "given edges, in place",
        ["forbid"] => "given pairs, unlinked",
        [var stem, ..] parts =>
            Find(stem, ConstraintCatalog.Entries.Select(each => (each.Name.Split('~')[0], Flags.Of(each.Meaning))))
            ?? (parts is [_, var slack] ? $"its count, to within {slack}" : null),
        _ => null,
    };

    /// <summary>The name, and then whatever there is to say in brackets.</summary>
    public static string Beside(string name, params string?[] remarks) =>
        string.Join("; ", remarks.OfType<string>()).Replace('(', '[').Replace(')', ']') is [_, ..] said
            ? $"{name} ({said})"
            : name;

    /// <summary>The line of that name; or of its stem, with the argument in place of a word such as ATTR.</summary>
    private static string? Find(string name, IEnumerable<(string Name, string Meaning)> lines) => (
        from line in lines
        let parts = (Line: line.Name.Split(':', 2), Asked: name.Split(':', 2))
        let meaning = parts switch
        {
            _ when line.Name == name => line.Meaning,
            ([var stem, var word], [var asked, var argument]) when stem == asked && word.All(char.IsUpper) =>
                Regex.Replace(line.Meaning, $@"\b{word}\b", _ => argument),
            _ => null,
        }
        where meaning is not null
        select Aside.Replace(meaning, "")).FirstOrDefault();
}
