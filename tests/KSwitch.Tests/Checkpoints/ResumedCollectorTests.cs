using KSwitch.Checkpoints.Storage;

namespace KSwitch.Tests;

/// <summary>Runs of each collector and space that release eeeffd5 stored, in format 2, go on today.</summary>
public class ResumedCollectorTests
{
    private static readonly string Version2 = Repository.PathOf("tests/KSwitch.Tests/Checkpoints/Fixtures/v2");

    [Fact]
    public void A_resumed_test_of_pairs_reports_what_the_plain_one_does()
    {
        using var folder = new TemporaryFolder();
        NullModel model = SmallModels.Named("undirected");
        string Report(RunOptions options) => model.TestEach(LocalStatistic.OfPairs("link"), null, options) is var result
            ? $"{string.Join(' ', result.Conclusion)} {TestRuns.Digest(result.Chains)}"
            : "";
        RunOptions plain = new() { Seed = 1 }, saved = plain with { Checkpoint = folder.Root };
        Assert.All([Report(saved), Report(saved)], report => Assert.Equal(Report(plain), report));
    }

    [Theory(Explicit = true)]
    [InlineData("stopped-pairs", "pairs ../v1/c4.txt --undirected --observe link "
        + "--gap 1e5 --samples 1000 --csv -")]
    [InlineData("ended-nodes", "nodes ../v1/c4.txt --undirected --observe betweenness "
        + "--gap 1e5 --samples 1000 --csv -")]
    [InlineData("stopped-sample", "sample ../v1/karate.gml --burn-in 1e4 --gap 8e6 --samples 8 --format jsonl")]
    [InlineData("stopped-strengths", "test weights.csv --undirected --weights weight --keep strengths~20% "
        + "--observe weighted-clustering --burn-in 2e4 --gap 2e4 --samples 200 --draws -")]
    [InlineData("stopped-counts", "test weights.csv --undirected --counts weight --keep degrees --observe entropy "
        + "--burn-in 2e3 --gap 1e3 --samples 200 --draws -")]
    public void It_ends_as_the_unbroken_run(string name, string command)
    {
        using var folder = new TemporaryFolder();
        folder.CopyFrom(Path.Combine(Version2, name));
        var stored = StateFile.Read(folder.PathOf(StateFile.Name), withGraphs: true).Audited.Chains;
        Assert.Equal(name != "ended-nodes", stored.Any(chain => chain.Position is { Trials: > 0, DrawsLeft: > 0 }));

        string[] words = command.Split(' ');
        words[1] = Path.Combine(Version2, words[1]);
        Assert.Equal(
            ToolRun.Of([.. words, "--seed", "1"]).Succeeded().Output,
            ToolRun.Of([.. words, "--checkpoint", folder.Root]).Succeeded().Output);
    }
}
