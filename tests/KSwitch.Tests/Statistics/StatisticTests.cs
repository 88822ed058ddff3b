namespace KSwitch.Tests;

public class StatisticTests
{
    private static readonly Graph Cycle = TestGraphs.Parse(GraphKind.Directed, "0-1 1-2 2-0");
    private static readonly Graph Paw = TestGraphs.Parse(GraphKind.Undirected, "0-1 1-2 2-0 2-3");

    [Theory]
    [InlineData("triangels", "Did you mean 'triangles'?")]
    [InlineData("NODF", "Did you mean 'nodf'?")]
    [InlineData("modularity", "Did you mean 'modularity:ATTR'?")]
    [InlineData("modularity:", "Did you mean 'modularity:ATTR'?")]
    [InlineData("triangle-colours:party", "Did you mean 'triangle-colors:ATTR'?")]
    [InlineData("distance", "Did you mean 'mean-distance'?")]
    [InlineData("zebra", "'zebra'. 'kswitch list'")]
    [InlineData("triads:999", "030T")]
    [InlineData("rich-club:-1", "whole number")]
    public void A_wrong_name_gets_a_hint(string name, string hint) =>
        Assert.Contains(hint, Assert.Throws<KSwitchException>(() => Statistic.Parse(name)).Message);

    [Fact]
    public void The_wrong_kind_of_graph_is_refused_with_names_that_would_do()
    {
        string message = Assert.Throws<KSwitchException>(() => Cycle.Measure(Statistic.Triangles)).Message;

        Assert.Contains("GraphKind.Undirected", message);
        Assert.Contains("cycles3", message);
    }

    [Fact]
    public void Every_property_names_its_own_statistic()
    {
        var properties = typeof(Statistic).GetProperties()
            .Where(property => property.PropertyType == typeof(Statistic));

        Assert.NotEmpty(properties);
        Assert.All(properties, property => Assert.Equal(
            property.Name, ((Statistic)property.GetValue(null)!).Name.Replace("-", ""), ignoreCase: true));
    }

    [Fact]
    public void Colored_cycles_list_every_rotation_class_once()
    {
        var counts = Cycle.Measure(Statistic.TriangleColors("color"));

        Assert.Equal(11, counts.Count);
        Assert.Equal(new("triangle-colors:B-R-G", 1), Assert.Single(counts, count => count.Value != 0));
    }

    [Theory]
    [InlineData("triangle-colors:B-R-G", "triangle-colors:B-R-G", 1)]
    [InlineData("triangle-colors:color:R-G-B", "triangle-colors:B-R-G", 1)]
    [InlineData("triangle-colors:R-R-G", "triangle-colors:G-R-R", 0)]
    [InlineData("triads:030C", "triads:030C", 1)]
    public void A_member_of_a_family_can_be_named_alone(string name, string key, double value) =>
        Assert.Equal(new(key, value), Assert.Single(Cycle.Measure(Statistic.Parse(name))));

    [Fact]
    public void Too_many_colors_are_refused_but_one_count_is_not()
    {
        string[] ids = [.. Enumerable.Range(0, 20).Select(node => $"n-{node}")];
        var graph = new Graph(GraphKind.Directed, ids, 0, [.. Cycle.Edges])
        {
            NodeAttributes = new Dictionary<string, IReadOnlyList<string?>> { ["id"] = ids },
        };

        var error = Assert.Throws<KSwitchException>(() => graph.Measure(Statistic.TriangleColors("id")));
        Assert.Contains("at most 14", error.Message);
        Assert.Equal([1], graph.Measure(Statistic.Parse("triangle-colors:n-1-n-2-n-0")).Values);
    }

    [Fact]
    public void Distances_on_a_vast_graph_are_refused()
    {
        var vast = new Graph(GraphKind.Undirected, new string[400_000], 0, new Edge[400_000]);

        Assert.Contains("limited", Assert.Throws<KSwitchException>(() => vast.Measure(Statistic.Diameter)).Message);
    }

    [Fact]
    public void Users_define_their_own()
    {
        var values = Paw.Measure(
            Statistic.From("half", graph => graph.NodeCount / 2.0),
            Statistic.FromCount("hub", graph => graph.Degree(2)),
            Statistic.From("at-zero", new EdgesAtZero()));

        Assert.Equal([new("half", 2), new("hub", 3), new KeyValuePair<string, double>("at-zero", 2)], values.ToArray());
    }

    [Fact]
    public void One_name_cannot_stand_for_two_things()
    {
        Assert.Single(Paw.Measure(Statistic.Triangles, Statistic.Parse("triangles")));
        Assert.Throws<KSwitchException>(() => Paw.Measure(Statistic.Triangles, Statistic.From("triangles", _ => 0)));
        Assert.Throws<KSwitchException>(() => Statistic.From("a,b", _ => 0));
    }

    [Fact]
    public void Measuring_nothing_gives_the_defaults() =>
        Assert.Equal(["triangles", "cycles4", "assortativity"], Paw.Measure().Keys);

    private sealed class EdgesAtZero : IIncrementalCount
    {
        public long Count(GraphView graph) => graph.Degree(0);

        public long Change(GraphView graph, int source, int target) => source == 0 || target == 0 ? 1 : 0;
    }
}
