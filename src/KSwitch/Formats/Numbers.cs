using System.Globalization;

namespace KSwitch.Formats;

/// <summary>Numbers as files spell them.</summary>
internal static class Numbers
{
    /// <summary>Reads a finite number with a decimal point or a decimal comma.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(
            text.Contains(',') ? text.ToString().Replace(',', '.') : text,
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out value)
        && double.IsFinite(value);

    public static bool IsNumber(string text) => TryParse(text, out _);

    /// <summary>Whether it is like 1,200 or 2.000.</summary>
    public static bool MayMarkThousands(string text) =>
        text is [.. var whole, '.' or ',', _, _, _] && Canonical(whole) is > 0 and < 1000
            && text[^3..].All(char.IsAsciiDigit);

    /// <summary>The value of up to nine digits without a leading zero, which no other text shares; else -1.</summary>
    public static int Canonical(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > 9 || (text[0] == '0' && text.Length > 1))
            return -1;
        int value = 0;
        foreach (char digit in text)
        {
            if (!char.IsAsciiDigit(digit))
                return -1;
            value = (value * 10) + (digit - '0');
        }

        return value;
    }

    /// <summary>Whether the texts count up from 0 or from 1, as row numbers do.</summary>
    public static bool CountUp(IEnumerable<string> texts) =>
        texts.Select((text, row) => Canonical(text) - row).Distinct().Take(2).ToArray() is [0 or 1];

    public static string Text(long number) => number.ToString(CultureInfo.InvariantCulture);
}
