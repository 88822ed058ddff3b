using System.Numerics;
using System.Runtime.CompilerServices;

namespace KSwitch.Switching;

/// <summary>
/// Blackman and Vigna's xoshiro256++. It is ours rather than <see cref="Random"/> because its state must be saved,
/// must live in registers, and must give the same numbers in every release.
/// </summary>
internal record struct Rng(ulong S0, ulong S1, ulong S2, ulong S3)
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    /// <summary>The generator of one chain of one walk.</summary>
    public static Rng For(long seed, int walk, int chain)
    {
        ulong start = Mix(Mix((ulong)seed) + (((ulong)(uint)walk << 32) | (uint)chain));
        return new(
            Mix(start += GoldenRatio), Mix(start += GoldenRatio), Mix(start += GoldenRatio), Mix(start + GoldenRatio));
    }

    /// <summary>The finaliser of SplitMix64: a bijection that scatters its input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        ulong s0 = S0, s1 = S1, s2 = S2 ^ s0, s3 = S3 ^ s1;
        ulong result = BitOperations.RotateLeft(s0 + S3, 23) + s0;
        (S0, S1, S2, S3) = (s0 ^ s3, s1 ^ s2, s2 ^ (s1 << 17), BitOperations.RotateLeft(s3, 45));
        return result;
    }

    /// <summary>Uniform in [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(Next() >> 11) * (1.0 / (1L << 53));

    /// <summary>Exactly uniform in [0, bound), by Lemire's multiply and reject.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int bound)
    {
        while (true)
        {
            ulong product = (Next() >> 32) * (uint)bound;
            if (IsFair((uint)product, (uint)bound))
                return (int)(product >> 32);
        }
    }

    /// <summary>The same for a bound of any size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Below(long bound)
    {
        while (true)
        {
            ulong whole = Math.BigMul(Next(), (ulong)bound, out ulong fraction);
            if (fraction >= (ulong)bound || fraction >= (0 - (ulong)bound) % (ulong)bound)
                return (long)whole;
        }
    }

    /// <summary>Two independent draws as by <see cref="Below(int)"/>, from the halves of one word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int First, int Second) Below(int firstBound, int secondBound)
    {
        while (true)
        {
            ulong word = Next();
            ulong first = (word >> 32) * (uint)firstBound, second = (ulong)(uint)word * (uint)secondBound;
            if (IsFair((uint)first, (uint)firstBound) && IsFair((uint)second, (uint)secondBound))
                return ((int)(first >> 32), (int)(second >> 32));
        }
    }

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int j = Below(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    // The 2^32 mod bound smallest fractions would make some results likelier than others.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsFair(uint fraction, uint bound) => fraction >= bound || fraction >= (0 - bound) % bound;
}
