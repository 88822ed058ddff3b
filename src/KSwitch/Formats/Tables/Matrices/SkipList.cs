using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Matrices;

/// <summary>The rows and columns that the user asks to leave out of a matrix.</summary>
internal static class SkipList
{
    /// <summary>Among the names, this turns off leaving out anything on a guess.</summary>
    public const string None = "none";

    public static bool Has(ReadOptions options, string? label) =>
        label is not null && options.Skip.Any(name => Fits(name, label));

    /// <summary>Whatever the case and the punctuation, so that no label needs quotes in a shell.</summary>
    public static bool Fits(string name, string label) => name == label
        || (!Numbers.IsNumber(label) && ColumnNames.Normal(name) is [_, ..] normal
            && normal == ColumnNames.Normal(label));

    /// <summary>The option that leaves these out, besides those that are.</summary>
    public static Mention Option(ReadOptions options, IEnumerable<string> labels) =>
        Setting.Skip.To(string.Join(',', options.Skip.Concat(labels).Select(Typable).Distinct()));

    /// <summary>What a line is skipped by: its label, or if that could not be typed, its place, such as row2.</summary>
    public static string NameOf(string label, string noun, int place) =>
        label.Any(char.IsLetterOrDigit) ? label : noun + Numbers.Text(place + 1);

    private static string Typable(string label) => Numbers.IsNumber(label)
        ? label
        : string.Join('_', string.Concat(label.Select(letter => char.IsLetterOrDigit(letter) ? letter : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
