using KSwitch.Constraints;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Starts;

/// <summary>
/// Has the one constraint build the start. Between its tries, it draws graphs with the degrees alone, as one may well
/// meet the constraints in a small space.
/// </summary>
internal sealed class BuiltStart(FarStartBuilder builder, EdgeWalker walker, FarOrder order) : FarSearch
{
    /// <summary>Trials an edge in a shuffle, and the steps an edge that a shuffle and its recount count for.</summary>
    private const int ShuffleSweeps = 10, CostOfDraw = 32;

    private readonly Kernel shuffling = MoveCatalog.Default(SpaceCatalog.Of(NullModel.Of(walker.Starter)));
    private Walker? free;
    private long steps = order.Saved?.Steps ?? 0;

    public override bool? Advance()
    {
        if (builder(ref walker.Rng) is { } built && walker.TryLoad(built))
            return true;
        if (steps >= order.Budget)
            return false;
        if (free is null)
        {
            free = shuffling.Space.NewWalker(walker.Cancellation);
            free.Load(new(order.Saved?.Edges ?? walker.Edges));
        }

        free.Rng = walker.Rng;
        shuffling.Run(free, (long)ShuffleSweeps * walker.Edges.Length);
        walker.Rng = free.Rng;
        steps += (long)CostOfDraw * walker.Edges.Length;
        return walker.TryLoad(free.Graph.Edges) ? true : null;
    }

    public override FarProgress Save() => new([.. free!.Graph.Edges], steps, []);
}
