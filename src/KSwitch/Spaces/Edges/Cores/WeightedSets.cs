using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>Draws a set of a given size, in proportion to the product of its items' weights.</summary>
/// <param name="capacity">The most items.</param>
internal sealed class WeightedSets(int capacity)
{
    private const int Lanes = 4;

    private readonly int[] items = new int[capacity];
    private readonly double[] weights = new double[capacity];

    /// <summary>For n and k, the sum of the products over all sets of k among the first n items.</summary>
    private readonly double[][] sums = [.. Enumerable.Range(0, capacity + 1).Select(_ => new double[capacity + Lanes])];
    private int count;

    public void Clear() => count = 0;

    public void Add(int item, double weight) => (items[count], weights[count++]) = (item, weight);

    /// <summary>The sum of the products over all sets of this size. It readies the draws of that size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Total(int size)
    {
        if (size > count)
            return 0;
        sums[0][0] = 1;
        for (int n = 1; n <= count; n++)
        {
            // Sets too small to be completed are left out. No sum depends on a larger set's, so spare lanes do no harm.
            var (before, after, weight) = (sums[n - 1], sums[n], Vector256.Create(weights[n - 1]));
            after[0] = 1;
            for (int k = Math.Max(1, size - count + n), most = Math.Min(n, size); k <= most; k += Lanes)
                (Vector256.Create(before, k) + (weight * Vector256.Create(before, k - 1))).CopyTo(after, k);
        }

        return sums[count][size];
    }

    /// <summary>Fills the set, in a random order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(Span<int> set, ref Rng rng)
    {
        for (int n = count, k = set.Length; k > 0; n--)
        {
            if (rng.NextDouble() * sums[n][k] >= sums[n - 1][k])
                set[--k] = items[n - 1];
        }

        rng.Shuffle(set);
    }
}
