namespace KSwitch.Messages;

/// <summary>Puts the user's text into a message: short, on one line, and harmless to a terminal.</summary>
internal static class Quote
{
    private const int Longest = 60;
    private const int MostItems = 8;

    public static string Of(ReadOnlySpan<char> text)
    {
        string shown = text.Length > Longest ? $"{text[..Longest]}..." : text.ToString();
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? '?' : letter))}'";
    }

    public static string List(IEnumerable<string> items) =>
        string.Join(", ", items.Take(MostItems + 1).Select((item, index) => index < MostItems ? Of(item) : "..."));

    /// <summary>"a, b and c".</summary>
    public static string Series(IReadOnlyList<string> parts) =>
        parts.Count > 1 ? $"{string.Join(", ", parts.SkipLast(1))} and {parts[^1]}" : string.Concat(parts);

    /// <summary>"1 loop", "2 loops".</summary>
    public static string Count(long count, string noun) =>
        FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
