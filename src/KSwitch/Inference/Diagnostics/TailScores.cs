using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace KSwitch.Inference.Diagnostics;

/// <summary>A value's score, with the least and the most that its Monte Carlo error allows.</summary>
internal readonly record struct TailScore(double Score, double Least, double Most);

/// <summary>
/// Each value's p-value among its own observable's values, as a normal score, so that all observables are on one scale.
/// </summary>
/// <remarks>
/// <para>
/// A z is no such scale. On the short side of a skewed null, a value beyond every sample may have a z of 1; and in a
/// long tail a z of 5 may be common. So the count of values that are as extreme gives the score. A count of a few is
/// rough, and that of a value beyond all only a bound, so within two errors of the count an <see cref="OutlierScores"/>
/// may raise it. That lets a value far beyond every sample be a finding in a family of any size.
/// </para>
/// <para>
/// With independent samples the network is scored just as they are, so a test by the rank of its score is exact. Of
/// dependent samples, as many share the top score as one independent sample is worth.
/// </para>
/// </remarks>
/// <param name="samples">The number of samples.</param>
/// <param name="worth">How many independent ones they are worth.</param>
internal sealed class TailScores(int samples, double worth)
{
    /// <summary>
    /// A score near the level is off by about 1 / sqrt(n) of itself, and its interval allows twice that.
    /// </summary>
    private readonly double slack = 1 + (2 / Math.Sqrt(worth));

    /// <summary>The bounds on a sample's score, by the number of values that are as extreme.</summary>
    private (double Least, double Most)[] Bounds => field ??=
    [
        .. Enumerable.Range(0, samples + 2).Select(count => Math.Max(1, count * worth / samples))
            .Select(count => (Normal(count), Normal(Shifted(count, -1)))),
    ];

    public TailScore OfObserved(double[] draws, double observed)
    {
        var (lower, upper) = Estimation.Tails(draws, observed);
        double count = 1 + (Math.Min(lower, upper) * worth / samples), z = OutlierScores.OfObserved(draws, observed);
        var (least, most) = (Normal(count), Normal(Shifted(count, -1)));
        double score = Math.Clamp(z, least, most);
        return z * slack < least
            ? new(score, Math.Min(score / slack, Math.Max(z, Normal(Shifted(count, 1)))), most)
            : new(score, score / slack, Math.Min(score * slack, double.MaxValue));
    }

    /// <summary>The draws' scores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Of(double[] draws, double observed)
    {
        if (!draws.AsSpan().ContainsAnyExcept(observed))
            return new double[draws.Length]; // As are most members of a census.
        double[] scores = OutlierScores.Of(draws, observed), sorted = [.. draws, observed];
        int[] order = [.. Enumerable.Range(0, sorted.Length)];
        Array.Sort(sorted, order);
        var bounds = Bounds;
        for (int first = 0, end = 1; first < sorted.Length; first = end++)
        {
            while (end < sorted.Length && sorted[end] == sorted[first])
                end++;
            var (least, most) = bounds[Math.Min(end, sorted.Length - first)];
            foreach (int tied in order.AsSpan(first, end - first))
                scores[tied] = Math.Clamp(scores[tied], least, most);
        }

        return scores[..^1];
    }

    /// <summary>The root of a count has an error of one half, so this is two errors away.</summary>
    private static double Shifted(double count, int way) => Math.Pow(Math.Sqrt(count) + way, 2);

    /// <summary>The z that this many of the values would pass, were they normal.</summary>
    private double Normal(double count) => count <= 0 ? double.MaxValue
        : Math.Sqrt(2) * SpecialFunctions.ErfcInv(Math.Min(1, 2 * count / (worth + 1)));
}
