using System.Globalization;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;

namespace KSwitch.Cli.Options;

/// <summary>Reads the values of options. Each refusal names the option and shows a value that would do.</summary>
internal static class Values
{
    private static readonly (string[] Names, double Seconds)[] Units =
    [
        (["ms"], 0.001),
        (["", "s", "sec", "second", "seconds"], 1),
        (["m", "min", "minute", "minutes"], 60),
        (["h", "hour", "hours"], 3600),
        (["d", "day", "days"], 86400),
    ];

    /// <summary>A whole number such as 1000, 1_000 or 2.5e6. A decimal loses no digit of a seed.</summary>
    public static long Count(string option, string text, long least, long most = long.MaxValue)
    {
        string digits = text.Replace("_", "");
        if (!decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal count)
            || !decimal.IsInteger(count))
            throw Refusal(option, "a whole number, such as 1000 or 1e6", text);
        if (count < least || count > most)
            throw Refusal(option, count < least ? $"at least {least}" : $"at most {Digits.Count(most)}", text);
        return (long)count;
    }

    /// <summary>Any 64 bits, with or without a sign.</summary>
    public static long Seed(string option, string text) =>
        ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong bits)
            ? unchecked((long)bits)
            : Count(option, text, long.MinValue);

    public static double Number(string option, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : throw Refusal(option, "a number, such as 0.3", text);

    /// <summary>"10%", or "0.1". A bare 1 could be either, and is refused.</summary>
    public static double Share(string option, string text) =>
        (Digits.Percentage(text) ?? (text.StartsWith("0.", StringComparison.Ordinal) ? Number(option, text) : null))
            is > 0 and <= 1 and double share
            ? share
            : throw Refusal(option, "a share above 0 and up to 100%, such as 10%", text);

    /// <summary>"4", or "2..6" for a sweep.</summary>
    public static (int K, int? MaxK) KRange(string option, string text) => text.Split("..") switch
    {
        [var one] when Digits.Natural(one) is { } k => (k, null),
        [var low, var high] when Digits.Natural(low) is { } k && Digits.Natural(high) is { } max && k <= max =>
            (k, max > k ? max : null),
        _ => throw Refusal(option, "one size, such as 4, or a rising range, such as 2..6", text),
    };

    /// <summary>"90s", "10m" or "1h30m". A bare number is seconds.</summary>
    public static TimeSpan Duration(string option, string text)
    {
        const double LongestSeconds = 3650 * 86400.0;
        double seconds = 0;
        for (string rest = text.Replace(" ", ""); rest.Length > 0 && !double.IsNaN(seconds);)
        {
            string number = string.Concat(rest.TakeWhile(letter => char.IsAsciiDigit(letter) || letter == '.'));
            string unit = string.Concat(rest.Skip(number.Length).TakeWhile(char.IsAsciiLetter));
            double scale = Array.Find(Units, each => each.Names.Contains(unit.ToLowerInvariant())).Seconds;
            bool hasUnit = scale > 0 && (unit != "" || seconds == 0);
            seconds += hasUnit && double.TryParse(number, CultureInfo.InvariantCulture, out double value)
                ? value * scale
                : double.NaN;
            rest = rest[(number.Length + unit.Length)..];
        }

        return seconds > 0
            ? TimeSpan.FromSeconds(Math.Min(seconds, LongestSeconds))
            : throw Refusal(option, "a time above zero, such as 30s, 10m, 1h30m or 2d", text);
    }

    public static T Choice<T>(string option, string text, params (string Name, T Value)[] choices)
    {
        int index = Array.FindIndex(choices, choice => choice.Name.Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? choices[index].Value
            : throw Refusal(option, string.Join(" or ", choices.Select(choice => choice.Name)), text);
    }

    public static KSwitchException Refusal(string option, string wanted, string text) =>
        new($"{Flags.Named(option)} takes {wanted}, not '{text}'.");
}
