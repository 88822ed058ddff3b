namespace KSwitch.Benchmarks;

/// <summary>
/// How often a family of observables gives any finding, when the network is itself a draw from the null.
/// </summary>
internal static class Families
{
    public static void Run(int seeds, string only)
    {
        Graph karate = GraphFile.Read("examples/karate.gml"), coauthors = GraphFile.Read("examples/coauthors.txt");
        Graph genes = GraphFile.Read("examples/regulation.csv", new() { Kind = GraphKind.Directed });
        genes = genes.WithNodeAttribute("color", genes.Labels.Select((_, node) => $"{node % 6}"));
        Graph visits = GraphFile.Read("examples/pollinators.csv", new() { Counts = "weight" });
        Graph brain = GraphFile.Read("examples/connectome.csv", new() { Weights = "weight" });
        Table.Heading("network", "keep", "family", "members", "any finding", "any undecided");
        foreach (var (name, graph, keep, family) in new (string, Graph, string[], string)[]
        {
            ("karate", karate, [], "rich-club,motifs4,assortativity,clustering,mean-distance"),
            ("karate", karate, ["triangles"], "motifs4,assortativity"),
            ("coauthors", coauthors, [], "rich-club,induced-motifs4"),
            ("regulation", genes, [], "triads"),
            ("regulation", genes, [], "triangle-colors:color"),
            ("pollinators", visits, [], "h2,weighted-nodf,chi-square,fill"),
            ("pollinators", visits, ["degrees"], "h2,weighted-nodf,chi-square"),
            ("connectome", brain, [], "weighted-rich-club,weighted-clustering,strength-assortativity"),
        }.Where(row => row.Item1.Contains(only, StringComparison.Ordinal)))
        {
            NullModel Model(Graph starter) => NullModel.Of(starter).Keeping(keep.Select(Constraint.Parse));
            Estimate[][] runs = [.. Model(graph).Sample(seeds, new() { Seed = 0 }).ToList().Select((drawn, seed) =>
                Model(drawn).Test(family.Split(',').Select(Statistic.Parse), new() { Seed = seed + 1 })
                    .Observables.Values.Where(each => each.Finding is not null).ToArray())];
            string Any(params Finding?[] findings) =>
                Table.Share(runs.Count(run => run.Any(each => findings.Contains(each.Finding))), seeds);
            Table.Row(
                name, string.Join(',', keep), family, runs[0].Length, Any(Finding.High, Finding.Low),
                Any(Finding.Undecided));
        }
    }
}
