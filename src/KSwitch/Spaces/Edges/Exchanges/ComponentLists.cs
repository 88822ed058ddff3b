using KSwitch.Graphs;
using KSwitch.Graphs.Starters;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Exchanges;

/// <summary>Each component's nodes and each node's edge ends, for one walker during one run of exchanges.</summary>
/// <remarks>An end is twice its edge's slot, plus 1 for the target.</remarks>
internal sealed class ComponentLists
{
    private AdjacencyLists? ends;

    /// <summary>
    /// The nodes that have edges, component by component, the largest last; and each one's place there.
    /// </summary>
    private int[] nodes = [], places = [];

    /// <summary>For each place, where its component starts and stops.</summary>
    private (int Start, int Stop)[] bounds = [];
    private int linkedNodes;

    /// <summary>
    /// The nodes that an exchange can begin at: those outside the largest component, or all if there is a tie for it.
    /// </summary>
    public int SmallNodes { get; private set; }

    public AdjacencyLists Ends => ends!;

    public void Read(EdgeWalker walker)
    {
        if (ends is null)
        {
            var degrees = DegreeSequence.Of(walker.Starter);
            ends = new([.. Enumerable.Range(0, degrees.NodeCount).Select(node => (int)degrees.Total(node))]);
            (nodes, places) = (new int[degrees.NodeCount], new int[degrees.NodeCount]);
            bounds = new (int, int)[degrees.NodeCount];
        }

        ends.Clear();
        for (int slot = 0; slot < walker.Edges.Length; slot++)
        {
            ends.Add(walker.Edges[slot].Source, 2 * slot);
            ends.Add(walker.Edges[slot].Target, (2 * slot) + 1);
        }

        int[][] components = [.. walker.View.Components().OrderBy(component => component.Length)];
        int next = 0;
        foreach (int[] component in components)
        {
            bounds.AsSpan(next, component.Length).Fill((next, next + component.Length));
            foreach (int node in component)
                nodes[places[node] = next++] = node;
        }

        linkedNodes = next;
        SmallNodes = next - (components is [.., var second, var first] && second.Length == first.Length
            ? 0
            : components[^1].Length);
    }

    /// <summary>The nodes of a small component, which is drawn in proportion to its size.</summary>
    public ReadOnlySpan<int> DrawSmall(ref Rng rng) => At(rng.Below(SmallNodes));

    /// <summary>The same among all components.</summary>
    public ReadOnlySpan<int> DrawAny(ref Rng rng) => At(rng.Below(linkedNodes));

    /// <summary>Whether the nodes differ, and all lie in one component, which is not that of another node.</summary>
    public bool AreDistinctAndTogetherElsewhere(List<int> set, int other)
    {
        var component = bounds[places[set[0]]];
        for (int i = 1; i < set.Count; i++)
        {
            if (bounds[places[set[i]]] != component || set.IndexOf(set[i]) < i)
                return false;
        }

        return component != bounds[places[other]];
    }

    public void ExchangePlaces(int one, int other)
    {
        (places[one], places[other]) = (places[other], places[one]);
        (nodes[places[one]], nodes[places[other]]) = (one, other);
    }

    private ReadOnlySpan<int> At(int place) => nodes.AsSpan(bounds[place].Start..bounds[place].Stop);
}
