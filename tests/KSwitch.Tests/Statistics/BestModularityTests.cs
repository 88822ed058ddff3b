using static KSwitch.GraphKind;

namespace KSwitch.Tests;

public class BestModularityTests
{
    [Theory]
    [InlineData(Undirected, "best-modularity")]
    [InlineData(Directed, "best-modularity")]
    [InlineData(Bipartite, "best-barber-modularity")]
    public void The_order_of_the_edges_and_nodes_in_a_file_has_no_say(GraphKind kind, string name)
    {
        Graph graph = TestGraphs.Random(kind, 300, 900, seed: 1);
        var pairs = graph.Edges.Select(edge => (graph.Labels[edge.Source], graph.Labels[edge.Target])).ToArray();
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 4).Select(_ =>
        {
            random.Shuffle(pairs);
            return Graph.FromEdges(kind, pairs).Measure(Statistic.Parse(name))[name];
        })];
        Assert.InRange(Assert.Single(values.Distinct()), 0.3, 0.5);
    }

    [Theory]
    [InlineData(Undirected, "modularity")]
    [InlineData(Directed, "modularity")]
    [InlineData(Bipartite, "barber-modularity")]
    public void The_search_finds_planted_groups(GraphKind kind, string measure)
    {
        Graph dense = TestGraphs.Random(kind, 90, 2500, seed: 1);
        Graph graph = dense.WithEdges(
            [.. dense.Edges.Where((edge, slot) => edge.Source % 3 == edge.Target % 3 || slot % 30 == 0)]);
        double[] values =
            [.. graph.Measure(Statistic.Parse($"{measure}:color"), Statistic.Parse($"best-{measure}")).Values];
        Assert.Equal(values[0], values[1]);
    }
}
