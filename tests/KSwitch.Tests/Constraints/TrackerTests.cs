using KSwitch.Constraints;
using KSwitch.Constraints.Tracking;
using KSwitch.Spaces.Edges;
using KSwitch.Switching;
using KSwitch.Switching.Sets;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

/// <summary>Each tracker against its rule's plain recount, switch by switch.</summary>
public class TrackerTests
{
    private const Allow Both = Allow.Loops | Allow.MultiEdges;

    [Theory]
    [InlineData(Undirected, 24, 60, "triangles", Allow.None)]
    [InlineData(Undirected, 150, 400, "triangles~2", Allow.None)]
    [InlineData(Undirected, 16, 50, "triangles", Both)]
    [InlineData(Directed, 20, 70, "cycles3", Allow.None)]
    [InlineData(Undirected, 20, 36, "node-triangles", Allow.None)]
    [InlineData(Undirected, 14, 30, "node-triangles", Both)]
    [InlineData(Undirected, 20, 36, "joint-degrees", Allow.None)]
    [InlineData(Directed, 12, 30, "joint-degrees:in-out", Both)]
    [InlineData(Directed, 30, 70, "triads", Allow.None)]
    [InlineData(Directed, 10, 30, "triads", Allow.None)]
    [InlineData(Directed, 14, 30, "tetrads:204", Allow.None)]
    [InlineData(Directed, 20, 40, "mixing:color", Allow.None)]
    [InlineData(Directed, 14, 44, "mutual-degrees", Allow.None)]
    [InlineData(Directed, 10, 40, "mutual-degrees", Both)]
    [InlineData(Bipartite, 24, 26, "projection-degrees:left", Allow.None)]
    [InlineData(Bipartite, 20, 26, "projection-degrees:right", Allow.MultiEdges)]
    [InlineData(Undirected, 60, 38, "components", Allow.None)]
    [InlineData(Undirected, 20, 26, "components", Allow.None)]
    [InlineData(Directed, 40, 26, "components", Both)]
    [InlineData(Bipartite, 40, 28, "components", Allow.None)]
    [InlineData(Undirected, 30, 26, "components~0", Allow.None)]
    [InlineData(Undirected, 10, 30, "loops", Both)]
    [InlineData(Undirected, 20, 30, "cycles4~1", Allow.None)]
    public void A_tracker_agrees_with_a_recount(GraphKind kind, int nodes, int edges, string keep, Allow allow) =>
        Compare(NullModel.Of(TestGraphs.Random(kind, nodes, edges, seed: 5, allow), Labelling.Stub)
            .Keeping(Constraint.Parse(keep)));

    [Theory]
    [InlineData(Undirected, Allow.None)]
    [InlineData(Directed, Both)]
    public void So_does_the_tracker_of_lengths(GraphKind kind, Allow allow) => Compare(NullModel
        .Of(TestGraphs.Scattered(TestGraphs.Random(kind, 20, 40, seed: 5, allow)), Labelling.Stub)
        .Keeping(Constraint.Parse("lengths:3")));

    [Fact]
    public void So_does_the_tracker_of_repeated_groups() => Compare(
        SmallModels.Of(Bipartite, "0-5 1-5 0-6 2-6 1-7 2-7 3-8 4-8 0-9 3-9 4-10 1-11 2-12", "distinct-groups"));

    [Theory]
    [InlineData(Undirected, "triangles")]
    [InlineData(Undirected, "triangles~1")]
    [InlineData(Directed, "cycles3")]
    public void So_does_the_tracker_of_triangles_in_a_large_graph(GraphKind kind, string keep)
    {
        string core = TestGraphs.Spell(TestGraphs.Random(kind, 24, 80, seed: 5).Edges);
        NullModel model = SmallModels.Of(kind, $"{core} 0-{NodeRows.MostNodes + 5}", keep);
        Assert.IsType<SparseTriangleTracker>(Walkers.At(model).Potential.Trackers[0]);
        Compare(model);
    }

