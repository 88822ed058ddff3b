using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace KSwitch.Switching;

/// <summary>
/// The number of good balls among some that are drawn from an urn. It is ours because the libraries' take a time that
/// grows with the balls, and cannot use <see cref="Rng"/>.
/// </summary>
internal readonly record struct Hypergeometric(long Good, long Bad, long Drawn)
{
    /// <summary>Up to this many balls, drawing them one by one is quickest.</summary>
    private const long FewBalls = 12;

    private const int Tabled = 1024;

    /// <summary>Terms below this share of a sum do not change it.</summary>
    private const double Negligible = 1e-17;

    private static readonly double[] LogFactorials =
        [.. Enumerable.Range(0, Tabled).Select(SpecialFunctions.FactorialLn)];

    private long Least => Math.Max(0, Drawn - Bad);

    private long Most => Math.Min(Drawn, Good);

    private long Mode => Math.Clamp((long)((Drawn + 1.0) * (Good + 1.0) / (Good + Bad + 2.0)), Least, Most);

    /// <summary>ln(a! / b!), without the digits that a difference of two large logarithms would lose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LogRatio(long a, long b) =>
        (a | b) < Tabled ? LogFactorials[a] - LogFactorials[b] : ByStirling(a, b);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Draw(ref Rng rng)
    {
        long total = Good + Bad;
        if (2 * Drawn > total)
            return Good - new Hypergeometric(Good, Bad, total - Drawn).Draw(ref rng);
        if (2 * Good > total)
            return Drawn - new Hypergeometric(Bad, Good, Drawn).Draw(ref rng);
        if (Most > FewBalls)
            return ByRatioOfUniforms(ref rng);

        // The good balls and the drawn ones can change roles, so the fewer are drawn.
        long found = 0, others = Math.Max(Good, Drawn);
        for (long ball = Most; ball > 0; ball--)
            found += rng.NextDouble() * total-- < others - found ? 1 : 0;
        return found;
    }

    /// <summary>The same, given that it lies in a range which leaves out at most one value at each end.</summary>
    public long Draw(ref Rng rng, long least, long most)
    {
        if (least == most)
            return least;
        if (Mode < least)
            return InTail(ref rng, least, most);
        if (Mode > most)
            return Drawn - new Hypergeometric(Bad, Good, Drawn).InTail(ref rng, Drawn - most, Drawn - least);
        while (true)
        {
            if (Draw(ref rng) is var found && found >= least && found <= most)
                return found;
        }
    }

    private static double ByStirling(long a, long b)
    {
        const long Pivot = Tabled - 1;
        if (Math.Min(a, b) < Pivot)
            return LogRatio(a, Pivot) + LogRatio(Pivot, b);
        double x = a, y = b, step = (x - y) / y, sum = 1 + step;

        // This logarithm keeps the digits of a small step, which adding 1 rounds away.
        double log = Math.Log(sum) + ((step - (sum - 1)) / sum);
        return ((x + 0.5) * log) + ((x - y) * (Math.Log(y) - 1)) + (((1 / x) - (1 / y)) / 12)
            - (((1 / (x * x * x)) - (1 / (y * y * y))) / 360);
    }

    /// <summary>
    /// Stadlober's (1989) rectangle covers the distribution's region, and a point outside is drawn again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ByRatioOfUniforms(ref Rng rng)
    {
        double total = Good + Bad, mean = Drawn * (Good / total);
        double variance = mean * (Bad / total) * (total - Drawn) / (total - 1);
        double width = (Math.Sqrt(8 / Math.E) * Math.Sqrt(variance + 0.5)) + 3 - Math.Sqrt(12 / Math.E);
        long mode = Mode;
        while (true)
        {
            double u = 1 - rng.NextDouble(), x = mean + 0.5 + (width * (rng.NextDouble() - 0.5) / u);
            if (x < 0 || x >= Most + 1)
                continue;
            long k = (long)x;
            double log = LogRatio(mode, k) + LogRatio(Good - mode, Good - k) + LogRatio(Drawn - mode, Drawn - k)
                + LogRatio(Bad - Drawn + mode, Bad - Drawn + k);
            if (2 * (u - 1) <= log || 2 * Math.Log(u) <= log)
                return k;
        }
    }

    /// <summary>Past the mode by one, the chances fall fast, so a few terms are all that count.</summary>
    private long InTail(ref Rng rng, long first, long last)
    {
        long chosen = first;
        double term = 1, sum = 1;
        for (long k = first; k < last && term > Negligible * sum; k++)
        {
            sum += term *= (double)(Good - k) * (Drawn - k) / (k + 1) / (Bad - Drawn + k + 1);
            chosen = rng.NextDouble() * sum < term ? k + 1 : chosen;
        }

        return chosen;
    }
}
