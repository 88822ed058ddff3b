namespace KSwitch.Graphs;

/// <summary>
/// Hashes <see cref="Edge.Key"/>s. The runtime folds their two halves together, which gives a dense list of pairs no
/// more hashes than it has nodes.
/// </summary>
internal sealed class PairKeys : IEqualityComparer<ulong>
{
    public static PairKeys Comparer { get; } = new();

    public static HashSet<ulong> Set(IEnumerable<ulong> keys) => new(keys, Comparer);

    public bool Equals(ulong x, ulong y) => x == y;

    public int GetHashCode(ulong obj) => (int)((obj * 0x9E37_79B9_7F4A_7C15) >> 32);
}
