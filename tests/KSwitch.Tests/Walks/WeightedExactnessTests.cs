using KSwitch.Benchmarks;
using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Spaces;
using KSwitch.Spaces.Counts;
using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Weights;
using KSwitch.Switching;
using KSwitch.Walks;
using MathNet.Numerics.Distributions;
using Hypergeometric = KSwitch.Switching.Hypergeometric;

namespace KSwitch.Tests;

/// <summary>The walks of weights, counts, layers and strata, against every graph of small models.</summary>
public class WeightedExactnessTests
{
    public static TheoryData<string> Names => [.. WeightedModels.Names];

    [Theory(Explicit = true)]
    [MemberData(nameof(Names))]
    public void Each_move_keeps_the_distribution_and_the_samples_have_it(string name)
    {
        NullModel model = WeightedModels.Named(name);
        var space = new WeightedSpace(model);
        Assert.InRange(space.Graphs.Count, 2, 600);
        Move[] moves = [.. Kernels.Default(model).Moves];
        Assert.All(moves, move => Assert.InRange(FitAfter(model, space, Ample(move)), BruteForce.FalseAlarm, 1));

        int draws = Math.Max(600, 6 * space.Graphs.Count);
        int gap = name is "directed partners, stub" or "a Latin rectangle" ? 2000
            : moves[0] is RecountedRuns ? 800 : 200;
        var samples = model.Sample(draws, new() { Seed = 1, BurnIn = 500, Gap = gap, Threads = 1 });
        Assert.InRange(space.Fit(samples.Select(graph => space.NameOf(graph.Snapshot))), BruteForce.FalseAlarm, 1);
    }

    /// <summary>A model for each move and each of its ways of working, with the move's place in the kernel.</summary>
    public static TheoryData<string, int> EachMove => new()
    {
        { "weights on links", 0 },
        { "strengths", 0 },
        { "strengths on links", 0 },
        { "signs", 0 },
        { "strengths, loops", 0 },
        { "strengths", 1 },
        { "strengths, exactly", 2 },
        { "counts, stub", 0 },
        { "counts", 0 },
        { "fill, stub", 0 },
        { "fill", 1 },
        { "counts round a ring", 1 },
        { "counts, connected", 0 },
        { "undirected counts", 1 },
        { "fill, stub", 2 },
        { "counts, connected", 3 },
    };

    [Fact]
    public void A_bias_is_planted_in_every_kind_of_move_that_these_spaces_have()
    {
        static IEnumerable<Move> Moves(string name) => Kernels.Default(WeightedModels.Named(name)).Moves;
        var carried = WeightedModels.Names.Where(name => SpaceCatalog.Of(WeightedModels.Named(name)) is not EdgeSpace);
        Assert.Equal(
            carried.SelectMany(Moves).Select(move => move.GetType().Name).Distinct().Order(),
            EachMove.Select(row => Moves(row.Data.Item1).ElementAt(row.Data.Item2).GetType().Name).Distinct().Order());
    }

    /// <summary>As with a wrong Hastings' ratio, half of the steps into every other graph are refused.</summary>
    [Theory(Explicit = true)]
    [MemberData(nameof(EachMove))]
    public void A_move_that_favours_some_graphs_is_caught(string name, int place)
    {
        NullModel model = WeightedModels.Named(name);
        var (space, move) = (new WeightedSpace(model), Kernels.Default(model).Moves.ElementAt(place));
        HashSet<string> shunned = [.. space.Graphs.Keys.Where((_, index) => index % 2 == 0)];
        void Biased(Walker walker, int trials)
        {
            Snapshot before = walker.Graph.Copy();
            Ample(move)(walker, trials);
            if (shunned.Contains(space.NameOf(walker.Graph)) && walker.Rng.Below(2) == 0)
                walker.Load(before);
        }

        Assert.InRange(FitAfter(model, space, Biased), 0, BruteForce.FalseAlarm);
    }

    [Theory]
    [InlineData("counts, stub", "counts", 0)]
    [InlineData("fill, stub", "fill", 0)]
    [InlineData("fill", "fill, stub", 0)]
    [InlineData("partners, stub", "partners", 1)]
    [InlineData("undirected counts, loops", "undirected counts, loops, stub", 1)]
    public void A_move_with_the_law_of_the_other_labelling_is_caught(string name, string other, int place)
    {
        NullModel model = WeightedModels.Named(name);
        Move move = Kernels.Default(model).Moves.ElementAt(place);
        Assert.InRange(FitAfter(model, new(WeightedModels.Named(other)), move.Run), 0, BruteForce.FalseAlarm);
    }

    [Theory]
    [InlineData("counts, stub", true)]
    [InlineData("counts, stub", false)]
    [InlineData("large counts, stub", true)]
    [InlineData("counts by strata, stub", false)]
    public void Both_ways_of_drawing_directly_are_exact(string name, bool byShuffling)
    {
        NullModel model = WeightedModels.Named(name);
        var draws = new DirectDraws(new(model), byShuffling);
        Assert.InRange(FitAfter(model, new(model), draws.Run), BruteForce.FalseAlarm, 1);
    }

