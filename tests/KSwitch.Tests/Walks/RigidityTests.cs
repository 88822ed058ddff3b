using KSwitch.Constraints;
using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Edges.Rigidity;
using KSwitch.Walks;

namespace KSwitch.Tests;

public class RigidityTests
{
    /// <summary>Where the residual graph is exact, it calls free just those edges that some graph lacks.</summary>
    [Theory]
    [InlineData(GraphKind.Bipartite, Allow.None, true)]
    [InlineData(GraphKind.Directed, Allow.None, true)]
    [InlineData(GraphKind.Directed, Allow.Loops, true)]
    [InlineData(GraphKind.Undirected, Allow.None, false)]
    [InlineData(GraphKind.Undirected, Allow.Loops, false)]
    public void No_edge_that_some_graph_lacks_is_called_forced(GraphKind kind, Allow allow, bool isExact)
    {
        HashSet<bool> seen = [];
        for (int seed = 0; seed < 60; seed++)
        {
            Graph graph = TestGraphs.Random(kind, kind == GraphKind.Bipartite ? 8 : 5, 10, seed, allow);
            var unlinked = TestGraphs.Random(kind, graph.NodeCount, 4, seed + 100).Edges
                .Where(pair => !graph.Edges.Contains(pair) && !graph.Edges.Contains(pair.Reversed));
            NullModel model = NullModel.Of(graph).Keeping(Constraint.Forbid(unlinked), Constraint.Pin([graph.Edges[0]]))
                .Keeping(isExact ? [] : [Constraint.Mixing("color")]);
            var space = new BruteForce(model);
            EdgeWalker walker = Walkers.At(model);
            var residual = new ResidualGraph(walker, graph.Edges);
            foreach (Edge edge in graph.Edges)
            {
                bool isFree = space.Graphs.Values.Any(other =>
                    other.Edges.All(each => walker.Set.Key(each) != walker.Set.Key(edge)));
                bool isCalledFree = residual.ComponentOf(edge) is not null;
                Assert.True(isExact ? isCalledFree == isFree : isCalledFree || !isFree, $"seed {seed}, {edge}");
                seen.Add(isCalledFree);
                if (!isExact)
                    continue;
                EdgeWalker own = Walkers.At(model);
                Assert.Equal(isFree, edge != graph.Edges[0]
                    && new ResidualGraph(own, graph.Edges).SwitchCycleThrough(edge, strict: true));
            }
        }

        Assert.Equal(2, seen.Count);
    }

    /// <summary>Two hubs are linked in all but a few graphs, which is no sign of a stuck chain.</summary>
    [Fact]
    public void An_edge_that_the_walk_soon_brings_back_is_not_locked()
    {
        var spokes = Enumerable.Range(0, 400).Select(leaf => $"{leaf % 2}-{4 + leaf}");
        NullModel model = SmallModels.Of(GraphKind.Undirected, string.Join(' ', ["0-1 2-3", .. spokes]));
        EdgeWalker walker = Walkers.At(model);
        Kernel kernel = Kernels.Default(model);
        Persistence held = Persistence.None with { Held = new([new(0, 1)]) };
        AuditResult audit = kernel.Space.Audit(
            new(kernel, walker, new(model.Starter.Snapshot, []), held, Trials: 1 << 20, Gap: 1 << 16, Far: []));
        Assert.Equal((0, 0), (audit.Locked, audit.Unexplained));
        Assert.NotEqual(0, walker.Successes);
    }
}
