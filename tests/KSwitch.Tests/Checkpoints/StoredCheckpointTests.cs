using KSwitch.Checkpoints.Storage;

namespace KSwitch.Tests;

/// <summary>Checkpoints in each format. Every later release must open them. Never rewrite them.</summary>
public class StoredCheckpointTests
{
    private static readonly string Version1 = Repository.PathOf("tests/KSwitch.Tests/Checkpoints/Fixtures/v1");

    [Fact]
    public void Shards_of_version_1_merge()
    {
        TestResult result = TestResult.Merge([Path.Combine(Version1, "shard-0"), Path.Combine(Version1, "shard-1")]);
        var walks = result.Walks.Select(walk => (walk.K, walk.Trials, walk.Samples));
        Assert.Equal([(2, 5600, 40), (3, 5600, 40), (4, 5600, 40)], walks);
        Estimate nodf = result.Observables["nodf"];
        Assert.Equal((31.25, 23.75, 1.0), (nodf.Observed, nodf.Mean, nodf.PExact));
        Assert.Equal(("c0.txt", "projection-degrees:left"), (result.Header.Source, result.Header.Keep.Single()));
    }

    [Fact]
    public void Version_2_merges_with_its_fallback_and_goes_on_from_its_samples()
    {
        string version2 = Path.Combine(Version1, "..", "v2");
        TestResult ended = TestResult.Merge([Path.Combine(version2, "ended-unsettled")]);
        Estimate paths = ended.Observables["paths4"];
        Assert.Equal((2856.677734375, 0.01, true), (paths.Mean, paths.PExact, paths.IsAtypical));
        Assert.Equal(2, ended.Observables["triangles"].Column!.Tolerance);

        using var folder = new TemporaryFolder();
        File.Copy(Path.Combine(version2, "stopped-fixed", StateFile.Name), folder.PathOf(StateFile.Name));
        double[] before = [.. TestResult.Merge([folder.Root]).Observables["paths4"].Draws[0]];
        TestResult resumed = NullModel.Of(GraphFile.Read(Path.Combine(Version1, "karate.gml")))
            .Keeping(Constraint.Triangles)
            .Test([Statistic.Paths4], new() { BurnIn = 20_000, Gap = 10_000, Samples = 600, Checkpoint = folder.Root });
        Assert.InRange(before.Length, 16, 149);
        Assert.Equal(before, resumed.Observables["paths4"].Draws[0].Take(before.Length));
        Assert.Equal((Status.Settled, 600), (resumed.Status, resumed.Walks[0].Samples));
    }

    [Fact]
    public void A_run_goes_on_with_the_definitions_that_its_draws_have()
    {
        using var folder = new TemporaryFolder();
        File.Copy(Path.Combine(Version1, "..", "v2", "former-h2", StateFile.Name), folder.PathOf(StateFile.Name));
        Graph web = GraphFile.Read(ToolRun.Example("pollinators.csv"), new() { Counts = "weight" });
        TestResult stored = TestResult.Merge([folder.Root]);
        Statistic[] asked = [Statistic.Parse("h2"), Statistic.Parse("best-barber-modularity")];
        var options = new RunOptions { BurnIn = 1000, Gap = 100, Samples = 80, Checkpoint = folder.Root };
        TestResult resumed = NullModel.Of(web).Test(asked, options);
        Assert.Equal(web.Measure(Statistic.Parse("h2-continuous")).Single().Value, resumed.Observables["h2"].Observed);
        Assert.Equal(stored.Observables["h2"].Draws[0], resumed.Observables["h2"].Draws[0].Take(10));
        Assert.Contains(resumed.Conclusion, text => text.Contains("keeps the definition", StringComparison.Ordinal));

        options = options with { Checkpoint = folder.PathOf("new") };
        NullModel.Of(web).Test(asked, options);
        Assert.Equal(web.Measure(asked)["h2"], NullModel.Of(web).Test(asked, options).Observables["h2"].Observed);
    }

    [Fact]
    public void A_run_of_version_1_goes_on_from_its_samples()
    {
        using var folder = new TemporaryFolder();
        File.Copy(Path.Combine(Version1, "default", StateFile.Name), folder.PathOf(StateFile.Name));
        NullModel model = NullModel.Of(GraphFile.Read(Path.Combine(Version1, "c0.txt")))
            .Keeping(Constraint.Parse("projection-degrees:left"));
        TestResult result =
            model.Test([Statistic.Nodf], new() { BurnIn = 500, Gap = 100, Samples = 2000, Checkpoint = folder.Root });
        Assert.Equal((1, Status.Settled, 2000), (result.Seed, result.Status, result.Walks[0].Samples));
        Assert.Equal(23.90625, result.Observables["nodf"].Draws.SelectMany(chain => chain.Take(10)).Average());
    }
}
