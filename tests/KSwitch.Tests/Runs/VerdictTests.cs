using KSwitch.Constraints;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

/// <summary>Whole runs with no tuning, on the traps that the verdict must not fall into.</summary>
public class VerdictTests
{
    private static readonly RunOptions Seeded = new() { Seed = 1 };

    [Theory]
    [InlineData("undirected", "triangles", Coverage.Proven)]
    [InlineData("directed", "cycles3", Coverage.Proven)]
    [InlineData("C0", "overlap", Coverage.Proven)]
    [InlineData("C4", "cycles4", Coverage.Proven)]
    [InlineData("acyclic", "transitive-triples", Coverage.Plateau)]
    [InlineData("tolerance", "cycles4", Coverage.Proven)]
    [InlineData("pseudographs", "loops", Coverage.Proven)]
    public void The_default_settles_on_the_exact_mean(string name, string observe, Coverage coverage)
    {
        NullModel model = SmallModels.Named(name);
        var (mean, sd) = new BruteForce(model).Moments(Statistic.Parse(observe));
        TestResult result = model.Test([Statistic.Parse(observe)], Seeded);
        Estimate estimate = result.Observables[observe];
        Assert.Equal((Status.Settled, coverage, false), (result.Status, result.Coverage, result.FellShort));
        Assert.Equal(mean, estimate.Mean, 4 * estimate.Mcse);
        Assert.Equal(sd, estimate.Sd, 0.2 * sd);
        Assert.True(estimate is { Ess: >= 400, Rhat: < 1.01 });
    }

    [Theory]
    [InlineData("C0", 4)]
    [InlineData("C1", 4)]
    [InlineData("C4", 4)]
    [InlineData("directed triangle", 3)]
    [InlineData("joint degrees", 2)]
    public void A_sweep_finds_the_threshold_and_says_if_swaps_mislead(string name, int threshold)
    {
        TestResult result = SmallModels.Named(name).Test(null, Seeded with { K = 2, MaxK = 6 });
        Assert.Equal((Status.Settled, threshold), (result.Status, result.Threshold));
        Assert.Equal(threshold > 2, result.ToString().Contains("would have misled", StringComparison.Ordinal));
    }

    [Theory(Explicit = true)]
    [InlineData("C0", 2, null)]
    [InlineData("C0", 2, 3)]
    [InlineData("C4", 2, 3)]
    [InlineData("C1", 3, null)]
    [InlineData("C1", 2, 3)]
    [InlineData("C1", 2, 4)]
    public void Chains_that_agree_within_one_component_or_at_the_last_k_alone_are_not_settled(
        string name, int k, int? maxK)
    {
        NullModel model = SmallModels.Named(name);
        TestResult chosen = model.Test(null, Seeded with { K = k, MaxK = maxK });
        TestResult given = model.Test(
            null, Seeded with { K = k, MaxK = maxK, BurnIn = 2000, Gap = 500, Samples = 2000 });
        Assert.Equal(
            (Status.Unsettled, Coverage.Unknown, null, true),
            (chosen.Status, chosen.Coverage, chosen.Threshold, chosen.FellShort));
        Assert.Equal((Status.Unsettled, false), (given.Status, given.FellShort));
    }

    [Fact]
    public void One_k_is_settled_when_the_default_walk_confirms_it()
    {
        TestResult result = SmallModels.Named("C0").Test(null, Seeded with { K = 4 });
        Assert.Equal((Status.Settled, Coverage.Unknown, 1), (result.Status, result.Coverage, result.Walks.Count));
    }

    [Fact]
    public void A_frozen_walk_is_no_plateau_but_a_unique_graph_is_an_answer()
    {
        TestResult frozen = SmallModels.Named("C1").Test(null, Seeded with { K = 2 });
        Assert.Equal((Status.Frozen, true), (frozen.Status, frozen.FellShort));
        foreach (string edges in new[] { "0-1 0-2 0-3 0-4", "0-1" })
        {
            TestResult unique = SmallModels.Of(Undirected, edges).Test(null, Seeded);
            Assert.Equal((Status.Unique, false), (unique.Status, unique.FellShort));
        }
    }

    /// <summary>
    /// Blind switches hardly ever take a 6-clique apart, though most graphs of these sizes have none.
    /// </summary>
    [Fact]
    public void A_clique_that_no_small_switch_can_open_is_not_mistaken_for_the_null()
    {
        var clique = from a in Enumerable.Range(0, 6) from b in Enumerable.Range(0, a) select $"{a}-{b}";
        var ring =
            from i in Enumerable.Range(0, 60)
            from step in Enumerable.Range(1, 2)
            select $"{6 + i}-{6 + ((i + step) % 60)}";
        var spurs =
            from i in Enumerable.Range(0, 10)
            from end in Enumerable.Range(0, 2)
            select $"{66 + i}-{6 + (6 * i) + (3 * end)}";
        NullModel model = SmallModels.Of(Undirected, string.Join(' ', clique.Concat(ring).Concat(spurs)), "components");
        TestResult result = model.Test([Statistic.Cliques4], Seeded);
        Assert.Equal(Status.Settled, result.Status);
        Assert.InRange(result.Observables["cliques4"].Mean, 0, 2);
        Assert.Equal(Status.Unsettled, model.Test([Statistic.Cliques4], Seeded with { K = 2 }).Status);
    }

