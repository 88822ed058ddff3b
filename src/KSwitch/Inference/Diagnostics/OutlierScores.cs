using System.Runtime.CompilerServices;

namespace KSwitch.Inference.Diagnostics;

/// <summary>How far each of some values lies from all the others, on one scale for any observable.</summary>
/// <remarks>
/// <para>
/// A score starts as |z|. On the side of a long tail it is shrunk as in Bennett's inequality, to
/// sqrt(2 ((1 + t) ln(1 + t) - t)) / |g| for skewness g and t = gz. Otherwise a count that is rarely above 0 would have
/// the largest score whenever it is, and would hide the findings beside it.
/// </para>
/// <para>
/// Each value is scored against the moments of all the others, the network's included. So the network is treated just
/// as a sample is, and a test by the rank of its score holds whatever the scores are.
/// </para>
/// </remarks>
internal static class OutlierScores
{
    /// <summary>Below this t the formula loses its digits, and gives |z| anyway.</summary>
    private const double LeastTilt = 1e-4;

    /// <summary>The draws' scores, and then the observed value's.</summary>
    public static double[] Of(double[] draws, double observed) => From(0, draws, observed);

    public static double OfObserved(double[] draws, double observed) => From(draws.Length, draws, observed)[^1];

    /// <summary>Scores the values from this place on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] From(int start, double[] draws, double observed)
    {
        double[] values = [.. draws, observed];
        double unit = Moments.UnitOf(values), centre = 0, first = 0, second = 0, third = 0;
        foreach (ref double value in values.AsSpan())
            value /= unit;
        foreach (double draw in values.AsSpan(..^1))
            centre += draw;
        centre /= draws.Length;
        foreach (double draw in values.AsSpan(..^1))
        {
            double x = draw - centre;
            (first, second, third) = (first + x, second + (x * x), third + (x * x * x));
        }

        // The network's powers are added last, as they may be so large that taking them off again leaves only noise.
        double own = values[^1] - centre;
        foreach (ref double value in values.AsSpan(start))
        {
            double x = value - centre;
            value = Score(
                x, draws.Length, first + (own - x), second + ((own * own) - (x * x)),
                third + ((own * own * own) - (x * x * x)));
        }

        return values;
    }

    private static double Score(double x, int others, double first, double second, double third)
    {
        double mean = first / others, variance = (second / others) - (mean * mean);
        if (variance <= 1e-12 * x * x)
            return Math.Abs(x - mean) > 1e-6 * Math.Abs(x) ? double.MaxValue : 0;
        double sd = Math.Sqrt(variance), z = (x - mean) / sd;
        double skewness = ((third / others) - (3 * mean * variance) - (mean * mean * mean)) / (variance * sd);
        double t = skewness * z;
        return t < LeastTilt ? Math.Abs(z) : Math.Sqrt(2 * (((1 + t) * Math.Log(1 + t)) - t)) / Math.Abs(skewness);
    }
}
