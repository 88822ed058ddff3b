using System.Globalization;

namespace KSwitch.Statistics.Counting;

/// <summary>Arithmetic on counts. Those of up to two edges always fit in 64 bits; larger ones are checked.</summary>
internal static class Counts
{
    public static long Pairs(long things) => things * (things - 1) / 2;

    public static Int128 Triples(int things) => (Int128)Pairs(things) * (things - 2) / 3;

    /// <summary>Refuses a count that would wrap round.</summary>
    public static long Fit(Int128 count, string name) => count <= long.MaxValue
        ? (long)count
        : throw new KSwitchException(
            $"The count of {name} is {((double)count).ToString("0.0e0", CultureInfo.InvariantCulture)}, and the most "
            + "that fits in 64 bits is 9.2e18. Leave it out, and name the other observables one by one.");

    /// <summary>
    /// One division of unrounded integers, so that equal ratios of one denominator are equal. NaN over 0.
    /// </summary>
    public static double Ratio(Int128 numerator, Int128 denominator) =>
        denominator == 0 ? double.NaN : (double)numerator / (double)denominator;
}
