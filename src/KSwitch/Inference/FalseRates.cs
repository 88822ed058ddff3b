using System.Runtime.CompilerServices;

namespace KSwitch.Inference;

/// <summary>
/// The false discovery rate at each of a family's scores: the members that reach it in a sample, on average, over those
/// that do in the network; or less at a lower score.
/// </summary>
/// <param name="rising">The network's scores, in rising order.</param>
internal sealed class FalseRates(double[] rising)
{
    /// <summary>Entry i counts the samples' scores that reach just i of the network's.</summary>
    private readonly long[] reaching = new long[rising.Length + 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> scores)
    {
        foreach (double score in scores)
        {
            int low = 0;
            for (int width = rising.Length; width > 1; width -= width / 2)
                low += rising[low + (width / 2)] <= score ? width / 2 : 0;
            reaching[low + (rising[low] <= score ? 1 : 0)]++;
        }
    }

    /// <summary>In the order of the scores.</summary>
    public double[] Of(int samples)
    {
        double[] rates = new double[rising.Length];
        double left = reaching.Sum(), least = 1;
        for (int place = 0; place < rates.Length; place++)
        {
            left -= reaching[place];
            rates[place] = least = Math.Min(least, left / samples / (rates.Length - place));
        }

        return rates;
    }
}
