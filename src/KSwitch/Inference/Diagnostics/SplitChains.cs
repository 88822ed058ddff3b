namespace KSwitch.Inference.Diagnostics;

/// <summary>
/// The halves of every chain, end to end in one array. A chain that drifts then disagrees with itself. The middle draw
/// of an odd length is left out.
/// </summary>
/// <param name="Draws">Half after half, in units of their own.</param>
/// <param name="Length">The draws in a half.</param>
internal readonly record struct SplitChains(double[] Draws, int Length)
{
    /// <summary>The fewest draws in a chain from which anything is estimated.</summary>
    public const int FewestDraws = 6;

    public int Count => Draws.Length / Length;

    public Span<double> this[int half] => Draws.AsSpan(half * Length, Length);

    /// <summary>Null if the draws are too few, not all finite, or all equal.</summary>
    public static SplitChains? Of(double[][] chains)
    {
        if (chains.Length == 0 || chains[0].Length < FewestDraws)
            return null;

        int length = chains[0].Length / 2;
        var split = new SplitChains(new double[2 * length * chains.Length], length);
        for (int chain = 0; chain < chains.Length; chain++)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(chains[chain].Length, chains[0].Length, nameof(chains));
            foreach (double draw in chains[chain])
            {
                if (!double.IsFinite(draw))
                    return null;
            }

            chains[chain].AsSpan(..length).CopyTo(split[2 * chain]);
            chains[chain].AsSpan(^length..).CopyTo(split[(2 * chain) + 1]);
        }

        double unit = Moments.UnitOf(split.Draws);
        foreach (ref double draw in split.Draws.AsSpan())
            draw /= unit;
        return IsConstant(split.Draws) ? null : split;
    }

    /// <summary>
    /// Subtracts each half's mean from it, and returns the mean of the halves' variances and the variance of their
    /// means. A constant half comes out as exact zeros.
    /// </summary>
    public (double Within, double Between) Center()
    {
        double[] means = new double[Count];
        double squares = 0, origin = Draws[0];
        for (int half = 0; half < means.Length; half++)
            squares += Center(this[half], origin, out means[half]);
        return (squares / Count / (Length - 1), Center(means, 0, out _) / (Count - 1));
    }

    private static bool IsConstant(double[] values)
    {
        foreach (double value in values)
        {
            if (value != values[0])
                return false;
        }

        return true;
    }

    /// <summary>Returns the sum of squares. Summing offsets from the first value keeps large counts precise.</summary>
    private static double Center(Span<double> values, double origin, out double meanFromOrigin)
    {
        double first = values[0], sum = 0, squares = 0;
        foreach (double value in values)
            sum += value - first;
        double offset = sum / values.Length;
        foreach (ref double value in values)
        {
            value = value - first - offset;
            squares += value * value;
        }

        meanFromOrigin = first - origin + offset;
        return squares;
    }
}
