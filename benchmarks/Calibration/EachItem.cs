namespace KSwitch.Benchmarks;

/// <summary>
/// False findings among pairs and nodes on draws from the null, and true ones where pairs are planted.
/// </summary>
internal static class EachItem
{
    private const double Level = 0.05;

    public static void Run(int seeds, string only)
    {
        Graph karate = GraphFile.Read("examples/karate.gml"), species = GraphFile.Read("examples/species.csv");
        Graph genes = GraphFile.Read("examples/regulation.csv", new() { Kind = GraphKind.Directed });
        Graph visits = GraphFile.Read("examples/pollinators.csv", new() { Counts = "weight" });
        Table.Heading(
            "network", "observable", "items", "settled", "any finding", "any adjusted p ≤ 0.05", "any q ≤ 0.05");
        foreach (var (name, graph, statistic) in new (string, Graph, LocalStatistic)[]
        {
            ("species", species, LocalStatistic.OfPairs("shared")),
            ("regulation", genes, LocalStatistic.OfPairs("shared")),
            ("pollinators", visits, LocalStatistic.OfPairs("weight")),
            ("karate", karate, LocalStatistic.OfNodes("triangles")),
            ("karate", karate, LocalStatistic.OfNodes("betweenness")),
        }.Where(row => row.Item1.Contains(only, StringComparison.Ordinal)))
        {
            var runs = NullModel.Of(graph).Sample(seeds, new() { Seed = 0 }).ToList()
                .Select((drawn, seed) => Test(drawn, statistic, seed + 1))
                .Select(result => (
                    result.Items.Count,
                    Holds: new[]
                    {
                        result.Status == Status.Settled, result.Findings.Count > 0,
                        result.Items.Any(each => each.PFamily <= Level), result.Items.Any(each => each.Q <= Level),
                    })).ToList();
            Table.Row([name, statistic, runs[0].Count, .. Enumerable.Range(0, 4)
                .Select(column => Table.Share(runs.Count(run => run.Holds[column]), seeds))]);
        }

        Table.Heading("odds ratio", "found", "runs with a false finding", "found by q", "false discovery rate");
        foreach (double odds in "planted".Contains(only, StringComparison.Ordinal) ? new[] { 5, 20 } : [])
            Plant(odds, seeds / 4);
    }

    private static LocalResult Test(Graph graph, LocalStatistic statistic, int seed) =>
        NullModel.Of(graph).TestEach(statistic, null, new() { Seed = seed, Samples = 2000 });

    private static void Plant(double odds, int seeds)
    {
        const int Planted = 10;
        var runs = Enumerable.Range(1, seeds).Select(seed =>
        {
            var table = new PlantedPairs(rows: 100, columns: 300, Planted, odds, seed);
            LocalResult result = Test(table.Graph, LocalStatistic.OfPairs("shared"), seed);
            (int True, int False) Split(IEnumerable<LocalEstimate> found) => (
                found.Count(each => table.TruthOf(each) != Finding.None),
                found.Count(each => table.TruthOf(each) == Finding.None));
            return (Family: Split(result.Findings), Rate: Split([.. result.Items.Where(each => each.Q <= Level)]));
        }).ToList();
        double rate = runs.Average(run => run.Rate.False / Math.Max(1.0, run.Rate.False + run.Rate.True));
        Table.Row(
            odds, Table.Share(runs.Sum(run => run.Family.True), Planted * seeds),
            Table.Share(runs.Count(run => run.Family.False > 0), seeds),
            Table.Share(runs.Sum(run => run.Rate.True), Planted * seeds), Table.Share((int)(1000 * rate), 1000));
    }
}
