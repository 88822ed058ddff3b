using System.Runtime.Intrinsics.X86;
using KSwitch.Constraints;
using KSwitch.Constraints.Tracking;
using KSwitch.Spaces.Edges;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Switching;
using KSwitch.Switching.Sets;
using KSwitch.Walks;

namespace KSwitch.Tests;

/// <summary>The fast paths against the obvious ones.</summary>
public class KernelTests
{
    [Theory]
    [InlineData(GraphKind.Undirected, "")]
    [InlineData(GraphKind.Directed, "")]
    [InlineData(GraphKind.Bipartite, "")]
    [InlineData(GraphKind.Undirected, "joint-degrees")]
    [InlineData(GraphKind.Directed, "joint-degrees:out-in")]
    public void The_prefetching_loop_makes_the_switches_of_the_plain_one_in_either_set(GraphKind kind, string keep)
    {
        const int Trials = 20_000;
        NullModel model = NullModel.Of(TestGraphs.Random(kind, 40, 150, seed: 3))
            .Keeping(keep == "" ? [] : [Constraint.Parse(keep)]);
        EdgeWalker plain = Walkers.At(model);
        for (int swaps = PairSwitches.CountSwaps(ref plain.Rng, Trials, coins: 1); swaps > 0; swaps--)
            plain.Successes += plain.Swap(strict: true) ? 1 : 0;

        Assert.InRange(plain.Successes, 100, Trials);
        foreach (bool useMatrix in new[] { true, false })
        {
            EdgeWalker quick = Walkers.At(model, useMatrix: useMatrix);
            Kernels.OfPaper(model, 2).Run(quick, Trials);
            Assert.Equal(plain.Edges, quick.Edges);
            Assert.Equal(plain.Successes, quick.Successes);
        }
    }

    [Theory]
    [InlineData(GraphKind.Undirected, 70, "triangles", true)]
    [InlineData(GraphKind.Undirected, 300, "triangles", true)]
    [InlineData(GraphKind.Undirected, 300, "triangles~1", true)]
    [InlineData(GraphKind.Undirected, 70, "triangles~2", false)]
    [InlineData(GraphKind.Directed, 70, "cycles3", true)]
    [InlineData(GraphKind.Directed, 300, "cycles3", true)]
    [InlineData(GraphKind.Directed, 70, "cycles3", false)]
    [InlineData(GraphKind.Undirected, 200, "node-triangles", true)]
    [InlineData(GraphKind.Undirected, 150, "node-triangles", false)]
    [InlineData(GraphKind.Directed, 200, "triads", true)]
    [InlineData(GraphKind.Directed, 70, "triads", false)]
    public void The_short_cuts_for_triangles_make_the_same_switches(GraphKind kind, int nodes, string keep, bool strict)
    {
        NullModel model = NullModel.Of(TestGraphs.Random(kind, nodes, 700, seed: 3)).Keeping(Constraint.Parse(keep));
        EdgeWalker quick = Walkers.At(model), general = Walkers.At(model.Keeping(Constraint.Forbid([])));
        var lottery = Derangements.OfPaper(4);
        Proposer proposer = new Proposer().For(quick, lottery);
        for (int step = 0; step < 20_000; step++)
            Assert.Equal(proposer.Step(general, lottery, strict), proposer.Step(quick, lottery, strict));
        Assert.Equal(general.Edges, quick.Edges);
        Assert.NotEqual(model.Starter.Edges, quick.Edges);
    }

    [Theory]
    [InlineData(GraphKind.Undirected, "triangles", 2)]
    [InlineData(GraphKind.Directed, "cycles3", 4)]
    public void Fetching_ahead_leaves_the_papers_walk_as_it_is(GraphKind kind, string keep, int k)
    {
        const int Trials = 5000;
        NullModel model = NullModel.Of(TestGraphs.Random(kind, 9000, 70_000, seed: 3)).Keeping(Constraint.Parse(keep));
        EdgeWalker quick = Walkers.At(model), plain = Walkers.At(model);
        Assert.True(Lookahead.Pays(quick));
        Kernels.OfPaper(model, k).Run(quick, Trials);

        var lottery = Derangements.OfPaper(k);
        Proposer proposer = new Proposer().For(plain, lottery);
        for (int trial = 0; trial < Trials; trial++)
            proposer.Step(plain, lottery, strict: true);
        Assert.Equal(plain.Edges, quick.Edges);

        Kernel walk = Kernels.Default(model);
        walk.Move<Detours>().Run(quick, Trials);
        Assert.NotEqual(plain.Edges, quick.Edges);
        Assert.True(model.Holds(new(model.Starter, quick.Edges)));
    }

