using KSwitch.Constraints;
using KSwitch.Graphs.Starters;
using KSwitch.Walks.Moves;

namespace KSwitch.Walks.Weights;

/// <summary>The walks of models in which a constraint reads what the edges carry, or nothing else can move.</summary>
internal static class LoadedPlanner
{
    /// <summary>
    /// Moves that are there for their reach get the main share on a small graph, and else the rare one.
    /// </summary>
    private const int MainShare = 256, RareShare = 2;

    public static bool Suits(NullModel model) =>
        model.IsLoaded || (model.Starter.Weighting is not null && KeepsLinks(model));

    /// <summary>The paper's switches alone would never part a weight from its source.</summary>
    public static Walk OfPaper(NullModel model, int k, int block)
    {
        var switches = new BlindSwitches("k-switch", Derangements.OfPaper(k));
        return KeepsLinks(model)
            ? throw new KSwitchException("No switch can move these links, so --k has nothing to do. Leave it out.")
            : new(k, block, (switches, MainShare), (Swaps(model, keepsLinks: true), MainShare))
            {
                IsPapers = true,
                IsMetastable = WalkPlanner.IsMetastable(model),
            };
    }

    public static Walk Default(NullModel model, int block)
    {
        if (!model.IsLoaded)
            return new(2, block, (new Dealer(model.Loads), 1)) { IsProven = true, IsDirect = true };
        int edges = model.Starter.EdgeCount, largest = Math.Min(WalkPlanner.LargestDefaultK, edges);
        bool keepsLinks = KeepsLinks(model), needsDetours = model.Any(traits => traits.NeedsDetours);
        bool hasWalls = model.Any(traits => !traits.HasDistance && (traits.ReadsSlots || !keepsLinks));
        bool isPlain = model.Allows == Allow.None && !model.Any(traits =>
            traits is { Windows: null, Layers: null } && (traits.ReadsSlots || !keepsLinks));
        int reachShare = edges <= WalkPlanner.FewEdges ? MainShare : RareShare;

        LoadedSwaps swaps = Swaps(model, keepsLinks);
        List<(Move, int)> moves =
        [
            (isPlain ? new LoadedKernel(model, Pairing(model), keepsLinks) : swaps, MainShare),
            (new Detours(Reach.OfDegrees(model.Starter) == 3, loaded: swaps), needsDetours ? MainShare : reachShare),
        ];
        if (!keepsLinks)
        {
            var blind = new BlindSwitches($"switches of 2 to {largest} edges", Derangements.OfSizes(2, largest));
            moves.Add((blind, hasWalls ? MainShare : reachShare));
        }

        return new(largest, block, [.. moves])
        {
            IsProven = !hasWalls,
            ShortestBlock = isPlain && edges > WalkPlanner.FewEdges ? WalkPlanner.ReadingBlock(edges) : 1,
            ReliesOnDetours = needsDetours,
            IsMetastable = WalkPlanner.IsMetastable(model),
        };
    }

    /// <summary>Whether the links are kept, or the degrees leave no choice of them.</summary>
    public static bool KeepsLinks(NullModel model) => model.Support == Support.Links
        || model.Starter.EdgeCount < 2 || Graphicality.ForceOneGraph(DegreeSequence.Of(model.Starter)) == true;

    private static Pairing Pairing(NullModel model) => new(model.Loads, byWeight: model.Windows is not null);

    private static LoadedSwaps Swaps(NullModel model, bool keepsLinks) => new(Pairing(model), keepsLinks);
}
