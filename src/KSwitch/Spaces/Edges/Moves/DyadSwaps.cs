using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Switching.Sets;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>Swaps one-way arcs among themselves, and mutual pairs like undirected edges, and tracks nothing.</summary>
/// <remarks>
/// A swap is refused if a new pair is linked already, in either direction. So each node keeps its links of both kinds,
/// each list keeps its length, and the reverse swap is as likely. A coin decides which list goes first.
/// </remarks>
internal sealed class DyadSwaps : Move<EdgeWalker>, ISwaps
{
    public override string Name => "swaps of one-way arcs and of mutual pairs";

    public override string Signature => "dyads";

    /// <summary>Needs a simple graph that keeps nothing but each node's mutual links.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (space is { IsSimple: true, Model.Rules: [_] } && space.Has<KeepsMutualDegrees>())
            mixture.Add(new(new DyadSwaps(), 4 * Mixture.Main) { ShortestBlock = space.ReadingBlock });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(EdgeWalker walker, int trials)
    {
        Edge[] edges = walker.Edges;
        var (linked, dyads) = walker.Scratch(() =>
            new Skeleton(new(walker.Starter, isPrefetched: true) { IsUndirected = true }, [.. edges]));
        int arcs = 0, first = edges.Length;
        foreach (Edge edge in edges)
        {
            if (!walker.Set.Contains(edge.Reversed))
                dyads[arcs++] = edge;
            else if (edge.Source < edge.Target)
                dyads[--first] = edge;
        }

        Array.Copy(dyads, first, dyads, arcs, edges.Length - first);
        int count = arcs + edges.Length - first;
        int ofArcs = (int)(((double)trials * arcs / count) + walker.Rng.NextDouble());
        linked.Fill(dyads.AsSpan(0, count));
        Part[] parts = [new(0, arcs, Turns: false, ofArcs), new(arcs, count - arcs, Turns: true, trials - ofArcs)];
        walker.Rng.Shuffle(parts.AsSpan());
        foreach (Part part in parts.Where(part => part.Count >= 2))
        {
            int swaps = PairSwitches.CountSwaps(ref walker.Rng, part.Trials, coins: 4);
            walker.Successes += SwapLoop.Run(dyads, linked, ref walker.Rng, swaps, part, default(AnySwap));
        }

        for (int pair = arcs; pair < count; pair++)
            dyads[count + pair - arcs] = dyads[pair].Reversed;
        walker.Load(dyads);
    }

    /// <summary>The linked pairs, and room to list them: the one-way arcs, and then the mutual pairs.</summary>
    private sealed record Skeleton(EdgeSet Linked, Edge[] Dyads);

    private readonly record struct Part(int Start, int Count, bool Turns, int Trials) : SwapLoop.ISlots
    {
        public int this[int index] => Start + index;
    }
}