    [Fact]
    public void A_global_switch_moves_nearly_every_edge_once_and_keeps_the_graph_simple()
    {
        NullModel model = NullModel.Of(TestGraphs.Random(GraphKind.Undirected, 20_000, 40_000, seed: 3));
        EdgeWalker walker = Walkers.At(model);
        Kernels.Default(model).Run(walker, walker.Edges.Length / 2);
        Assert.Equal(model.Starter.Degrees().Out, model.Starter.WithEdges(walker.Edges).Degrees().Out);
        Assert.Distinct(walker.Edges.Select(walker.Set.Key));
        Assert.All(walker.Edges, edge => Assert.True(walker.Set.Contains(edge) && !edge.IsLoop));
        Assert.InRange(model.Starter.Edges.Count(walker.Set.Contains), 400, 900); // One in 64 sits out.
    }

    [Fact]
    public void A_sketch_sifts_alike_by_vectors_and_by_lanes()
    {
        var random = new Random(1);
        int[] held = [.. Enumerable.Range(0, 100).Select(_ => random.Next(1 << 20))];
        var sketch = default(Sketch);
        foreach (int node in held)
            sketch.Add(node);
        for (int round = 0; round < 200; round++)
        {
            int[] nodes = [.. Enumerable.Range(0, 16).Select(_ => random.Next(1 << 20))];
            uint expected = (uint)nodes.Index().Sum(at => held.Any(x => (x - at.Item) % 512 == 0) ? 1 << at.Index : 0);
            Assert.Equal((expected, expected), (sketch.Sift(nodes), sketch.SiftByLane(nodes)));
            if (Avx2.IsSupported)
                Assert.Equal(expected, sketch.SiftBy256(nodes));
        }
    }

    [Fact]
    public void Buckets_count_as_a_dictionary_does_even_when_they_overflow()
    {
        var (set, counts, random) = (new BucketSet(edges: 8), new Dictionary<ulong, int>(), new Random(1));
        for (int step = 0; step < 20_000; step++)
        {
            ulong key = new Edge(random.Next(6), random.Next(6)).Key(undirected: false);
            int count = counts.GetValueOrDefault(key);
            Assert.Equal((count, count > 0), (set.Count(key), set.Contains(key)));
            bool adds = count == 0 || random.Next(5) < 2;
            (adds ? set.Add : (Action<ulong>)set.Remove)(key);
            counts[key] = count + (adds ? 1 : -1);
        }
    }

    [Fact]
    public void Every_vector_width_matches_the_same_lanes()
    {
        var random = new Random(1);
        for (int round = 0; round < 1000; round++)
        {
            ulong[] bucket = [.. Enumerable.Range(0, 8).Select(_ => (ulong)random.Next(3) << 40)];
            ulong value = (ulong)random.Next(3) << 40;
            uint expected = (uint)Enumerable.Range(0, 7).Sum(lane => bucket[lane] == value ? 1 << lane : 0);
            Assert.Equal(expected, BucketSet.MatchBy512(in bucket[0], value));
            Assert.Equal(expected, BucketSet.MatchBy256(in bucket[0], value));
            Assert.Equal(expected, BucketSet.MatchByLane(in bucket[0], value));
        }
    }

    /// <summary>
    /// Without rejection, multiplying by 3 · 2^29 would give each third value two thirds of the others' chance.
    /// </summary>
    [Fact]
    public void Bounded_draws_are_fair_where_plain_multiplication_is_not()
    {
        const int Bound = 3 << 29, Draws = 90_000;
        Rng rng = Rng.For(1, 2, 3);
        int[,] counts = new int[3, 3];
        for (int i = 0; i < Draws; i++)
        {
            var (first, second) = rng.Below(Bound, Bound);
            counts[0, rng.Below(Bound) % 3]++;
            counts[1, first % 3]++;
            counts[2, second % 3]++;
        }

        Assert.All(counts.Cast<int>(), count => Assert.InRange(count, (Draws / 3) - 750, (Draws / 3) + 750));
    }

    [Theory]
    [InlineData(GraphKind.Undirected, "", 2)]
    [InlineData(GraphKind.Undirected, "triangles,components", 3)]
    [InlineData(GraphKind.Undirected, "cycles4,joint-degrees", 3)]
    [InlineData(GraphKind.Undirected, "", 20)]
    [InlineData(GraphKind.Directed, "cycles3,joint-degrees:out-out", 4)]
    [InlineData(GraphKind.Bipartite, "projection-degrees:left", 2)]
    public void Trials_allocate_nothing(GraphKind kind, string keep, int k)
    {
        NullModel model = NullModel.Of(TestGraphs.Random(kind, 80, 90, seed: 2))
            .Keeping(keep.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Constraint.Parse));
        var (walker, walk) = (Walkers.At(model), Kernels.OfPaper(model, k));
        walk.Run(walker, 20_000);
        long before = GC.GetAllocatedBytesForCurrentThread();
        walk.Run(walker, 20_000);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4096); // A buffer may still grow once.
    }
}
