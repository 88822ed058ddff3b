using KSwitch.Inference;
using KSwitch.Traces;
using MathNet.Numerics.Distributions;

namespace KSwitch.Tests;

public class FindingTests
{
    private static readonly Graph Karate = GraphFile.Read(ToolRun.Example("karate.gml"));

    /// <summary>With 600 families, a right rate of 5% has a standard error of 0.9%.</summary>
    [Theory]
    [InlineData("independent", 0.02)]
    [InlineData("alike", 0.005)]
    [InlineData("rare", 0.005)]
    [InlineData("skewed", 0.02)]
    public void A_family_from_the_null_is_found_at_most_one_time_in_twenty(string kind, double least)
    {
        const int Families = 600, Members = 30, Samples = 199;
        var random = new Random(1);
        int found = Enumerable.Range(0, Families).Count(_ =>
        {
            double[] common = [.. Normal.Samples(random, 0, kind == "alike" ? 10 : 0).Take(Samples + 1)];
            double Draw(int member, int i) => kind == "rare" && member > 0
                ? Poisson.Sample(random, 0.002 * member)
                : kind == "skewed" ? LogNormal.Sample(random, 0, 0.1 * (member + 1))
                : common[i] + Normal.Sample(random, 0, 1);
            var members = Enumerable.Range(0, Members).Select(member =>
                (Draw(member, Samples), Enumerable.Range(0, Samples).Select(i => Draw(member, i)).ToArray()));
            return FamilyTest.Adjust([.. members], Samples).Any(each => each.Family.P <= 0.05);
        });
        Assert.InRange((double)found / Families, least, 0.08);
    }

    [Fact]
    public void A_large_z_is_a_finding_in_a_family_of_any_size_and_beside_rare_counts()
    {
        var random = new Random(1);
        double[] Draws(Func<double> draw) => [.. Enumerable.Range(0, 400).Select(_ => draw())];
        FamilyP First(double z, int others, Func<double> draw) => FamilyTest.Adjust(
            [
                (z, Draws(() => Normal.Sample(random, 0, 1))),
                .. Enumerable.Range(0, others).Select(_ => (0.0, Draws(draw))),
            ],
            worth: 400)[0].Family;
        Assert.True(First(15, 1000, () => Normal.Sample(random, 0, 1)) is { IsFloor: true, Most: < 0.05 });
        Assert.InRange(First(4.2, 10, () => Poisson.Sample(random, 0.04)).P, 0, 0.02);
    }

    [Fact]
    public void A_value_beyond_the_short_side_of_a_skewed_null_is_found_though_its_z_is_small()
    {
        const int Samples = 4000, Others = 15;
        var random = new Random(1);
        double[] Draws(Func<double> draw) => [.. Enumerable.Range(0, Samples).Select(_ => draw())];
        FamilyP skewed = FamilyTest.Adjust(
            [
                (0.0, Draws(() => Exponential.Sample(random, 1))), // Its z is -1.
                .. Enumerable.Range(0, Others).Select(_ => (0.0, Draws(() => Normal.Sample(random, 0, 1)))),
            ],
            Samples)[0].Family;

        // Bonferroni's adjustment of its own p-value, 2 / 4001, gives 0.008.
        Assert.InRange(skewed.P, 2.0 / (Samples + 1), 0.02);
        Assert.Equal(Finding.Low, skewed.Decide(Finding.Low, 0.05));
    }

    [Fact]
    public void Members_with_heavy_tails_cost_a_family_no_more_than_normal_ones()
    {
        const int Samples = 8000, Others = 15;
        var random = new Random(1);
        double[] Draws(Func<double> draw) => [.. Enumerable.Range(0, Samples).Select(_ => draw())];
        double[] own = Draws(() => Normal.Sample(random, 0, 1));
        double Beside(Func<double> draw) => FamilyTest.Adjust(
            [(3.1, own), .. Enumerable.Range(0, Others).Select(_ => (0.0, Draws(draw)))], Samples)[0].Family.P;
        double usual = Beside(() => Normal.Sample(random, 0, 1));
        Assert.InRange(Beside(() => StudentT.Sample(random, 0, 1, 2)) / usual, 0.5, 2);
    }

