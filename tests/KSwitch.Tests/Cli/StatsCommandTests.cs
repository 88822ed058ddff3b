using System.Text.Json;

namespace KSwitch.Tests;

public sealed class StatsCommandTests
{
    [Fact]
    public void Json_has_the_graph_and_each_observed_value()
    {
        string karate = ToolRun.Example("karate.gml");
        var json = ToolRun.Of(
            "stats", karate, "--observe", "triangles,cycles4", "--observe", "cliques4", "--json").Json;
        Assert.Equal(
            """{"kind":"undirected","nodes":34,"edges":78,"dialect":null,"dropped":{"loops":0,"duplicates":0},"""
                + "\"assumptions\":[]}",
            JsonSerializer.Serialize(json.GetProperty("graph")));
        Assert.Equal(
            """{"triangles":{"observed":45},"cycles4":{"observed":154},"cliques4":{"observed":11}}""",
            JsonSerializer.Serialize(json.GetProperty("observables")));
    }

    [Fact]
    public void A_dash_is_standard_input_and_warnings_go_to_standard_error()
    {
        using var input = new MemoryStream("a b\nb c\nc a\nc c\n"u8.ToArray());
        var run = ToolRun.In(terminal => terminal with { Input = input }, "stats", "-", "--csv", "-").Succeeded();
        Assert.Equal(["observable,observed", "triangles,1"], run.Lines[..2]);
        Assert.Matches("warning: .*loop", run.Error);
    }

    [Fact]
    public void An_undefined_value_is_null()
    {
        using var folder = new TemporaryFolder();
        string ring = folder.Write("ring.txt", "a b\nb c\nc a\n");
        var json = ToolRun.Of("stats", ring, "--observe", "assortativity", "--json").Json;
        var observed = json.GetProperty("observables").GetProperty("assortativity").GetProperty("observed");
        Assert.Equal(JsonValueKind.Null, observed.ValueKind);
    }

    [Fact]
    public void Control_characters_never_reach_the_terminal()
    {
        using var folder = new TemporaryFolder();
        string file = folder.Write("net.csv", "source,target\n\u001b[31mred,[bold]b\u202e\n[bold]b\u202e,c\n");
        var run = ToolRun.Of("stats", file).Succeeded();
        Assert.Contains(@"\u001b[31mred -- [bold]b\u202e", run.Output, StringComparison.Ordinal);
        ToolRun.Of("stats", file, "--observe", "\u001b[2J").Refused(@"\u001b[2J");
    }
}
