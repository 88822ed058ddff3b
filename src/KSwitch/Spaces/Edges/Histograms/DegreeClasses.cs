using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>The nodes by rising degree, while pairs of them exchange their degrees.</summary>
/// <param name="own">The starter's degrees.</param>
internal sealed class DegreeClasses(int[] own)
{
    private readonly int[] nodes = new int[own.Length], places = new int[own.Length];

    /// <summary>Where each degree begins among the nodes.</summary>
    private readonly int[] starts =
        [.. Enumerable.Range(0, own.Max() + 2).Select(degree => own.Count(other => other < degree))];

    /// <summary>Each node's present degree.</summary>
    public int[] Degrees { get; } = new int[own.Length];

    public void Reset()
    {
        own.CopyTo(Degrees, 0);
        int[] next = [.. starts];
        for (int node = 0; node < own.Length; node++)
            nodes[places[node] = next[own[node]]++] = node;
    }

    /// <summary>
    /// A node of one degree less than this one, which is left if there is none. After an <see cref="Exchange"/>, the
    /// reverse draws among as many.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DrawBelow(int node, ref Rng rng)
    {
        int first = starts[Degrees[node] - 1], count = starts[Degrees[node]] - first;
        int drawn = nodes[first + rng.Below(count)];
        return count == 0 ? node : drawn;
    }

    /// <summary>The node that stands this far after another; that one itself if there is none.</summary>
    public int After(int node, int distance) =>
        (uint)(places[node] + distance) < nodes.Length ? nodes[places[node] + distance] : node;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exchange(int one, int other)
    {
        (Degrees[one], Degrees[other]) = (Degrees[other], Degrees[one]);
        (places[one], places[other]) = (places[other], places[one]);
        (nodes[places[one]], nodes[places[other]]) = (one, other);
    }
}
