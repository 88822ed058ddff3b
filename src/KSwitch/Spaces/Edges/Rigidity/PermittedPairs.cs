using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Rigidity;

/// <summary>The pairs that some graph of a model may link, as far as the constraints' traits tell.</summary>
internal sealed class PermittedPairs
{
    private readonly bool undirected, loops;
    private readonly HashSet<ulong> forbidden, pinned;
    private readonly (EndClasses Classes, HashSet<Edge> Linked)[] mixings;

    /// <summary>
    /// For each node, a bit for each layer that it has edges from and to. Past 64, layers share bits.
    /// </summary>
    private readonly (ulong Out, ulong In)[] layers = [];

    private PermittedPairs(NullModel model)
    {
        Graph starter = model.Starter;
        (undirected, loops) = (starter.IsUndirected, model.Allows.HasFlag(Allow.Loops));
        (forbidden, pinned) = (model.Forbidden, model.Pinned);
        var arcs = undirected ? starter.Edges.Concat(starter.Edges.Select(edge => edge.Reversed)) : starter.Edges;
        mixings = [.. model.All<KeepsClassPairs>().Select(kept => kept.Classes)
            .Concat(model.All<KeepsStrata>().Select(kept => kept.Classes))
            .Select(classes => (classes, arcs.Select(classes.Of).ToHashSet()))];
        if (!model.Has<KeepsLayers>())
            return;
        layers = new (ulong, ulong)[starter.NodeCount];
        foreach (var (place, (source, target)) in arcs.Index())
        {
            ulong layer = 1UL << model.Cargo.Layer[place % starter.EdgeCount];
            (layers[source].Out, layers[target].In) = (layers[source].Out | layer, layers[target].In | layer);
        }
    }

    /// <summary>Classes of nodes, and the pairs of them that edges join; null if any two nodes may be linked.</summary>
    public (EndClasses Classes, HashSet<Edge> Linked)? Mixing => mixings is [var first, ..] ? first : null;

    public static PermittedPairs Of(Walker walker) => walker.Scratch(() => new PermittedPairs(walker.Model));

    public bool Permits(Edge pair)
    {
        if (forbidden.Count > 0 && forbidden.Contains(pair.Key(undirected)))
            return false;
        foreach (var (classes, linked) in mixings)
        {
            if (!linked.Contains(classes.Of(pair)))
                return false;
        }

        return (loops || !pair.IsLoop) && (layers is [] || (layers[pair.Source].Out & layers[pair.Target].In) != 0);
    }

    public bool IsPinned(Edge pair) => pinned.Count > 0 && pinned.Contains(pair.Key(undirected));
}