    /// <summary>
    /// The regions are the whole graph and all but a node of it; in a table, a cycle through each cell.
    /// </summary>
    [Theory(Explicit = true)]
    [InlineData("signs of a complete graph")]
    [InlineData("a directed Latin square")]
    [InlineData("a Latin rectangle")]
    [InlineData("layers with a pin")]
    [InlineData("weights within layers")]
    [InlineData("layers and strengths")]
    [InlineData("weights round a ring")]
    [InlineData("counts round a ring")]
    [InlineData("counts on links, stub")]
    [InlineData("fill, stub")]
    [InlineData("directed counts, acyclic")]
    [InlineData("undirected counts, loops, stub")]
    public void Aimed_steps_move_and_keep_the_distribution(string name)
    {
        NullModel model = WeightedModels.Named(name);
        Space space = SpaceCatalog.Of(model);
        int[] all = [.. Enumerable.Range(0, model.Starter.NodeCount)];
        Region[] regions = Walkers.In(space) is TableWalker table
            ? [.. model.Starter.Edges.Select(table.Table.Layout.CellOf)
                .Select(cell => new CycleFinder(table).Widest(cell.Row, cell.Column, keepsLinks: false))
                .OfType<Region>()]
            : [new(all, all), new(all[1..], all[1..])];
        int moves = 0;
        void Aim(Walker walker, int trials) => moves += (space is CountSpace counts
            ? AimedCycles.Run(counts, (TableWalker)walker, regions, gap: 1)
            : new AimedCargo((CargoSpace)space, (EdgeWalker)walker).Run(regions)) ? 1 : 0;
        Assert.InRange(FitAfter(model, new(model), Aim), BruteForce.FalseAlarm, 1);
        Assert.InRange(moves, 500, int.MaxValue);
    }

    [Fact]
    public void The_papers_walk_with_transpositions_is_exact()
    {
        NullModel model = WeightedModels.Named("directed strengths");
        var space = new WeightedSpace(model);
        var samples = model.Sample(6 * space.Graphs.Count, new() { Seed = 1, K = 4, BurnIn = 2000, Gap = 2000 });
        Assert.InRange(space.Fit(samples.Select(graph => space.NameOf(graph.Snapshot))), BruteForce.FalseAlarm, 1);
    }

    [Theory]
    [InlineData(5, 9, 6, 0)]
    [InlineData(40, 25, 50, 0)]
    [InlineData(14, 100_000, 900, 0)]
    [InlineData(3000, 5000, 2500, 0)]
    [InlineData(30, 1000, 20, 1)]
    [InlineData(1000, 30, 20, 1)]
    [InlineData(20, 20, 5, 1)]
    public void Hypergeometric_draws_follow_the_law(int good, int bad, int drawn, int cut)
    {
        const int Draws = 20_000;
        var (least, most) = (Math.Max(0, drawn - bad) + cut, Math.Min(good, drawn) - cut);
        Rng rng = Rng.For(1, 0, 0);
        var seen = Enumerable.Range(0, Draws)
            .Select(_ => new Hypergeometric(good, bad, drawn).Draw(ref rng, least, most))
            .CountBy(count => (int)count).ToDictionary();
        var chances = Enumerable.Range(least, most - least + 1).ToDictionary(count => count, count => Math.Exp(
            MathNet.Numerics.Distributions.Hypergeometric.PMFLn(good + bad, good, drawn, count)));
        double scale = Draws / chances.Values.Sum();
        double[] terms = [.. chances.Where(each => scale * each.Value >= 5)
            .Select(each => Math.Pow(seen.GetValueOrDefault(each.Key) - (scale * each.Value), 2)
                / (scale * each.Value))];
        Assert.Empty(seen.Keys.Except(chances.Keys));
        Assert.InRange(1 - ChiSquared.CDF(terms.Length, terms.Sum()), BruteForce.FalseAlarm, 1);
    }

    [Fact]
    public void And_keep_their_mean_and_spread_among_1e15_balls()
    {
        const long Good = 300_000_000_000_000, Bad = 700_000_000_000_000, Drawn = 400_000_000_000_000;
        Rng rng = Rng.For(1, 0, 0);
        double sd = Math.Sqrt(Drawn * 0.3 * 0.7 * 0.6);
        double[] scores =
            [.. Enumerable.Range(0, 10_000)
                .Select(_ => (new Hypergeometric(Good, Bad, Drawn).Draw(ref rng) - (0.3 * Drawn)) / sd)];
        Assert.Equal(0, scores.Average(), 0.05);
        Assert.Equal(1, scores.Average(score => score * score), 0.07);
    }

    /// <summary>A level run takes many trials, so a few would mostly make none.</summary>
    private static Action<Walker, int> Ample(Move move) =>
        (walker, trials) => move.Run(walker, move is LevelRuns ? 12 * trials : trials);

    /// <summary>The p-value that a short run from an exact draw of the space ends on one.</summary>
    private static double FitAfter(NullModel model, WeightedSpace space, Action<Walker, int> run)
    {
        const int FewestDraws = 3000, DrawsPerGraph = 20, Trials = 30;
        var random = new Random(1);
        Walker walker = Walkers.In(SpaceCatalog.Of(model));
        return space.Fit(Enumerable.Range(0, Math.Max(FewestDraws, DrawsPerGraph * space.Graphs.Count)).Select(_ =>
        {
            walker.Load(space.Draw(random));
            run(walker, Trials);
            return space.NameOf(walker.Graph);
        }));
    }
}
