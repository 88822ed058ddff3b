using System.Runtime.CompilerServices;
using KSwitch.Constraints.Tracking;
using KSwitch.Messages;
using KSwitch.Statistics;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>An integer observable, kept with or without a tolerance: the paper's C1 and C3, among others.</summary>
internal sealed class KeptCount : Rule
{
    private readonly Graph starter;
    private readonly Func<GraphView, long> count;
    private readonly bool countsTriangles;

    /// <summary>The starter's count, which can be slow to take. Boxed, so that threads may race to set it.</summary>
    private StrongBox<long>? target;

    private KeptCount(Graph starter, Observable observable, long tolerance)
    {
        this.starter = starter;
        count = observable.Count ?? throw NoCount(observable.Name);
        Observable = observable;
        Tolerance = tolerance;
        countsTriangles = observable is { Origin: null, Name: "triangles" or "cycles3" }
            && starter.Allows == Allow.None;
        bool countsMutualPairs = observable is { Origin: null, Name: "mutual-pairs" };
        Traits = new()
        {
            HasDistance = true,
            NeedsDetours = true,
            IgnoresLabels = observable.IgnoresLabels,
            CanLockShape = true,
            Recounts = observable.Change is null,
            IsUsersOwn = observable.IsUsersOwn,
            ReadsSlots = starter.Weighting is not null && (observable.IsUsersOwn || observable.ReadsWeights),
            Facts =
            [
                new KeepsCount(observable, tolerance),
                countsTriangles && tolerance == 0 ? new KeepsTriangles() : null,
                countsTriangles && tolerance == 0 && IsSparseAndClustered() ? new KeepsClosedWedges() : null,
                countsMutualPairs ? new KeepsMutualPairs() : observable.Change is null ? null : new Condenses(),
            ],
            Implies = countsTriangles && starter is { IsUndirected: true, DegreesVary: false }
                ? ["transitivity", "induced-wedges"] : [],
        };
    }

    public Observable Observable { get; }

    public long Tolerance { get; }

    public override Traits Traits { get; }

    public override IEnumerable<Message> Cautions => Observable.Cautions();

    private long Target => (target ??= new(count(new GraphView(starter)))).Value;

    public static IEnumerable<Rule> Of(Graph starter, Statistic statistic, long tolerance) =>
        statistic.Name == Statistic.Triads.Name && tolerance == 0 && Triads.Suits(starter)
            && !Statistic.Bind([statistic], starter)[0].IsUsersOwn
            ? [new Triads(starter)]
            : Statistic.Bind([statistic], starter).Select(observable => new KeptCount(starter, observable, tolerance));

    public static KSwitchException NoCount(string name) => new(
        $"'{name}' is not a whole number, so it cannot be kept, even within a tolerance. Keep a count, such as "
        + "triangles or triangles~5.");

    /// <summary>The graph's count less the starter's.</summary>
    public long Surplus(GraphView graph) => count(graph) - Target;

    public override bool Holds(GraphView graph) => Math.Abs(Surplus(graph)) <= Tolerance;

    public override void MeasureStarter(GraphView starter) => target ??= new(count(starter));

    public override double Reading(GraphView graph) => count(graph);

    /// <summary>A wrong update of the user's would leave the model without a sign, so samples are recounted.</summary>
    public override void Verify(GraphView sample)
    {
        if (Traits is { IsUsersOwn: true, Recounts: false } && !Holds(sample))
        {
            throw new KSwitchException(
                $"The update of '{Observable.Name}' disagrees with its count: a graph that it let through counts "
                + $"{count(sample)}, not {Target}. Make it return just what linking the two nodes would add.");
        }
    }

    public override Tracker Track(GraphView graph, EdgeSet edges) =>
        !countsTriangles ? new CountTracker(this, graph)
        : NodeRows.Suit(starter) ? new DenseTriangleTracker(this, graph)
        : new SparseTriangleTracker(this, graph, edges);

    /// <summary>
    /// With a higher mean degree at the end of an edge, or fewer triangles, swaps do as well as closing wedges. With
    /// more edges they do better, as their memory is fetched ahead.
    /// </summary>
    private bool IsSparseAndClustered()
    {
        const int MostEdges = 1 << 16, MostDegree = 12, MostEdgesPerTriangle = 12;
        int[] degrees = starter.Degrees().Out;
        return starter.EdgeCount <= MostEdges
            && degrees.Sum(degree => (double)degree * degree) <= MostDegree * degrees.Sum()
            && MostEdgesPerTriangle * Target >= starter.EdgeCount;
    }
}
