using KSwitch.Messages;
using KSwitch.Runs;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

/// <summary>Measures that may not fit the data, and nodes that have no value.</summary>
public class CautionTests
{
    private static readonly Graph Barbell =
        SmallModels.Of(Undirected, "0-1 0-2 0-3 1-2 1-3 2-3 3-4 4-5 4-6 4-7 5-6 5-7 6-7").Starter;

    [Theory]
    [InlineData("assortativity:x", "1.5 2 3 4 5 6 7 8", "correlation:x")]
    [InlineData("modularity:x", "a a a a b b b b", "fitted")]
    [InlineData("modularity:x", "a b a b a b NA b", "for 1 node")]
    [InlineData("correlation:x", "1 2 3 4 5 6 NA NA", "for 2 nodes")]
    [InlineData("modularity:x", "1 2 1 2 1 2 1 2", null)]
    [InlineData("assortativity:x", "EU NA EU NA EU NA EU NA", null)]
    [InlineData("mean-distance", "a a a a a a a a", null)]
    public void A_measure_is_questioned_only_where_it_may_not_fit(string measure, string values, string? caution)
    {
        Graph graph = Barbell.WithNodeAttribute("x", values.Split(' '));
        var cautions = ApiNames.Of(Cautions.Of(graph, Statistic.Bind([Statistic.Parse(measure)], graph)));
        if (caution is null)
            Assert.Empty(cautions);
        else
            Assert.Contains(caution, Assert.Single(cautions));
    }

    [Theory]
    [InlineData(Undirected, "0-1 1-2 3-4 4-5", "", "diameter", "2 components")]
    [InlineData(Bipartite, "0-3 1-3 1-4 2-5", "", "c-score", "left nodes, such as '0', '1'")]
    [InlineData(Undirected, "0-1 1-2 2-3 3-4 4-5 5-0", "joint-degrees", "triangles", "constrains little or nothing")]
    [InlineData(Undirected, "0-1 1-2 2-3 3-4 4-5 5-0", "triangles~9", "cycles4", "constrains little or nothing")]
    public void The_conclusion_repeats_a_caution(GraphKind kind, string edges, string keep, string name, string words)
    {
        NullModel model = keep is "" ? SmallModels.Of(kind, edges) : SmallModels.Of(kind, edges, keep);
        Assert.Contains(words, $"{model.Test([Statistic.Parse(name)], new() { Seed = 1 })}");
    }

    [Theory]
    [InlineData("stats --observe nodf,h2,rich-club:1..3", "'nodf', 'rich-club' ignore the counts")]
    [InlineData("test --observe best-modularity --samples 8", "'best-modularity' ignores the counts")]
    [InlineData("pairs --observe shared --samples 8", "'shared' ignores the counts")]
    [InlineData("stats --observe best-barber-modularity", null)]
    public void What_ignores_the_weights_says_so(string command, string? caution)
    {
        string said =
            ToolRun.Of([.. command.Split(' '), ToolRun.Example("pollinators.csv"), "--counts", "weight"]).Error;
        Assert.True(caution is null ? said == "" : said.Contains(caution, StringComparison.Ordinal), said);
    }

    [Fact]
    public void A_constraint_that_rules_graphs_out_is_not_questioned() => Assert.Empty(Cautions.Of(
        NullModel.Of(Barbell).Keeping(Constraint.Triangles), [], TestContext.Current.CancellationToken));

    [Theory]
    [InlineData(Undirected, "modularity:x assortativity:x correlation:x")]
    [InlineData(Directed, "modularity:x assortativity:x correlation:x triangle-colors:x")]
    public void A_measure_without_some_values_is_that_of_the_graph_without_their_nodes(GraphKind kind, string names)
    {
        static Graph Valued(Graph graph) => graph.WithNodeAttribute(
            "x", graph.Labels.Select(label =>
                label.Sum(letter => letter) % 4 is > 0 and int value ? $"{value}" : null));
        Graph whole = Valued(TestGraphs.Random(kind, 30, 200, 1, Allow.None));
        Graph known = Valued(Graph.FromEdges(kind, whole.Edges
            .Where(edge => whole.NodeAttributes["x"][edge.Source] is not null
                && whole.NodeAttributes["x"][edge.Target] is not null)
            .Select(edge => (whole.Labels[edge.Source], whole.Labels[edge.Target]))));
        Statistic[] statistics = [.. names.Split(' ').Select(Statistic.Parse)];
        Assert.InRange(known.EdgeCount, 50, whole.EdgeCount - 20);
        Assert.Equal(known.Measure(statistics), whole.Measure(statistics));
    }

    [Fact]
    public void The_right_sides_c_score_is_the_left_sides_of_the_transposed_graph()
    {
        Graph graph = TestGraphs.Random(Bipartite, 20, 60, 1, Allow.None);
        var pairs = graph.Edges.Select(edge => (graph.Labels[edge.Source], graph.Labels[edge.Target])).ToList();
        Assert.Equal(
            Graph.FromEdges(Bipartite, pairs.Select(pair => (pair.Item2, pair.Item1))).Measure(Statistic.CScore).Values,
            Graph.FromEdges(Bipartite, pairs).Measure(Statistic.Parse("c-score:right")).Values);
    }
}