    [Theory]
    [InlineData(Allow.None)]
    [InlineData(Allow.MultiEdges)]
    public void So_does_the_tracker_of_cycles(Allow allow)
    {
        var forward = TestGraphs.Random(Undirected, 25, 60, seed: 5, allow).Edges
            .Select(edge => Edge.FromKey(edge.Key(undirected: true)));
        Graph graph = TestGraphs.Parse(Directed, TestGraphs.Spell(forward), allow);
        Compare(NullModel.Of(graph, Labelling.Stub).Keeping(Constraint.Acyclic));
    }

    [Theory]
    [InlineData(Allow.None)]
    [InlineData(Both)]
    public void So_do_the_trackers_of_listed_pairs(Allow allow)
    {
        Graph graph = TestGraphs.Random(Undirected, 10, 24, seed: 5, allow);
        var unlinked = Enumerable.Range(1, 9).Select(node => new Edge(0, node))
            .Except(graph.Edges)
            .Except(graph.Edges.Select(edge => edge.Reversed));
        Compare(NullModel.Of(graph, Labelling.Stub).Keeping(Constraint.Pin(graph.Edges.Take(5))));
        Compare(NullModel.Of(graph, Labelling.Stub).Keeping(Constraint.Forbid(unlinked)));
    }

    [Fact]
    public void The_sums_that_stand_for_the_triad_census_hold_exactly_when_it_does()
    {
        Graph graph = TestGraphs.Random(Directed, 7, 16, seed: 5);
        NullModel census = NullModel.Of(graph).Keeping(Constraint.Keep(Statistic.Triads));
        var samples = NullModel.Of(graph).Sample(3000, new() { Seed = 1, BurnIn = 0, Gap = 3 });
        Assert.IsType<Triads>(census.Rules.Single());
        Assert.Equal(
            [(false, false), (true, true)],
            samples.Select(other => (census.Holds(new(other)), other.Measure(Statistic.Triads)
                .SequenceEqual(graph.Measure(Statistic.Triads)))).Distinct().Order());
    }

    /// <summary>A strict trial succeeds exactly when a recount allows it, and a detour knows when it is back.</summary>
    private static void Compare(NullModel model)
    {
        EdgeWalker walker = Walkers.At(model);
        var lottery = Derangements.OfSizes(2, 4);
        Proposer proposer = new Proposer().For(walker, lottery);
        var space = new Admission(model.Starter, model.Labelling, walker.Set);
        bool Holds(Edge[] edges) => model.Rules.All(rule => rule.Holds(new GraphView(model.Starter, edges)));
        HashSet<bool> outcomes = [];
        for (int trial = 0; trial < 3000; trial++)
        {
            Propose(walker, lottery.Draw(ref walker.Rng, []));
            if (!space.Admits(walker.Switch, ref walker.Rng))
                continue;
            Edge[] after = [.. walker.Edges];
            for (int i = 0; i < walker.Switch.Size; i++)
                after[walker.Switch.Slots[i]] = walker.Switch.Added[i];
            bool made = walker.Try(strict: true);
            Assert.Equal(Holds(after), made);
            outcomes.Add(made);
        }

        Assert.Equal(2, outcomes.Count);
        walker.Potential.Slopes(0).Fill(1.5);
        for (int step = 0; step < 3000; step++)
        {
            if (proposer.Step(walker, lottery, strict: false))
                Assert.Equal(Holds([.. walker.Edges]), walker.Potential.OnTarget);
            if (step % 50 != 0)
                continue;
            long deviation = walker.Potential.Trackers[0].Deviation;
            walker.LoadOffTarget([.. walker.Edges]);
            Assert.Equal(deviation, walker.Potential.Trackers[0].Deviation);
        }
    }

    private static void Propose(EdgeWalker walker, ReadOnlySpan<int> heads)
    {
        int[] slots = [.. Enumerable.Range(0, walker.Edges.Length)];
        walker.Rng.Shuffle(slots);
        int sides = walker.Starter.IsUndirected ? 2 : 1;
        Edge[] drawn = [.. slots.Take(heads.Length)
            .Select(slot => Proposer.Turned(walker.Edges[slot], walker.Rng.Below(sides)))];
        walker.Switch.Size = heads.Length;
        for (int i = 0; i < heads.Length; i++)
            walker.Switch.Set(i, slots[i], drawn[i], drawn[heads[i]].Target);
    }
}
