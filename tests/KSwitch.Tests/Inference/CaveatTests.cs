using KSwitch.Benchmarks;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

/// <summary>What a settled run must still say, or keep from saying, of an observable.</summary>
public class CaveatTests
{
    private static readonly RunOptions Seeded = new() { Seed = 1 };
    private static readonly Graph Karate = GraphFile.Read(ToolRun.Example("karate.gml"));

    [Theory]
    [InlineData(null)]
    [InlineData(200L)]
    public void What_a_tolerance_holds_is_no_finding_settled_or_not(long? burnIn)
    {
        var again = Statistic.From(
            "again", graph => Math.Sqrt(Statistic.Bind([Statistic.Triangles], Karate)[0].Value(graph)));
        TestResult result = NullModel.Of(Karate).Keeping(Constraint.Parse("triangles~3")).Test(
            [Statistic.Parse("transitivity"), again, Statistic.Parse("clustering")],
            burnIn is null ? Seeded : Seeded with { BurnIn = burnIn, Gap = 2, Samples = 300 });
        Assert.Equal(burnIn is null, result.Status == Status.Settled);
        Assert.Equal([false, false, true], result.Observables.Values.Take(3).Select(each => each.Finding is not null));
        Assert.Matches("not tested: (transitivity, again|again, transitivity)\\.", $"{result}");
    }

    [Fact]
    public void Nor_in_a_space_that_is_listed() => Assert.All(
        SmallModels.Named("tolerance").Explore([Statistic.Triangles, Statistic.Parse("transitivity")])
            .Observables.Values,
        each => Assert.True(each is { Sd: > 0, Finding: null }));

    [Fact]
    public void Nor_are_strengths_within_theirs()
    {
        NullModel model = WeightedModels.Named("strengths on links");
        Assert.Null(model.Test([Statistic.Parse("strength-assortativity")], Seeded).Observables.Values.First().Finding);
        var refusal = Assert.Throws<KSwitchException>(() => model.TestEach(LocalStatistic.OfNodes("strength")));
        Assert.Contains("holds each node's strength", refusal.Message);
    }

    [Fact]
    public void The_advice_for_a_tolerance_on_what_is_no_count_works()
    {
        string advice = Assert.Throws<KSwitchException>(() => Constraint.Parse("clustering~0.01")).Message;
        Assert.EndsWith("such as triangles or triangles~5.", advice);
        Assert.Single(NullModel.Of(Karate).Keeping(Constraint.Parse("triangles~5")).Rules);
    }

    [Fact]
    public void How_often_an_observable_was_undefined_is_told()
    {
        var patchy = Statistic.From("patchy", graph => graph.HasEdge(0, 33) ? double.NaN : graph.Neighbors(5)[0]);
        TestResult result = NullModel.Of(Karate).Test([patchy], Seeded with { Samples = 500 });
        int undefined = result.Observables["patchy"].UndefinedSamples;
        Assert.InRange(undefined, 1, 499);
        Assert.Contains($"undefined: patchy (in {undefined} of 500 samples)", $"{result}");
    }

    [Theory]
    [InlineData(1e-170)]
    [InlineData(1e90)]
    public void Findings_do_not_depend_on_the_unit(double unit)
    {
        string[] names = ["weighted-distance", "weighted-efficiency", "chi-square", "weighted-clustering", "entropy"];
        (string, Finding?, double)[] Test(double scale) => [.. NullModel
            .Of(Karate.WithWeights(Karate.Edges.Select(edge => scale * (1 + (edge.Source % 4) + (edge.Target / 8)))))
            .Test(names.Select(Statistic.Parse), Seeded with { BurnIn = 2000, Gap = 400, Samples = 600 })
            .Observables.Values
            .Select(each => (each.Name, each.Finding, Math.Round(each.Z, 5)))];
        Assert.Contains(Test(1), each => each is ("weighted-distance", Finding.High, _));
        Assert.Equal(Test(1), Test(unit));
    }

    /// <summary>The values are those of 60-digit arithmetic.</summary>
    [Theory]
    [InlineData("0A900000000000000 1B1", 1, 1)]
    [InlineData("0A900000000000000 0B1 1A1 1B1", 0.470071596744, 0.470071596744)]
    [InlineData("0A400000000000000 0B500000000000000 1A3", 0.023618315278, 1)]
    public void Specialisation_is_defined_up_to_the_limit_of_the_counts(string table, double expected, double whole)
    {
        Graph graph = WeightedModels.Of(Bipartite, table, "counts").Starter;
        Assert.Equal(expected, graph.Measure(Statistic.Parse("h2-continuous"))["h2-continuous"], 1e-9);
        Assert.Equal(whole, graph.Measure(Statistic.Parse("h2"))["h2"], 1e-9);
    }

    [Theory]
    [InlineData(1e-9, "weighted-distance", true)]
    [InlineData(1e-9, "weighted-clustering", false)]
    [InlineData(1e9, "weighted-clustering", true)]
    [InlineData(50, "weighted-distance", false)]
    public void One_outlying_weight_is_warned_of_where_it_can_sway_a_mean(double weight, string name, bool isWarned)
    {
        Graph graph = Karate.WithWeights(Karate.Edges.Select((_, slot) => slot == 0 ? weight : 1 + (slot % 3)));
        TestResult result = NullModel.Of(graph).Keeping(Constraint.Links).Test([Statistic.Parse(name)], Seeded);
        Assert.Equal(isWarned, $"{result}".Contains("draws too rare to see", StringComparison.Ordinal));
    }

    [Fact]
    public void So_is_a_mean_that_a_few_draws_make()
    {
        var spike = Statistic.From("spike", graph => Math.Exp(graph.Neighbors(0).ToArray().Sum() / 4.0));
        TestResult result = NullModel.Of(Karate).Test([spike, Statistic.Triangles], Seeded);
        Assert.Matches("rest on a few rare draws.*: spike\\.", $"{result}");
    }

    [Fact]
    public void A_table_that_would_spread_too_far_is_refused_at_once()
    {
        Graph diagonal = Graph.FromEdges(Bipartite, Enumerable.Range(0, 6900).Select(i => ($"r{i}", $"c{i}")));
        NullModel Model(long count) =>
            NullModel.Of(diagonal.WithCounts(diagonal.Edges.Select(_ => count)), Labelling.Stub);
        RunOptions options = Seeded with { Threads = 2 };
        Assert.Contains(
            "47.6M links", Assert.Throws<KSwitchException>(() => Model(100_000).Test(null, options)).Message);
        Assert.Equal(Status.Settled, Model(1).Test([Statistic.Overlap], options).Status);
    }
}
