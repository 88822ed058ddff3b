using static KSwitch.GraphKind;

namespace KSwitch.Tests;

/// <summary>Models that are small enough to list, with every kind, space and constraint among them.</summary>
internal static class SmallModels
{
    private static readonly Dictionary<string, Func<NullModel>> ByName = new()
    {
        ["undirected"] = () => Of(Undirected, "0-1 0-2 0-3 1-4 2-4 3-4"),
        ["directed triangle"] = () => Of(Directed, "0-1 1-2 2-0"),
        ["directed"] = () => Of(Directed, "0-1 0-2 1-2 2-3 3-0 4-1"),
        ["directed trio"] = () => Of(Directed, "0-1 1-2 2-0 3-0 3-1 4-2 4-3 5-4"),
        ["matching"] = () => Of(Bipartite, "0-4 1-5 2-6 3-7"),
        ["C0"] = () => Of(Bipartite, "0-7 0-8 1-5 1-6 2-5 2-6 3-7 4-5", "projection-degrees:left"),
        ["right projection"] = () => Of(Bipartite, "0-4 0-5 1-5 1-6 2-7 3-7 3-8", "projection-degrees:right"),
        ["C1"] = () => Of(Directed, "0-1 1-2 2-0 3-4 4-5 5-3", "cycles3"),
        ["C2"] = () => Of(Directed, "0-4 1-2 2-3 2-5 3-0 4-0 4-5 5-4", "joint-degrees:out-out"),
        ["in-in"] = () => Of(Directed, "0-4 1-2 2-3 2-5 3-0 4-0 4-5", "joint-degrees:in-in"),
        ["out-in"] = () => Of(Directed, "0-4 1-2 2-3 2-5 3-0 4-0 4-5", "joint-degrees:out-in"),
        ["in-out"] = () => Of(Directed, "0-4 1-2 2-3 2-5 3-0 4-0 4-5", "joint-degrees:in-out"),
        ["an arc within a class"] = () =>
            Of(Directed, "0-1 0-2 0-3 1-3 1-4 1-5 2-0 4-0 4-1 5-2", "joint-degrees:out-out"),
        ["joint degrees"] = () => Of(Undirected, "0-1 0-4 1-2 2-4 2-5 2-6 3-4 4-5 5-6", "joint-degrees"),
        ["bipartite joint degrees"] = () => Of(Bipartite, "0-4 0-5 1-5 1-6 2-7 3-4", "joint-degrees"),
        ["C3"] = () => Of(Undirected, "0-1 0-2 0-3 2-3 4-5 4-6 4-7 5-6", "triangles"),
        ["C4"] = () => Of(Undirected, "0-1 0-2 1-4 2-4 3-6 5-6 6-7", "components"),
        ["directed components"] = () => Of(Directed, "0-1 1-2 2-0 3-4 4-5 5-6", "components"),
        ["components with a gap"] = () => Of(Undirected, "0-1 0-2 0-3 4-5 5-6 6-7 7-8 8-4", "components"),
        ["components of one size"] = () => Of(Undirected, "0-1 1-2 2-0 2-3 4-5 5-6 6-7", "components"),
        ["bipartite components"] = () => Of(Bipartite, "0-4 0-5 1-5 1-6 2-6 3-7 3-8", "components"),
        ["multi-edge components"] = () =>
            NullModel.Of(TestGraphs.Parse(Undirected, "0-1 0-1 2-3 3-4 4-2 4-5", Allow.MultiEdges | Allow.Loops))
                .Keeping(Constraint.Components),
        ["connected"] = () => Of(Undirected, "0-1 1-3 1-4 1-5 2-4 2-5 2-6", "connected"),
        ["acyclic"] = () => Of(Directed, "0-1 1-5 2-4 2-5 3-2 4-0 4-5", "acyclic"),
        ["triads"] = () => Of(Directed, "0-1 1-0 1-2 2-3 3-4 2-4 4-5 5-0", "triads"),
        ["mutual degrees"] = () => Of(Directed, "0-1 0-4 1-2 2-3 2-5 3-0 4-0 4-5 5-2", "mutual-degrees"),
        ["node triangles"] = () => Of(Undirected, "0-3 0-4 0-5 1-3 2-4 2-5 3-4 4-7 5-6", "node-triangles"),
        ["mixing"] = () => Of(Undirected, "0-1 0-2 1-3 1-4 1-5 2-4 2-5 2-6", "mixing:color"),
        ["lengths"] = () => Placed(Undirected, "2-7 0-6 6-7 0-1 5-7 3-4 4-7 2-3 3-7", "lengths:2"),
        ["directed lengths"] = () => Placed(Directed, "0-1 0-2 1-3 2-4 3-5 4-1 5-0", "lengths:2"),
        ["lengths and a count"] = () => Placed(Undirected, "0-1 1-2 2-3 3-4 4-5 5-6 6-0 1-4", "lengths:2", "triangles"),
        ["directed lengths and a wall"] = () => Placed(Directed, "0-1 1-5 2-4 2-5 3-2 4-0 4-5", "lengths:2", "acyclic"),
        ["distinct groups"] = () => Of(Bipartite, "0-4 1-4 0-5 2-5 1-6 3-6 2-7 0-8", "distinct-groups"),
        ["groups of each size"] = () => Of(Bipartite, "0-4 1-4 2-5 3-5 0-6 2-6 1-7 3-8", "degrees-by:size"),
        ["butterflies"] = () => Of(Bipartite, "0-4 0-7 1-7 2-4 2-6 2-7 3-4 3-5 3-6", "cycles4"),
        ["tolerance"] = () => Of(Undirected, "0-3 0-4 0-5 1-3 1-4 1-6 2-4 2-5 3-4 4-5", "triangles~1"),
        ["recount"] = () => Of(Undirected, "0-1 1-2 2-3 3-4 1-5 4-5", "diameter"),
        ["two constraints"] = () => Of(Undirected, "0-3 0-6 1-4 2-3 3-4 4-6 5-6 6-7", "triangles", "connected"),
        ["classes and a count"] = () =>
            Of(Undirected, "0-1 0-4 1-2 2-4 2-5 2-6 3-4 4-5 5-6", "joint-degrees", "triangles"),
        ["a wall and a count"] = () => Of(Directed, "0-1 1-5 2-4 2-5 3-2 4-0 4-5", "acyclic", "transitive-triples"),
        ["forbidden"] = () => Of(Bipartite, "0-7 1-5 2-4 2-6 2-7 3-5 3-7")
            .Keeping(Constraint.Forbid([new(3, 4), new(1, 6), new(0, 4), new(1, 4)])),
        ["pinned"] = () => Of(Undirected, "0-1 0-4 1-2 1-5 2-4 3-4 4-6 5-6")
            .Keeping(Constraint.Pin([new(0, 1), new(3, 4)])),
        ["own"] = () => Of(Undirected, "0-1 1-2 2-3 3-4 4-5 5-0")
            .Keeping(Constraint.From("apart", graph => !graph.HasEdge(0, 3))),
        ["loops"] = () => In(Undirected, Allow.Loops, Labelling.Vertex),
        ["stub loops"] = () => In(Undirected, Allow.Loops, Labelling.Stub),
        ["multi-edges"] = () => In(Undirected, Allow.MultiEdges, Labelling.Vertex),
        ["pseudographs"] = () => In(Undirected, Allow.Loops | Allow.MultiEdges, Labelling.Vertex),
        ["stub pseudographs"] = () => In(Undirected, Allow.Loops | Allow.MultiEdges, Labelling.Stub),
        ["directed multi-edges"] = () => In(Directed, Allow.MultiEdges, Labelling.Vertex),
        ["directed stub pseudographs"] = () => In(Directed, Allow.Loops | Allow.MultiEdges, Labelling.Stub),
        ["stub pseudographs with a count"] = () =>
            In(Undirected, Allow.Loops | Allow.MultiEdges, Labelling.Stub).Keeping(Constraint.Parse("wedges~3")),
    };

    public static TheoryData<string> Names => [.. ByName.Keys];

    public static NullModel Named(string name) => ByName[name]();

    public static NullModel Of(GraphKind kind, string edges, params string[] keep) =>
        NullModel.Of(TestGraphs.Parse(kind, edges)).Keeping(keep.Select(Constraint.Parse));

    private static NullModel Placed(GraphKind kind, string edges, params string[] keep) =>
        NullModel.Of(TestGraphs.Scattered(TestGraphs.Parse(kind, edges))).Keeping(keep.Select(Constraint.Parse));

    private static NullModel In(GraphKind kind, Allow allow, Labelling labelling) =>
        NullModel.Of(TestGraphs.Parse(kind, "0-1 0-2 3-0 1-2 1-4", allow), labelling);
}
