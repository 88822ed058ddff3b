using System.Text.Json;

namespace KSwitch.Tests;

public sealed class StudyCommandTests : IDisposable
{
    private const string Barbell = "0 1\n0 2\n1 2\n2 3\n3 4\n4 5\n5 6\n4 6\n";

    private static readonly string[] Usual = ["--undirected", "--observe", "triangles", "--seed", "1"];
    private static readonly string Web = ToolRun.Example("pollinators.csv");

    private readonly TemporaryFolder folder = new();

    public StudyCommandTests()
    {
        Directory.CreateDirectory(Cohort);
        folder.Write("cohort/s10.txt", Barbell);
        folder.Write("cohort/s2.txt", Barbell[4..] + "0 6\n");
        folder.Write("cohort/s1.txt", Barbell + "1 5\n");
        folder.Write("cohort/.hidden", "");
    }

    private string Cohort => folder.PathOf("cohort");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("r00", "--free all")]
    [InlineData("r0", "--free right")]
    [InlineData("c0", "--free left")]
    [InlineData("curveball", "")]
    [InlineData("r2dtable", "--counts weight --labelling stub")]
    [InlineData("2k,connected", "--keep joint-degrees,connected")]
    public void A_test_with_a_rows_seed_repeats_it(string preset, string options)
    {
        string[] common = [Web, "--observe", "nodf", "--json"];
        string[] counts = preset is "r0" or "curveball" ? ["--counts", "weight"] : [];
        JsonElement item = Results(ToolRun.Of(["study", .. common, .. counts, "--null", preset, "--seed", "1"]))[0];
        string[] same = $"{options} --seed {item.GetProperty("seed")}".Trim().Split(' ');
        JsonElement alone = ToolRun.Of(["test", .. common, .. same]).Json;
        Assert.True(JsonElement.DeepEquals(alone.GetProperty("observables"), item.GetProperty("observables")));
    }

    [Fact]
    public void Rows_come_in_order_whatever_the_threads_and_a_failure_loses_nothing()
    {
        string[] args = ["study", Cohort, "gone.txt", .. Usual, "--null", "0k", "--null", "r0", "--csv", "-"];
        ToolRun run = ToolRun.Of(args);
        Assert.Equal((2, run.Output), (run.Code, ToolRun.Of([.. args, "--threads", "1"]).Output));
        var rows = run.Lines[1..].Select(line => line.Split(',')).Select(row => (Path.GetFileName(row[0]), row[11]));
        string[] networks = ["s1.txt", "s2.txt", "s10.txt"];
        var expected = networks.SelectMany(name => new[] { (name, "settled"), (name, "failed") });
        Assert.Equal([.. expected, ("gone.txt", "failed"), ("gone.txt", "failed")], rows);
        Assert.Contains("Likewise", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_that_does_not_settle_is_named_and_gives_exit_code_3()
    {
        ToolRun run = ToolRun.Of(
            ["study", Cohort, .. Usual, "--burn-in", "1", "--gap", "1", "--samples", "40", "--json"]);
        Assert.Equal(3, run.Code);
        Assert.Matches("Not settled.*s1.txt, .*s2.txt, .*s10.txt", run.Error);
    }

    [Fact]
    public void A_feature_is_explained_by_the_first_null_after_which_none_finds_it()
    {
        Study study = Study.OfFiles([ToolRun.Example("karate.gml")]).Under("0k", "1k", "mixing:club");
        StudyResult result = study.Test([Statistic.Parse("wedges"), Statistic.Parse("clustering")], new() { Seed = 1 });
        Assert.Equal("1k", result.ExplainedBy(result.Items[0], "wedges"));
        Assert.Equal("mixing:club", result.ExplainedBy(result.Items[2], "clustering"));
        Assert.Matches(
            "^Of 1 network, clustering stops being surprising at mixing:club in 1. .* times the mean under 0k",
            result.Conclusion[^1]);

        result = Study.OfFiles([ToolRun.Example("karate.gml")]).Under("mixing:club", "0k")
            .Test([Statistic.Parse("clustering")], new() { Seed = 1 });
        Assert.Null(result.ExplainedBy(result.Items[0], "clustering"));
    }

    [Fact]
    public void A_statistic_that_throws_costs_only_its_own_run()
    {
        var picky = Statistic.From("picky", graph => graph.Edges.Count == 9 ? throw new FormatException("nine") : 1);
        var items = Study.OfFiles([Cohort]).Test([picky, Statistic.Triangles], new() { Seed = 1 }).Items;
        Assert.Equal(["nine", null, null], items.Select(item => item.Error));
        Assert.Equal(Status.Settled, items[2].Result!.Status);
    }

    [Fact]
    public void Each_null_gets_the_observables_that_suit_its_cells()
    {
        var results = Results(ToolRun.Of(
            "study", Web, "--null", "r00", "--null", "r2dtable", "--observe", "nodf,h2", "--seed", "1", "--json"));
        Assert.Equal([false, true], results.Select(it => it.GetProperty("observables").TryGetProperty("h2", out _)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Shards_merge_into_the_whole(bool shareAFolder)
    {
        string[] args = ["study", Cohort, folder.PathOf("gone.txt"), .. Usual, "--null", "0k", "--null", "1k"];
        string[] folders = [folder.PathOf("a"), folder.PathOf(shareAFolder ? "a" : "b")];
        Assert.Equal(0, ToolRun.Of([.. args, "--shard", "0/2", "--checkpoint", folders[0]]).Code);
        ToolRun.Of("merge", folders[0]).Refused("1/2");
        Assert.Equal(3, ToolRun.Of("merge", folders[0], "--partial").Code);

        ToolRun.Of([.. args, "--keep", "connected", "--shard", "1/2", "--checkpoint", folder.PathOf("other")]);
        ToolRun.Of("merge", folders[0], folder.PathOf("other")).Refused("mismatched");
        ToolRun.Of([.. args, "--shard", "1/2", "--checkpoint", folders[1]]);
        ToolRun merged = ToolRun.Of(["merge", .. folders.Distinct(), "--csv", "-"]);
        Assert.Equal((2, ToolRun.Of([.. args, "--csv", "-"]).Output), (merged.Code, merged.Output));
    }

    [Fact]
    public void A_study_that_was_stopped_goes_on_with_its_seed()
    {
        using var stop = new CancellationTokenSource();
        var stopper = Statistic.From("edges", graph =>
        {
            if (graph.Edges.Count == 8)
                stop.Cancel();
            return graph.Degree(0) + (graph.HasEdge(0, 1) ? 1 : 0);
        });
        Study study = Study.OfFiles([Cohort]);
        var options = new RunOptions { Checkpoint = folder.PathOf("run"), Threads = 1 };
        StudyResult first = study.Test([stopper], options with { Cancellation = stop.Token });
        Assert.Equal([true, false, false], first.Items.Select(item => item.IsTrusted));
        Assert.True(first.Items[2].IsUnrun);

        static IEnumerable<double> Means(StudyResult all) =>
            all.Items.Select(it => it.Result!.Observables["edges"].Mean);
        Assert.Equal(Means(study.Test([stopper], new() { Seed = first.Seed })), Means(study.Test([stopper], options)));
        Assert.Throws<KSwitchException>(() => study.Test([stopper], options with { Seed = first.Seed + 1 }));
    }

    [Fact]
    public void Covariates_are_joined_by_name_and_outputs_in_the_folder_are_no_networks()
    {
        string table = folder.Write("cohort/who.csv", "age;subject;status;code\n7;s2;=ill;007\n9.5;s10.txt;well;1\n");
        string rows = folder.Write("cohort/rows.csv", "an earlier result");
        ToolRun run = ToolRun.Of(["study", Cohort, .. Usual, "--covariates", table, "--csv", rows]).Succeeded();
        Assert.Contains("no row for 1 network", run.Error, StringComparison.Ordinal);
        Assert.Equal(
            ["age,subject,covariate_status,code", ",,,", "7,s2,\"'=ill\",007", "9.5,s10.txt,well,1"],
            File.ReadLines(rows).Select(line => string.Join(',', line.Split(',')[^4..])));
    }

    [Theory]
    [InlineData("--null zebra", "also takes 0k")]
    [InlineData("--null 0k,1k", "several null models")]
    [InlineData("--null 1k --null 1k", "given twice")]
    [InlineData("--null 1k --free all", "Leave out --free")]
    [InlineData("--observe rich-club:9..2", "rising range")]
    [InlineData("--alpha 5", "level must be")]
    [InlineData("--shard 0/2", "one seed")]
    [InlineData("--covariates id,x/a,1", "no column names any")]
    [InlineData("--covariates id,x/s1,1/s1,2", "line 3: 's1' is listed again")]
    public void A_mistake_in_the_question_is_refused_before_any_run(string options, string reason)
    {
        string[] words = options.Split(' ');
        if (words[0] == "--covariates")
            words[1] = folder.Write("who.csv", words[1].Replace('/', '\n'));
        ToolRun.Of(["study", Cohort, .. words]).Refused(reason);
    }

    [Fact]
    public void The_report_has_each_observable_and_curve_and_names_stay_text()
    {
        string odd = folder.Write("<b>&.txt", File.ReadAllText(ToolRun.Example("coauthors.txt")));
        string page = ToolRun.Of(
            "study", ToolRun.Example("karate.gml"), odd, "--null", "0k", "--null", "1k", "--samples", "400",
            "--observe", "triangles,rich-club:1..4", "--seed", "1", "--report", "-").Output;
        Assert.All(
            [">rich-club under 1k</text>", "<h3>triangles, network", "explained by", "&lt;b&gt;&amp;.txt"],
            part => Assert.Contains(part, page, StringComparison.Ordinal));
        Assert.DoesNotContain("<b>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void The_stored_shards_of_format_1_merge()
    {
        StudyResult result = StudyResult.Merge([Repository.PathOf("tests/KSwitch.Tests/Checkpoints/Fixtures/study-1")]);
        Assert.Equal(["karate.gml", "gone.txt"], result.Items.Select(item => item.Network));
        Assert.Equal([true, false], result.Items.Select(item => item.IsTrusted));
        Assert.Equal(45, result.Items[0].Result!.Observables["triangles"].Observed);
    }

    private static JsonElement[] Results(ToolRun run) =>
        [.. run.Succeeded().Json.GetProperty("results").EnumerateArray()];
}
