using System.Runtime.CompilerServices;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>
/// A walk over the histogram of degrees: single edges move, and the labels are dealt afterwards. That takes cliques and
/// components apart an edge at a time, where no small switch can.
/// </summary>
/// <remarks>
/// The graphs on target have the starter's histogram and meet the constraint. Their nodes have each other's degrees,
/// and <see cref="LabelDealer"/> renames them. Neither the steps nor the constraint may read names: then the renamed
/// path leads back from the renamed graph, and is as likely.
/// </remarks>
internal abstract class EdgeSteps : TunedSteps
{
    public const int StepsPerTrial = 4;

    private readonly LabelDealer dealer;

    protected EdgeSteps(EdgeWalker walker, int mostDegree)
        : base(walker, DegreeLedger.Levels)
    {
        Graph = new(walker);
        Degrees = new(Graph, Math.Min(mostDegree, DegreeLedger.MostDegree));
        var (outgoing, incoming) = walker.Starter.Degrees();
        dealer = new(Graph.Nodes, [.. outgoing.Zip(incoming, LabelDealer.Role)]);
    }

    public sealed override ReadOnlySpan<int> ByLevel => Degrees.ByLevel;

    protected DegreeLedger Degrees { get; }

    protected LooseGraph Graph { get; }

    public override void Begin()
    {
        Graph.Read();
        Degrees.Reset();
        (Distance, Surplus) = (0, 0);
    }

    /// <summary>Keeps or takes back what the ledger of degrees has foreseen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool Conclude(bool accepted)
    {
        Degrees.Conclude(accepted);
        Distance = Degrees.Distance;
        return accepted;
    }

    protected sealed override void Write(Span<Edge> edges) => Graph.Write(edges, dealer.Deal(
        node => LabelDealer.Role(Graph.Degree(node, LooseGraph.Out), Graph.Degree(node, LooseGraph.In)),
        ref Walker.Rng));
}
