using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>A node hands a mutual link over to another, and takes an arc out and an arc in from it in return.</summary>
/// <remarks>
/// <para>
/// It changes which nodes have the mutual links. Swaps can only do that by breaking a pair and making another by luck.
/// </para>
/// <para>
/// Exact in a simple graph: the mutual link and the arc out are drawn among all arcs, and the arc in among the taker's.
/// The reverse draws that among the giver's, so Hastings' ratio is that of the two in-degrees, which never change.
/// </para>
/// </remarks>
internal sealed class Handovers(Graph starter)
{
    /// <summary>
    /// Finding an arc takes a scan of them all, so beyond this many, handovers grow rarer in proportion.
    /// </summary>
    private const int EdgesToScan = 2048;

    private readonly int[] inDegrees = starter.Degrees().In;

    /// <summary>Proposes a handover, and does as <see cref="EdgeWalker.Try"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Step(EdgeWalker walker, bool strict)
    {
        Edge[] edges = walker.Edges;
        var (there, outward, _) = Proposer.DrawPair(ref walker.Rng, edges.Length, turns: false);
        var ((giver, partner), (taker, ahead)) = (edges[there], edges[outward]);
        if (!walker.Set.Contains(new(partner, giver)) || taker == giver || taker == partner
            || walker.Rng.Below(edges.Length) >= EdgesToScan)
            return false;

        // One draw both picks the arc in, and refuses by Hastings' ratio.
        int pick = walker.Rng.Below(Math.Max(inDegrees[giver], inDegrees[taker]));
        if (pick >= inDegrees[taker])
            return false;
        int inward = 0;
        while (edges[inward].Target != taker || pick-- > 0)
            inward++;

        Switch change = walker.Switch;
        change.Size = 4;
        change.Set(0, there, edges[there], ahead);
        change.Set(1, outward, edges[outward], partner);
        change.Set(2, walker.SlotOf(new(partner, giver)), new(partner, giver), taker);
        change.Set(3, inward, edges[inward], giver);
        return walker.Try(strict);
    }
}
