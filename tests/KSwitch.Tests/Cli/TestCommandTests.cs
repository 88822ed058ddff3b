using System.Globalization;
using System.Text.Json;

namespace KSwitch.Tests;

public sealed class TestCommandTests : IDisposable
{
    private static readonly string[] Quick =
        ["test", ToolRun.Example("karate.gml"), "--burn-in", "1e3", "--gap", "200", "--samples", "80"];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_json_keys_are_those_of_the_contract()
    {
        var json = ToolRun.Of([.. Quick, "--k", "2..3", "--keep", "triangles~2", "--seed", "1", "--json"])
            .Succeeded().Json;
        Assert.Equal(
            "graph version keep free shuffle seed status coverage alpha fdr threshold stopped conclusion "
                + "observables walks check",
            Keys(json));
        Assert.Equal(
            "observed mean sd mcse low high ess rhat z pLower pUpper p pHolm pExact constant pFamily finding atypical "
                + "borderline undefined q ratio pFloor pFamilyFloor",
            Keys(json.GetProperty("observables").GetProperty("cycles4")));
        Assert.Equal(
            "k method burnIn gap samples trials successes acceptance seconds observables",
            Keys(json.GetProperty("walks")[1]));
        Assert.Equal("triangles~2", json.GetProperty("keep")[0].GetString());
    }

    [Fact]
    public void A_kept_statistic_shows_as_kept()
    {
        var run = ToolRun.Of([.. Quick, "--k", "2", "--keep", "triangles", "--seed", "1"]).Succeeded();
        Assert.Matches(@"\ntriangles +kept +45 +45 ", run.Output);
        Assert.DoesNotContain("NaN", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_drawn_seed_is_printed_and_repeats_the_run()
    {
        var first = ToolRun.Of([.. Quick, "--json"]).Succeeded();
        string seed = first.Json.GetProperty("seed").GetRawText();
        Assert.Contains($"--seed {seed}", first.Error, StringComparison.Ordinal);
        Assert.Equal(Estimates(first), Estimates(ToolRun.Of([.. Quick, "--json", "--seed", seed, "--threads", "1"])));
    }

    [Fact]
    public void The_csv_and_the_draws_agree()
    {
        string draws = folder.PathOf("draws.csv");
        var run = ToolRun.Of([.. Quick, "--observe", "triangles", "--seed", "1", "--csv", "-", "--draws", draws])
            .Succeeded();
        string[] rows = File.ReadAllLines(draws);
        Assert.Equal(("chain,draw,triangles", 81, 2), (rows[0], rows.Length, run.Lines.Length));
        Assert.Equal(Cell(run.Lines[1], 2), rows.Skip(1).Average(row => Cell(row, 2)), precision: 9);

        static double Cell(string row, int column) =>
            double.Parse(row.Split(',')[column], CultureInfo.InvariantCulture);
    }

    [Fact]
    public void An_interrupted_run_prints_what_there_is_and_exits_3()
    {
        var run = ToolRun.In(
            terminal => terminal with { CatchInterrupts = () => new(canceled: true) },
            "test", ToolRun.Example("karate.gml"), "--json",
            "--report", folder.PathOf("r.html"), "--csv", folder.PathOf("r.csv"));
        Assert.Equal(3, run.Code);
        Assert.Equal("unsettled", run.Json.GetProperty("status").GetString());
        Assert.True(run.Json.GetProperty("stopped").GetBoolean());
        Assert.Contains("Provisional: unsettled", File.ReadAllText(folder.PathOf("r.html")), StringComparison.Ordinal);
    }

    [Fact]
    public void Merged_shards_equal_the_single_run()
    {
        string[] args = [.. Quick, "--k", "2", "--seed", "1", "--json"];
        ToolRun.Of([.. args, "--shard", "0/2", "--checkpoint", folder.PathOf("0")]).Succeeded();
        ToolRun.Of([.. args, "--shard", "1/2", "--checkpoint", folder.PathOf("1")]).Succeeded();
        var merged = ToolRun.Of(
            "merge", folder.PathOf("0"), folder.PathOf("1"), "--json", "--report", folder.PathOf("r.html"));
        Assert.Equal(Estimates(ToolRun.Of(args)), Estimates(merged.Succeeded()));
    }

    private static string Estimates(ToolRun run) => run.Json.GetProperty("observables").GetRawText();

    private static string Keys(JsonElement json) =>
        string.Join(' ', json.EnumerateObject().Select(member => member.Name));
}
