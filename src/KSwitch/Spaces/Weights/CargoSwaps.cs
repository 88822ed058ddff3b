using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Weights;

/// <summary>Swaps and transpositions of edges with their weights and layers, under any constraints.</summary>
/// <remarks>
/// Exact: a chain's state is the edge in each slot, and each graph with its dealing is as many states as any other. Two
/// slots swap their heads, their tails or both, which undoes itself, and is drawn with no regard to the graph.
/// </remarks>
/// <param name="pairing">Draws the slots of most trials.</param>
/// <param name="keepsLinks">Whether only transpositions, which leave the links alone, are of use.</param>
internal sealed class CargoSwaps(Pairing pairing, bool keepsLinks) : Move<EdgeWalker>
{
    public override string Name =>
        keepsLinks ? "transpositions of weights" : "swaps and transpositions of like edges";

    public override string Signature => $"loaded({keepsLinks})";

    /// <summary>Alone if no quicker move suits, and as the steps of detours, which reach every dealing.</summary>
    public static void Offer(CargoSpace space, Mixture mixture)
    {
        if (!space.Model.ReadsSlots)
            return;
        var swaps = new CargoSwaps(new(space.Model), space.KeepsLinks);
        if (mixture.Offers is [])
            mixture.Add(new(swaps, Mixture.Main));

        bool hasWalls = space.Binds(traits => !traits.HasDistance);
        int lots = Detours.Lots - 1 - (space.KeepsLinks ? 0 : Detours.TripleLots);
        OwnSteps steps = new((ulong)lots, walker => swaps.Step(walker, strict: false));
        var detours = new Detours(Reach.OfDegrees(space.Starter) == 3, own: steps) { Leads = space.NeedsDetours };
        mixture.Add(new(detours, detours.Leads ? Mixture.Main : space.ReachShare)
        {
            K = space.LargestK,
            ReachesAll = !hasWalls,
        });
        if (!space.KeepsLinks)
            mixture.Add(BlindSwitches.UpToLargest(space, hasWalls ? Mixture.Main : space.ReachShare));
    }

    /// <summary>For the paper's kernel, whose switches alone would never part a weight from its source.</summary>
    public static void OfferTranspositions(CargoSpace space, Mixture mixture) =>
        mixture.Add(new(new CargoSwaps(new(space.Model), keepsLinks: true), Mixture.Main));

    public override void Run(EdgeWalker walker, int trials)
    {
        for (; trials > 0; trials--)
        {
            Switch made = walker.Switch;
            bool changed = Step(walker, strict: true)
                && !(made.IsTransposition && walker.CargoOf![made.Slots[0]] == walker.CargoOf[made.Slots[1]]);
            walker.Successes += changed ? 1 : 0;
        }
    }

    /// <summary>
    /// Proposes a switch, and does as <see cref="EdgeWalker.Try"/>. One pair in eight is of any two slots.
    /// </summary>
    public bool Step(EdgeWalker walker, bool strict)
    {
        var (first, second, coins) = pairing.Draw(ref walker.Rng);
        second = (coins & 0x70) == 0 ? walker.Rng.Below(walker.Edges.Length) : second;
        if (first == second)
            return false;
        int turning = walker.Starter.IsUndirected ? 1 : 0;
        Edge one = Proposer.Turned(walker.Edges[first], coins & turning);
        Edge other = Proposer.Turned(walker.Edges[second], (coins >> 1) & turning);
        if (keepsLinks || (coins & 0xC) == 0)
            return walker.Transpose(first, second, strict);
        walker.Switch.Swap(first, one, second, other);
        walker.Switch.IsCrossed = (coins & 0x80) != 0;
        return walker.Try(strict);
    }
}
