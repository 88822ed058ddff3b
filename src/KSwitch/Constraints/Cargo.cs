namespace KSwitch.Constraints;

/// <summary>
/// What the edge in each slot carries: its layer and its weight. Slots that carry the same have one kind of cargo.
/// </summary>
internal sealed class Cargo
{
    public Cargo(Graph starter, IEnumerable<int[]> layerings)
    {
        int count = starter.EdgeCount;
        Layer = layerings.Aggregate(new int[count], (sofar, next) => Ranks([.. sofar.Zip(next)]));
        Of = Ranks([.. Layer.Select((layer, slot) => (layer, starter.WeightArray?[slot] ?? 0))]);
        Order = [.. Enumerable.Range(0, count).OrderBy(slot => Of[slot])];
        LayerStarts = Starts(Layer);
        KindStarts = Starts(Of);
    }

    /// <summary>Each slot's layer, among those that all the constraints together tell apart.</summary>
    public int[] Layer { get; }

    /// <summary>Each slot's kind. They are numbered by layer, and within it by rising weight.</summary>
    public int[] Of { get; }

    /// <summary>The slots by rising kind.</summary>
    public int[] Order { get; }

    /// <summary>Where each layer begins in <see cref="Order"/>, and where the last ends.</summary>
    public int[] LayerStarts { get; }

    /// <summary>The same for each kind.</summary>
    public int[] KindStarts { get; }

    private static int[] Ranks<T>(T[] values)
    {
        T[] distinct = [.. values.Distinct().Order()];
        return Array.ConvertAll(values, value => Array.BinarySearch(distinct, value));
    }

    private int[] Starts(int[] groupOf) =>
    [
        .. Enumerable.Range(0, Order.Length).Where(at => at == 0 || groupOf[Order[at]] != groupOf[Order[at - 1]]),
        Order.Length,
    ];
}
