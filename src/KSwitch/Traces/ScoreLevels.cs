using System.Runtime.CompilerServices;

namespace KSwitch.Traces;

/// <summary>
/// How far out a value lies, on one scale for any pair or node, as one of 4,096 levels under 1% apart.
/// </summary>
/// <remarks>
/// The score is z² times Bennett's 2 ((1 + t) ln(1 + t) - t) / t², for t = skewness × z. That is the deviance of a
/// Poisson count, so rare and common events are weighed alike. Past t = -1 such a count cannot go; there the score
/// waits until that of the long side overtakes it. Any score gives a valid test, and a better one gives more power.
/// </remarks>
internal static class ScoreLevels
{
    public const int Count = 4096;

    /// <summary>A level is the exponent and 7 further bits of a float, from 2^-8 up.</summary>
    private const int Shift = 16, Lowest = (127 - 8) << 7;

    private static readonly float[] Factors = [.. Enumerable.Range(0, 2 * Count).Select(at =>
    {
        static double Bennett(double t) => 2 * (((1 + t) * Math.Log(1 + t)) - t) / (t * t);
        double t = BitConverter.Int32BitsToSingle(((at % Count) + Lowest) << Shift);
        return (float)(at < Count ? Bennett(t) : t < 1 ? Bennett(-t) : Math.Max(2 / (t * t), Bennett(t)));
    })];

    /// <summary>0 for NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(float z, float skew)
    {
        int tilt = BitConverter.SingleToInt32Bits(z * skew);
        float score = z * z * Factors[(Count & (tilt >> 31)) + Level(tilt & int.MaxValue)];
        return float.IsNaN(score) ? 0 : Level(BitConverter.SingleToInt32Bits(score));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Level(int bits)
    {
        int above = (bits >> Shift) - Lowest;
        return Math.Min(above & ~(above >> 31), Count - 1);
    }
}
