using KSwitch.Constraints;
using KSwitch.Switching;
using KSwitch.Walks.Moves;

namespace KSwitch.Walks.Weights;

/// <summary>Deals the weights afresh within each layer, by shuffling the edges among its slots.</summary>
/// <remarks>
/// Exact, where no constraint reads the weights: every dealing is then in the model, and the shuffle is uniform. It
/// owes nothing to the last dealing, so of several in a row only the last is made.
/// </remarks>
internal sealed class Dealer(Loads loads) : Move
{
    public override string Name => "dealing of weights";

    public override string Signature => "deal";

    public override void Run(Walker walker, int trials)
    {
        Deal(walker.Edges, ref walker.Rng);
        walker.Successes += loads.LoadStarts.Length > loads.LayerStarts.Length ? trials : 0;
    }

    public void Deal(Span<Edge> edges, ref Rng rng)
    {
        int[] order = loads.Order, starts = loads.LayerStarts;
        for (int layer = 0; layer + 1 < starts.Length; layer++)
        {
            for (int first = starts[layer], last = starts[layer + 1] - 1; last > first; last--)
            {
                var (one, other) = (order[last], order[first + rng.Below(last - first + 1)]);
                (edges[one], edges[other]) = (edges[other], edges[one]);
            }
        }
    }
}
