using System.Runtime.CompilerServices;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>The nodes by falling degree.</summary>
internal sealed class DegreeRanks
{
    private readonly int[] nodes, ranks, atLeast;

    public DegreeRanks(int[] degrees)
    {
        nodes = [.. Enumerable.Range(0, degrees.Length).OrderByDescending(node => degrees[node])];
        (ranks, atLeast) = (new int[degrees.Length], new int[degrees.Max() + 1]);
        for (int rank = 0; rank < nodes.Length; rank++)
        {
            ranks[nodes[rank]] = rank;
            foreach (ref int count in atLeast.AsSpan(0, degrees[nodes[rank]] + 1))
                count++;
        }
    }

    /// <summary>The most nodes that the degrees allow a clique.</summary>
    public int LargestClique => Enumerable.Range(0, atLeast.Length).Count(degree => atLeast[degree] > degree);

    /// <summary>The nodes of this degree or more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> From(int degree) => nodes.AsSpan(0, degree < atLeast.Length ? atLeast[degree] : 0);

    /// <summary>The node that ranks this far below another, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int? Below(int node, int distance) =>
        (uint)(ranks[node] + distance) < nodes.Length ? nodes[ranks[node] + distance] : null;
}
