namespace KSwitch.Spaces.Edges;

/// <summary>The slots of each node's edges, out and in, as a walker has them when they are loaded.</summary>
internal sealed class SlotLists(EdgeWalker walker)
{
    private readonly int nodes = walker.Starter.NodeCount;
    private readonly int[] starts = new int[(2 * walker.Starter.NodeCount) + 2];
    private readonly int[] listed = new int[2 * walker.Edges.Length];

    public SlotLists Load()
    {
        Array.Clear(starts);
        foreach (var (source, target) in walker.Edges)
        {
            starts[source + 2]++;
            starts[nodes + target + 2]++;
        }

        for (int end = 2; end < starts.Length; end++)
            starts[end] += starts[end - 1];
        for (int slot = 0; slot < walker.Edges.Length; slot++)
        {
            listed[starts[walker.Edges[slot].Source + 1]++] = slot;
            listed[starts[nodes + walker.Edges[slot].Target + 1]++] = slot;
        }

        return this;
    }

    public ArraySegment<int> At(int node, bool asTail)
    {
        int end = asTail ? node : nodes + node;
        return new(listed, starts[end], starts[end + 1] - starts[end]);
    }

    /// <summary>Those that hold a pair, as it is turned.</summary>
    public IEnumerable<int> Of(Edge pair)
    {
        var (leaving, arriving) = (At(pair.Source, asTail: true), At(pair.Target, asTail: false));
        return (leaving.Count <= arriving.Count ? leaving : arriving).Where(slot => walker.Edges[slot] == pair);
    }

    /// <summary>Notes that another slot now holds one of a head's edges.</summary>
    public void Move(int head, int from, int to) => At(head, asTail: false).AsSpan().Replace(from, to);
}
