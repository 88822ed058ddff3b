using KSwitch.Constraints;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>
/// A walk on the edges that lie in triangles. In a large sparse graph most graphs with the network's triangles pack
/// them into a few cliques, and no switch can carry a node into a clique or dissolve one.
/// </summary>
/// <remarks>
/// Exact: the <see cref="CoreSteps"/> are in detailed balance over the simple matchings of the stubs, with weights
/// that are equal on target; and every simple graph has equally many matchings. It does not reach every graph, so it
/// runs beside detours.
/// </remarks>
/// <param name="untuned">What runs in its place until it is tuned, as it would seldom come back.</param>
internal sealed class CoreMoves(Move untuned) : Move<EdgeWalker>, ITuned, IAudited
{
    /// <summary>A run has as many visits as take about this many steps a trial.</summary>
    private const int StepsPerTrial = 8;

    /// <summary>With fewer edges, edge moves take cliques apart well enough.</summary>
    private const int FewestEdges = 1 << 10, MostEdges = 1 << 16;

    /// <summary>
    /// It needs this many times the triangles of chance. With fewer, the bulk seldom stays free of them.
    /// </summary>
    private const double LeastClustering = 10;

    /// <summary>Fewer triangles fill no large cluster. Where chance gives more, most steps spoil the bulk.</summary>
    private const int FewestTriangles = 64, MostByChance = 600;

    /// <summary>Beside it, the other moves' shares and tunings are smaller by this factor.</summary>
    private const int Relief = 64;

    public override string Name => "steps on the core";

    public override string Signature => $"core({StepsPerTrial},{untuned.Signature})";

    /// <summary>Needs a large, sparse and clustered graph that keeps nothing but its triangles or 3-cycles.</summary>
    public static void Offer(EdgeSpace space, Mixture mixture)
    {
        if (space is not { EdgeCount: >= FewestEdges and <= MostEdges, Model.Rules: [_] }
            || !(space.Starter.IsUndirected ? space.Has<KeepsClosedWedges>() : space.Has<KeepsTriangles>())
            || !IsClustered(space.Starter))
            return;
        mixture.Amend<ITuned>(other => other with { TuningDivisor = Relief * other.TuningDivisor });
        var offer = new Offer(new CoreMoves(mixture.Find<Detours>()!), Relief * Mixture.Main);
        mixture.Add(offer with { ShortestBlock = space.ReadingBlock, InsistsOnBlock = true });
    }

    public ITuning TuningOf(Walker walker) => CoreSteps.Of((EdgeWalker)walker).Weights;

    public void Tune(Walker walker, long trials) =>
        CoreTuner.Tune((EdgeWalker)walker, CoreSteps.Of((EdgeWalker)walker), trials);

    public bool FindsOtherPhase(Inquiry inquiry) => new CliqueAudit(inquiry, this).FindsOtherCliques();

    public override void Run(EdgeWalker walker, int trials)
    {
        CoreSteps steps = CoreSteps.Of(walker);
        if (steps.Weights.AnnealedSteps == 0)
            untuned.Run(walker, trials);
        else
            steps.Run(trials, StepsPerTrial, returns: 1.0 / ((2 * steps.Weights.Reach) + 1));
    }

    private static bool IsClustered(Graph graph)
    {
        var core = Core.Of(graph);
        double byChance = core.ChanceTriangles;
        core.Read(graph.Snapshot.Edges);
        return byChance <= MostByChance && core.Triangles >= Math.Max(FewestTriangles, LeastClustering * byChance);
    }
}
