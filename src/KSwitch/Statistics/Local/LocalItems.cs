namespace KSwitch.Statistics.Local;

/// <summary>The pairs or nodes that are tested, in order. A node is its own one partner.</summary>
/// <param name="Nodes">The first node of each row of pairs, rising.</param>
/// <param name="Starts">Where each row begins, and where the last ends. None is empty.</param>
/// <param name="Partners">The second node of each item, rising within a row.</param>
internal sealed record LocalItems(int[] Nodes, int[] Starts, int[] Partners)
{
    public int Count => Partners.Length;

    public Edge this[int item] =>
        new(Nodes[Array.BinarySearch(Starts, item) is var row && row < 0 ? ~row - 1 : row], Partners[item]);

    /// <param name="items">Sorted.</param>
    /// <param name="count">How many there are.</param>
    public static LocalItems Of(IEnumerable<Edge> items, int count)
    {
        List<int> nodes = [], starts = [];
        int[] partners = new int[count];
        foreach (var (item, (node, partner)) in items.Index())
        {
            if (item == 0 || nodes[^1] != node)
            {
                nodes.Add(node);
                starts.Add(item);
            }

            partners[item] = partner;
        }

        return new([.. nodes], [.. starts, count], partners);
    }

    public ReadOnlySpan<int> PartnersOf(int row) => Partners.AsSpan(Starts[row]..Starts[row + 1]);

    /// <summary>Negative if the pair is not tested.</summary>
    public int Find(int node, int partner) =>
        Nodes.AsSpan().BinarySearch(node) is >= 0 and int row
            && PartnersOf(row).BinarySearch(partner) is >= 0 and int at
            ? Starts[row] + at
            : -1;

    public bool AreSame(LocalItems other) =>
        Nodes.SequenceEqual(other.Nodes) && Starts.SequenceEqual(other.Starts)
            && Partners.SequenceEqual(other.Partners);
}
