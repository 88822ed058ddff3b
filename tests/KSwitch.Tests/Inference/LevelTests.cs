using KSwitch.Inference;

namespace KSwitch.Tests;

public class LevelTests
{
    private static readonly NullModel Karate = NullModel.Of(GraphFile.Read(ToolRun.Example("karate.gml")));

    /// <summary>The share of false ones has a standard error of about 0.006 over these rounds.</summary>
    [Fact]
    public void Going_by_q_finds_more_and_keeps_the_share_of_false_findings()
    {
        const int Members = 60, Planted = 20, Samples = 500, Rounds = 40;
        var random = new Random(1);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        double falseShare = 0, byRate = 0, byFamily = 0;
        for (int round = 0; round < Rounds; round++)
        {
            var adjusted = FamilyTest.Adjust(
                [.. Enumerable.Range(0, Members).Select(member =>
                    (Normal() + (member < Planted ? 3 : 0), Array.ConvertAll(new double[Samples], _ => Normal())))],
                Samples);
            int found = adjusted.Count(each => each.Rate.P <= 0.1);
            falseShare += adjusted[Planted..].Count(each => each.Rate.P <= 0.1) / Math.Max(1.0, found) / Rounds;
            (byRate, byFamily) = (byRate + found, byFamily + adjusted.Count(each => each.Family.P <= 0.1));
        }

        Assert.InRange(falseShare, 0.04, 0.1);
        Assert.True(byRate > 1.4 * byFamily);
    }

    [Fact]
    public void The_level_decides_the_findings_and_is_stored()
    {
        using var folder = new TemporaryFolder();
        Statistic[] triangles = [Statistic.Triangles];
        var options = new RunOptions { Seed = 1, Alpha = 0.5, ByFalseDiscoveries = true, Checkpoint = folder.Root };
        Assert.Equal(Finding.None, Karate.Test(triangles, new() { Seed = 1 }).Observables["triangles"].Finding);
        Assert.Equal(Finding.High, Karate.Test(triangles, options).Observables["triangles"].Finding);
        Assert.Contains("(q = ", TestResult.Merge([folder.Root]).ToString(), StringComparison.Ordinal);
        Assert.Throws<KSwitchException>(() => Karate.Test(triangles, options with { Alpha = 0.1 }));
    }

    [Fact]
    public void A_strict_level_samples_on_until_it_can_be_reached()
    {
        TestResult result = Karate.Test([Statistic.Parse("assortativity:club")], new() { Seed = 1, Alpha = 0.002 });
        Assert.Equal(Finding.High, result.Observables["assortativity:club"].Finding);
    }

    [Fact]
    public void A_range_of_rich_clubs_has_a_row_for_each_degree_with_its_ratio()
    {
        var clubs = Karate.Test([Statistic.Parse("rich-club:3..20")], new() { Seed = 1, Samples = 400 }).Observables;
        Assert.All(Enumerable.Range(3, 18).Select(k => $"rich-club:{k}"), name =>
            Assert.Equal(Karate.Starter.Measure(Statistic.Parse(name))[name], clubs[name].Observed));
        Assert.Equal(clubs["rich-club:5"].Observed / clubs["rich-club:5"].Mean, clubs["rich-club:5"].Ratio);
    }
}
