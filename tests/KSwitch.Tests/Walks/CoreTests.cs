using KSwitch.Constraints;
using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Edges.Cores;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Switching;
using KSwitch.Walks;
using MathNet.Numerics.Distributions;

namespace KSwitch.Tests;

/// <summary>The walk on the core against brute force, in the manner of <see cref="ExactnessTests"/>.</summary>
public class CoreTests
{
    /// <summary>
    /// Each has room for other kinds of step: lone triangles, a book, a clique that can grow, a wheel.
    /// </summary>
    public static TheoryData<string> Graphs =>
    [
        "0-1 1-2 2-0 2-3 3-4 4-5 5-6",
        "0-1 0-2 1-2 0-3 1-3 1-4 4-5 5-2",
        "0-1 0-2 0-3 1-2 1-3 2-3 0-4 4-5 4-6 5-6",
        "0-1 0-2 0-3 0-4 1-2 2-3 3-4 4-5 1-5 5-6",
    ];

    /// <summary>
    /// With equal weights the count of triangles is free. Each kind runs alone, so that none hides a bias.
    /// </summary>
    [Theory]
    [InlineData(nameof(CoreSteps.Kind.Birth), nameof(CoreSteps.Kind.Death))]
    [InlineData(nameof(CoreSteps.Kind.Toggle), nameof(CoreSteps.Kind.Shift))]
    [InlineData(nameof(CoreSteps.Kind.Tie), nameof(CoreSteps.Kind.Untie))]
    public void Small_steps_keep_all_graphs_with_the_degrees_uniform(params string[] names)
    {
        var models = Graphs.Select(edges => SmallModels.Of(GraphKind.Undirected, edges.Data));
        Assert.InRange(MovedUniformly(names, models), 1000, int.MaxValue);
    }

    [Theory(Explicit = true)]
    [InlineData(nameof(CoreSteps.Kind.Birth), nameof(CoreSteps.Kind.Death))]
    [InlineData(nameof(CoreSteps.Kind.Toggle), nameof(CoreSteps.Kind.Shift))]
    [InlineData(nameof(CoreSteps.Kind.Tie), nameof(CoreSteps.Kind.Untie))]
    [InlineData(nameof(CoreSteps.Kind.ChangePlaces))]
    public void Steps_on_cycles_do_too(params string[] names)
    {
        string[] graphs =
            ["0-1 1-2 2-0 2-3 3-4 4-5 5-1", "0-1 1-2 2-0 1-3 3-0 0-4 4-2 5-4", "0-1 1-0 1-2 2-0 2-3 3-4 4-1 0-3"];
        var models = graphs.Select(edges => SmallModels.Of(GraphKind.Directed, edges));
        Assert.InRange(MovedUniformly(names, models), 500, int.MaxValue);
    }

    [Theory]
    [MemberData(nameof(Graphs))]
    public void Its_runs_keep_the_model_uniform_however_the_counts_are_weighed(string edges)
    {
        NullModel model = SmallModels.Of(GraphKind.Undirected, edges, "triangles");
        var (move, made) = (new CoreMoves(Kernels.Default(model).Move<Detours>()), 0L);
        void Run(EdgeWalker walker)
        {
            Fitted(walker, off => 0.4 * Math.Abs(off), scattered: 1);
            move.Run(walker, 600);
            made = walker.Successes;
        }

        Assert.True(Fits.After(model, new BruteForce(model), Run, fewest: 5000) > BruteForce.FalseAlarm);
        Assert.InRange(made, 50, long.MaxValue);
    }

