using System.Runtime.CompilerServices;
using KSwitch.Benchmarks;
using KSwitch.Collectors;
using KSwitch.Constraints;
using KSwitch.Inference.Local;
using KSwitch.Jobs;
using KSwitch.Statistics.Local;
using KSwitch.Traces;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

public sealed class LocalRunTests : IDisposable
{
    private static readonly RunOptions Seeded = new() { Seed = 1, Samples = 2000 };
    private static readonly LocalStatistic Shared = LocalStatistic.OfPairs("shared");
    private static readonly LocalStatistic Link = LocalStatistic.OfPairs("link");

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("undirected")]
    [InlineData("C3")]
    public void Means_spreads_and_tails_are_those_of_the_listed_space(string name)
    {
        NullModel model = SmallModels.Named(name);
        Edge[][] space = [.. new BruteForce(model).Graphs.Values.Select(graph => graph.Edges)];
        LocalResult result = model.TestEach(Shared, null, Seeded with { Samples = 6000 });
        Assert.True(result.Status == Status.Settled, $"{result}");
        Assert.All(result.Items, item =>
        {
            double[] values = [.. space.Select(edges => new GraphView(model.Starter, edges))
                .Select(view =>
                    view.Neighbors(item.Nodes.Source).ToArray().Count(x => view.HasEdge(item.Nodes.Target, x)))];
            double mean = values.Average();
            Assert.Equal(mean, item.Mean, (6 * item.Mcse) + 1e-12);
            Assert.Equal(Math.Sqrt(values.Average(value => Math.Pow(value - mean, 2))), item.Sd, 0.05);
            Assert.Equal(values.Average(value => value <= item.Observed ? 1.0 : 0), item.PLower, 0.04);
            Assert.Equal(values.Average(value => value >= item.Observed ? 1.0 : 0), item.PUpper, 0.04);
        });
    }

    [Fact]
    public void Planted_pairs_are_found_on_their_sides_among_thousands()
    {
        var table = new PlantedPairs(rows: 70, columns: 200, planted: 4, odds: 60, seed: 1);
        LocalResult result = NullModel.Of(table.Graph).TestEach(Shared, null, Seeded with { Samples = 600 });
        Assert.Equal(4, result.Findings.Count);
        Assert.All(result.Findings, found => Assert.Equal(table.TruthOf(found), found.Finding));
        Assert.Equal(4, result.ToGraph().Edges.Count);
    }

    /// <summary>The running counts against the definitions, from all the samples' scores at once.</summary>
    [Fact]
    public void Step_down_and_false_discoveries_agree_with_a_plain_recount_on_any_threads()
    {
        const int Items = 700, Samples = 200;
        var random = new Random(1);
        double[] Draw(int shifted) => [.. Enumerable.Range(0, Items).Select(item =>
            Enumerable.Range(0, 8).Sum(_ => (double)random.Next(2)) + (item < shifted ? 4 : 0))];
        double[][] samples = [.. Enumerable.Range(0, 2 * Samples).Select(_ => Draw(0))];
        Survey survey = SurveyOf(Draw(30), samples, leastBlock: Samples, threads: 3);
        int[] own = Array.ConvertAll(survey.Sums, item => (int)item.Level);
        int[][] levels = Array.ConvertAll(samples[Samples..], values => values.Zip(survey.Sums, (value, item) =>
            ScoreLevels.Of((float)(((value / survey.Magnitude) - item.Centre) * item.Scale), (float)item.Skew))
                .ToArray());
        var steps = own.Distinct().ToDictionary(level => level, level => (
            Family: levels.Average(row => row.Where((_, item) => own[item] <= level).Max() >= level ? 1.0 : 0),
            Rate: levels.Average(row => row.Count(other => other >= level)) / own.Count(other => other >= level)));
        var shares = new LevelShares(survey);
        Assert.All(steps.Keys, level =>
        {
            Assert.Equal(
                steps.Where(step => step.Key >= level).Max(step => step.Value.Family), shares.Family[level], 1e-12);
            Assert.InRange(
                shares.FalseRate[level],
                0,
                steps.Where(step => step.Key <= level).Min(step => step.Value.Rate) + 1e-12);
        });
        Assert.Equal(Math.Min(1, steps.Min(step => step.Value.Rate)), shares.FalseRate[own.Max()], 1e-12);
        Assert.Equal(64, Unsafe.SizeOf<ItemSums>());
    }

    [Fact]
    public void Errors_allow_for_dependence_and_an_item_that_is_stuck_in_each_chain_is_not_judged()
    {
        var random = new Random(1);
        double[][] samples = new double[8000][];
        for (int i = 0; i < samples.Length; i++)
        {
            // Independent; the same in a chain for five samples running; stuck; constant; always another; undefined
            // once.
            double slow = i % 20 < 4 ? random.NextDouble() : samples[i - 4][1];
            samples[i] = [random.NextDouble(), slow, i % 2, 0.1, 0.3, i == 7000 ? double.NaN : random.Next(9)];
        }

        var table =
            new LocalTable([SurveyOf([0.5, 0.5, 0, 0.1, 7, 1], samples, leastBlock: 500)], true, level: 0.05);
        Assert.InRange(table[0].Ess, 2500, 4000);
        Assert.InRange(table[1].Ess, 500, 1400);
        Assert.Equal((true, Finding.Undecided), (table[2].IsSlow, table[2].Finding));
        Assert.Equal(
            (false, Finding.Undecided, 0.1, 0.0), (table[3].HasMoved, table[3].Finding, table[3].Mean, table[3].Sd));
        Assert.Equal((0.0, true), (table[4].Sd, table[4].P < 0.05));
        Assert.Equal(
            new(Undefined: 1, Unmoved: 1, Slow: 1, table.Counts.Close, table.Counts.Discoveries), table.Counts);
    }

    [Fact]
    public void A_rigid_part_in_a_large_graph_moves_and_a_pinned_pair_is_not_tested()
    {
        NullModel model = new HiddenPart("3-cycle", Wall.Degrees, 1000).Model(seed: 1);
        Edge pinned = model.Starter.Edges.First(edge => model.Starter.Labels[edge.Source] is not ("a" or "b" or "c")
            && model.Starter.Labels[edge.Target] is not ("a" or "b" or "c"));
        Edge hidden = new(model.Starter.NodeLabelled("a"), model.Starter.NodeLabelled("b"));
        LocalResult result = model.Keeping(Constraint.Pin([pinned]))
            .TestEach(Link, new() { Pairs = [hidden, pinned] }, Seeded with { Samples = 800 });
        Assert.Equal(0.5, result.Items.Single(item => item.Nodes == hidden).Mean, 0.1);
        Assert.Equal(Finding.Undecided, result.Items.Single(item => item.Nodes == pinned).Finding);
        Assert.Contains("Not tested", $"{result}");
    }

    [Fact]
    public void A_run_that_is_stopped_again_and_again_equals_the_plain_one_on_other_threads()
    {
        NullModel model = SmallModels.Named("undirected");
        LocalResult Test(RunOptions options, int calls)
        {
            using var stop = new CancellationTokenSource();
            return model.TestEach(
                LocalStatistic.OfNodes("far", (graph, node) =>
                {
                    if (Interlocked.Decrement(ref calls) == 0)
                        stop.Cancel();
                    return Math.Sqrt(graph.Neighbors(node).ToArray().Sum());
                }),
                null,
                options with { Cancellation = stop.Token });
        }

        static string Digest(LocalResult result) =>
            string.Join(' ', result.Items.Select(
                each => (each.Mean, each.Sd, each.Ess, each.P, each.PFamily, each.Q, each.Finding)));
        RunOptions saved = Seeded with { Checkpoint = folder.Root, Threads = 1 };
        LocalResult pieced = Test(saved, 1000);
        Assert.Equal((true, Status.Unsettled), (pieced.Stopped, pieced.Status));
        for (int calls = 3000; pieced.Stopped; calls += calls / 2)
            pieced = Test(saved, calls);
        Assert.Equal(Digest(Test(Seeded, -1)), Digest(pieced));
        Assert.Equal(Digest(pieced), Digest(LocalResult.Merge([folder.Root])));
        Assert.Contains(
            "another observable", Assert.Throws<KSwitchException>(() => model.TestEach(Link, null, saved)).Message);
        Assert.Equal(3000, Test(saved with { Samples = 3000 }, -1).Samples);
    }

    [Fact]
    public void Shards_pool_their_samples()
    {
        NullModel model = SmallModels.Named("undirected");
        string[] shards = [folder.PathOf("0"), folder.PathOf("1"), folder.PathOf("2")];
        foreach (var (shard, path) in shards.Index())
            model.TestEach(Shared, null, Seeded with { Shard = (shard, 3), Chains = 6, Checkpoint = path });
        LocalResult merged = LocalResult.Merge(shards), plain = model.TestEach(Shared, null, Seeded with { Seed = 2 });
        Assert.Equal((Status.Settled, 2000), (merged.Status, merged.Samples));
        Assert.All(merged.Items.Zip(plain.Items), pair =>
        {
            Assert.Equal(pair.Second.Mean, pair.First.Mean, 0.1);
            Assert.Equal(pair.Second.Sd, pair.First.Sd, 0.06);
        });
        Assert.Equal(Status.Unsettled, LocalResult.Merge(shards[..2], partial: true).Status);
        Assert.Throws<KSwitchException>(() => TestResult.Merge(shards));
    }

    [Fact]
    public void Counts_are_tested_cell_by_cell()
    {
        Graph table = TestGraphs.Parse(Bipartite, "0-2 0-3 1-2 1-3").WithCounts([90, 10, 30, 70]);
        LocalEstimate cell =
            NullModel.Of(table, Labelling.Stub).TestEach(LocalStatistic.OfPairs("weight"), null, Seeded).Items[0];
        Assert.Equal((90, Finding.High), (cell.Observed, cell.Finding));
        Assert.Equal(60, cell.Mean, 0.4);
        Assert.Equal(Math.Sqrt(24 * 100 / 199.0), cell.Sd, 0.3);
    }

    /// <summary>The first half of the samples fit the scores. They take the four lanes in turn.</summary>
    private static Survey SurveyOf(double[] observed, double[][] samples, int leastBlock, int threads = 1)
    {
        var nodes = Enumerable.Range(0, observed.Length);
        var items = LocalItems.Of(nodes.Select(node => new Edge(node, node)), observed.Length);
        var survey = Survey.Of(
            new("made up", false, false, false, false, 0), items, [.. nodes.Select(node => $"{node}")], observed);
        survey.LeastBlock = leastBlock;
        var (sums, pool) = (new SurveySums(survey, threads), new Pool(threads));
        pool.Complete(sums.Fit(samples[..(samples.Length / 2)]));
        foreach (double[][] block in samples[(samples.Length / 2)..].Chunk(leastBlock))
            pool.Complete(sums.Add(block, [.. block.Select((_, i) => i % 4)]));
        return survey;
    }
}
