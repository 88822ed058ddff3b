using KSwitch.Spaces;
using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Edges.Starts;
using KSwitch.Switching;
using KSwitch.Walks;
using static KSwitch.GraphKind;

namespace KSwitch.Benchmarks;

/// <summary>Two very different graphs of one model. Runs from the two must not settle on different answers.</summary>
internal sealed record Twin(string Name, string Keep, string Observe, Func<int, (Graph, Graph)> Build)
{
    public static Twin[] All { get; } =
    [
        new("a star or a path", "components", "assortativity", seed => StarAndPath(20, 80, seed)),
        new("a small star or path", "components", "assortativity", seed => StarAndPath(6, 400, seed)),
        new("a 6-clique or none", "components", "cliques4", seed => CliqueOrTree(6, 100, seed)),
        new("a 9-clique or none", "triangles", "cliques4", seed => CliqueOrScattered(9, 100, "triangles", seed)),
        new("a 13-clique or none", "triangles", "cycles4", seed => CliqueOrScattered(13, 200, "triangles", seed)),
        new("a 17-clique or none", "triangles", "cycles4", seed => CliqueOrScattered(17, 483, "triangles", seed)),
        new("two 17-cliques or none", "triangles", "cycles4", seed => CliqueOrScattered(17, 466, "triangles", seed, 2)),
        new("a 6-clique or none", "cycles4", "triangles", seed => CliqueOrScattered(6, 100, "cycles4", seed)),
        new("a locked ring of weights", "strengths~1%", "weighted-nodf", seed => LockedRing.Twins(false, 600, seed)),
        new("a loose ring of weights", "strengths~30%", "weighted-nodf", seed => LockedRing.Twins(false, 600, seed)),
        new("a ring of counts", "degrees", "entropy", seed => LockedRing.Twins(true, 600, seed)),
        new("a ring of counts", "fill", "entropy", seed => LockedRing.Twins(true, 600, seed)),
    ];

    /// <summary>
    /// A giant with a mean degree of about 5, and a tree of its own that has either the hub or no hub.
    /// </summary>
    private static (Graph, Graph) StarAndPath(int leaves, int bulk, int seed)
    {
        var random = new Random(seed);
        int[] rest = [.. Enumerable.Range(0, bulk).Select(_ => random.Next(4, 7))];
        int[] star = [leaves, .. Enumerable.Repeat(1, leaves)], path = [1, 1, .. Enumerable.Repeat(2, leaves - 1)];
        rest[0] += rest.Sum() % 2;
        return (Apart(star, [.. path, .. rest]), Apart(path, [.. star, .. rest]));
    }

    private static (Graph, Graph) CliqueOrTree(int size, int bulk, int seed)
    {
        var random = new Random(seed);
        int[] rest = [.. Enumerable.Range(0, bulk).Select(_ => random.Next(2, 7))];
        int[] clique = [.. Enumerable.Repeat(size - 1, size)], path = [1, 1, .. Enumerable.Repeat(2, size - 2)];
        rest[0] += rest.Sum() % 2;
        return (Apart(clique, [.. path, .. rest]), Apart(path, [.. clique, .. rest]));
    }

    /// <summary>
    /// A regular graph with closed cliques, and one with the same count that was annealed from a shuffle.
    /// </summary>
    private static (Graph, Graph) CliqueOrScattered(int size, int bulk, string keep, int seed, int cliques = 1)
    {
        int[] Regular(int nodes) => [.. Enumerable.Repeat(size - 1, nodes)];
        Graph condensed = Apart([.. Enumerable.Repeat(Regular(size), cliques), Regular(bulk)]);
        NullModel model = NullModel.Of(condensed).Keeping(Constraint.Parse(keep));
        Kernel kernel = MoveCatalog.Default(SpaceCatalog.Of(model));
        var walker = new EdgeWalker((SwitchedSpace)kernel.Space) { Rng = Rng.For(seed, 0, 0) };
        walker.Load(condensed.EdgeSpan);
        var search = new Annealer(walker, new(kernel, StartSide.Dispersed, Budget: 1L << 26));
        while (search.Advance() is null)
            continue;
        return walker.Potential.OnTarget
            ? (condensed, condensed.WithEdges(walker.Edges))
            : throw new InvalidOperationException("The annealing found no twin.");
    }

    /// <summary>Two random connected graphs with these degrees, side by side.</summary>
    private static Graph Apart(params int[][] components) => Graph.FromEdges(
        Undirected,
        from part in components.Index()
        let model = NullModel.Of(Starter.Undirected(part.Item, connected: true)).Keeping(Constraint.Connected)
        from edge in Shuffled(model)
        select ($"{part.Index}.{edge.Source}", $"{part.Index}.{edge.Target}"));

    private static Edge[] Shuffled(NullModel model)
    {
        var space = EdgeSpace.For(model);
        var walker = new EdgeWalker(space) { Rng = Rng.For(1, 0, 0) };
        walker.Load(model.Starter.EdgeSpan);
        MoveCatalog.OfPaper(space, k: 2).Run(walker, 100L * walker.Edges.Length);
        return walker.Edges;
    }
}
