using System.Text.Json;

namespace KSwitch.Tests;

public sealed class SetCommandTests : IDisposable
{
    private static readonly string Karate = ToolRun.Example("karate.gml");

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    private string Sets => folder.Write("s.gmt", "a, <b>\tna\t4\t5\t6\t10\t16\tgone\nfar\tna\t11\t14\t24\n");

    [Fact]
    public void Sets_have_their_rows_in_the_JSON_the_table_and_the_report()
    {
        ToolRun run = ToolRun.Of(
            "sets", Karate, "--sets", Sets, "--seed", "1", "--json",
            "--csv", folder.PathOf("t.csv"), "--report", folder.PathOf("r.html")).Succeeded();
        JsonElement first = run.Json.GetProperty("sets")[0];
        Assert.Equal(
            ("a, <b>", 6, "high"),
            (first.GetProperty("set").GetString(), first.GetProperty("observed").GetInt32(),
                first.GetProperty("finding").GetString()));
        Assert.Contains("'gone'", run.Error);
        Assert.StartsWith("set,observed,", File.ReadAllText(folder.PathOf("t.csv")));
        Assert.Contains("a, &lt;b&gt;", File.ReadAllText(folder.PathOf("r.html")));
    }

    [Fact]
    public void A_sets_name_may_hold_a_comma() => Assert.Equal("far", ToolRun
        .Of("sets", Karate, "--sets", Sets, "--observe", "proximity:a, <b>", "--shuffle", "nodes", "--json")
        .Succeeded().Json.GetProperty("sets")[0].GetProperty("set").GetString());

    [Fact]
    public void A_study_tests_sets_under_rewiring_and_under_a_shuffle()
    {
        JsonElement results = ToolRun.Of(
            "study", Karate, "--sets", Sets, "--null", "1k", "--null", "shuffle:nodes", "--seed", "1", "--json")
            .Succeeded().Json.GetProperty("results");
        JsonElement far = results[1].GetProperty("observables").GetProperty("edges:far");
        Assert.Equal("nodes", results[1].GetProperty("shuffle").GetString());
        Assert.Equal(3.0 * 78 / 561, far.GetProperty("mean").GetDouble(), 5 * far.GetProperty("mcse").GetDouble());
        Assert.Equal(JsonValueKind.Null, results[0].GetProperty("shuffle").ValueKind);
    }

    [Fact]
    public void A_checkpoint_is_not_resumed_with_other_distances()
    {
        ToolRun Run(int far) => ToolRun.Of(
            "nodes", folder.Write("t.csv", "site,a,b,c,d\nr,1,1,0,0\ns,0,1,1,0\nt,0,0,0,1\n"), "--shuffle", "right",
            "--distances", folder.Write("t.nwk", $"((a:1,b:2):1,c:4,d:{far});"), "--checkpoint", folder.PathOf("c"));
        Run(5).Succeeded();
        Run(6).Refused("distances");
    }

    [Theory]
    [InlineData("sets", "--sets FILE")]
    [InlineData("test --shuffle edges", "nodes, left or right")]
    [InlineData("test --shuffle right --observe assortativity:club", "has no sides")]
    [InlineData("test --keep lengths:10", "--distances FILE")]
    [InlineData("test --observe projection:cycles3", "A projection is undirected")]
    public void What_is_missing_is_named(string words, string saying) =>
        ToolRun.Of([.. words.Split(' '), Karate]).Refused(saying);
}
