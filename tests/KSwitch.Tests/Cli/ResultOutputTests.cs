using System.Text;
using KSwitch.Cli.Output;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;

namespace KSwitch.Tests;

public sealed class ResultOutputTests
{
    [Fact]
    public void Tables_fit_80_columns_and_lose_nothing()
    {
        string[] names = ["short", "triangle-colors:" + new string('x', 50), new string('網', 60)];
        string[] lines =
            [.. ResultText.Of(Results.Sweep(names, walks: 9, length: 10, scale: 1e13), top: null, Flags.Vocabulary)];
        Assert.All(lines, line => Assert.True(line.Sum(letter => letter == '網' ? 2 : 1) <= 80, line));
        string all = string.Concat(lines);
        Assert.All(
            [.. names, "500,000,000,000,000", "exact p", "k=10"],
            words => Assert.Contains(words, all, StringComparison.Ordinal));
        Assert.Contains("The last word on short.", lines);
    }

    [Theory]
    [InlineData(4, "finding,observed,null mean,sd,ratio,z,p,exact p")]
    [InlineData(26, "finding,observed,null mean,z,p,exact p")]
    [InlineData(100, "finding,observed,null mean,z,exact p")]
    public void The_finding_stays_beside_the_name_and_lesser_columns_go_first(int letters, string columns)
    {
        Estimate[] estimates = Results.Sweep([new('n', letters)], walks: 1, length: 10, scale: 1e4).Findings();
        ResultTable table = TextTable.Fitted(Tables.Findings(estimates));
        Assert.Equal(columns, string.Join(',', table.Header[1..]));
        Assert.Single(TextTable.Lines(table), line => line.StartsWith("observable", StringComparison.Ordinal));
    }

    [Fact]
    public void A_count_past_the_precision_of_a_double_is_printed_exactly()
    {
        const long Count = (1L << 53) + 1;
        Estimate[] estimates = [new() { Name = "=stars", Observed = Count, ObservedCount = Count }];
        Assert.Contains(
            "9007199254740993",
            Text(stream => Json.Write(stream, json => json.WriteObservables(estimates))),
            StringComparison.Ordinal);
        Assert.Equal(
            "observable,observed\n\"'=stars\",9007199254740993\n",
            Text(stream => ResultCsv.Write(stream, estimates, withNull: false)));
    }

    [Theory]
    [InlineData(39.4081, 4.51, "39.41")]
    [InlineData(133453.2, 1058, "133,453")]
    [InlineData(-0.00004, 0.5, "0.000")]
    [InlineData(0.25, 0, "0.2500")]
    [InlineData(45, 0, "45")]
    [InlineData(double.NaN, 1, "-")]
    public void A_mean_has_the_digits_that_its_spread_deserves(double mean, double sd, string shown) =>
        Assert.Equal(shown, Digits.Beside(mean, sd));

    [Theory]
    [InlineData(0.009951, "0.010")]
    [InlineData(0.999, "1")]
    [InlineData(2.615e-5, "2.6e-5")]
    public void A_chance_has_two_digits(double chance, string shown) => Assert.Equal(shown, Digits.Chance(chance));

    [Fact]
    public void A_failed_report_loses_no_other_form_of_the_result()
    {
        using var folder = new TemporaryFolder();
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var terminal = new Terminal(Stream.Null, output, error);
        Directory.CreateDirectory(folder.PathOf("gone"));
        Destination To(string name) => Destination.Checked(folder.PathOf(name), terminal, []);
        var results = new ResultOutput(terminal, IsJson: true, To("gone/r.html"), To("gone/r.csv"), To("draws.csv"));
        Directory.Delete(folder.PathOf("gone"));

        Assert.Equal(2, results.Write(Results.Sweep(["a"], walks: 1, length: 5)));
        Assert.Contains("\"settled\"", Encoding.UTF8.GetString(output.ToArray()), StringComparison.Ordinal);
        Assert.Equal(1 + 4 * 5, File.ReadAllLines(folder.PathOf("draws.csv")).Length);
        Assert.Contains("r.html", error.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_bar_is_drawn_on_a_screen_only_and_leaves_its_line_blank()
    {
        Assert.Equal("Seed 5: add --seed 5 to repeat this run.", Shown(onScreen: false).TrimEnd());
        Assert.Matches(@"\r\[#{10} {10}\] sampling, 2.5M trials, \d+ s\r +\r$", Shown(onScreen: true));

        static string Shown(bool onScreen)
        {
            using var error = new StringWriter();
            using var bar = new ProgressBar(new(Stream.Null, Stream.Null, error) { ErrorIsScreen = onScreen }, true);
            bar.Show(new("sampling", 0.5, 2_500_000, 5));
            bar.Finish(5);
            return error.ToString();
        }
    }

    private static string Text(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
