using System.Runtime.CompilerServices;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>Two nodes of nearly equal degrees trade as many arcs as they can, both out and in.</summary>
/// <remarks>
/// Each takes the other's place, mutual links and all, so only the few arcs by which their degrees differ change any
/// triad. That changes the members of a mutual clique, which handovers would have to take apart. It is symmetric as
/// <see cref="Trades"/> are, on each side.
/// </remarks>
internal sealed class RoleTrades
{
    /// <summary>The degrees may differ by this much in all, and a node trades with this many others at most.</summary>
    private const int MostDifference = 4, MostPartners = 4;

    /// <summary>A trade scans all the arcs, so beyond this many, trades grow rarer in proportion.</summary>
    private const int EdgesToScan = 128;

    /// <summary>Swaps move a node with fewer arcs well enough, and a detour could not note a trade of more.</summary>
    private const int FewestArcs = 6, MostArcs = 120;

    private readonly (int, int)[] pairs;

    public RoleTrades(Graph starter, int fewestArcs = FewestArcs)
    {
        var (outs, ins) = starter.Degrees();
        int[] nodes = [.. Enumerable.Range(0, outs.Length)
            .Where(node => outs[node] + ins[node] >= fewestArcs && outs[node] + ins[node] <= MostArcs)];
        int Difference(int one, int other) => Math.Abs(outs[one] - outs[other]) + Math.Abs(ins[one] - ins[other]);
        pairs = [.. nodes.SelectMany(one => nodes
            .Where(other => other > one && Difference(one, other) is > 0 and <= MostDifference)
            .Take(MostPartners).Select(other => (one, other)))];
    }

    /// <summary>Proposes a trade, and does as <see cref="EdgeWalker.Try"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Step(EdgeWalker walker, bool strict)
    {
        Edge[] edges = walker.Edges;
        if (pairs.Length == 0 || walker.Rng.Below(edges.Length) >= EdgesToScan)
            return false;
        var (one, other) = pairs[walker.Rng.Below(pairs.Length)];
        var swaps = walker.Scratch<List<Edge>>();
        swaps.Clear();
        for (int side = 0; side < 2; side++)
        {
            int[] given = Own(walker, one, other, side), taken = Own(walker, other, one, side);
            walker.Rng.Shuffle((given.Length > taken.Length ? given : taken).AsSpan());
            swaps.AddRange(given.Zip(taken, (first, second) => new Edge(first, second)));
        }

        walker.Switch.Reserve(2 * swaps.Count);
        foreach (var (place, (first, second)) in swaps.Index())
        {
            walker.Switch.Set(2 * place, first, edges[first], edges[second].Target);
            walker.Switch.Set((2 * place) + 1, second, edges[second], edges[first].Target);
        }

        return walker.Try(strict);
    }

    /// <summary>The slots of the node's arcs on one side that the other node could take.</summary>
    private static int[] Own(EdgeWalker walker, int node, int other, int side)
    {
        List<int> slots = [];
        for (int slot = 0; slot < walker.Edges.Length; slot++)
        {
            var (near, far) = Proposer.Turned(walker.Edges[slot], side);
            if (near == node && far != other && !walker.Set.Contains(Proposer.Turned(new(other, far), side)))
                slots.Add(slot);
        }

        return [.. slots];
    }
}
