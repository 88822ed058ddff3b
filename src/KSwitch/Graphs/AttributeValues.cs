using System.Collections.ObjectModel;
using System.Globalization;

namespace KSwitch.Graphs;

/// <summary>An attribute's values as the user wrote them, with their type.</summary>
/// <param name="values">A text for each node or edge, or null.</param>
/// <param name="declared">The type that the file gives, which counts if the values fit it.</param>
internal sealed class AttributeValues(IList<string?> values, AttributeType? declared = null)
    : ReadOnlyCollection<string?>(values)
{
    /// <summary>More digits than this are an id, which other programs would round.</summary>
    private const int MostDigits = 15;

    private readonly Lazy<AttributeType> type = new(() => TypeOf(values, declared));
    private readonly Lazy<bool> isOfCodes = new(() => AreCodes(values));

    public AttributeType? Declared => declared;

    public AttributeType Type => type.Value;

    public bool IsNumeric => Type is AttributeType.Whole or AttributeType.Real;

    public static AttributeValues Of(IReadOnlyList<string?> column) => column as AttributeValues ?? new([.. column]);

    /// <summary>These rows of each column.</summary>
    public static Dictionary<string, IReadOnlyList<string?>> Select(
        IReadOnlyDictionary<string, IReadOnlyList<string?>> columns, int[] rows) => columns.ToDictionary(
            column => column.Key,
            IReadOnlyList<string?> (column) => new AttributeValues(
                Array.ConvertAll(rows, row => column.Value[row]), (column.Value as AttributeValues)?.Declared));

    /// <summary>Whether the text is what R, pandas, a database or a spreadsheet writes for no value.</summary>
    public static bool MarksMissing(string text) =>
        text is "NA" or "NaN" or "nan" or "NAN" or "N/A" or "n/a" or "#N/A" or "<NA>" or "NULL" or "null";

    public static bool IsInfinite(string text) => text.AsSpan().TrimStart("+-") is var word
        && (word.Equals("inf", StringComparison.OrdinalIgnoreCase) || word is "Infinity");

    /// <summary>Whether the row has no value. Among codes such as EU and AS, NA is one of them.</summary>
    public bool IsMissing(int row) => this[row] is not { } text || (MarksMissing(text) && !isOfCodes.Value);

    /// <summary>The value of a numeric attribute; NaN where it is missing.</summary>
    public double Number(int row) => Standard(row) switch
    {
        null => double.NaN,
        "+INF" => double.PositiveInfinity,
        "-INF" => double.NegativeInfinity,
        var text => double.Parse(text, CultureInfo.InvariantCulture),
    };

    /// <summary>
    /// The value as other programs expect one of its type; null where it is missing. Text is as it was.
    /// </summary>
    public string? Standard(int row) => this[row] is not { } text ? null : Type switch
    {
        AttributeType.Text => text,
        _ when MarksMissing(text) => null,
        AttributeType.Boolean => Truth(text) ?? text == "1" ? "true" : "false",
        _ => Spelled(text),
    };

    private static AttributeType TypeOf(IList<string?> values, AttributeType? declared)
    {
        var given = values.OfType<string>().Where(text => !MarksMissing(text));
        if (declared == AttributeType.Text
            || (declared is null && !given.Any() && values.Any(text => text is not null)))
            return AttributeType.Text;
        bool isFlag = declared == AttributeType.Boolean;
        if ((isFlag || given.Any()) && given.All(text => Truth(text) is not null || (isFlag && text is "0" or "1")))
            return AttributeType.Boolean;
        bool isWhole = declared != AttributeType.Real;
        foreach (string text in given)
        {
            if (Spelled(text, isDeclared: declared is not null) is not { } number)
                return AttributeType.Text;
            isWhole &= !number.AsSpan().ContainsAny(".eEI");
        }

        return isWhole ? AttributeType.Whole : AttributeType.Real;
    }

    private static bool AreCodes(IList<string?> values) => values.Any(text => text is not (null or "NA"))
        && values.All(text => text is null or [>= 'A' and <= 'Z', >= 'A' and <= 'Z']);

    private static bool? Truth(string text) => bool.TryParse(text, out bool truth) ? truth : null;

    /// <summary>
    /// A number with a digit on both sides of its point; null if it is none, or would lose digits as 007.
    /// </summary>
    private static string? Spelled(string text, bool isDeclared = true)
    {
        if (IsInfinite(text))
            return text[0] == '-' ? "-INF" : "+INF";
        var digits = text.AsSpan(text is ['+' or '-', ..] ? 1 : 0);
        bool isId = digits is ['0', >= '0' and <= '9', ..] || (digits.Length > MostDigits && !digits.Contains('.'));
        if (digits is not [(>= '0' and <= '9') or '.', ..] || char.IsWhiteSpace(digits[^1]) || (isId && !isDeclared)
            || !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || !double.IsFinite(value))
        {
            return null;
        }

        return text[0] == '+' || digits[0] == '.' || digits[^1] == '.'
            ? $"{(text[0] == '-' ? "-" : "")}{(digits[0] == '.' ? "0" : "")}{digits}{(digits[^1] == '.' ? "0" : "")}"
            : text;
    }
}
