using System.Globalization;

namespace KSwitch.Messages;

/// <summary>Numbers for people, with no more digits than they deserve. JSON and CSV have them all.</summary>
internal static class Digits
{
    public const string Undefined = "-";

    /// <summary>The number, if the text is digits alone.</summary>
    public static int? Natural(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    /// <summary>A number that a user gave, without an exponent or the noise of arithmetic.</summary>
    public static string Plain(double value) => value.ToString("0.##########", CultureInfo.InvariantCulture);

    /// <summary>The share that "5%" or "0.5%" stands for; null for any other text.</summary>
    public static double? Percentage(string text) => text is [.. var number, '%']
        && double.TryParse(number, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value / 100
            : null;

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Rounded(double value, int decimals) => double.IsFinite(value)
        ? (Math.Round(value, decimals) + 0.0).ToString($"N{decimals}", CultureInfo.InvariantCulture)
        : Undefined;

    /// <summary>A whole number in full, any other to <paramref name="digits"/> significant digits.</summary>
    public static string Value(double value, int digits = 4) =>
        Beside(value, double.IsInteger(value) ? 0 : value, digits);

    /// <summary>A value rounded where <paramref name="scale"/>, such as its sd, has that number of digits.</summary>
    public static string Beside(double value, double scale, int digits = 3)
    {
        if (!double.IsFinite(scale) || scale == 0)
            return double.IsFinite(value) && !double.IsInteger(value) ? Value(value) : Decimals(value, 0);
        return Decimals(value, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(scale))));
    }

    public static string Rhat(double value) => value > 99 ? "> 99" : Rounded(value, 3);

    /// <summary>A p-value or a share: two significant digits, however small it is.</summary>
    public static string Chance(double value)
    {
        if (!double.IsFinite(value))
            return Undefined;
        string rounded = value.ToString("0.0e0", CultureInfo.InvariantCulture);
        return value is > 0 and < 1e-4 ? rounded : Value(double.Parse(rounded, CultureInfo.InvariantCulture), 2);
    }

    /// <summary>A p-value, with "&lt;" if it is the least that the samples could have given.</summary>
    public static string Chance(double value, bool isFloor) => (isFloor && value < 1 ? "< " : "") + Chance(value);

    /// <summary>A large count in a few characters, such as 2.5M.</summary>
    public static string Short(double count) => count switch
    {
        >= 999.5e9 => count.ToString("0.#e0", CultureInfo.InvariantCulture),
        >= 999.5e6 => $"{count / 1e9:G3}G",
        >= 999.5e3 => $"{count / 1e6:G3}M",
        >= 1e3 => $"{count / 1e3:G3}k",
        _ => $"{count:0.##}",
    };

    private static string Decimals(double value, int decimals) =>
        double.IsFinite(value) && (decimals > 9 || Math.Abs(value) >= 1e18)
            ? value.ToString("0.#####e0", CultureInfo.InvariantCulture)
            : Rounded(value, Math.Max(0, decimals));
}
