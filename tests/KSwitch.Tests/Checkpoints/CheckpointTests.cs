using System.IO.Hashing;
using KSwitch.Benchmarks;
using KSwitch.Checkpoints;
using KSwitch.Checkpoints.Storage;


namespace KSwitch.Tests;

public sealed class CheckpointTests : IDisposable
{
    private static readonly RunOptions Given = new() { Seed = 7, BurnIn = 3000, Gap = 200, Samples = 602 };

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory(Explicit = true)]
    [InlineData("C3", 4, null)]
    [InlineData("C0", 2, 5)]
    [InlineData("C3", null, null)]
    [InlineData("C2", null, null)]
    [InlineData("C4", null, null)]
    [InlineData("counts, stub", null, null)]
    [InlineData("undirected partners", null, null)]
    [InlineData("weights", null, null)]
    [InlineData("layers and strengths", null, null)]
    public void Resumed_and_merged_runs_equal_the_plain_one(string name, int? k, int? maxK)
    {
        NullModel model = Named(name);
        RunOptions options = Given with { K = k, MaxK = maxK, ExactP = true };
        string plain = TestRuns.Digest(Test(model, options));
        Assert.Equal(plain, TestRuns.Digest(TestInPieces(model, options with { Checkpoint = folder.PathOf("whole") })));

        string[] shards = [folder.PathOf("2"), folder.PathOf("0"), folder.PathOf("1")];
        for (int shard = 0; shard < 3; shard++)
            TestInPieces(model, options with { Shard = (shard, 3), Checkpoint = folder.PathOf($"{shard}") });
        Assert.Equal(plain, TestRuns.Digest(TestResult.Merge(shards)));
    }

    [Theory(Explicit = true)]
    [InlineData("C3", null, null)]
    [InlineData("components with a gap", null, null)]
    [InlineData("acyclic", null, null)]
    [InlineData("C0", 4, 900)]
    [InlineData("fill, stub", null, null)]
    [InlineData("strengths", null, null)]
    public void So_does_a_resumed_run_that_chooses_its_lengths(string name, int? k, int? samples)
    {
        NullModel model = Named(name);
        RunOptions options = new() { Seed = 7, K = k, Samples = samples };
        string whole = TestRuns.Digest(Test(model, options));
        Assert.Equal(whole, TestRuns.Digest(TestInPieces(model, options with { Checkpoint = folder.Root })));
    }

    [Fact]
    public void Shards_that_chose_their_own_lengths_merge_to_a_settled_result()
    {
        NullModel model = SmallModels.Named("C0");
        string[] shards = [.. Enumerable.Range(0, 4).Select(shard => folder.PathOf($"{shard}"))];
        foreach (var (shard, path) in shards.Index())
            Assert.False(Test(model, new() { Seed = 7, Shard = (shard, 4), Checkpoint = path }).FellShort);
        TestResult merged = TestResult.Merge(shards);
        Estimate overlap = merged.Observables["overlap"];
        Assert.Equal((Status.Settled, 4), (merged.Status, overlap.Draws.Count));
        Assert.Equal(new BruteForce(model).Moments(Statistic.Overlap).Mean, overlap.Mean, 4 * overlap.Mcse);
    }

    [Fact]
    public void A_run_goes_on_with_more_samples_and_remembers_a_drawn_seed()
    {
        NullModel model = SmallModels.Named("C3");
        RunOptions saved = Given with { Seed = null, Checkpoint = folder.Root, ExactP = true };
        long seed = Test(model, saved with { Samples = 50 }).Seed;
        TestResult plain = Test(model, saved with { Seed = seed, Checkpoint = null });
        Assert.Equal(TestRuns.Digest(plain), TestRuns.Digest(Test(model, saved)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Stopped_and_sharded_sampling_loses_no_graph_and_changes_none(bool lengthsGiven)
    {
        const int Count = 60_000; // Enough for more than one batch.
        NullModel model = SmallModels.Named("undirected");
        RunOptions options = lengthsGiven ? new() { Seed = 7, BurnIn = 50, Gap = 9 } : new() { Seed = 7 };
        string[] plain = [.. model.Sample(Count, options).Select(graph => string.Join(' ', graph.Edges))];
        string?[] pieced = new string?[Count];
        foreach (var shard in lengthsGiven ? new (int, int)?[] { (0, 2), (1, 2) } : [null])
        {
            RunOptions own = options with { Shard = shard, Checkpoint = folder.PathOf($"{shard}") };
            using var stop = new CancellationTokenSource();
            void Write(int index, Graph graph)
            {
                pieced[index] = string.Join(' ', graph.Edges);
                stop.Cancel();
            }

            Assert.True(model.SampleInto(Count, own with { Cancellation = stop.Token }, Write).Stopped);
            Assert.Equal(Count / (shard?.Item2 ?? 1), model.SampleInto(Count, own, Write).Written);
        }

        Assert.Equal(plain, pieced);
    }

    [Fact]
    public void Another_run_is_refused_and_the_state_stays()
    {
        NullModel model = SmallModels.Named("C3");
        RunOptions options = Given with { Checkpoint = folder.Root };
        Test(model, options);
        byte[] before = File.ReadAllBytes(folder.PathOf(StateFile.Name));
        Refused("another graph", () => Test(SmallModels.Named("undirected"), options));
        NullModel rewired = SmallModels.Of(GraphKind.Undirected, "0-1 0-2 0-3 1-3 4-5 4-6 4-7 5-6", "triangles");
        Refused("another graph", () => Test(rewired, options));
        Refused("another model", () => Test(NullModel.Of(model.Starter), options));
        Refused("RunOptions.Seed", () => Test(model, options with { Seed = 8 }));
        Refused("RunOptions.K", () => Test(model, options with { K = 2 }));
        Refused("RunOptions.Gap", () => Test(model, options with { Gap = 1 }));
        Refused("more RunOptions.Samples", () => Test(model, options with { Samples = 5 }));
        Refused("observables", () => model.Test(null, options));
        using (CheckpointFolder.Open(folder.Root))
            Refused("Another process", () => Test(model, options));
        Assert.Equal(before, File.ReadAllBytes(folder.PathOf(StateFile.Name)));
    }

    [Fact]
    public void Damage_anywhere_is_found()
    {
        NullModel model = SmallModels.Named("undirected");
        RunOptions options = Given with { Samples = 4, Checkpoint = folder.Root };
        Test(model, options);
        string path = folder.PathOf(StateFile.Name);
        byte[] good = File.ReadAllBytes(path);
        for (int place = 0; place < good.Length; place += 5)
        {
            File.WriteAllBytes(path, [.. good[..place], (byte)~good[place], .. good[(place + 1)..]]);
            Refused("damaged", () => TestResult.Merge([folder.Root]));
            File.WriteAllBytes(path, good[..place]);
            Refused("damaged", () => TestResult.Merge([folder.Root]));
        }

        Refused("damaged", () => Test(model, options));
    }

    [Fact]
    public void Merging_names_missing_repeated_and_mismatched_shards()
    {
        string Shard(int index, int seed)
        {
            string path = folder.PathOf($"shard{index}-seed{seed}");
            Test(SmallModels.Named("undirected"), Given with { Seed = seed, Shard = (index, 3), Checkpoint = path });
            return path;
        }

        Refused("Shard 1/3 is missing", () => TestResult.Merge([Shard(0, 1), Shard(2, 1)]));
        Refused("Shard 2/3 is repeated", () => TestResult.Merge([Shard(0, 1), Shard(2, 1), Shard(2, 1)]));
        Refused(
            "shard1-seed2 is of a run with another RunOptions.Seed",
            () => TestResult.Merge([Shard(0, 1), Shard(1, 2), Shard(2, 1)]));
        Refused("holds no checkpoint", () => TestResult.Merge([folder.Root]));
        Refused("holds no checkpoint", () => TestResult.Merge([folder.Root], partial: true));

        TestResult rest = TestResult.Merge([Shard(0, 1), folder.PathOf("never started"), Shard(2, 1)], partial: true);
        Assert.Equal((Status.Unsettled, true, 3), (rest.Status, rest.Stopped, rest.Observables["overlap"].Draws.Count));
        Assert.Contains("Shard 1/3 is missing", rest.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_section_from_a_later_release_is_not_skipped()
    {
        Test(SmallModels.Named("undirected"), Given with { Samples = 4, Checkpoint = folder.Root });
        string path = folder.PathOf(StateFile.Name);
        byte[] file = [.. File.ReadAllBytes(path), 3, .. "new"u8, .. new byte[sizeof(long)]];
        BitConverter.TryWriteBytes(file.AsSpan(12), XxHash3.HashToUInt64(file.AsSpan(20)));
        File.WriteAllBytes(path, file);
        Refused("section 'new' from a later kswitch", () => TestResult.Merge([folder.Root]));
    }

    private static void Refused(string says, Func<object> run) =>
        Assert.Contains(says, Assert.Throws<KSwitchException>(run).Message, StringComparison.Ordinal);

    private static NullModel Named(string name) =>
        WeightedModels.Names.Contains(name) ? WeightedModels.Named(name) : SmallModels.Named(name);

    private static TestResult Test(NullModel model, RunOptions options, int stopAfter = -1)
    {
        using var stop = new CancellationTokenSource();
        int probes = Probes.Read(model, Statistic.Bind([TestRuns.StopAfter(-1, stop)], model.Starter), default).Length;
        int calls = stopAfter < 0 ? -1 : probes + stopAfter;
        return model.Test([TestRuns.StopAfter(calls, stop)], options with { Cancellation = stop.Token });
    }

    /// <summary>Stops the run again and again, a little later each time, until it gets to its end.</summary>
    private static TestResult TestInPieces(NullModel model, RunOptions options)
    {
        Assert.True(Test(model, options, stopAfter: 3).Stopped);
        for (int calls = 40; ; calls += calls / 2)
        {
            if (Test(model, options, calls) is { Stopped: false } result)
                return result;
        }
    }
}
