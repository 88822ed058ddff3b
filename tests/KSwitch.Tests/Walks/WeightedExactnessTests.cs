using KSwitch.Benchmarks;
using KSwitch.Graphs;
using KSwitch.Switching;
using KSwitch.Walks;
using KSwitch.Walks.Counts;
using KSwitch.Walks.Moves;
using MathNet.Numerics.Distributions;
using Hypergeometric = KSwitch.Switching.Hypergeometric;

namespace KSwitch.Tests;

/// <summary>The walks of weights, counts, layers and strata, against every graph of small models.</summary>
public class WeightedExactnessTests
{
    public static TheoryData<string> Names => [.. WeightedModels.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_move_keeps_the_distribution_and_the_samples_have_it(string name)
    {
        NullModel model = WeightedModels.Named(name);
        var space = new WeightedSpace(model);
        Assert.InRange(space.Graphs.Count, 2, 600);
        int draws = Math.Max(600, 6 * space.Graphs.Count);
        Move[] moves = [.. WalkPlanner.Default(model).Moves];
        Assert.All(moves, move => Assert.InRange(FitAfter(model, space, move, draws), BruteForce.FalseAlarm, 1));

        int gap = moves[0] is RecountedRuns ? 800 : 200;
        var samples = model.Sample(draws, new() { Seed = 1, BurnIn = 500, Gap = gap, Threads = 1 });
        Assert.InRange(space.Fit(samples.Select(graph => space.NameOf(graph.Snapshot))), BruteForce.FalseAlarm, 1);
    }

    [Theory]
    [InlineData("counts, stub", true)]
    [InlineData("counts, stub", false)]
    [InlineData("large counts, stub", true)]
    [InlineData("counts by strata, stub", false)]
    public void Both_ways_of_drawing_directly_are_exact(string name, bool byShuffling)
    {
        NullModel model = WeightedModels.Named(name);
        var draws = new DirectDraws(TableLayout.Of(model), byShuffling);
        Assert.InRange(FitAfter(model, new(model), draws, 4000), BruteForce.FalseAlarm, 1);
    }

    [Fact]
    public void The_papers_walk_with_exchanges_is_exact()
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

    /// <summary>The p-value that a short run from an exact draw of the space ends on one.</summary>
    private static double FitAfter(NullModel model, WeightedSpace space, Move move, int draws)
    {
        var random = new Random(1);
        var walker = new Walker(model, model.Starter.EdgeCount) { Rng = Rng.For(1, 0, 0) };
        return space.Fit(Enumerable.Range(0, draws).Select(_ =>
        {
            Snapshot start = space.Draw(random);
            walker.Load(start);
            move.Run(walker, 30);
            return space.NameOf(walker.Graph);
        }));
    }
}
