using KSwitch.Constraints;
using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Edges.Exchanges;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Spaces.Edges.Potentials;
using KSwitch.Spaces.Edges.Rigidity;
using KSwitch.Walks;

namespace KSwitch.Tests;

/// <summary>
/// Each walk against brute force. To test uniformity with no assumption about mixing, a walk starts from an exact draw,
/// and must end on one. Each comparison fails a correct walk once in a million seeds.
/// </summary>
public class ExactnessTests
{
    private const int Trials = 24;

    [Theory]
    [InlineData("undirected", 7, 7)]
    [InlineData("matching", 24, 24)]
    [InlineData("C0", 21, 9)]
    [InlineData("C1", 40, 1)]
    [InlineData("C2", 45, 45)]
    [InlineData("C4", 39, 3)]
    public void Brute_force_finds_the_known_sizes(string name, int graphs, int reachedBySwaps)
    {
        var space = new BruteForce(SmallModels.Named(name));
        Assert.Equal((graphs, reachedBySwaps), (space.Graphs.Count, space.Reachable(2).Count));
    }

    [Theory(Explicit = true)]
    [MemberData(nameof(SmallModels.Names), MemberType = typeof(SmallModels))]
    public void The_papers_walk_reaches_just_what_it_should_and_stays_uniform(string name)
    {
        NullModel model = SmallModels.Named(name);
        var space = new BruteForce(model);
        int edges = model.Starter.EdgeCount;
        foreach (int k in new[] { 2, 3, 4, edges }.Where(k => k <= edges).Distinct())
        {
            Kernel walk = Kernels.OfPaper(model, k);
            HashSet<string> expected = space.Reachable(k);
            Assert.Equal(expected, Visits(model, space, walk, expected.Count));
            Assert.True(!walk.IsProven || expected.Count == space.Graphs.Count, $"k={k} is called proven");
            double fit = Fits.After(model, space, walker => walk.Run(walker, Trials));
            Assert.True(fit > BruteForce.FalseAlarm, $"k={k} is biased");
        }
    }

    [Theory]
    [MemberData(nameof(SmallModels.Names), MemberType = typeof(SmallModels))]
    public void The_default_walk_reaches_every_graph_and_each_of_its_moves_stays_uniform(string name)
    {
        NullModel model = SmallModels.Named(name);
        var space = new BruteForce(model);
        Kernel walk = Kernels.Default(model);
        Assert.Equal([.. space.Graphs.Keys], Visits(model, space, walk, space.Graphs.Count));
        double mixtureFit = Fits.After(model, space, walker => walk.Run(walker, Trials));
        Assert.True(mixtureFit > BruteForce.FalseAlarm, "the mixture is biased");
        foreach (Move move in walk.Moves)
        {
            double fit = Fits.After(model, space, walker => move.Run(walker, Trials));
            Assert.True(fit > BruteForce.FalseAlarm, $"{move.Name} is biased");
        }
    }

    [Theory]
    [InlineData("C1", 1.0, 1.0, 1024)]
    [InlineData("C3", 0.0, 0.0, 1)]
    [InlineData("tolerance", -1.0, 1.0, 2)]
    [InlineData("C0", 0.3, 0.3, 1)]
    [InlineData("pinned", 0.0, 0.0, 1)]
    public void Detours_alone_reach_everything_and_are_exact_however_they_are_tuned(
        string name, double above, double below, int patience)
    {
        NullModel model = SmallModels.Named(name);
        var space = new BruteForce(model);
        var walk = Kernels.Only(model, Kernels.Default(model).Move<Detours>());
        void Run(EdgeWalker walker)
        {
            Span<double> slopes = walker.Potential.Slopes(0);
            (slopes[Potential.Above], slopes[Potential.Below]) = (above, below);
            walker.Potential.Patience = patience;
            walk.Run(walker, Trials);
        }

        Assert.Equal(space.Graphs.Count, Visits(model, space, walk, space.Graphs.Count).Count);
        Assert.True(Fits.After(model, space, Run) > BruteForce.FalseAlarm);
    }

