using KSwitch.Graphs;

namespace KSwitch.Switching;

/// <summary>Deals nodes uniformly within their pools.</summary>
internal static class NodeDealing
{
    /// <summary>
    /// Gives each node another of its pool, or itself. It takes Fisher and Yates's steps in each pool.
    /// </summary>
    public static void Deal(this Pools pools, Span<int> dealt, ref Rng rng)
    {
        foreach (int[] pool in pools.Members)
        {
            dealt[pool[0]] = pool[0];
            for (int last = 1; last < pool.Length; last++)
            {
                int other = pool[rng.Below(last + 1)];
                dealt[pool[last]] = dealt[other];
                dealt[other] = pool[last];
            }
        }
    }
}
