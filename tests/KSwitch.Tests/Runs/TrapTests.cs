using KSwitch.Benchmarks;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

/// <summary>Exact is not mixed: rigid parts of counts, layers and weights, and parts that only move together.</summary>
public sealed class TrapTests
{
    private static readonly RunOptions Seeded = new() { Seed = 1 };

    [Theory]
    [InlineData("heavy counts through 4 nodes, acyclic")]
    [InlineData("heavy counts through 3 nodes, mutual-pairs")]
    [InlineData("a ring of 100 cells of 1,000, forbid")]
    [InlineData("a ring of 100 cells of 1,000,000,000, links, stub")]
    [InlineData("a ring of 40 cells of 1,000, forbid, degrees", Explicit = true)]
    [InlineData("a heavy directed triangle among light counts")]
    [InlineData("a Latin square of 10 with 10 layers")]
    [InlineData("a Latin square of 7 with 6 layers", Explicit = true)]
    [InlineData("2 coupled rings of 6, mixing:side")]
    [InlineData("2 coupled rings of 6, joint-degrees", Explicit = true)]
    [InlineData("a ring of 20 weights, links, strengths")]
    public void The_default_walk_settles_on_the_truth(string name)
    {
        Trap trap = Named(name);
        TestResult result = trap.Model(1).Test([Statistic.From("value", trap.Value)], Seeded);
        Estimate found = result.Observables["value"];
        Assert.True(result.Status == Status.Settled, $"{result}");
        Assert.Equal(trap.Mean, found.Mean, found.Sd / 4);
        Assert.Equal(trap.Sd ?? found.Sd, found.Sd, found.Sd / 4);
    }

    /// <summary>With the lengths given, the chains cannot go back and aim at what the audit finds.</summary>
    [Fact(Explicit = true)]
    public void Coupled_rings_that_never_turned_are_named()
    {
        TestResult result = Named("2 coupled rings of 6, mixing:side").Model(1)
            .Test([Statistic.Cycles4], Seeded with { BurnIn = 5000, Gap = 2000, Samples = 800 });
        Assert.Equal(Status.Unsettled, result.Status);
        Assert.Matches("never moved 12 edges .* at the nodes 'p", $"{result}");
    }

    /// <summary>The light nodes let the heavy cells jitter, and with no burn-in nothing is aimed at them.</summary>
    [Fact]
    public void Counts_that_only_jitter_are_named()
    {
        var sketch = new Sketch(Bipartite)
        {
            Forbids = (a, b) => (a[0] == 'p' || b[0] == 'q') && (a, b) is not (("p0", "r0") or ("l0", "q0")),
        };
        sketch.AddBulk(side: 4, count: 14, new(1));
        for (int i = 0; i < 40; i++)
            sketch.Add($"p{i / 2}", $"q{(i + 1) / 2 % 20}", i % 2 == 0 ? 1e6 : 1);
        TestResult result = sketch.Model("counts", "forbid").Test(
            [Statistic.From("jitter", graph => Sketch.Load(graph, "p0", "q0"))],
            Seeded with { BurnIn = 0, Gap = 400, Samples = 1200, Chains = 1 });
        Assert.InRange(result.Observables["jitter"].Sd, 0.1, 100);
        Assert.Matches("never moved 20 edges .* at the nodes '[pq]", $"{result}");
    }

    /// <summary>The ring is forced, but only by a condition that nothing can be proven from.</summary>
    [Fact(Explicit = true)]
    public void A_failed_search_is_no_proof()
    {
        var sketch = new Sketch(Bipartite)
        {
            Forbids = (a, b) => (a[0] == 'p' || b[0] == 'q')
                && !(a[0] == 'p' && b[0] == 'q' && (b[1] - a[1] + 8) % 8 == 1),
        };
        sketch.AddBulk(side: 8, count: 24, new(1));
        for (int i = 0; i < 8; i++)
            sketch.Add($"p{i}", $"q{i}");
        NullModel model = sketch.Model("forbid")
            .Keeping(Constraint.Keep(Statistic.FromCount("turned", graph => (long)Sketch.Load(graph, "p0", "q0"))));
        using var folder = new TemporaryFolder();
        TestResult result = model.Test(
            [Statistic.Cycles4], Seeded with { BurnIn = 2000, Gap = 200, Samples = 600, Checkpoint = folder.Root });
        Assert.Equal(Status.Unsettled, result.Status);
        Assert.Contains("none moved 8 edges", $"{result}");
        Assert.Equal(result.Conclusion, TestResult.Merge([folder.Root]).Conclusion);
    }

    /// <summary>Node 0 and node 1 are the only ones with three arcs out, and either may point to the other.</summary>
    [Fact]
    public void An_arc_within_a_class_of_two_is_reversed_in_a_large_graph()
    {
        var ring = Enumerable.Range(2, 300).Select(node => $"{node}-{2 + ((node - 1) % 300)}");
        NullModel model = SmallModels.Of(
            Directed, string.Join(' ', [.. ring, "0-1 0-10 0-20 1-30 1-40 1-50 400-0 401-0 402-1"]),
            "joint-degrees:out-out");
        var arc = Statistic.FromCount("arc", graph => graph.HasEdge(graph.Node("0"), graph.Node("1")) ? 1 : 0);
        TestResult result = model.Test([arc], Seeded);
        Assert.Equal(Status.Settled, result.Status);
        Assert.Equal(0.5, result.Observables["arc"].Mean, 0.125);
    }

    [Theory(Explicit = true)]
    [InlineData("a ring of 100 cells of 1,000, links", 300)]
    [InlineData("a Latin square of 10 with 10 layers", 300)]
    [InlineData("2 coupled rings of 6, mixing:side", 900)]
    public void A_run_that_is_stopped_goes_on_with_what_it_held_and_aimed_at(string name, int draws)
    {
        using var folder = new TemporaryFolder();
        using var stop = new CancellationTokenSource();
        NullModel model = Named(name).Model(1);
        RunOptions saved = Seeded with { Checkpoint = folder.Root };
        Assert.True(model.Test([TestRuns.StopAfter(draws, stop)], saved with { Cancellation = stop.Token }).Stopped);
        Assert.Equal(
            TestRuns.Digest(model.Test([TestRuns.StopAfter(0, stop)], Seeded)),
            TestRuns.Digest(model.Test([TestRuns.StopAfter(0, stop)], saved)));
    }

    private static Trap Named(string name) => Trap.All.Single(trap => trap.Name.Trim() == name);
}