    [Theory]
    [InlineData("joint degrees")]
    [InlineData("tolerance")]
    [InlineData("directed")]
    [InlineData("mutual degrees")]
    [InlineData("butterflies")]
    public void Trades_stay_uniform_alone_and_on_detours(string name)
    {
        NullModel model = SmallModels.Named(name), free = NullModel.Of(model.Starter);
        var trades = new Trades(model.Starter, leastDegree: 1);
        var detours = new Detours(needsTriples: true, trades);
        int made = 0;
        void Trade(EdgeWalker walker)
        {
            for (int trial = 0; trial < Trials; trial++)
                made += trades.Step(walker, strict: true) ? 1 : 0;
        }

        Assert.True(Fits.After(free, new BruteForce(free), Trade) > BruteForce.FalseAlarm);
        Assert.InRange(made, 1000, int.MaxValue);
        double onDetours = Fits.After(model, new BruteForce(model), walker => detours.Run(walker, Trials));
        Assert.True(onDetours > BruteForce.FalseAlarm);
    }

    [Theory(Explicit = true)]
    [InlineData("0-1 1-0 1-2 2-3 3-0 4-2 2-4 3-4")]
    [InlineData("0-1 1-0 2-0 3-0 0-4 2-3 4-2 1-3")]
    public void Handovers_and_trades_of_roles_stay_uniform(string edges)
    {
        NullModel model = SmallModels.Of(GraphKind.Directed, edges);
        var (handovers, roles) = (new Handovers(model.Starter), new RoleTrades(model.Starter, fewestArcs: 1));
        foreach (var step in new Func<EdgeWalker, bool, bool>[] { handovers.Step, roles.Step })
        {
            int made = 0;
            void Run(EdgeWalker walker) => made += Enumerable.Range(0, 4 * Trials).Count(_ => step(walker, true));
            Assert.True(Fits.After(model, new BruteForce(model), Run, fewest: 10_000) > BruteForce.FalseAlarm);
            Assert.InRange(made, 1000, int.MaxValue);
        }
    }

    [Theory]
    [InlineData("node triangles")]
    [InlineData("triads")]
    [InlineData("C0")]
    public void Detours_are_exact_however_their_counts_are_tilted(string name)
    {
        NullModel model = SmallModels.Named(name);
        Detours detours = Kernels.Default(model).Move<Detours>();
        void Run(EdgeWalker walker)
        {
            walker.Potential.Flatten(0.6);
            Span<double> tilts = walker.Potential.Tilts;
            Assert.False(tilts.IsEmpty);
            for (int i = 0; i < tilts.Length; i++)
                tilts[i] = 0.4 * ((i % 3) - 1);
            detours.Run(walker, Trials);
        }

        Assert.True(Fits.After(model, new BruteForce(model), Run) > BruteForce.FalseAlarm);
    }

    [Theory]
    [InlineData("C3")]
    [InlineData("C0")]
    [InlineData("node triangles")]
    [InlineData("mixing")]
    [InlineData("stub pseudographs with a count")]
    public void Relabelling_stays_uniform(string name)
    {
        NullModel model = SmallModels.Named(name);
        var (relabeller, view) = (new Relabelling(model), new GraphView(model.Starter));
        void Relabel(EdgeWalker walker)
        {
            view.Show(walker.Graph);
            relabeller.Apply(walker, view);
            walker.Load(view.EdgeSpan);
        }

        Assert.True(Fits.After(model, new BruteForce(model), Relabel) > BruteForce.FalseAlarm);
    }

