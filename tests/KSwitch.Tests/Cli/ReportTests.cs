using System.Text;
using System.Text.RegularExpressions;
using KSwitch.Cli.Report;
using KSwitch.Cli.Terminals;

namespace KSwitch.Tests;

public sealed partial class ReportTests
{
    private const string Markup = "<img src=x onerror=alert(1)><script>alert(2)<!--{{Title}}😀";

    [Fact]
    public void The_page_is_whole_and_needs_nothing_from_elsewhere()
    {
        string html = Html(Results.Sweep(["paws", Markup], walks: 2, length: 50));
        Assert.All(
            ["last word on paws", "observed 5,000", ">//<", "aria-hidden", "0.1.0", "the seed 7", "kswitch test net"],
            words => Assert.Contains(words, html, StringComparison.Ordinal));
        Assert.DoesNotMatch("<(img|link)|src=\"|url\\((?!#)|(?<!: |is)NaN", html);
        string[] ids = [.. Id().Matches(html).Select(match => match.Value)];
        Assert.Equal(ids.Length, ids.Distinct().Count());
    }

    [Fact]
    public void Long_traces_and_big_families_leave_the_page_small()
    {
        string html = Html(Results.Sweep([.. Enumerable.Range(0, 1000).Select(k => $"mine{k}")], 5, 20_000));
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

    private static string Html(TestResult result)
    {
        using var stream = new MemoryStream();
        TestReport.Of(result, Flags.Vocabulary).Write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    [GeneratedRegex(" id=\"[^\"]*\"")]
    private static partial Regex Id();
}
