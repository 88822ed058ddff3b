using KSwitch.Checkpoints;
using KSwitch.Checkpoints.Storage;
using KSwitch.Constraints;
using KSwitch.Inference;
using KSwitch.Traces;

namespace KSwitch.Tests;

/// <summary>Runs that release c1c1176 was stopped in the middle of, in format 1, go on today.</summary>
public sealed class StoppedCheckpointTests : IDisposable
{
    private const string Retuned = "went on with today's walk";

    private static readonly string Version1 = Repository.PathOf("tests/KSwitch.Tests/Checkpoints/Fixtures/v1");

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_papers_walk_ends_as_the_unbroken_run()
    {
        const string Command = "test karate.gml --keep triangles --observe paths4 --k 3 --burn-in 1e5 --gap 1e5 "
            + "--samples 200 --draws -";
        Copy("paper");
        Assert.Equal(Run(Command, resumes: false).Succeeded().Output, Run(Command).Succeeded().Output);
    }

    [Fact]
    public void The_default_walk_keeps_its_draws_retunes_and_says_so_for_good()
    {
        const string Command = "test karate.gml --keep triangles --observe paths4 --burn-in 2e4 --gap 1e4 "
            + "--samples 600 --json";
        double[][] before = Draws(Copy("fixed").Ensembles[0]);
        Assert.InRange(before.Sum(chain => chain.Length), 1, 599);
        var result = Run(Command).Succeeded();
        double[][] after = Draws(Stored().Ensembles[0]);
        Assert.Equal(before, after.Zip(before, (all, old) => all[..old.Length]));
        Assert.Equal(600, after.Sum(chain => chain.Length));
        Assert.Contains(Retuned, result.Output, StringComparison.Ordinal);
        Assert.Equal(result.Output, Run(Command).Output);
    }

    [Theory(Explicit = true)]
    [InlineData("tuned", "karate.gml --keep triangles --observe paths4", "paths4")]
    [InlineData("swaps", "karate.gml --observe paths4 --k 2 --gap 2e5", "paths4")]
    [InlineData("triads", "regulation.csv --directed --keep triads --observe bifans --k 2", "bifans")]
    [InlineData("sweep", "c4.txt --keep components --observe cycles4", "cycles4")]
    public void A_run_that_was_choosing_its_lengths_settles_alike(string name, string asked, string observe)
    {
        Copy(name);
        var resumed = Run($"test {asked} --json").Succeeded().Json;
        var plain = Run($"test {asked.Replace(" --gap 2e5", "")} --json", resumes: false).Succeeded().Json;
        double Of(System.Text.Json.JsonElement result, string key) =>
            result.GetProperty("observables").GetProperty(observe).GetProperty(key).GetDouble();
        Assert.Equal("settled", resumed.GetProperty("status").GetString());
        Assert.Equal(Of(plain, "mean"), Of(resumed, "mean"), 4 * double.Hypot(Of(plain, "mcse"), Of(resumed, "mcse")));
    }

    [Theory]
    [InlineData(true, 5, "did not look for parts that never move")]
    [InlineData(false, 1, "retired")]
    public void A_needless_sweep_gives_its_result_if_it_had_ended(bool hasEnded, int walks, string says)
    {
        RunState state = Copy("sweep", "ended");
        if (!hasEnded)
        {
            state.Ensembles[2].Stage = Stage.Converging;
            StateFile.Write(folder.PathOf(StateFile.Name), state);
        }

        var result = Run("test c4.txt --keep components --observe components --json").Succeeded();
        Assert.Equal("settled", result.Json.GetProperty("status").GetString());
        Assert.Equal(walks, result.Json.GetProperty("walks").GetArrayLength());
        Assert.Contains(says, result.Output, StringComparison.Ordinal);
    }

    [Fact(Explicit = true)]
    public void A_serial_test_that_two_walks_would_make_is_kept_aside_and_run_again()
    {
        const string Command = "test karate.gml --keep triangles --observe paths4 --burn-in 2e4 --gap 8192 "
            + "--samples 600 --exact-p --json";
        double[][] before = Draws(Copy("exact").SerialTest!);
        Assert.Equal(1, Run(Command).Succeeded().Json.GetProperty("retired").GetArrayLength());
        Assert.Equal(before, Draws(Stored().Retired.Single()));
        Assert.Equal(600, Draws(Stored().SerialTest!).Sum(chain => chain.Length));
    }

    [Fact]
    public void Sampling_delivers_the_graphs_that_were_drawn_and_then_the_rest()
    {
        const string Command = "sample karate.gml --keep triangles --burn-in 2e4 --gap 2e5 --samples 30 --format jsonl";
        Copy("sample");
        var result = Run(Command).Succeeded();
        string[] written = Directory.GetFiles(Path.Combine(Version1, "stopped-sample", "samples"));
        Assert.Equal(written.Order().SelectMany(File.ReadLines), result.Lines[..written.Length]);
        Assert.Equal(30, result.Lines.Distinct().Count());
        Assert.Contains(Retuned, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Walks_and_watched_columns_that_a_release_adds_or_drops_lose_nothing()
    {
        RunState saved = Copy("sweep");
        Column[] today = [saved.Columns[0], new("diameter", 2, 2, IsWatched: true), saved.Columns[^1]];
        Ensemble dropped = saved.Ensembles[0], added = new(dropped.Walk with { K = 7 }, []);
        double[] overlaps = [.. dropped.Chains[0].Trace.Select(row => row.Values[^1])];
        var fresh = new RunState(saved.Header, saved.Request, today, [.. saved.Ensembles[1..^1], added]);

        Assert.Equal([added], Migration.Align(saved, fresh));
        Assert.Equal(["cycles4", "diameter", "overlap", "assortativity"], saved.Columns.Select(column => column.Name));
        Assert.Equal([2, 0], saved.Retired.Select(ensemble => ensemble.Walk.Role));
        Assert.Equal(overlaps, dropped.Chains[0].Trace.Select(row => row.Values[2]));
        Assert.Equal([4, 0, 4, 4], new Summaries(saved.Columns).Of(dropped).Select(each => each.Judged.Length));
    }

    private static double[][] Draws(Ensemble ensemble) =>
        [.. ensemble.Chains.Select(chain => chain.Trace.Select(row => row.Values[0]).ToArray())];

    private RunState Stored() => StateFile.Read(folder.PathOf(StateFile.Name), withGraphs: true);

    private RunState Copy(string name, string how = "stopped")
    {
        folder.CopyFrom(Path.Combine(Version1, $"{how}-{name}"));
        return Stored();
    }

    private ToolRun Run(string command, bool resumes = true)
    {
        string[] words = command.Split(' ');
        words[1] = Path.Combine(Version1, words[1]);
        return ToolRun.Of(resumes ? [.. words, "--checkpoint", folder.Root] : [.. words, "--seed", "1"]);
    }
}