    /// <summary>One region leaves a node out, so that it holds now more edges and now fewer.</summary>
    [Theory(Explicit = true)]
    [MemberData(nameof(SmallModels.Names), MemberType = typeof(SmallModels))]
    public void Aimed_switches_stay_uniform(string name)
    {
        NullModel model = SmallModels.Named(name);
        int[] all = [.. Enumerable.Range(0, model.Starter.NodeCount)];
        Kernel walk = Kernels.Default(model);
        foreach (int[] nodes in new[] { all, all[1..] })
        {
            Region[] regions = [new(nodes, nodes)];
            void Run(EdgeWalker walker)
            {
                walker.Potential.Patience = 8;
                walk.Space.Aim(walker, walk, Persistence.None with { Regions = regions }, gap: 1);
            }

            Assert.True(Fits.After(model, new BruteForce(model), Run, fewest: 600) > BruteForce.FalseAlarm);
        }
    }

    [Theory(Explicit = true)]
    [InlineData("mixing")]
    [InlineData("pinned")]
    [InlineData("C1")]
    [InlineData("stub pseudographs with a count")]
    public void Detours_through_several_regions_stay_uniform(string name)
    {
        NullModel model = SmallModels.Named(name);
        int[] all = [.. Enumerable.Range(0, model.Starter.NodeCount)];
        Region[] regions = [new(all[..^1], all[..^1]), new(all[1..], all[1..]), new(all[2..], all[2..])];
        int moves = 0;
        void Run(EdgeWalker walker) => moves += new CoupledSwitches(walker).Run(regions, steps: 1024) ? 1 : 0;
        Assert.True(Fits.After(model, new BruteForce(model), Run) > BruteForce.FalseAlarm);
        Assert.InRange(moves, 300, int.MaxValue);
    }

    /// <summary>With multi-edges, two nodes can be a clique, so that the space is small enough to list.</summary>
    [Theory]
    [InlineData(GraphKind.Undirected, "0-1 0-1 0-1 0-1 2-3 3-4", Allow.MultiEdges)]
    [InlineData(GraphKind.Undirected, "0-1 0-1 0-0 1-1 2-3 3-4 4-4", Allow.MultiEdges | Allow.Loops)]
    [InlineData(GraphKind.Directed, "0-1 1-0 0-1 1-0 2-3 3-4", Allow.MultiEdges)]
    [InlineData(GraphKind.Bipartite, "0-3 0-3 0-3 1-4 1-5 2-5", Allow.MultiEdges)]
    public void Exchanges_that_carry_many_edges_stay_uniform(GraphKind kind, string edges, Allow allow)
    {
        NullModel model = NullModel.Of(TestGraphs.Parse(kind, edges, allow)).Keeping(Constraint.Components);
        var (exchanges, made) = (new NodeExchanges(model.Starter), 0L);
        void Run(EdgeWalker walker)
        {
            exchanges.Run(walker, 10 * Trials);
            made = walker.Successes;
        }

        Assert.True(Fits.After(model, new BruteForce(model), Run, fewest: 10_000) > BruteForce.FalseAlarm);
        Assert.InRange(made, 1000, long.MaxValue);
    }

    [Theory]
    [InlineData("undirected", 2)]
    [InlineData("undirected", 7)]
    [InlineData("directed trio", Trials)]
    [InlineData("matching", Trials)]
    public void Global_switches_reach_what_swaps_do_and_stay_uniform(string name, int trials)
    {
        NullModel model = SmallModels.Named(name);
        var (space, move) = (new BruteForce(model), new GlobalSwitches());
        HashSet<string> expected = space.Reachable(2);
        Assert.Equal(expected, Visits(model, space, Kernels.Only(model, move), expected.Count));
        Assert.True(Fits.After(model, space, walker => move.Run(walker, trials)) > BruteForce.FalseAlarm);
    }