    [Fact]
    public void Findings_do_not_depend_on_the_seed()
    {
        Statistic[] asked = [Statistic.RichClub, Statistic.Triangles, Statistic.Assortativity, Statistic.Wedges];
        string Findings(int seed) => string.Join(' ', NullModel.Of(Karate).Test(asked, new() { Seed = seed })
            .Observables.Values.Where(each => each.Finding != Finding.None)
            .Select(each => $"{each.Name}={each.Finding}"));
        Assert.Equal(["assortativity=Low wedges= overlap="], Enumerable.Range(1, 8).Select(Findings).Distinct());
    }

    [Fact]
    public void A_close_finding_is_sampled_on_unless_the_samples_are_given_and_a_stop_leaves_it_settled()
    {
        // The network is the lowest of 38 graphs, so p is 2 / 38, just above the level.
        NullModel model = SmallModels.Named("C3");
        var space = new BruteForce(model);
        List<string> names = [.. space.Graphs.Keys.OrderBy(name => name != space.NameOf(model.Starter.Edges))];
        using var stop = new CancellationTokenSource();
        Estimate Test(RunOptions options, int stopAfter, bool stopped)
        {
            var rank = Statistic.From("rank", graph =>
            {
                if (Interlocked.Decrement(ref stopAfter) == 0)
                    stop.Cancel();
                return names.IndexOf(space.NameOf(graph.Edges));
            });
            TestResult result = model.Test([rank], options with { Seed = 1, Cancellation = stop.Token });
            Assert.Equal((Status.Settled, stopped, false), (result.Status, result.Stopped, result.FellShort));
            return result.Observables["rank"];
        }

        Estimate[] close =
        [
            Test(new() { Samples = 1000 }, -1, stopped: false),
            Test(new(), -1, stopped: false),
            Test(new() { Precision = 0.007 }, -1, stopped: false),
            Test(new(), stopAfter: 3000, stopped: true),
        ];
        Assert.All(close, each => Assert.Equal((Finding.Undecided, true), (each.Finding, each.IsBorderline)));
        Assert.InRange(close[1].FamilyMargin, 0.007, 0.01);
        Assert.InRange(close[2].FamilyMargin, 0.005, 0.007);
        Assert.InRange(close[1].PFamily, (2.0 / 38) - 0.01, (2.0 / 38) + 0.01);
    }

    [Fact]
    public void A_borderline_run_goes_on_from_its_checkpoint_at_a_finer_precision()
    {
        NullModel model = SmallModels.Named("C3");
        var space = new BruteForce(model);
        List<string> names = [.. space.Graphs.Keys.OrderBy(name => name != space.NameOf(model.Starter.Edges))];
        var rank = Statistic.From("rank", graph => names.IndexOf(space.NameOf(graph.Edges)));
        using var folder = new TemporaryFolder();
        TestResult Test(double precision) =>
            model.Test([rank], new() { Seed = 1, Precision = precision, Checkpoint = folder.Root });
        var (rough, finer) = (Test(0.04), Test(0.02));
        Assert.Contains("Borderline", rough.Conclusion[^1]);
        Assert.InRange(rough.Observables["rank"].FamilyMargin, 0.02, 0.04);
        Assert.InRange(finer.Observables["rank"].FamilyMargin, 0.01, 0.02);
        Assert.Equal(rough.Walks[0].BurnIn, finer.Walks[0].BurnIn);
    }

    [Fact]
    public void Rounding_noise_is_no_finding()
    {
        static double Weight(GraphView graph, int node) => Math.Log(1 + graph.Degree(node));
        var centred = Statistic.From("centred", graph =>
        {
            double mean = Enumerable.Range(0, graph.NodeCount).Sum(node => graph.Degree(node) * Weight(graph, node))
                / (2 * graph.Edges.Count);
            return graph.Edges.Sum(edge => Weight(graph, edge.Source) - mean + (Weight(graph, edge.Target) - mean)) / 7;
        });
        Estimate noise = NullModel.Of(Karate).Test([centred], new() { Seed = 1 }).Observables["centred"];
        Assert.Equal((true, 1, Finding.None), (noise.IsConstant, noise.P, noise.Finding));
        Assert.True(noise.Draws[0].Distinct().Count() > 1);
    }

