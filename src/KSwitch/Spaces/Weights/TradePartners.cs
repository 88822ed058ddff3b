using KSwitch.Switching;

namespace KSwitch.Spaces.Weights;

/// <summary>Draws two accounts of one side to trade, with no regard to the graph.</summary>
/// <remarks>
/// A random deal suits two nodes of like mean weight, and a heavy edge fits a node of like strength. So where strengths
/// are kept, the two are near in one of those orders.
/// </remarks>
internal sealed class TradePartners
{
    private readonly int[][] orders;
    private readonly bool areNear;

    public TradePartners(NullModel model)
    {
        Graph starter = model.Starter;
        var (outgoing, incoming) = starter.Degrees();
        int offset = starter.Kind == GraphKind.Directed ? starter.NodeCount : 0;
        areNear = model.Strengths is not null;
        IEnumerable<int[]> Orders(int[] degrees, int first)
        {
            int[] accounts =
                [.. Enumerable.Range(first, degrees.Length).Where(account => degrees[account - first] > 0)];
            double Size(int account) => model.Strengths?.Sizes[account] ?? 0;
            return [[.. accounts.OrderBy(Size)], [.. accounts.OrderBy(each => Size(each) / degrees[each - first])]];
        }

        orders = [.. Orders(outgoing, 0), .. starter.IsUndirected ? [] : Orders(incoming, offset)];
    }

    /// <summary>They may be the same, and the trial then holds.</summary>
    public (int One, int Other) Draw(ref Rng rng)
    {
        int[] order = orders[rng.Below(orders.Length)];
        var (place, other) = rng.Below(order.Length, order.Length);
        other = areNear ? Pairing.Beyond(place, order.Length, rng.Next()) : other;
        return (order[place], order[other < order.Length ? other : place]);
    }
}
