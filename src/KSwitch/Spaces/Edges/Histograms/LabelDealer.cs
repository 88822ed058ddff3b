using System.Runtime.InteropServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>Renames the nodes of a graph that has the starter's roles, so that each has its own.</summary>
/// <remarks>
/// A node that has its own role keeps its name, so that a part that never moved can still be seen not to have. The
/// others are dealt uniformly. The way back finds the same nodes astray, and has as many deals to choose from.
/// </remarks>
/// <param name="nodes">The nodes that take part.</param>
/// <param name="own">Each node's role in the starter: what the model keeps of it.</param>
internal sealed class LabelDealer(int[] nodes, long[] own)
{
    private readonly int[] names = new int[own.Length];

    /// <summary>For each role, the names that are to be dealt to nodes that have it.</summary>
    private readonly Dictionary<long, List<int>> vacant = [];

    /// <summary>A role that is two numbers.</summary>
    public static long Role(int first, int second) => ((long)first << 32) + second;

    /// <summary>Each node's new name.</summary>
    public int[] Deal(Func<int, long> present, ref Rng rng)
    {
        foreach (int node in nodes)
        {
            names[node] = node;
            if (present(node) != own[node])
                (CollectionsMarshal.GetValueRefOrAddDefault(vacant, own[node], out _) ??= []).Add(node);
        }

        foreach (int node in nodes)
        {
            if (present(node) == own[node])
                continue;
            List<int> left = vacant[present(node)];
            int drawn = rng.Below(left.Count);
            (names[node], left[drawn]) = (left[drawn], left[^1]);
            left.RemoveAt(left.Count - 1);
        }

        return names;
    }
}
