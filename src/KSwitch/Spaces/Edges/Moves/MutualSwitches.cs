using KSwitch.Constraints;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>Switches two mutual pairs like undirected edges: a 4-switch that blind draws rarely hit.</summary>
/// <remarks>
/// Exact in a simple graph: the switch turns two mutual pairs into two others in the same slots, and makes or breaks no
/// third, since it is refused if any new arc exists already. So the list that it draws from stays the same length, and
/// the reverse switch is as likely.
/// </remarks>
internal sealed class MutualSwitches : Move<EdgeWalker>
{
    public override string Name => "swaps of mutual pairs";

    public override string Signature => "mutual";

    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (space.IsSimple && space.Has<KeepsMutualPairs>() && mixture.Find<DyadSwaps>() is null)
            mixture.Add(new(new MutualSwitches(), Mixture.Part) { ShortestBlock = space.ReadingBlock });
    }

    public override void Run(EdgeWalker walker, int trials)
    {
        List<(int There, int Back)> pairs = FindPairs(walker);
        if (pairs.Count < 2)
            return;
        for (int swaps = PairSwitches.CountSwaps(ref walker.Rng, trials, coins: 4); swaps > 0; swaps--)
        {
            var (one, other, coin) = Proposer.DrawPair(ref walker.Rng, pairs.Count, turns: true);
            var (ab, ba) = pairs[one];
            var (cd, dc) = coin == 0 ? pairs[other] : (pairs[other].Back, pairs[other].There);
            var ((a, b), (c, d)) = (walker.Edges[ab], walker.Edges[cd]);

            Switch change = walker.Switch;
            change.Size = 4;
            change.Set(0, ab, new(a, b), d);
            change.Set(1, dc, new(d, c), a);
            change.Set(2, cd, new(c, d), b);
            change.Set(3, ba, new(b, a), c);
            if (!walker.Try(strict: true))
                continue;
            walker.Successes++;
            (pairs[one], pairs[other]) = ((ab, dc), (cd, ba));
        }
    }

    private static List<(int There, int Back)> FindPairs(EdgeWalker walker)
    {
        var pairs = walker.Scratch<List<(int There, int Back)>>();
        var waiting = walker.Scratch<Dictionary<Edge, int>>();
        pairs.Clear();
        for (int slot = 0; slot < walker.Edges.Length; slot++)
        {
            Edge edge = walker.Edges[slot];
            if (waiting.Remove(edge.Reversed, out int back))
                pairs.Add((slot, back));
            else if (walker.Set.Contains(edge.Reversed))
                waiting[edge] = slot;
        }

        return pairs;
    }
}
