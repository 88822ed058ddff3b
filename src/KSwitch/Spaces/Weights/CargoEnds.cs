using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Spaces.Edges;
using KSwitch.Switching.Sets;

namespace KSwitch.Spaces.Weights;

/// <summary>A walker's simple graph as ends of edges, listed by account, with each account's strength.</summary>
/// <remarks>
/// End 2i is the source in slot i, and 2i + 1 the target. Accounts are as in <see cref="StrengthBounds"/>.
/// </remarks>
internal sealed class CargoEnds
{
    private readonly Edge[] edges;
    private readonly StrengthBounds? bounds;
    private readonly End[] ends;

    /// <summary>
    /// How far each strength lies above its lower bound, and the upper one does. 0 if none is kept.
    /// </summary>
    private readonly (long Height, ulong Width)[] accounts;
    private readonly long[] sums;
    private readonly int[] starts, listed;
    private readonly int inOffset;

    public CargoEnds(EdgeWalker walker, StrengthBounds? bounds)
    {
        (edges, Set, this.bounds) = (walker.Edges, walker.Set, bounds);
        inOffset = walker.Starter.Kind == GraphKind.Directed ? walker.Starter.NodeCount : 0;
        sums = new long[walker.Starter.NodeCount + inOffset];
        (accounts, starts) = (new (long, ulong)[sums.Length], new int[sums.Length + 2]);
        (ends, listed) = (new End[2 * edges.Length], new int[2 * edges.Length]);
    }

    public EdgeSet Set { get; }

    /// <summary>Lists the walker's graph afresh. The order depends on nothing else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load()
    {
        bounds?.Sum(edges, sums);
        for (int each = 0; bounds is not null && each < sums.Length; each++)
            accounts[each] = (sums[each] - bounds.Low[each], (ulong)(bounds.High[each] - bounds.Low[each]));
        Array.Clear(starts);
        for (int slot = 0; slot < edges.Length; slot++)
        {
            long weight = bounds?.Units[slot] ?? 0;
            (ends[2 * slot], ends[(2 * slot) + 1]) =
                (new(weight, edges[slot].Source), new(weight, edges[slot].Target + inOffset));
            starts[edges[slot].Source + 2]++;
            starts[edges[slot].Target + inOffset + 2]++;
        }

        for (int account = 2; account < starts.Length; account++)
            starts[account] += starts[account - 1];
        for (int end = 0; end < ends.Length; end++)
            listed[ends[end].Place = starts[ends[end].Account + 1]++] = end;
    }

    /// <summary>Writes the walker's edges.</summary>
    public void Store()
    {
        for (int slot = 0; slot < edges.Length; slot++)
            edges[slot] = EdgeOf(2 * slot);
    }

    public ReadOnlySpan<int> At(int account) => listed.AsSpan(starts[account]..starts[account + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Account(int end) => ends[end].Account;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Node(int end) => ends[end].Account - (inOffset & -(end & 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Weight(int end) => ends[end].Weight;

    /// <summary>The edge that an end belongs to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Edge EdgeOf(int end) => new(ends[end & ~1].Account, ends[end | 1].Account - inOffset);

    /// <summary>Whether an account stays within its bounds after a gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fits(int account, long gain) => (ulong)(accounts[account].Height + gain) <= accounts[account].Width;

    /// <summary>Swaps two ends, which makes two new links.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rewire(int first, int second)
    {
        Set.Remove(EdgeOf(first));
        Set.Remove(EdgeOf(second));
        Swap(first, second);
        Set.Add(EdgeOf(first));
        Set.Add(EdgeOf(second));
    }

    /// <summary>Two ends change places, with their weights. The caller sees to it that the links stay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Swap(int first, int second)
    {
        ref End one = ref ends[first], other = ref ends[second];
        accounts[one.Account].Height += other.Weight - one.Weight;
        accounts[other.Account].Height -= other.Weight - one.Weight;
        (one.Account, one.Place, other.Account, other.Place) = (other.Account, other.Place, one.Account, one.Place);
        (listed[one.Place], listed[other.Place]) = (first, second);
    }

    private struct End(long weight, int account)
    {
        public readonly long Weight = weight;
        public int Account = account;

        /// <summary>Where it is listed.</summary>
        public int Place;
    }
}