    /// <summary>Most graphs of this space split the 7-clique among the paths, out of any walk's reach.</summary>
    [Fact(Explicit = true)]
    public void A_rigid_component_is_not_settled_by_a_start_or_a_sweep_that_leaves_it_whole()
    {
        var clique = from a in Enumerable.Range(0, 7) from b in Enumerable.Range(0, a) select $"{a}-{b}";
        var paths = Enumerable.Range(7, 210).Where(node => node % 7 != 6).Select(node => $"{node}-{node + 1}");
        NullModel model = SmallModels.Of(Undirected, string.Join(' ', clique.Concat(paths)), "components");
        Assert.False(Walkers.At(model).SeekFarStart(model, budget: 100_000));
        RunOptions sweep = Seeded with { K = 3, MaxK = 4, BurnIn = 20_000, Gap = 2000, Samples = 100 };
        Assert.True(Kernels.OfPaper(model, k: 4).IsMetastable);
        TestResult plateau = SmallModels.Named("C4").Test(null, sweep with { MaxK = 5, Samples = 2000 });
        Assert.Equal((Status.Unsettled, 4), (plateau.Status, plateau.Threshold));
    }

    /// <summary>The trio 0, 1, 2 is a 3-cycle in every graph, which no swap reverses and no blind draw finds.</summary>
    [Fact]
    public void An_anchored_cycle_in_a_large_directed_graph_turns_both_ways()
    {
        var ring = Enumerable.Range(0, 150).Select(i => $"{3 + i}-{3 + ((i + 1) % 150)}");
        var anchors = from trio in Enumerable.Range(0, 3) from i in Enumerable.Range(3, 150) select $"{trio}-{i}";
        NullModel model = SmallModels.Of(Directed, string.Join(' ', ["0-1 1-2 2-0", .. ring, .. anchors]));
        Assert.InRange(model.Sample(200, Seeded).Count(graph => graph.Edges.Contains(new Edge(0, 1))), 70, 130);
    }

    [Fact]
    public void An_undefined_observable_is_named()
    {
        TestResult result = SmallModels.Named("matching").Test([Statistic.Assortativity], Seeded);
        Assert.Contains("undefined: assortativity (in the network, and in ", $"{result}", StringComparison.Ordinal);
    }

    [Fact]
    public void A_kept_statistic_is_constant_and_an_extreme_one_has_a_small_p_above_0()
    {
        Graph karate = GraphFile.Read(Repository.PathOf("examples/karate.gml"));
        TestResult result = NullModel.Of(karate).Keeping(Constraint.Triangles)
            .Test([Statistic.Triangles, Statistic.Paths4], Seeded);
        Estimate kept = result.Observables["triangles"], extreme = result.Observables["paths4"];
        Assert.Equal((true, 45.0, 0.0, 1.0), (kept.IsConstant, kept.Mean, kept.Sd, kept.P));
        Assert.InRange(extreme.PLower, 1e-4, 1.0 / 400);
        Assert.Equal((1.0, extreme.P), (extreme.PUpper, extreme.PHolm));
        Assert.Contains("paths4 is surprisingly low", result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_exact_p_value_holds_on_a_chain_that_has_not_mixed()
    {
        const int Runs = 300;
        NullModel model = SmallModels.Of(Undirected, "0-1 0-2 0-3 1-2 1-4 2-5 3-4 4-5 5-6 6-7");
        var (space, random) = (new BruteForce(model), new Random(1));
        Statistic sum = Statistic.From(
            "sum", graph => graph.Edges.Sum(edge => Math.Sin((edge.Source + 1) * (edge.Target + 1))));
        double ExactP(int seed)
        {
            RunOptions options = new() { Seed = seed, BurnIn = 0, Gap = 1, Samples = 59, Chains = 1, ExactP = true };
            Graph drawn = model.Starter.WithEdges(space.Draw(random));
            return NullModel.Of(drawn).Test([sum], options).Observables["sum"].PExact;
        }

        double[] p = [.. Enumerable.Range(0, Runs).Select(ExactP)];

        // At most 20% should be, with a standard error of 2.3%; ties make it fewer.
        Assert.InRange(p.Count(value => value <= 0.2) / (double)Runs, 0.04, 0.27);
    }
}
