using System.Runtime.CompilerServices;

namespace KSwitch.Spaces.Edges.Potentials;

/// <summary>
/// Fits the tilts that centre many counts on their targets, by Robbins and Monro's ever smaller nudges.
/// </summary>
/// <remarks>
/// A tilt is a cost for each unit by which a count is too high. Without them, the one slope that all counts share must
/// outweigh the strongest pull on any, and is too steep for the rest to stray at all.
/// </remarks>
internal static class Tilting
{
    public const int StepsPerNudge = 64;

    /// <summary>The n-th nudge has the size Reach / n, within a bound.</summary>
    private const double Reach = 16, MostGain = 0.02;

    /// <summary>
    /// Tilts decay by this, or a count that can stray to one side only would be tilted until it never did.
    /// </summary>
    private const double Leak = 0.02;

    /// <summary>A count that is further off nudges no harder.</summary>
    private const int MostBalance = 2;

    /// <summary>Tilts are multiples of this, so that their sums do not depend on the order of any list.</summary>
    private const double Grain = 1.0 / (1 << 30);

    public static double Gain(double nudges) => Math.Min(MostGain, Reach / nudges);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Nudge(Span<double> tilts, ReadOnlySpan<int> balances, double gain)
    {
        for (int i = 0; i < tilts.Length; i++)
        {
            double nudge = gain * (Math.Clamp(balances[i], -MostBalance, MostBalance) - (Leak * tilts[i]));
            tilts[i] += Math.Round(nudge / Grain) * Grain;
        }
    }
}