    /// <summary>
    /// Large cliques need too many nodes to list every graph. From exact draws of <see cref="HubGraphs"/>, a step must
    /// lead from each kind of graph to another as often as back.
    /// </summary>
    [Theory(Explicit = true)]
    [InlineData(2, 40, nameof(CoreSteps.Kind.Recast))]
    [InlineData(1, 40, nameof(CoreSteps.Kind.Recast))]
    [InlineData(2, 4, nameof(CoreSteps.Kind.Transfer))]
    [InlineData(2, 60, nameof(CoreSteps.Kind.Replace), nameof(CoreSteps.Kind.ChangePlaces))]
    [InlineData(2, 2, nameof(CoreSteps.Kind.Enter), nameof(CoreSteps.Kind.Leave))]
    [InlineData(1, 8, nameof(CoreSteps.Kind.Enter), nameof(CoreSteps.Kind.Leave))]
    [InlineData(0, 8, nameof(CoreSteps.Kind.Enter), nameof(CoreSteps.Kind.Leave))]
    [InlineData(0, 120, nameof(CoreSteps.Kind.Recast))]
    public void Steps_between_clusters_are_in_detailed_balance(int cliques, int attempts, params string[] names)
    {
        var random = new Random(1);
        HubGraphs space =
            cliques == 2 ? HubGraphs.TwoCliques() : cliques == 1 ? HubGraphs.OneWithGaps() : HubGraphs.Groups();
        EdgeWalker walker = Walkers.At(NullModel.Of(space.Starter));
        CoreSteps steps = Fitted(walker, off => -HubGraphs.Slope * off);
        CoreSteps.Kind[] kinds = Array.ConvertAll(names, Enum.Parse<CoreSteps.Kind>);
        IEnumerable<string?> Ends(Edge[] start)
        {
            for (int attempt = 0; attempt < attempts;)
            {
                walker.Load(start);
                steps.Begin();
                bool moved = false;
                while (!moved && attempt < attempts)
                    moved = steps.Step(kinds[attempt++ % kinds.Length], ref walker.Rng);
                yield return moved && steps.End(keep: true) ? space.KindOf(walker.Edges) : null;
            }
        }

        // For each pair of kinds, what each draw adds to the flow from the first to the second.
        var flows = (from start in Enumerable.Range(0, 30_000).Select(_ => space.Draw(random))
                     let own = space.KindOf(start)
                     from end in Ends(start).OfType<string>().Where(end => end != own).CountBy(end => end)
                     let sign = Math.Sign(string.CompareOrdinal(own, end.Key))
                     group (double)sign * end.Value by sign < 0 ? (own, end.Key) : (end.Key, own)).ToList();
        double chiSquare = flows.Sum(flow => Math.Pow(flow.Sum(), 2) / flow.Sum(added => added * added));
        Assert.InRange(flows.Sum(flow => flow.Count()), 200, int.MaxValue);
        Assert.True(1 - ChiSquared.CDF(flows.Count, chiSquare) > BruteForce.FalseAlarm);
    }

    /// <summary>One node is short of two stubs and three of one, so that a further gap must be dealt.</summary>
    [Fact]
    public void Missing_edges_are_drawn_with_the_chances_that_are_claimed()
    {
        var core = new Core([9, 8, 7, 7, 6, 6, 6, 5]);
        var (shapes, rng) = (new NearCliques(core, new(core, largestClique: 8)), Rng.For(1, 0, 0));
        int[] nodes = [.. Enumerable.Range(0, 8)];
        AssertChances(() =>
        {
            List<Edge> edges = [];
            return shapes.Draw(nodes, ref rng) && shapes.List(nodes, edges) is var (logChance, _)
                ? (string.Concat(edges), logChance)
                : null;
        });
    }

    [Fact]
    public void Nodes_are_dealt_with_the_chances_that_are_claimed()
    {
        var (core, rng) = (new Core([5, 4, 3, 3, 3, 2, 2, 2]), Rng.For(1, 0, 0));
        int[] all = [.. Enumerable.Range(0, 8)], nodes = new int[7];
        var dealer = new NodeDealer(core, new([.. all.Select(core.Degree)]));
        Casting casting = dealer.Cast([new(3, 3, node => core.Degree(node) - 1), new(2, 4, _ => 1)]);
        AssertChances(() =>
        {
            double logChance = dealer.Draw(all, casting, nodes, ref rng);
            Assert.Equal(logChance, dealer.LogChance(all, casting, nodes), 1e-9);
            int[] parts = [.. nodes[..3].Order(), .. nodes[3..5].Order(), .. nodes[5..].Order()];
            return (string.Concat(parts), logChance);
        });
    }

    [Theory]
    [InlineData(150, true)]
    [InlineData(0, false)]
    public void It_runs_where_a_sparse_graph_has_far_more_triangles_than_chance_gives(int triangles, bool runs) =>
        Assert.Equal(runs, Kernels.Default(Clustered(1200, triangles)).Moves.OfType<CoreMoves>().Any());

    /// <summary>Under swaps alone the scattered cycles would stay as they are, with hardly a bi-fan.</summary>
    [Fact]
    public void It_packs_scattered_cycles_into_a_cluster()
    {
        Estimate bifans = Clustered(700, 260, GraphKind.Directed)
            .Test([Statistic.Bifans], new() { Seed = 1, BurnIn = 20_000, Gap = 500, Samples = 4, Chains = 1 })
            .Observables["bifans"];
        Assert.InRange(bifans.Mean, bifans.Observed + 12, double.MaxValue);
    }

