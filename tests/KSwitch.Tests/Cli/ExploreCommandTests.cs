using System.Text.Json;
using System.Text.RegularExpressions;

namespace KSwitch.Tests;

public sealed class ExploreCommandTests
{
    private static readonly string[] C0 = ["explore", ToolRun.Example("c0.txt"), "--keep", "projection-degrees:left"];

    [Fact]
    public void The_papers_c0_falls_apart_below_k_4()
    {
        var json = ToolRun.Of([.. C0, "--json"]).Succeeded().Json;
        Assert.Equal((21, 4), (json.GetProperty("graphs").GetInt32(), json.GetProperty("threshold").GetInt32()));
        Assert.Equal(
            """[{"k":2,"components":[9,9,1,1,1]},{"k":3,"components":[9,9,1,1,1]},{"k":4,"components":[21]}]""",
            JsonSerializer.Serialize(json.GetProperty("levels")));
        Assert.Contains("9 (x2), 1 (x3)", ToolRun.Of(C0).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_report_draws_every_graph_at_every_k()
    {
        string[] drawings = Drawings(C0);
        Assert.Equal([21, 21, 21], drawings.Select(drawing => Regex.Count(drawing, "<circle")));
        Assert.Equal([1, 1, 1], drawings.Select(drawing => Regex.Count(drawing, "<circle[^>]*fill=\"#1c232b")));
        Assert.Equal(
            [false, false, true], drawings.Select(drawing => drawing.Contains("#c2410c", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_space_with_too_many_links_is_drawn_by_its_components()
    {
        using var folder = new TemporaryFolder();
        string matching = folder.Write("net.txt", "a b\nc d\ne f\ng h\ni j\n");
        Assert.Equal(1, Regex.Count(Assert.Single(Drawings("explore", matching)), "<circle"));
    }

    private static string[] Drawings(params string[] args) =>
    [
        .. ToolRun.Of([.. args, "--report", "-"]).Succeeded().Output.Split("data-name=\"markov-").Skip(1)
            .Select(rest => rest.Split("</svg>")[0]),
    ];
}
