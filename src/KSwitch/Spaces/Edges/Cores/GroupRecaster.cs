using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>
/// Melts three groups of nodes, each of which points to all of the next, and casts them anew in other sizes.
/// </summary>
/// <remarks>
/// A group can grow only if every node of the other two has a stub to spare, so all are dealt anew, as by the
/// <see cref="CliqueRecaster"/>. The cluster must touch nothing else in the core. Any of its halves may be the anchor,
/// and which group comes first is drawn uniformly, as it is for the reverse.
/// </remarks>
internal sealed class GroupRecaster(Core core, DegreeRanks ranks, CoreChange change)
{
    private const int Groups = 3;

    private readonly NodeDealer dealer = new(core, ranks);
    private readonly Dictionary<(int, int, int), Casting> castings = [];
    private readonly List<int>[] groups = [[], [], []];
    private readonly List<int> old = [], offered = [];
    private readonly int[] cast = new int[NodeDealer.MostCandidates + 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(int anchor, ref Rng rng)
    {
        var (growing, shrinking) = rng.Below(Groups + 1, Groups + 1);
        if (growing == shrinking || !Gather(anchor >> 1, first: rng.Below(Groups)))
            return false;
        int[] before = Array.ConvertAll(groups, nodes => nodes.Count);
        int[] after = [.. before.Select((size, group) => size + (group == growing ? 1 : group == shrinking ? -1 : 0))];
        int more = (after[0] * after[1] * after[2]) - (before[0] * before[1] * before[2]);
        if (after.Min() < dealer.LeastDegree || !change.Admits(more))
            return false;

        offered.Clear();
        offered.AddRange(dealer.Candidates.Where(node => core.Neighbors(2 * node).IsEmpty || old.Contains(node)));
        Span<int> free = CollectionsMarshal.AsSpan(offered), nodes = CollectionsMarshal.AsSpan(old);
        double odds = dealer.LogChance(free, CastingOf(before), nodes) + core.Log(after.Sum()) - core.Log(nodes.Length);
        if (!double.IsFinite(odds -= dealer.Draw(free, CastingOf(after), cast, ref rng)))
            return false;
        Link(before, nodes, change.Removed);
        Link(after, cast, change.Added);
        return change.TryLarge(odds, more, ref rng);
    }

    private static void Link(int[] sizes, ReadOnlySpan<int> nodes, List<Edge> arcs)
    {
        for (int group = 0, start = 0; group < Groups; start += sizes[group++])
        {
            var next = group + 1 < Groups ? nodes.Slice(start + sizes[group], sizes[group + 1]) : nodes[..sizes[0]];
            foreach (int tail in nodes.Slice(start, sizes[group]))
            {
                foreach (int head in next)
                    arcs.Add(new(2 * tail, (2 * head) + 1));
            }
        }
    }

    /// <summary>Lists the groups, from the one that this node points to. False if they are no cluster.</summary>
    private bool Gather(int node, int first)
    {
        for (int turn = 0; turn < Groups; turn++)
        {
            List<int> group = groups[(first + turn) % Groups];
            group.Clear();
            foreach (int half in core.Neighbors(2 * node))
                group.Add(half >> 1);
            if (group.Count < dealer.LeastDegree)
                return false;
            node = group[0];
        }

        old.Clear();
        Array.ForEach(groups, old.AddRange);
        return Enumerable.Range(0, Groups).All(IsWhole) && old.Distinct().Count() == old.Count;
    }

    /// <summary>Whether the group's nodes point to all of the next, and have no other arcs but from the last.</summary>
    private bool IsWhole(int group)
    {
        var (next, last) = (groups[(group + 1) % Groups], groups[(group + 2) % Groups]);
        return groups[group].TrueForAll(node => core.Neighbors(2 * node).Length == next.Count
            && core.Neighbors((2 * node) + 1).Length == last.Count
            && next.TrueForAll(head => core.Links(2 * node, (2 * head) + 1)));
    }

    private Casting CastingOf(int[] sizes)
    {
        Mould MouldOf(int size, int group) => new(size, size, node =>
            NodeDealer.Ways(core.Degree(2 * node), sizes[(group + 1) % Groups])
            * NodeDealer.Ways(core.Degree((2 * node) + 1), sizes[(group + 2) % Groups]));
        return CollectionsMarshal.GetValueRefOrAddDefault(castings, (sizes[0], sizes[1], sizes[2]), out _) ??=
            dealer.Cast(sizes.Select(MouldOf));
    }
}
