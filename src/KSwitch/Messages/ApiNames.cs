namespace KSwitch.Messages;

/// <summary>The names of the C# API, for the library's own exceptions, conclusions and warnings.</summary>
internal sealed class ApiNames : IVocabulary
{
    public static ApiNames Vocabulary { get; } = new();

    public static IReadOnlyList<string> Of(IEnumerable<Message> messages) =>
        [.. messages.Select(message => message.In(Vocabulary))];

    public string Setting(string key, string? value) => (key, value) switch
    {
        (_, null) => Member(key),
        ("keep", _) => $"Constraint.{Pascal(value)}",
        ("allow" or "labelling", _) => $"{Pascal(key)}.{Pascal(value)}",
        ("observe" or "shuffle", _) => $"{Member(key)}(\"{value}\")",
        ("format", _) => $"{Member(key)} \"{value}\"",
        ("k", _) when value.Split("..") is [var first, var last] => $"RunOptions.K = {first} and MaxK = {last}",
        _ => $"{Member(key)} = {Literal(key, value)}",
    };

    public string Placeholder(string key, string placeholder) => Member(key);

    /// <summary>What only the tool can do keeps the tool's name.</summary>
    public string Command(string key) => key switch
    {
        "test" => "NullModel.Test",
        "study" => "Study.Test",
        "sets" => "NullModel.TestEach",
        "merge" => "TestResult.Merge",
        _ => $"'kswitch {key}'",
    };

    private static string Member(string key) => key switch
    {
        "burn-in" or "chains" or "checkpoint" or "exact-p" or "gap" or "k" or "max-time" or "samples" or "seed"
            or "alpha" or "precision" or "shard" or "threads" => $"RunOptions.{Pascal(key)}",
        "header" or "row-labels" => $"ReadOptions.Has{Pascal(key)}",
        "input-format" => "ReadOptions.Format",
        "zeros" => "ReadOptions.KeepsZeros",
        "min-degree" or "pairs" => $"LocalOptions.{Pascal(key)}",
        "among" => "LocalOptions.Nodes",
        "fdr" => "RunOptions.ByFalseDiscoveries",
        "null" => "Study.Under",
        "forbid" or "pin" => $"Constraint.{Pascal(key)}",
        "keep" => "NullModel.Keeping",
        "free" => "NullModel.Freeing",
        "shuffle" => "NullModel.Shuffling",
        "sets" => "LocalStatistic.OfSets",
        "drop-unplaced" => "ReadOptions.DropsUnplaced",
        "labelling" => "Labelling",
        "observe" => "Statistic.Parse",
        "format" or "covariates" => $"the {key}",
        "partial" => "partial: true",
        _ => $"ReadOptions.{Pascal(key)}",
    };

    private static string Literal(string key, string value) => key switch
    {
        "kind" => $"GraphKind.{Pascal(value)}",
        "header" or "row-labels" or "zeros" => value is "yes" or "keep" ? "true" : "false",
        "columns" => $"(\"{value.Replace(",", "\", \"")}\")",
        "skip" => $"[\"{value.Replace(",", "\", \"")}\"]",
        "max-time" when value is [.. var minutes, 'm'] => $"TimeSpan.FromMinutes({minutes})",
        "alpha" or "chains" or "k" or "min-degree" or "min-weight" or "seed" => value,
        _ => $"\"{value}\"",
    };

    private static string Pascal(string key) => string.Concat(
        key.Split('-', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => char.ToUpperInvariant(word[0]) + word[1..]));
}