    /// <summary>A thread's buffers go from chain to chain, and so must carry nothing over.</summary>
    [Fact]
    public void It_packs_scattered_triangles_into_cliques_alike_on_any_threads()
    {
        TestResult Run(int threads) => Clustered(1200, 150).Test(
            [Statistic.Cliques4],
            new() { Seed = 1, BurnIn = 2000, Gap = 500, Samples = 8, Chains = 2, Threads = threads });
        TestResult result = Run(threads: 1);
        Assert.Equal(TestRuns.Digest(result), TestRuns.Digest(Run(threads: 2)));
        Estimate cliques = result.Observables["cliques4"];
        Assert.InRange(cliques.Mean, cliques.Observed + 50, double.MaxValue);
    }

    /// <summary>
    /// At a gap of one trial the chain is as good as stuck, with the scattered triangles of the network.
    /// </summary>
    [Theory]
    [InlineData(150, 1, true)]
    [InlineData(20, 1000, false)]
    public void The_audit_finds_cliques_that_the_chain_has_missed(int triangles, int gap, bool finds)
    {
        NullModel model = Clustered(800, triangles);
        var (move, walker) = (new CoreMoves(Kernels.Default(model).Move<Detours>()), Walkers.At(model));
        Kernel kernel = Kernels.Only(model, move);
        move.Tune(walker, 8000);
        var chain = new Stand(finds ? model.Starter.Snapshot : walker.Graph.Copy(), kernel.SaveTuning(walker));
        Assert.Equal(finds, move.FindsOtherPhase(new(kernel, walker, chain, Persistence.None, 0, gap, [])));
    }

    /// <summary>Asserts that these kinds of step keep each model uniform, and counts the runs that moved.</summary>
    private static int MovedUniformly(string[] names, IEnumerable<NullModel> models)
    {
        var (kinds, moved) = (Array.ConvertAll(names, Enum.Parse<CoreSteps.Kind>), 0);
        void Run(EdgeWalker walker)
        {
            CoreSteps steps = Fitted(walker, _ => 0);
            steps.Begin();
            for (int step = 0; step < 100; step++)
                steps.Step(kinds[walker.Rng.Below(kinds.Length)], ref walker.Rng);
            moved += steps.End(keep: true) ? 1 : 0;
        }

        foreach (NullModel model in models)
            Assert.True(Fits.After(model, new BruteForce(model), Run) > BruteForce.FalseAlarm);
        return moved;
    }

    /// <summary>Compares how often the likelier outcomes come with the chances that they are said to have.</summary>
    private static void AssertChances(Func<(string Outcome, double LogChance)?> draw)
    {
        const int Draws = 60_000;
        var likely = Enumerable.Range(0, Draws).Select(_ => draw()).OfType<(string Outcome, double LogChance)>()
            .GroupBy(each => each.Outcome)
            .Select(all => (Seen: all.Count(), Due: Draws * Math.Exp(all.First().LogChance)))
            .Where(each => each.Due >= 8).ToList();
        double chiSquare = likely.Sum(each => Math.Pow(each.Seen - each.Due, 2) / each.Due);
        Assert.InRange(likely.Count, 10, int.MaxValue);
        Assert.True(1 - ChiSquared.CDF(likely.Count, chiSquare) > BruteForce.FalseAlarm);
    }

    /// <summary>Random edges and random triangles, on as many nodes as there are such edges.</summary>
    private static NullModel Clustered(int nodes, int triangles, GraphKind kind = GraphKind.Undirected)
    {
        var random = new Random(1);
        IEnumerable<(string, string)> Ring(int size)
        {
            string[] ring = [.. Enumerable.Range(0, size).Select(_ => $"{random.Next(nodes)}")];
            return ring.Zip([.. ring[1..], ring[0]]);
        }

        var edges = Ring(nodes).Concat(Enumerable.Range(0, triangles).SelectMany(_ => Ring(3)));
        return NullModel.Of(Graph.FromEdges(kind, [.. edges]))
            .Keeping(Constraint.Parse(kind == GraphKind.Directed ? "cycles3" : "triangles"));
    }

    /// <summary>The walker's steps, with this cost for each surplus.</summary>
    private static CoreSteps Fitted(EdgeWalker walker, Func<int, double> cost, int scattered = 0)
    {
        CoreSteps steps = CoreSteps.Of(walker);
        int reach = steps.Weights.Narrow;
        if (steps.Weights.AnnealedSteps == 0)
            steps.Weights.Load([1, 0, scattered, .. Enumerable.Range(-reach, (2 * reach) + 1).Select(cost)]);
        return steps;
    }
}
