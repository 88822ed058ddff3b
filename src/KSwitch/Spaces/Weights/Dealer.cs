using KSwitch.Constraints;
using KSwitch.Spaces.Edges;
using KSwitch.Walks;

namespace KSwitch.Spaces.Weights;

/// <summary>
/// A <see cref="Dealing"/> as the one move, where the links stay and no constraint reads the weights.
/// </summary>
/// <remarks>It owes nothing to the last dealing, so of several in a row only the last is made.</remarks>
internal sealed class Dealer(Cargo cargo) : Move<EdgeWalker>
{
    private readonly Dealing dealing = new(cargo);

    public override string Name => dealing.Name;

    public override string Signature => "deal";

    public static void Offer(CargoSpace space, Mixture mixture)
    {
        if (!space.Model.ReadsSlots)
            mixture.Add(new(new Dealer(space.Model.Cargo), Share: 1) { ReachesAll = true, IsIndependent = true });
    }

    public override void Run(EdgeWalker walker, int trials)
    {
        dealing.Deal(walker.Edges, ref walker.Rng);
        walker.Successes += cargo.KindStarts.Length > cargo.LayerStarts.Length ? trials : 0;
    }
}
