using KSwitch.Benchmarks;
using KSwitch.Graphs;
using KSwitch.Spaces;
using KSwitch.Spaces.Counts;
using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Edges.Rigidity;
using KSwitch.Spaces.Searches;
using KSwitch.Spaces.Weights;
using KSwitch.Walks;
using static KSwitch.Spaces.Searches.RepairSearch;

namespace KSwitch.Tests;

/// <summary>
/// A proof that a unit is forced lets a run settle, so each is held against every graph of the model.
/// </summary>
public class RepairSearchTests
{
    private static readonly Scope Whole = new(1 << 24) { ChecksFlow = true };

    [Theory]
    [InlineData(GraphKind.Undirected, Allow.None, "mixing:color")]
    [InlineData(GraphKind.Undirected, Allow.Loops, "joint-degrees")]
    [InlineData(GraphKind.Undirected, Allow.Loops | Allow.MultiEdges, "degrees-by:color")]
    [InlineData(GraphKind.Undirected, Allow.None, "triangles")]
    [InlineData(GraphKind.Directed, Allow.None, "joint-degrees:out-out")]
    [InlineData(GraphKind.Directed, Allow.MultiEdges, "joint-degrees:in-out")]
    [InlineData(GraphKind.Directed, Allow.Loops, "degrees-by:color")]
    [InlineData(GraphKind.Directed, Allow.None, "mutual-degrees")]
    [InlineData(GraphKind.Bipartite, Allow.None, "mixing:color")]
    [InlineData(GraphKind.Bipartite, Allow.MultiEdges, "degrees-by:color")]
    public void An_edge_is_taken_away_just_if_some_graph_lacks_it(GraphKind kind, Allow allow, string keep)
    {
        HashSet<Outcome> seen = [];
        for (int seed = 0; seed < 25; seed++)
        {
            Graph graph = TestGraphs.Random(kind, kind == GraphKind.Bipartite ? 8 : 6, 8, seed, allow);
            NullModel model = NullModel.Of(graph).Keeping(Constraint.Parse(keep), Constraint.Pin([graph.Edges[0]]));
            var space = new BruteForce(model);
            foreach (Edge edge in graph.Edges)
            {
                EdgeWalker walker = Walkers.At(model);
                var equations = new EdgeEquations(walker, byKind: false);
                bool Lacks(Edge[] other) => other.All(each => walker.Set.Key(each) != walker.Set.Key(edge));
                Outcome outcome = new RepairSearch(equations, default).Run(equations.Without(edge, null), Whole);
                Assert.Equal(
                    space.Graphs.Values.Any(other => Lacks(other.Edges)) ? Outcome.Found : Outcome.None, outcome);
                Assert.Equal(outcome == Outcome.Found, Lacks(walker.Edges));
                Assert.Contains(space.NameOf(walker.Edges), space.Graphs.Keys);
                seen.Add(outcome);
            }
        }

        Assert.Equal(2, seen.Count);
    }

    [Fact(Explicit = true)]
    public void So_is_a_layer_a_weight_or_an_event()
    {
        HashSet<(Type, Outcome)> seen = [];
        foreach (NullModel model in WeightedModels.Names.Select(WeightedModels.Named))
        {
            Space space = SpaceCatalog.Of(model);
            var listed = new WeightedSpace(model);
            Walker probe = Walkers.In(space);
            foreach (LoadedLink unit in space.UnitsOf(model.Starter.Snapshot).Loads ?? [])
            {
                bool Lacks(Snapshot graph)
                {
                    probe.Load(graph);
                    return !space.Sift(new([], Loads: [unit]), probe, present: false).IsEmpty;
                }

                Walker walker = Walkers.In(space);
                Outcome outcome = TakeAway(space, walker, unit);
                Assert.Equal(
                    listed.Graphs.Values.Any(each => Lacks(each.Graph)) ? Outcome.Found : Outcome.None, outcome);
                Assert.Equal(outcome == Outcome.Found, Lacks(walker.Graph));
                Assert.Contains(listed.NameOf(walker.Graph), listed.Graphs.Keys);
                seen.Add((space.GetType(), outcome));
            }
        }

        Assert.Equal(4, seen.Count);
    }

    private static Outcome TakeAway(Space space, Walker walker, LoadedLink unit)
    {
        if (space is CargoSpace)
        {
            var equations = new EdgeEquations((EdgeWalker)walker, space.Model.ReadsWeights);
            return new RepairSearch(equations, default).Run(equations.Without(unit.Link, unit.Load), Whole);
        }

        var (counts, table) = ((CountSpace)space, (TableWalker)walker);
        var (row, column) = counts.Layout.CellOf(unit.Link);
        return new CycleFinder(table).Widest(row, column, keepsLinks: false) is null ? Outcome.None
            : new RepairSearch(new TableEquations(counts, table), default)
                .Run([(TableEquations.ItemOf(row, column), -1)], Whole);
    }
}
