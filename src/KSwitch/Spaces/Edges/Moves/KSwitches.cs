using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>The paper's trial: k edges, and any of the k! permutations of their heads.</summary>
internal static class KSwitches
{
    public static void Offer(SwitchedSpace space, Mixture mixture, int k)
    {
        const string Name = "k-switch";
        NullModel model = space.Model;
        EndClasses? classes = model.Rules is [var only] ? only.Traits.Find<KeepsClassPairs>()?.Classes : null;
        bool hasCargo = space.CargoOf is not null;
        Move move = k == 2 && space.IsSimple && (model.Rules is [] || classes is not null)
            ? new PairSwitches(Name, coins: 1, classes)
            : new BlindSwitches(Name, Derangements.OfPaper(k));
        mixture.Add(new(move, Mixture.Main) { K = k, ReachesAll = !hasCargo && k >= Reach.Of(model) });
    }
}
