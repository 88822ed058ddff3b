using System.Text.Json;

namespace KSwitch.Tests;

public sealed class WeightedCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string Web => folder.Write("web.csv", ",bee,fly,moth\nsage,9,1,0\nthyme,2,6,1\nrose,0,1,4\n");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Counts_bring_their_own_observables_and_wording()
    {
        string report = folder.PathOf("report.html");
        JsonElement json = ToolRun.Of(
            "test", Web, "--counts", "weight", "--labelling", "stub", "--seed", "1", "--json", "--report", report)
            .Succeeded().Json;
        Assert.Equal(24, json.GetProperty("graph").GetProperty("counts").GetProperty("total").GetInt32());
        Assert.Equal("high", json.GetProperty("observables").GetProperty("h2").GetProperty("finding").GetString());
        Assert.Contains("stub-labelled tables of counts with the same totals", File.ReadAllText(report));
    }

    [Fact]
    public void A_script_reads_weights_and_can_keep_them()
    {
        string script = folder.Write("own.csx", """
            Define("corner", g => g.Weight(0, 3));
            Define("heavy", g => g.Weight(0, 3) >= 6);
            Define("sage", g => g.Strength(0));
            """);
        JsonElement observables = ToolRun.Of(
            "test", Web, "--weights", "weight", "--script", script, "--keep", "links,heavy", "--seed", "1",
            "--burn-in", "500", "--gap", "100", "--samples", "800", "--json").Json.GetProperty("observables");
        double Of(string name, string key) => observables.GetProperty(name).GetProperty(key).GetDouble();
        Assert.Equal((9, 10), (Of("corner", "observed"), Of("sage", "observed")));
        Assert.Equal(7.5, Of("corner", "mean"), 0.3);
    }

    [Theory]
    [InlineData("test --counts weight --k 3", "Leave --k out")]
    [InlineData("test --weights weight --strongest 1", "such as 10%")]
    [InlineData("test --min-weight 50", "no link is left")]
    [InlineData("explore --weights weight", "kswitch test")]
    public void Misuse_is_refused(string arguments, string remedy) =>
        ToolRun.Of([.. arguments.Split(' '), Web]).Refused(remedy);
}
