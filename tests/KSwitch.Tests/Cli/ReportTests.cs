using System.Text;
using System.Text.RegularExpressions;
using KSwitch.Cli.Report;
using KSwitch.Statistics;

namespace KSwitch.Tests;

public sealed partial class ReportTests
{
    private const string Markup = "<img src=x onerror=alert(1)><script>alert(2)<!--{{Title}}😀";

    [Fact]
    public async Task In_a_browser_markup_in_labels_and_file_names_stays_text()
    {
        using var folder = new TemporaryFolder();
        string html = Html(Results.Sweep([Markup + "</title></svg>", "paws"], walks: 3, length: 50, source: Markup));

        // A probe that asks the browser for its layout. The page's own policy would stop it, so that is taken out.
        string probe = """
            <script>
            const all = selector => [...document.querySelectorAll(selector)];
            document.body.dataset.found = [
                all('img, script').length - 1,
                all('figure > svg').filter(plot => plot.getBoundingClientRect().height > 80).length,
                document.documentElement.scrollWidth > innerWidth,
                document.querySelector('section').id,
                encodeURIComponent(document.querySelector('h1').textContent),
            ].join(' ');
            </script></body>
            """;
        string page = html.Replace("Content-Security-Policy", "x", StringComparison.Ordinal)
            .Replace("</body>", probe, StringComparison.Ordinal);
        string dom = await Chromium.Dom(folder.Write("report.html", page));
        string[] found = Found().Match(dom).Groups[1].Value.Split(' ');

        const int Plots = 2 + 2 + 1 + 2 * 3; // histograms, means, acceptance and traces
        Assert.Equal(["0", $"{Plots}", "false", "conclusion"], found[..4]);
        Assert.Equal($"Null-model test of {Markup}", Uri.UnescapeDataString(found[4]));
    }

    [Fact]
    public void The_page_is_whole_and_needs_nothing_from_elsewhere()
    {
        string html = Html(Results.Sweep(["paws", Markup], walks: 2, length: 50));
        Assert.All(
            ["last word on paws", "observed 5,000", ">//<", "class=\"motif\"", "0.1.0 with seed 7", "kswitch test net"],
            words => Assert.Contains(words, html, StringComparison.Ordinal));
        Assert.DoesNotMatch("<(script|img|link)|url\\((?!#)|NaN", html);
        string[] ids = [.. Id().Matches(html).Select(match => match.Value)];
        Assert.Equal(ids.Length, ids.Distinct().Count());
    }

    [Fact]
    public void Long_traces_and_big_families_leave_the_page_small()
    {
        string html = Html(Results.Sweep([.. Enumerable.Range(0, 1000).Select(k => $"rich-club:{k}")], 5, 20_000));
        Assert.InRange(html.Length, 100_000, 2_000_000);
        Assert.Contains("Of 1,000 observables, these are the 24", html, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(1.0 / 78)]
    public void Bins_of_a_statistic_that_moves_in_steps_are_even(double step)
    {
        var (_, _, counts) = Histogram.Bin([.. Enumerable.Range(0, 60).Select(i => (7 + step * i, 1.0))], step == 3);
        Assert.Equal(Enumerable.Repeat(2.0, 30), counts);
    }

    [Fact]
    public void Each_pictogram_is_one_copy_of_its_own_motif()
    {
        var triads = Statistic.Bind(
            [Statistic.Triads, Statistic.Parse("tetrads")], TestGraphs.Parse(GraphKind.Directed, "0-1 1-2"));
        string[] names = [.. StatisticCatalog.Entries.Select(entry => entry.Name), .. triads.Select(each => each.Name)];
        string[] drawn =
            [.. names.Where(name => Pictograms.LinksOf(name) is not null && name != "triangle-colors:ATTR")];
        Assert.True(drawn.Length > 199 + 16 + 13);
        Assert.All(drawn, name =>
        {
            string[] links = Pictograms.LinksOf(name)!.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            Edge[] edges = [.. links.Select(Arc), .. links.Where(link => link[1] == '=').Select(Arc).Select(Back)];
            string[] labels = links.Any(link => link.Contains('d')) ? ["a", "b", "c", "d"] : ["a", "b", "c"];
            var graph = new Graph(StatisticCatalog.Find(name)!.Kinds[0], labels, 0, edges);
            Assert.Equal(1, graph.Measure(Statistic.Parse(name))[name]);
        });

        static Edge Arc(string link) => new(link[0] - 'a', link[2] - 'a');
        static Edge Back(Edge edge) => edge.Reversed;
    }

    private static string Html(TestResult result)
    {
        using var stream = new MemoryStream();
        TestReport.Write(stream, result);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    [GeneratedRegex("data-found=\"([^\"]*)\"")]
    private static partial Regex Found();

    [GeneratedRegex(" id=\"[^\"]*\"")]
    private static partial Regex Id();
}
