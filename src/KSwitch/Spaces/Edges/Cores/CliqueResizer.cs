using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>
/// Gives a clique a node more, or one a node fewer, or both; and deals all large cliques their nodes anew.
/// </summary>
/// <remarks>
/// Where few nodes have the degree for a clique, it can grow only if nearly all of them are in it, and none in another.
/// One node at a time, that would seldom come about. Here the largest cliques draw first, and those of one size draw
/// together, each node by the number of ways in which it can give the stubs. Only cliques that touch nothing else in
/// the core take part. The new ones are such too, so the reverse deals among the same nodes.
/// </remarks>
internal sealed class CliqueResizer(Core core, DegreeRanks ranks, CoreChange change)
{
    /// <summary>
    /// A clique is large if at most this many nodes have the degree for it. With more, none are scarce.
    /// </summary>
    private const int MostCandidates = 128;

    private readonly int leastSize = Enumerable.Range(3, int.MaxValue - 3)
        .First(size => ranks.From(size - 1).Length <= MostCandidates);

    private readonly WeightedSets sets = new(MostCandidates);

    /// <summary>A member of each large clique, and their sizes, all from the largest.</summary>
    private readonly List<int> anchors = [], sizes = [], newSizes = [];
    private readonly List<int> old = [];
    private readonly int[] drawn = new int[MostCandidates + 1];

    /// <summary>Tries it on the cliques of these members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(int? growing, int? shrinking, ref Rng rng)
    {
        int small = SizeAt(growing), large = SizeAt(shrinking);
        int more = Cliques.Edges(small) - (large > 0 ? Cliques.Edges(large - 1) : 0);
        if (more == 0 || !change.Admits(more) || !IsLarge(growing, leastSize) || !IsLarge(shrinking, leastSize + 1)
            || (growing is { } one && shrinking is { } other && core.AreNear(one, other)))
            return false;
        Gather();
        double odds = Resize(small, +1) + Resize(large, -1);
        newSizes.Sort((a, b) => b - a);
        Span<int> before = CollectionsMarshal.AsSpan(old), after = drawn.AsSpan(0, newSizes.Sum());
        odds -= Deal(newSizes, after, draws: true, ref rng);
        if (!double.IsFinite(odds) || !double.IsFinite(odds += Deal(sizes, before, draws: false, ref rng)))
            return false;
        Link(sizes, before, change.Removed);
        Link(newSizes, after, change.Added);
        return change.TryLarge(odds, more, ref rng);
    }

    private static void Link(List<int> sizes, ReadOnlySpan<int> nodes, List<Edge> edges)
    {
        foreach (int size in sizes)
        {
            Cliques.Link(nodes[..size], edges);
            nodes = nodes[size..];
        }
    }

    private int SizeAt(int? member) => member is { } node ? core.Neighbors(node).Length + 1 : 0;

    private bool IsLarge(int? member, int least) =>
        member is not { } node || (SizeAt(node) >= least && core.IsLoneClique(node));

    /// <summary>Lists the large cliques.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather()
    {
        foreach (List<int> list in (ReadOnlySpan<List<int>>)[anchors, sizes, newSizes, old])
            list.Clear();
        foreach (int node in ranks.From(leastSize - 1))
        {
            if (!core.Neighbors(node).ContainsAnyInRange(0, node) && IsLarge(node, leastSize))
                anchors.Add(node);
        }

        anchors.Sort((a, b) => SizeAt(b) - SizeAt(a));
        foreach (int anchor in anchors)
        {
            sizes.Add(SizeAt(anchor));
            old.Add(anchor);
            old.AddRange(core.Neighbors(anchor));
        }

        newSizes.AddRange(sizes);
    }

    /// <summary>
    /// Changes one of the sizes unless it is 0, and gives the odds of drawing an anchor in that clique afterwards.
    /// </summary>
    private double Resize(int size, int by)
    {
        if (size == 0)
            return 0;
        newSizes[newSizes.IndexOf(size)] += by;
        return core.Log(size + by) - core.Log(size);
    }

    /// <summary>The logarithm of the chance of dealing these nodes. It is not finite if there are too few.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Deal(List<int> wanted, Span<int> nodes, bool draws, ref Rng rng)
    {
        double log = 0;
        for (int next = 0, dealt = 0; next < wanted.Count; next = wanted.LastIndexOf(wanted[next]) + 1)
        {
            int size = wanted[next], count = size * (wanted.LastIndexOf(size) + 1 - next);
            sets.Clear();
            foreach (int node in ranks.From(size - 1))
            {
                if ((core.Neighbors(node).IsEmpty || old.Contains(node)) && !nodes[..dealt].Contains(node))
                    sets.Add(node, Ways(node, size));
            }

            if (!double.IsFinite(log -= Math.Log(sets.Total(count))))
                return log;
            if (draws)
                sets.Draw(nodes.Slice(dealt, count), ref rng);
            for (int i = 0; i < count; i++)
                log += Math.Log(Ways(nodes[dealt++], size)) + core.Log((i % size) + 1) - core.Log(i + 1);
        }

        return log;
    }

    /// <summary>The ways in which a node can choose its stubs for a clique of this size.</summary>
    private double Ways(int node, int size)
    {
        double ways = 1;
        for (int degree = core.Degree(node); degree >= size; degree--)
            ways *= degree / (degree - size + 1.0);
        return ways;
    }
}
