using KSwitch.Graphs.Starters;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Exchanges;

/// <summary>The nodes that have edges, grouped by their degrees. Immutable.</summary>
/// <remarks>An out-degree and an in-degree are packed in one number, so that they add up together.</remarks>
internal sealed class DegreeGroups
{
    private readonly DegreeSequence degrees;
    private readonly Dictionary<long, int[]> byDegrees;

    /// <summary>The nodes, and their groups, by their rising larger degree.</summary>
    private readonly int[] nodes;
    private readonly int[][] groups;

    /// <summary>How many of each have that degree or less.</summary>
    private readonly (int Nodes, int Groups)[] upTo;

    /// <summary>For each node, the size of its group.</summary>
    private readonly int[] alike;

    public DegreeGroups(Graph starter)
    {
        degrees = DegreeSequence.Of(starter);
        int Larger(int node) => Math.Max(degrees.Out[node], degrees.In[node]);
        nodes = [.. Enumerable.Range(0, starter.NodeCount).Where(node => Larger(node) > 0).OrderBy(Larger)];
        groups = [.. nodes.GroupBy(Of, (_, group) => group.ToArray())];
        byDegrees = groups.ToDictionary(group => Of(group[0]));
        (upTo, alike) = (new (int, int)[Larger(nodes[^1]) + 1], new int[starter.NodeCount]);
        foreach (int[] group in groups)
        {
            ref var level = ref upTo[Larger(group[0])];
            level = (level.Nodes + group.Length, level.Groups + 1);
            Array.ForEach(group, node => alike[node] = group.Length);
        }

        for (int degree = 1; degree < upTo.Length; degree++)
            upTo[degree] = (upTo[degree].Nodes + upTo[degree - 1].Nodes, upTo[degree].Groups + upTo[degree - 1].Groups);
    }

    /// <summary>What one edge adds to the degrees of its two ends.</summary>
    public long OfEdge => degrees.IsUndirected ? 2 : (1L << 32) + 1;

    /// <summary>
    /// A node whose degrees a component of this size could have. Half the draws take each group equally often, as a
    /// hub can only be replaced with the help of rare degrees.
    /// </summary>
    public int DrawFitting(int size, ref Rng rng)
    {
        var fitting = Fitting(size);
        int[] among = rng.Below(2) == 0 ? groups[rng.Below(fitting.Groups)] : nodes;
        return among[rng.Below(among == nodes ? fitting.Nodes : among.Length)];
    }

    /// <summary>The chance that <see cref="DrawFitting"/> gives a node that fits.</summary>
    public double ChanceOf(int node, int size) =>
        (0.5 / Fitting(size).Nodes) + (0.5 / Fitting(size).Groups / alike[node]);

    /// <summary>Those of the nodes whose edges number no more than the most.</summary>
    public int[] Light(ReadOnlySpan<int> among, int most) =>
        Array.FindAll([.. among], node => degrees.Total(node) <= most);

    public int CountLike(int node) => alike[node];

    public long Sum(List<int> set)
    {
        long sum = 0;
        foreach (int node in set)
            sum += Of(node);
        return sum;
    }

    /// <summary>All the edge ends at the nodes.</summary>
    public long Ends(List<int> set)
    {
        long sum = Sum(set);
        return (sum >> 32) + (uint)sum;
    }

    /// <summary>Adds a node that brings the degrees to this sum, drawn uniformly. False if there is none.</summary>
    public bool DrawLast(List<int> set, long sum, ref Rng rng)
    {
        if (!byDegrees.TryGetValue(sum - Sum(set), out int[]? group))
            return false;
        set.Add(group[rng.Below(group.Length)]);
        return true;
    }

    private (int Nodes, int Groups) Fitting(int size) =>
        degrees.Allows == Allow.None && size <= upTo.Length ? upTo[size - 1] : upTo[^1];

    private long Of(int node) => degrees.Out[node] + (degrees.IsUndirected ? 0 : (long)degrees.In[node] << 32);
}