    [Fact]
    public void A_count_within_a_tolerance_is_no_finding_and_its_end_of_the_window_is_told()
    {
        NullModel model = NullModel.Of(GraphFile.Read(ToolRun.Example("coauthors.txt")))
            .Keeping(Constraint.Parse("triangles~100"));
        TestResult asked = model.Test([Statistic.Triangles], new() { Seed = 1 });
        Assert.Null(asked.Observables["triangles"].Finding);
        Assert.Contains("lower end of the tolerance on triangles", $"{asked}", StringComparison.Ordinal);
    }

    [Fact]
    public void What_never_varies_is_fixed_or_is_called_rare()
    {
        var never = Statistic.FromCount("never", graph => graph.Degree(0) > 100 ? 1 : 0);
        string text = $"{NullModel.Of(Karate).Test([never, Statistic.Wedges], new() { Seed = 1 })}";
        Assert.Matches("rare event .*: never", text);
        Assert.Matches("Kept by the model.*: wedges", text);
    }

    [Fact]
    public void An_unsettled_run_leads_with_what_an_exact_test_shows()
    {
        // One chain cannot start far, so the run ends unsettled.
        TestResult result = NullModel.Of(Karate).Keeping(Constraint.Triangles)
            .Test([Statistic.Paths4, Statistic.Cliques4], new() { Seed = 1, Chains = 1 });
        Estimate paths = result.Observables["paths4"], cliques = result.Observables["cliques4"];
        Assert.Equal((Status.Unsettled, 0.01), (result.Status, paths.PExact));
        Assert.Equal((true, Finding.Undecided), (paths.IsAtypical, paths.Finding));
        Assert.Equal((false, Finding.Undecided), (cliques.IsAtypical, cliques.Finding));
        Assert.Matches("^Unsettled.*not a typical draw of this model in paths4 \\(p ≤ 0.01", result.Conclusion[0]);
    }

    [Theory]
    [InlineData(0, 0, Finding.Low)]
    [InlineData(1, -1, Finding.Undecided)] // A far chain touches the network's value.
    [InlineData(4, -1e6, Finding.Undecided)] // All lie opposite to the network's neighbours, as on the power grid.
    public void An_unsettled_finding_has_a_side_only_if_every_chain_agrees(int moved, double to, Finding expected)
    {
        RunState state = null!;
        RunOptions options = new() { Seed = 1, BurnIn = 20_000, Gap = 1024, Samples = 100, ExactP = true };
        NullModel.Of(Karate).Keeping(Constraint.Triangles)
            .Test([Statistic.Paths4], options with { Ended = ended => state = ended });
        foreach (Chain chain in state.Ensembles[0].Chains.TakeLast(moved))
            chain.Trace.ForEach(row => row.Values[0] = to + 1);

        TestResult result = new Verdict(state, new(state.Columns)).ToResult();
        Estimate paths = result.Observables["paths4"];
        Assert.Equal((Status.Unsettled, true, expected), (result.Status, paths.IsAtypical, paths.Finding));
        Assert.Equal(expected == Finding.Low, result.Conclusion[0].Contains("paths4 is low", StringComparison.Ordinal));
    }

    [Fact]
    public void An_exact_space_adjusts_exactly()
    {
        // Two copies of one statistic cost no more than one.
        static double Sum(GraphView graph) => graph.Edges.Sum(edge => Math.Sqrt(edge.Key(undirected: true) % 1009));
        Estimate copy = SmallModels.Named("C3").Explore([Statistic.From("sum", Sum), Statistic.From("copy", Sum)])
            .Observables["copy"];
        Assert.Equal(copy.P, copy.PFamily, 1e-9);
        Assert.Equal(Math.Min(1, 2 * copy.P), copy.PHolm, 1e-9);
    }
}
