using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Constraints;
using KSwitch.Switching.Sets;

namespace KSwitch.Walks.Weights;

/// <summary>A walker's simple graph as ends of edges, listed by node, with each node's strength.</summary>
/// <remarks>End 2i is the source in slot i, and 2i + 1 the target. Accounts are as in <see cref="StrengthWindows"/>.</remarks>
internal sealed class LoadedEnds
{
    private readonly Edge[] edges;
    private readonly StrengthWindows? windows;
    private readonly long[] units, low, high;
    private readonly int[] starts, listed, places;
    private readonly int inOffset;

    public LoadedEnds(Walker walker, StrengthWindows? windows)
    {
        Graph starter = walker.Starter;
        (edges, Set, this.windows) = (walker.Edges, walker.Set, windows);
        inOffset = starter.Kind == GraphKind.Directed ? starter.NodeCount : 0;
        Sums = new long[starter.NodeCount + inOffset];
        (units, low, high) = (windows?.Units ?? new long[edges.Length], windows?.Low ?? Sums, windows?.High ?? Sums);
        (starts, listed, places) = (new int[Sums.Length + 2], new int[2 * edges.Length], new int[2 * edges.Length]);
    }

    public EdgeSet Set { get; }

    /// <summary>Each account's strength; 0 throughout if none is kept.</summary>
    public long[] Sums { get; }

    private Span<int> Nodes => MemoryMarshal.Cast<Edge, int>(edges.AsSpan());

    /// <summary>Lists the walker's graph afresh. The order depends on nothing else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load()
    {
        windows?.Sum(edges, Sums);
        Array.Clear(starts);
        for (int end = 0; end < listed.Length; end++)
            starts[Account(end) + 2]++;
        for (int account = 2; account < starts.Length; account++)
            starts[account] += starts[account - 1];
        for (int end = 0; end < listed.Length; end++)
            listed[places[end] = starts[Account(end) + 1]++] = end;
    }

    public ReadOnlySpan<int> At(int account) => listed.AsSpan(starts[account]..starts[account + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Node(int end) => Nodes[end];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Account(int end) => Nodes[end] + (inOffset & -(end & 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Weight(int end) => units[end >> 1];

    /// <summary>The edge that an end belongs to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Edge EdgeOf(int end) => edges[end >> 1];

    /// <summary>The least and the most that one account may gain, if the other loses as much.</summary>
    public (long Least, long Most) Room(int gainer, int loser) => (
        Math.Max(low[gainer] - Sums[gainer], Sums[loser] - high[loser]),
        Math.Min(high[gainer] - Sums[gainer], Sums[loser] - low[loser]));

    /// <summary>Whether an account may gain so much. There is one branch, as neither bound could be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fits(int account, long gain) =>
        ((Sums[account] + gain - low[account]) | (high[account] - Sums[account] - gain)) >= 0;

    /// <summary>Two ends change places, with their weights. The caller keeps <see cref="Set"/> in step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Swap(int first, int second)
    {
        long gain = Weight(second) - Weight(first);
        Sums[Account(first)] += gain;
        Sums[Account(second)] -= gain;
        Span<int> nodes = Nodes;
        (nodes[first], nodes[second]) = (nodes[second], nodes[first]);
        (places[first], places[second]) = (places[second], places[first]);
        (listed[places[first]], listed[places[second]]) = (first, second);
    }
}
