using KSwitch.Messages;

namespace KSwitch.Inference;

/// <summary>How far a value lies from its null, in words.</summary>
internal static class Effect
{
    /// <summary>Such as "45, which is 2.3 times the null's 19.4 ± 3.1".</summary>
    public static string Of(Estimate each) =>
        $"{each.ObservedText}, {Against(each.Observed, each.Mean, each.Sd, each.ObservedCount is not null, digits: 3)}";

    public static string Of(LocalEstimate each) =>
        $"{Digits.Value(each.Observed)}, "
        + $"{Against(each.Observed, each.Mean, each.Sd, double.IsInteger(each.Observed), digits: 2)}";

    /// <summary>
    /// A ratio means something for a count, and for what is clearly above 0; not for a correlation near 0.
    /// </summary>
    public static bool HasRatio(Estimate each) =>
        each.Sd > 0 && HasRatio(each.Observed, each.Mean, each.Sd, each.ObservedCount is not null);

    /// <summary>Such as "2.3 times" or "12% below".</summary>
    public static string OfRatio(double ratio) => ratio >= 2
        ? $"{Digits.Beside(ratio, ratio, 2)} times"
        : $"{Digits.Beside(100 * Math.Abs(ratio - 1), 100 * (ratio - 1), 2)}% {(ratio > 1 ? "above" : "below")}";

    /// <summary>Such as "3.1 standard deviations above".</summary>
    public static string OfZ(double z) =>
        $"{Digits.Rounded(Math.Abs(z), 1)} standard deviations {(z > 0 ? "above" : "below")}";

    private static bool HasRatio(double observed, double mean, double sd, bool isCount) =>
        mean > 0 && observed is >= 0 and < double.PositiveInfinity && (isCount || mean > 2 * sd);

    private static string Against(double observed, double mean, double sd, bool isCount, int digits)
    {
        if (sd == 0)
            return $"where the null always gives {Digits.Value(mean)}";
        string spread = $"{Digits.Beside(mean, sd, digits)} ± {Digits.Beside(sd, sd, digits)}";
        string size = HasRatio(observed, mean, sd, isCount) && observed > 0
            ? OfRatio(observed / mean)
            : OfZ((observed - mean) / sd);
        return $"which is {size} the null's {spread}";
    }
}
