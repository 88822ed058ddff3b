using KSwitch.Graphs.Metrics;
using KSwitch.Walks;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

public class LengthTests
{
    /// <summary>The small models of <see cref="ExactnessTests"/> would pass with a move that never moved.</summary>
    [Theory]
    [InlineData("lengths", 2)]
    [InlineData("directed lengths", 2)]
    [InlineData("lengths and a count", 2)]
    [InlineData("directed lengths and a wall", 1)]
    public void The_moves_by_distance_do_move_in_the_small_models(string name, int least)
    {
        NullModel model = SmallModels.Named(name);
        bool Moves(Move move)
        {
            var walker = Walkers.At(model);
            for (int run = 0; run < 200; run++)
                move.Run(walker, 24);
            return walker.Successes > 10 && model.Holds(new(model.Starter, walker.Edges));
        }

        var own = Kernels.Default(model).Moves
            .Where(move => move.Signature is "near" or "near-trades" or "relocations");
        Assert.InRange(own.Count(Moves), least, 2);
    }

    /// <summary>
    /// Twenty pairs of nodes lie close together, far from one another, and half are linked. No swap can move a short
    /// edge, and in the model each pair has one half the time.
    /// </summary>
    [Fact]
    public void Short_edges_that_no_swap_can_move_are_dealt_among_their_pairs()
    {
        const int Pairs = 20, Nodes = 2 * Pairs;
        double[][] points = [.. Enumerable.Range(0, Nodes).Select(node =>
            Enumerable.Range(0, Pairs).Select(axis => axis == node / 2 ? 1 + (0.01 * (node % 2)) : 0).ToArray())];

        // Each node has three edges: two on a ring, and a short one or one to another pair.
        var edges = Enumerable.Range(0, Nodes).Select(node => new Edge(node, (node + 2) % Nodes))
            .Concat(Enumerable.Range(0, Pairs / 2).Select(pair => new Edge(2 * pair, (2 * pair) + 1)))
            .Concat(Enumerable.Range(Pairs, Pairs / 2).Select(node => new Edge(node, node + (Pairs / 2))));
        Graph graph = TestGraphs.Parse(Undirected, TestGraphs.Spell(edges)).WithMetric(new PointMetric(points, false));
        var kept = Statistic.From(
            "kept", view => Enumerable.Range(0, Pairs / 2).Count(i => view.HasEdge(2 * i, (2 * i) + 1)));
        TestResult result = NullModel.Of(graph).Keeping(Constraint.Parse("lengths:4")).Test([kept], new() { Seed = 1 });
        Assert.Equal(Status.Settled, result.Status);
        Assert.Equal(5, result.Observables["kept"].Mean, tolerance: 0.3);
    }

    /// <summary>
    /// Two like towns lie far apart, one with short edges and one with longer. Only changes in both at once can even
    /// that out, and in the model neither has more.
    /// </summary>
    [Fact(Explicit = true)]
    public void Towns_that_must_change_together_are_never_settled_apart()
    {
        const int Town = 60;
        double[][] points =
            [.. Enumerable.Range(0, 2 * Town).Select(node => new[] { (node % Town) + (node / Town * 140.0) })];
        var edges = Enumerable.Range(0, 2 * Town).Select(node =>
            new Edge(node, (node / Town * Town) + ((node + (node < Town ? 1 : 23)) % Town)));
        Graph graph = TestGraphs.Parse(Undirected, TestGraphs.Spell(edges)).WithMetric(new PointMetric(points, false));
        var lead = Statistic.From("lead", view => view.Edges
            .Sum(edge => view.Distance(edge.Source, edge.Target) < 19.9 ? edge.Source < Town ? 1 : -1 : 0));
        TestResult result = NullModel.Of(graph).Keeping(Constraint.Parse("lengths:10"))
            .Test([lead], new() { Seed = 1, MaxTime = TimeSpan.FromSeconds(8) });
        Estimate estimate = result.Observables["lead"];
        Assert.True(estimate.Observed > 50);
        Assert.True(result.Status != Status.Settled || Math.Abs(estimate.Mean) < 2, $"settled at {estimate.Mean}");
    }
}
