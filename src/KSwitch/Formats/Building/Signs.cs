namespace KSwitch.Formats.Building;

/// <summary>The weights of a signed network, where they are written as signs or words.</summary>
internal static class Signs
{
    private static readonly string[] Positive =
        ["+", "pos", "positive", "plus", "activation", "activates", "activator", "friend", "ally", "trust"];

    private static readonly string[] Negative =
    [
        "-", "\u2212", "\u2013", "neg", "negative", "minus", "inhibition", "inhibits", "inhibitor", "repression",
        "represses", "repressor", "enemy", "foe", "distrust",
    ];

    /// <summary>
    /// Makes them 1 and -1, unless the column has numbers too. Among those, a dash is a missing value.
    /// </summary>
    public static void Translate(AttributeColumn column, int rows)
    {
        if (Enumerable.Range(0, rows).Any(row => column[row] is { } text && Numbers.IsNumber(text)))
            return;
        for (int row = 0; row < rows; row++)
            column.Set(row, Number(column[row]));
        column.Declared = null;
    }

    private static string? Number(string? text) =>
        Positive.Contains(text, StringComparer.OrdinalIgnoreCase) ? "1"
        : Negative.Contains(text, StringComparer.OrdinalIgnoreCase) ? "-1"
        : null;
}
