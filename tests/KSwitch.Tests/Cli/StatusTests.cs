using System.Net;
using System.Text.RegularExpressions;
using KSwitch.Cli.Report;

namespace KSwitch.Tests;

/// <summary>What the terminal and the report say, for each way that each command can end.</summary>
public sealed partial class StatusTests : IDisposable
{
    private const string Short = "--keep triangles --k 2 --samples 40 --gap 1 --burn-in 0";

    private static readonly Dictionary<string, string> Endings = new()
    {
        ["settled"] = "karate.gml",
        ["short"] = $"karate.gml {Short}",
        ["empty"] = "karate.gml --keep triangles --max-time 0.000001",
        ["frozen"] = "c1.txt --keep cycles3 --k 2 --samples 100 --gap 10 --burn-in 10",
        ["unique"] = "triangle.txt --undirected",
    };

    private readonly TemporaryFolder folder = new();

    public static MatrixTheoryData<string, string> Cases =>
        new(["test", "pairs", "nodes", "sets", "study"], Endings.Keys);

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_sentence_fits_the_status(string command, string ending)
    {
        var (text, html) = Run(command, ending);
        string page = Words(WebUtility.HtmlDecode(Markup().Replace(html, " "))), both = $"{Words(text)} {page}";
        bool isTrusted = ending is "settled" or "unique", hasNull = ending is "settled" or "short";

        Assert.Equal(!isTrusted, html.Contains("<title>Provisional: ", StringComparison.Ordinal));
        Assert.Equal(isTrusted ? 0 : 1, page.Split("Next step:").Length - 1);
        Assert.Equal(!isTrusted, page.Contains("Not yet for a paper", StringComparison.Ordinal));
        Assert.All(
            html.Split("<figure").Skip(1),
            figure => Assert.Equal(
                !isTrusted, figure.Split("</figure>")[0].Contains(">PROVISIONAL", StringComparison.Ordinal)));
        Assert.DoesNotMatch(@"NaN|Infinity|∞|below -|(?<!\S)- ± |= -[ ).]|\(\)| [.,;](?!\w)", both);
        Assert.DoesNotMatch(@"(?<![\d.,])1 (sample|chain|trial|run|observable)s", both);
        Assert.DoesNotContain(folder.Root, html, StringComparison.Ordinal);
        Assert.DoesNotContain(Repository.PathOf("examples"), html, StringComparison.Ordinal);
        if (ending != "settled" && (command, ending) != ("study", "unique"))
            Assert.DoesNotMatch(
                "coverage|proven|had settled|be relied on|surprisingly|Not surprising|rare event", both);
        if (!hasNull && command != "study")
            Assert.DoesNotMatch("adjusted|null mean|P-values|R-hat|provisional\\.", both);
    }

    [Theory]
    [InlineData("test", "cycles4 (all copies of the 4-cycle)")]
    [InlineData("pairs", "shared (")]
    [InlineData("nodes", "triangles (")]
    [InlineData("sets", "edges (")]
    [InlineData("study", "cycles4 (all copies of the 4-cycle)")]
    public void The_methods_name_what_a_paper_needs_and_list_what_they_cite(string command, string observable)
    {
        string html = WebUtility.HtmlDecode(Run(command, "settled").Html);
        string methods = html.Split("<blockquote>")[1].Split("</blockquote>")[0];
        Assert.All(
            [observable, "simple graphs with the same degrees", "step-down",
                $"kswitch {Traces.RunHeader.CurrentVersion}", "seed 1"],
            words => Assert.Contains(words, methods, StringComparison.Ordinal));
        Assert.Equal(
            Citation().Matches(methods).Select(cited => $"{cited.Groups[1]} {cited.Groups[2]}").Distinct().Order(),
            Listing().Matches(html.Split("class=\"references\"")[1]).Select(
                listed => $"{listed.Groups[1]} {listed.Groups[2]}"));
    }

    [Theory]
    [InlineData("joint-degrees", "edges for each pair of end degrees")]
    [InlineData("mixing:club", "edges for each pair of values of club")]
    [InlineData("lengths:10", "the edges in each of 10 equal bins of length")]
    [InlineData("strengths~5%", "each node's total weight, within that share")]
    [InlineData("components", "the sizes of the weak components, as a multiset")]
    [InlineData("triangles~5", "its count, to within 5")]
    [InlineData("my-own", null)]
    public void The_methods_say_what_a_constraint_keeps(string name, string? said) =>
        Assert.Equal(said, Glosses.OfConstraint(name));

    [Fact]
    public void What_an_exact_test_shows_of_an_unsettled_run_may_be_reported()
    {
        string report = folder.PathOf("report.html");
        ToolRun.Of("test", ToolRun.Example("karate.gml"), "--keep", "triangles", "--observe", "paths4", "--chains", "1",
            "--seed", "1", "--report", report);
        Assert.All(
            ["Report only what the exact p-value shows", "; exact p = 0.010", "Besag J"],
            words => Assert.Contains(words, File.ReadAllText(report), StringComparison.Ordinal));
    }

    private (string Text, string Html) Run(string command, string ending)
    {
        string[] given = Endings[ending].Split(' ');
        string network = ending == "unique" ? folder.Write(given[0], "1 2\n2 3\n1 3\n") : ToolRun.Example(given[0]);
        string[] sets = command == "sets" ? ["--sets", folder.Write("sets.gmt", "one\t\t1\t2\ntwo\t\t1\t2\t3\n")] : [];
        string report = folder.PathOf("report.html");
        ToolRun run = ToolRun.Of([command, network, .. given[1..], .. sets, "--seed", "1", "--report", report]);
        Assert.True(run.Code is 0 or 3, run.Error);
        return (run.Output, File.ReadAllText(report));
    }

    private static string Words(string text) =>
        string.Join(' ', text.Split((char[])[' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex("<(style|script|svg).*?</\\1>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Markup();

    [GeneratedRegex(@"([A-Z][\w-]+) (?:et al\.|and \w+) (\d{4})")]
    private static partial Regex Citation();

    [GeneratedRegex(@"<li>(\S+) [^(]*\((\d{4})\)")]
    private static partial Regex Listing();
}
