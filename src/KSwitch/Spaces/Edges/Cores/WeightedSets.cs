using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>Draws a set of a given size, in proportion to the product of its items' weights.</summary>
/// <param name="capacity">The most items.</param>
internal sealed class WeightedSets(int capacity)
{
    private readonly int[] items = new int[capacity];
    private readonly double[] weights = new double[capacity];

    /// <summary>For n and k, the sum of the products over all sets of k among the first n items.</summary>
    private readonly double[,] sums = new double[capacity + 1, capacity + 1];
    private int count;

    public void Clear() => count = 0;

    public void Add(int item, double weight) => (items[count], weights[count++]) = (item, weight);

    /// <summary>The sum of the products over all sets of this size. It readies the draws of that size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Total(int size)
    {
        if (size > count)
            return 0;
        sums[0, 0] = 1;
        for (int n = 1; n <= count; n++)
        {
            sums[n, 0] = 1;
            for (int k = Math.Max(1, size - count + n); k <= Math.Min(n, size); k++)
                sums[n, k] = sums[n - 1, k] + (weights[n - 1] * sums[n - 1, k - 1]);
        }

        return sums[count, size];
    }

    /// <summary>Fills the set, in a random order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(Span<int> set, ref Rng rng)
    {
        for (int n = count, k = set.Length; k > 0; n--)
        {
            if (rng.NextDouble() * sums[n, k] >= sums[n - 1, k])
                set[--k] = items[n - 1];
        }

        rng.Shuffle(set);
    }
}
