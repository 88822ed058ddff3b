using KSwitch.Switching;
using KSwitch.Walks.Moves;

namespace KSwitch.Walks.Weights;

/// <summary>Swaps and exchanges of edges that carry their weights and layers along, under any constraints.</summary>
/// <remarks>
/// Exact: a chain's state is the edge in each slot, and each graph with its dealing is as many states as any other. Two
/// slots exchange their heads, their tails or both, which undoes itself, and is drawn with no regard to the graph.
/// </remarks>
/// <param name="pairing">Draws the slots of most trials.</param>
/// <param name="keepsLinks">Whether only exchanges of both ends, which leave the links alone, are of use.</param>
internal sealed class LoadedSwaps(Pairing pairing, bool keepsLinks) : Move
{
    public override string Name => keepsLinks ? "exchanges of weights" : "swaps and exchanges of like edges";

    public override string Signature => $"loaded({keepsLinks})";

    public bool KeepsLinks => keepsLinks;

    public override void Run(Walker walker, int trials)
    {
        for (; trials > 0; trials--)
        {
            Switch made = walker.Switch;
            bool changed = Step(walker, strict: true)
                && !(made.IsExchange && walker.LoadOf![made.Slots[0]] == walker.LoadOf[made.Slots[1]]);
            walker.Successes += changed ? 1 : 0;
        }
    }

    /// <summary>
    /// Proposes a switch, and does as <see cref="Walker.Try"/>. One pair in eight is of any two slots.
    /// </summary>
    public bool Step(Walker walker, bool strict)
    {
        var (first, second, coins) = pairing.Draw(ref walker.Rng);
        second = (coins & 0x70) == 0 ? walker.Rng.Below(walker.Edges.Length) : second;
        if (first == second)
            return false;
        int turning = walker.Starter.IsUndirected ? 1 : 0;
        Edge one = Proposer.Turned(walker.Edges[first], coins & turning);
        Edge other = Proposer.Turned(walker.Edges[second], (coins >> 1) & turning);
        if (keepsLinks || (coins & 0xC) == 0)
            return walker.Exchange(first, second, strict);
        walker.Switch.Swap(first, one, second, other);
        walker.Switch.IsCrossed = (coins & 0x80) != 0;
        return walker.Try(strict);
    }
}
