using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>
/// A walk on the edges that lie in triangles. In a large sparse graph most graphs with the network's triangles pack
/// them into a few cliques, and no switch can carry a node into a clique or dissolve one.
/// </summary>
/// <remarks>
/// Exact: the <see cref="CoreSteps"/> are in detailed balance with weights that depend on the number of triangles
/// alone, over the simple matchings of the stubs; and every simple graph has equally many of those. A run ends at a set
/// number of visits to the target, so its path is as likely as the reverse. If it outlasts a limit drawn beforehand it
/// is dropped, as the reverse would be. It does not reach every graph, so it runs beside detours.
/// </remarks>
/// <param name="untuned">What runs in its place until it is tuned, as it would seldom come back.</param>
internal sealed class CoreMoves(Move untuned) : Move<EdgeWalker>, ITuned, IAudited
{
    /// <summary>A run has as many visits as take about this many steps a trial.</summary>
    private const int StepsPerTrial = 16;

    /// <summary>With fewer edges, edge moves take cliques apart well enough.</summary>
    private const int FewestEdges = 1 << 10;

    /// <summary>
    /// It needs this many times the triangles of chance. With fewer, the bulk seldom stays free of them.
    /// </summary>
    private const double LeastClustering = 10;

    /// <summary>Beside it, the other moves' shares and tunings are smaller by this factor.</summary>
    private const int Relief = 16;

    public override string Name => "steps on the core";

    public override string Signature => $"core({StepsPerTrial},{untuned.Signature})";

    /// <summary>Needs a large, sparse and clustered undirected graph that keeps nothing but its triangles.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (space is not { EdgeCount: >= FewestEdges, Starter.IsUndirected: true, Model.Rules: [_] }
            || !space.Has<KeepsClosedWedges>() || !IsClustered(space.Starter))
            return;
        mixture.Amend<ITuned>(other => other with { TuningDivisor = Relief * other.TuningDivisor });
        var offer = new Offer(new CoreMoves(mixture.Find<Detours>()!), Relief * Mixture.Main);
        mixture.Add(offer with { ShortestBlock = space.ReadingBlock, InsistsOnBlock = true });
    }

    public ITuning TuningOf(Walker walker) => StepsOf((EdgeWalker)walker).Weights;

    public void Tune(Walker walker, long trials) =>
        CoreTuner.Tune((EdgeWalker)walker, StepsOf((EdgeWalker)walker), trials);

    public bool FindsOtherPhase(Inquiry inquiry) => new CliqueAudit(inquiry, this).FindsOtherCliques();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(EdgeWalker walker, int trials)
    {
        CoreSteps steps = StepsOf(walker);
        if (steps.Weights.AnnealedSteps == 0)
        {
            untuned.Run(walker, trials);
            return;
        }

        steps.Begin();
        Rng rng = walker.Rng;
        double usual = (double)StepsPerTrial * trials;
        long visits = (long)((usual / ((2 * steps.Weights.Reach) + 1)) + rng.NextDouble());
        long limit = RunLimit.Draw(usual, ref rng);
        long taken = 0, moved = 0;
        for (; visits > 0 && taken < limit; taken++)
        {
            moved += steps.Step(ref rng) ? 1 : 0;
            visits -= steps.Surplus == 0 ? 1 : 0;
            walker.Cancellation.ThrowIfCancellationRequested();
        }

        walker.Rng = rng;
        walker.DetourSteps += taken;
        walker.Successes += visits == 0 && steps.End() ? Math.Min(moved, trials) : 0;
    }

    /// <remarks>By chance there are about ν³ / 6 triangles, where the end of an edge has ν further edges.</remarks>
    private static bool IsClustered(Graph graph)
    {
        int[] degrees = graph.Degrees().Out;
        var core = new Core(degrees);
        core.Read(graph.Snapshot.Edges);
        double further = degrees.Sum(degree => degree * (degree - 1.0)) / (2 * graph.EdgeCount);
        return core.Triangles >= LeastClustering * Math.Pow(further, 3) / 6;
    }

    private static CoreSteps StepsOf(EdgeWalker walker) => walker.Scratch(() => new CoreSteps(walker));
}
