using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Edges.Histograms;
using KSwitch.Spaces.Edges.Moves;
using static KSwitch.GraphKind;

namespace KSwitch.Tests;

/// <summary>The walks that stray from a histogram or a count, against brute force and plain recounts.</summary>
public class HistogramTests
{
    public static TheoryData<GraphKind, string, string> Models => new()
    {
        { Undirected, "0-1 0-2 0-3 2-3 4-5 4-6 4-7 5-6", "triangles" },
        { Undirected, "0-1 0-2 0-3 0-4 1-2 1-3 4-5 5-6 2-6", "triangles" },
        { Directed, "0-1 1-2 2-0 3-4 4-5 5-3", "cycles3" },
        { Directed, "0-1 1-0 1-2 2-0 2-3 3-4 0-4 5-1", "cycles3" },
        { Undirected, "0-1 0-2 1-4 2-4 3-6 5-6 6-7", "components" },
        { Undirected, "0-1 1-2 2-0 3-4 4-5 5-6 6-7 4-6", "components" },
        { Undirected, "0-1 1-2 2-0 2-3 4-5 5-6 6-7", "components" },
        { Directed, "0-1 1-0 2-3 3-4 4-5 2-4", "components" },
        { Directed, "0-1 1-2 2-0 3-4 4-5 3-6", "components" },
        { Bipartite, "0-4 0-5 1-4 1-5 2-6 2-7 3-7 3-8", "components" },
        { Undirected, "0-3 0-4 0-5 1-3 2-4 2-5 3-4 4-7 5-6", "node-triangles" },
        { Undirected, "0-1 0-2 0-3 1-2 1-4 2-5 3-4 3-5 4-6 0-6", "node-triangles" },
        { Bipartite, "0-7 0-8 1-5 1-6 2-5 2-6 3-7 4-5", "projection-degrees:left" },
        { Bipartite, "0-4 0-5 0-6 1-4 1-7 2-5 2-8 3-4", "projection-degrees:left" },
        { Bipartite, "0-5 1-5 2-5 0-6 3-6 1-7 4-7 0-8", "projection-degrees:right" },
        { Undirected, "0-1 0-4 1-2 2-4 2-5 2-6 3-4 4-5 5-6", "joint-degrees,triangles" },
        { Undirected, "0-1 0-2 1-2 1-3 1-4 2-4 2-5 3-6 5-6", "mixing:color,triangles" },
        { Undirected, "0-1 0-2 1-2 3-4 3-5 4-5 0-6 3-7", "degrees-by:color,triangles" },
        { Directed, "0-4 1-2 2-3 2-5 3-0 4-0 4-5 5-4 0-2", "joint-degrees:out-in,cycles3" },

        // With too few triangles for edges that close wedges.
        { Undirected, "0-1 1-2 2-3 3-0 0-4 4-5 5-6 6-1", "triangles" },
        { Directed, "0-1 1-2 2-3 3-0 0-4 4-5 5-2", "cycles3" },
    };

    [Theory]
    [MemberData(nameof(Models))]
    public void The_steps_stay_uniform_however_they_are_tuned(GraphKind kind, string edges, string keep)
    {
        NullModel model = SmallModels.Of(kind, edges, keep.Split(','));
        var (space, move, made) = (new BruteForce(model), Kernels.Default(model).Move<TunedRuns>(), 0L);
        int trials = move.StepsOf(Walkers.At(model)) is EdgeSteps ? 32 : 4;
        void Run(EdgeWalker walker)
        {
            Skew(move.StepsOf(walker).Potential);
            move.Run(walker, trials);
            made = walker.Successes;
        }

        Assert.True(Fits.After(model, space, Run, fewest: 5000) > BruteForce.FalseAlarm);
        Assert.InRange(made, 1000, long.MaxValue);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_tuned_walk_alone_visits_every_graph_equally(GraphKind kind, string edges, string keep)
    {
        NullModel model = SmallModels.Of(kind, edges, keep.Split(','));
        var (space, walk, walker) = (new BruteForce(model), Kernels.Default(model), Walkers.At(model));
        int thrift = walk.Move<TunedRuns>().StepsOf(walker) is EdgeSteps ? 1 : 16;
        walk.Tune(walker, (1 << 16) / thrift);
        var (relabeller, view) = (new Relabelling(model), new GraphView(model.Starter));
        var draws = Enumerable.Range(0, Math.Max(1000, 8 * space.Graphs.Count)).Select(_ =>
        {
            walk.Move<TunedRuns>().Run(walker, 512 / thrift);
            view.Show(walker.Graph);
            relabeller.Apply(walker, view);
            return space.NameOf(view.Edges);
        });
        Assert.True(space.Fit(draws) > BruteForce.FalseAlarm);
    }

    /// <summary>Beyond 1,024 nodes, wedges are counted in lists and not in rows.</summary>
    [Theory(Explicit = true)]
    [InlineData(Undirected, 60, "triangles")]
    [InlineData(Undirected, 1100, "triangles")]
    [InlineData(Directed, 60, "cycles3")]
    [InlineData(Directed, 1100, "cycles3")]
    [InlineData(Undirected, 300, "components")]
    [InlineData(Directed, 300, "components")]
    [InlineData(Undirected, 70, "node-triangles")]
    [InlineData(Undirected, 300, "joint-degrees,triangles")]
    [InlineData(Directed, 300, "joint-degrees:out-in,cycles3")]
    [InlineData(Bipartite, 150, "projection-degrees:left")]
    [InlineData(Bipartite, 150, "projection-degrees:right")]
    public void A_run_keeps_each_degree_and_the_constraint(GraphKind kind, int nodes, string keep)
    {
        var random = new Random(1);
        var near = Enumerable.Range(0, 2 * nodes).Select(_ => random.Next(nodes - 3))
            .Select(node => (Low: node, High: node + 1 + random.Next(3))).Distinct()
            .Select(pair => kind == Bipartite ? $"{pair.Low}-{nodes + pair.High}"
                : pair.High - pair.Low != 2 ? $"{pair.Low}-{pair.High}" : $"{pair.High}-{pair.Low}");
        NullModel model = SmallModels.Of(kind, string.Join(' ', near), keep.Split(','));
        var (walk, walker) = (Kernels.Default(model), Walkers.At(model));
        int thrift = walk.Move<TunedRuns>().StepsOf(walker) is EdgeSteps ? 1 : 4;
        for (int round = 0; round < 8; round++)
        {
            walk.Tune(walker, (1 << 16) / thrift);
            walk.Move<TunedRuns>().Run(walker, (1 << 13) / thrift);
            var (degrees, wanted) = (model.Starter.WithEdges([.. walker.Edges]).Degrees(), model.Starter.Degrees());
            Assert.Equal(wanted.Out, degrees.Out);
            Assert.Equal(wanted.In, degrees.In);
            Assert.Distinct(walker.Edges.Select(walker.Set.Key));
            Assert.True(model.Holds(new(model.Starter, walker.Edges)));
        }

        Assert.InRange(walker.Edges.Intersect(model.Starter.Edges).Count(), 0, walker.Edges.Length / 2);
    }

    /// <summary>A tuning that no fit would give, under which the walk strays far and to one side.</summary>
    private static void Skew(HistogramPotential potential)
    {
        (potential.Returns, potential.Slope, potential.Pull, potential.Stiffness) = (0.2, 0.4, 0.7, 0.1);
        for (int level = 0; level < potential.Tilts.Length; level++)
            potential.Tilts[level] = (level % 5) switch { 1 or 3 => 0.3, 2 => -0.2, _ => 0 };
    }
}
