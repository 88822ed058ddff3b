using KSwitch.Graphs;

namespace KSwitch.Walks.Rigidity;

/// <summary>The pairs that some graph of a model may link, as far as the constraints' traits tell.</summary>
internal sealed class PermittedPairs
{
    private readonly bool undirected, loops;
    private readonly IReadOnlySet<ulong>[] forbidden, pinned;
    private readonly (EndClasses Classes, HashSet<Edge> Linked)[] mixings;

    public PermittedPairs(NullModel model)
    {
        Graph starter = model.Starter;
        (undirected, loops) = (starter.IsUndirected, model.Allows.HasFlag(Allow.Loops));
        forbidden = [.. model.Rules.Select(rule => rule.Traits.Forbidden).OfType<IReadOnlySet<ulong>>()];
        pinned = [.. model.Rules.Select(rule => rule.Traits.Pinned).OfType<IReadOnlySet<ulong>>()];
        var arcs = undirected ? starter.Edges.Concat(starter.Edges.Select(edge => edge.Reversed)) : starter.Edges;
        mixings = [.. model.Rules.Select(rule => rule.Traits.Classes).OfType<EndClasses>()
            .Concat(model.Rules.Select(rule => rule.Traits.Strata?.Select(stratum => (long)stratum))
                .OfType<IEnumerable<long>>().Select(strata => new EndClasses(strata, strata)))
            .Select(classes => (classes, arcs.Select(classes.Of).ToHashSet()))];
    }

    /// <summary>Classes of nodes, and the pairs of them that edges join; null if any two nodes may be linked.</summary>
    public (EndClasses Classes, HashSet<Edge> Linked)? Mixing => mixings is [var first, ..] ? first : null;

    public bool Permits(Edge pair)
    {
        foreach (IReadOnlySet<ulong> keys in forbidden)
        {
            if (keys.Contains(pair.Key(undirected)))
                return false;
        }

        foreach (var (classes, linked) in mixings)
        {
            if (!linked.Contains(classes.Of(pair)))
                return false;
        }

        return loops || !pair.IsLoop;
    }

    public bool IsPinned(Edge pair) => pinned.Length > 0 && pinned.Any(keys => keys.Contains(pair.Key(undirected)));
}
