using System.Text.Json;

namespace KSwitch.Tests;

public sealed class LocalCommandTests : IDisposable
{
    private static readonly string Karate = ToolRun.Example("karate.gml"), Species = ToolRun.Example("species.csv");
    private static readonly string[] Quick = ["--samples", "600", "--seed", "1"];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_terminal_has_the_strongest_the_table_all_and_the_network_the_findings()
    {
        var (table, network) = (folder.PathOf("all.csv"), folder.PathOf("found.graphml"));
        ToolRun run = ToolRun.Of(
        [
            "pairs", Species, "--observe", "shared:right", "--fdr", "--top", "3", "--csv", table, "-o", network,
            .. Quick,
        ]);
        Assert.Equal(3, run.Succeeded().Lines.Count(line => line.Contains("  high  ") || line.Contains("  low  ")));
        string[] rows = File.ReadAllLines(table);
        Assert.Equal(1 + (16 * 15 / 2), rows.Length);
        Assert.StartsWith("a,b,observed,mean,sd,", rows[0]);
        Assert.Equal(
            rows.Count(row => row.Contains(",high,") || row.Contains(",low,")), GraphFile.Read(network).Edges.Count);
    }

    [Fact]
    public void With_every_length_given_the_chains_are_still_judged()
    {
        JsonElement json =
            ToolRun.Of(["nodes", Karate, "--burn-in", "5000", "--gap", "500", "--json", .. Quick]).Succeeded().Json;
        Assert.Equal("settled", json.GetProperty("status").GetString());
        Assert.Equal(600, json.GetProperty("samples").GetInt32());
    }

    [Fact]
    public void Past_ten_thousand_items_the_json_has_the_findings_and_those_asked_for()
    {
        string ring = folder.Write(
            "ring.txt", string.Concat(Enumerable.Range(0, 150).Select(node => $"{node} {(node + 1) % 150}\n")));
        JsonElement json =
            ToolRun.Of(["pairs", ring, "--observe", "link", "--top", "7", "--json", .. Quick]).Succeeded().Json;
        Assert.Equal((11_175, 7), (json.GetProperty("items").GetInt32(), json.GetProperty("pairs").GetArrayLength()));
    }

    [Fact]
    public void A_script_defines_either_and_names_nodes_by_their_labels()
    {
        string script = folder.Write("own.csx", """
            Define("knows-33", (g, v) => g.HasEdge(v, g.Node("33")) ? 1 : 0);
            Define("both-know-0", (g, a, b) => g.HasEdge(a, g.Node("0")) && g.HasEdge(b, g.Node("0")) ? 1 : 0);
            """);
        double Observed(string command, string among) =>
            ToolRun.Of([command, Karate, "--script", script, "--among", among, "--json", .. Quick]).Succeeded()
                .Json.GetProperty(command).EnumerateArray().Sum(item => item.GetProperty("observed").GetDouble());
        Assert.Equal((1, 1), (Observed("nodes", "1,32"), Observed("pairs", "1,2,32")));
    }

    [Fact]
    public void Listed_pairs_of_one_side_are_sharded_and_merged()
    {
        string[] columns = File.ReadLines(Species).First().Split(',');
        string pairs = folder.Write("pairs.txt", $"{columns[2]},{columns[1]}\n{columns[1]},{columns[3]}\n");
        foreach (string shard in new[] { "0", "1" })
        {
            ToolRun.Of(
            [
                "pairs", Species, "--observe", "shared:right", "--pairs", pairs, "--shard", $"{shard}/2",
                "--checkpoint", folder.PathOf(shard), .. Quick,
            ]).Succeeded();
        }

        JsonElement json = ToolRun.Of("merge", folder.PathOf("0"), folder.PathOf("1"), "--json").Succeeded().Json;
        Assert.Equal((600, 2), (json.GetProperty("samples").GetInt32(), json.GetProperty("pairs").GetArrayLength()));
        Assert.Equal(columns[1], json.GetProperty("pairs")[0].GetProperty("a").GetString());
    }

    [Theory]
    [InlineData("pairs --observe triangles", "Choose from shared")]
    [InlineData("pairs --observe shared,link", "one observable")]
    [InlineData("pairs --observe shared:right", "bipartite")]
    [InlineData("pairs --exact-p", "only sums")]
    [InlineData("pairs -o found.xlsx", "cannot write it")]
    [InlineData("nodes --among 1,99", "no node '99'")]
    [InlineData("nodes --free all --min-degree 3", "for that alone")]
    [InlineData("test --free left", "--free takes all")]
    [InlineData("test --free all --keep joint-degrees", "rest on the degrees")]
    [InlineData("test --free all --k 2", "Leave --k out")]
    [InlineData("explore --free all", "kswitch test")]
    public void Misuse_is_refused(string arguments, string remedy) =>
        ToolRun.Of([.. arguments.Split(' '), Karate]).Refused(remedy);

    [Fact]
    public void A_report_shows_a_family_as_one_figure_and_the_json_has_the_small_world_index()
    {
        string report = folder.PathOf("report.html");
        JsonElement json = ToolRun.Of(
            ["test", Karate, "--observe", "induced-motifs4,rich-club,small-world", "--report", report, "--json"])
            .Json;
        string html = File.ReadAllText(report);
        Assert.Contains("Significance profile of induced-motifs4", html);
        Assert.Contains("data-name=\"curve-rich-club\"", html);
        Assert.DoesNotContain("data-name=\"null-rich-club", html);

        double Ratio(string name) => json.GetProperty("observables").GetProperty(name) is var each
            ? each.GetProperty("observed").GetDouble() / each.GetProperty("mean").GetDouble()
            : 0;
        JsonElement world = json.GetProperty("smallWorld");
        Assert.Equal(Ratio("transitivity") / Ratio("mean-distance"), world.GetProperty("index").GetDouble(), 1e-12);
        double samples = json.GetProperty("walks")[0].GetProperty("samples").GetDouble();
        Assert.InRange(
            world.GetProperty("mcse").GetDouble() / world.GetProperty("nullSd").GetDouble() * Math.Sqrt(samples),
            0.7,
            2);
    }
}
