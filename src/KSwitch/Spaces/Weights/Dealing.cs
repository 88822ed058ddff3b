using KSwitch.Constraints;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Weights;

/// <summary>
/// Deals the weights of each draw afresh within its layers, by shuffling the edges among their slots.
/// </summary>
/// <remarks>
/// Exact, where no constraint reads the weights: every dealing is then in the model, and the shuffle is uniform.
/// </remarks>
internal sealed class Dealing(Cargo cargo) : Shuffle
{
    public override string Name => "dealing of weights";

    /// <summary>The shuffle, if the model has weights that no constraint reads, and links that move.</summary>
    public static IEnumerable<Shuffle> For(NullModel model) =>
        model.DealsFreely && model.Support != Support.Links ? [new Dealing(model.Cargo)] : [];

    public override void Apply(Walker walker, GraphView draw)
    {
        Edge[] dealt = walker.Scratch(() => new Dealt(new Edge[draw.EdgeSpan.Length])).Edges;
        draw.EdgeSpan.CopyTo(dealt);
        Deal(dealt, ref walker.Rng);
        draw.Show(dealt);
    }

    public void Deal(Span<Edge> edges, ref Rng rng)
    {
        int[] order = cargo.Order, starts = cargo.LayerStarts;
        for (int layer = 0; layer + 1 < starts.Length; layer++)
        {
            for (int first = starts[layer], last = starts[layer + 1] - 1; last > first; last--)
            {
                var (one, other) = (order[last], order[first + rng.Below(last - first + 1)]);
                (edges[one], edges[other]) = (edges[other], edges[one]);
            }
        }
    }

    private sealed record Dealt(Edge[] Edges);
}