    /// <summary>With so low a degree, a piece that is cut off often has an anchor, and the run is undone.</summary>
    [Theory]
    [InlineData(GraphKind.Undirected, "0-1 1-2 2-3 3-0 0-4 4-5 5-6 6-4", "connected", 3)]
    [InlineData(GraphKind.Undirected, "0-1 1-2 2-3 3-4 4-5 5-0", "connected", 2)]
    [InlineData(GraphKind.Directed, "0-1 1-0 1-2 2-3 3-4 4-2 4-5", "connected", 3)]
    [InlineData(GraphKind.Undirected, "0-1 1-2 2-0 2-3 3-4 4-5 6-7", "components", 3)]
    [InlineData(GraphKind.Bipartite, "0-4 0-5 1-4 1-5 1-6 2-6 2-7 3-8", "components", 3)]
    public void Anchored_swaps_stay_uniform(GraphKind kind, string edges, string keep, int anchorDegree)
    {
        NullModel model = SmallModels.Of(kind, edges, keep);
        var (move, made) = (new AnchoredSwaps(anchorDegree), 0L);
        void Run(EdgeWalker walker)
        {
            move.Run(walker, Trials);
            made = walker.Successes;
        }

        Assert.True(Fits.After(model, new BruteForce(model), Run) > BruteForce.FalseAlarm);
        Assert.InRange(made, 1000, long.MaxValue);
    }

    /// <summary>In a tree, half of all swaps between anchors cut the graph in two.</summary>
    [Theory]
    [InlineData(0, false)]
    [InlineData(1000, true)]
    public void Anchored_swaps_are_planned_only_where_there_are_cycles_to_spare(int spare, bool isPlanned)
    {
        var random = new Random(1);
        var tree = Enumerable.Range(1, 2000).Select(node => ($"{node}", $"{random.Next((node + 7) / 8)}"));
        var more = Enumerable.Range(0, spare).Select(_ => ($"{random.Next(2000)}", $"{random.Next(2000)}"));
        var graph = Graph.FromEdges(GraphKind.Undirected, [.. tree, .. more]);
        Assert.Equal(isPlanned, AnchoredSwaps.For(graph) is not null);
    }

    [Fact]
    public void A_walk_that_retries_until_it_succeeds_is_caught()
    {
        NullModel model = SmallModels.Named("undirected");
        Kernel walk = Kernels.OfPaper(model, 2);
        void Retry(EdgeWalker walker)
        {
            for (long goal = walker.Successes + Trials; walker.Successes < goal;)
                walk.Run(walker, 1);
        }

        Assert.True(Fits.After(model, new BruteForce(model), Retry) < BruteForce.FalseAlarm);
    }

    [Fact]
    public void A_walk_without_the_correction_for_vertex_labels_is_caught()
    {
        NullModel stubs = SmallModels.Named("stub loops");
        Kernel walk = Kernels.OfPaper(stubs, 2);
        var otherSpace = new BruteForce(SmallModels.Named("loops"));
        Assert.True(Fits.After(stubs, otherSpace, walker => walk.Run(walker, Trials)) < BruteForce.FalseAlarm);
    }

    /// <summary>Under C1, a 3-switch succeeds only by drawing one triangle and one of its 6 permutations.</summary>
    [Theory]
    [InlineData("C1", 3, 2.0 / 20 / 6)]
    [InlineData("matching", 2, 0.5)]
    [InlineData("matching", 4, 23.0 / 24)]
    public void Acceptance_is_what_counting_gives(string name, int k, double acceptance)
    {
        const int Many = 400_000;
        NullModel model = SmallModels.Named(name);
        EdgeWalker walker = Walkers.At(model);
        Kernels.OfPaper(model, k).Run(walker, Many);
        Assert.Equal(acceptance, (double)walker.Successes / Many, 5 * Math.Sqrt(acceptance * (1 - acceptance) / Many));
    }

    /// <summary>The graphs seen on a walk that goes on a good while after it has seen as many as expected.</summary>
    private static HashSet<string> Visits(NullModel model, BruteForce space, Kernel walk, int expected)
    {
        EdgeWalker walker = Walkers.At(model);
        HashSet<string> seen = [];
        for (int round = 0; round < 1000 || (seen.Count < expected && round < 200_000); round++)
        {
            walk.Run(walker, 33);
            seen.Add(space.NameOf(walker.Edges));
        }

        return seen;
    }
}
