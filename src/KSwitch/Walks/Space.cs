using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Statistics.Weighted;

namespace KSwitch.Walks;

/// <summary>What the chains of one model hold, and all that a run must know of that. Immutable.</summary>
/// <remarks>
/// A verdict rests on the audit and the far starts, and a run on the memory estimate. They are abstract, so that no
/// space can come without them.
/// </remarks>
internal abstract class Space(NullModel model)
{
    /// <summary>A second or so of trials, where each is tracked and where each takes a recount.</summary>
    private const double TrackedTrials = 2e7, RecountedTrials = 1e5;

    /// <summary>A chain is frozen once each possible trial, or else each unit, has had this many chances.</summary>
    private const double ChancesPerTrial = 10, ChancesPerUnit = 20;

    public NullModel Model => model;

    public Graph Starter => model.Starter;

    /// <summary>The trials that try each of its units once.</summary>
    public abstract long Sweep { get; }

    /// <summary>The most trials in a block, a power of two: few enough that a chain saves its progress often.</summary>
    public abstract int Block { get; }

    public abstract Footprint Footprint { get; }

    /// <summary>
    /// About how many links a draw has, if that is far more than the network, so that the user cannot foresee its cost.
    /// </summary>
    public virtual double? Spread => null;

    /// <summary>Whether a chain can be stuck for so long that only one from a far start can vouch for it.</summary>
    public abstract bool IsMetastable { get; }

    /// <summary>The steps of the last and longest search for a far start: some tens of seconds.</summary>
    public abstract long MostFarSteps { get; }

    /// <summary>Whether it has a condensed side to start from, as well as a dispersed one.</summary>
    public virtual bool CanCondense => false;

    /// <summary>Why the paper's switches cannot move its graphs; null if they can.</summary>
    public abstract Message? WhyNoSwitches { get; }

    /// <summary>What is done to each draw, whatever the kernel.</summary>
    public virtual IEnumerable<Shuffle> Shuffles => [];

    /// <summary>What shows that chains mix, in a run that is asked about no statistic.</summary>
    public virtual IEnumerable<Statistic> Witnesses => Statistic.DefaultsFor(Starter);

    /// <summary>What sets its aimed steps apart, for <see cref="Kernel.Signature"/>.</summary>
    public virtual string AimSignature => "";

    /// <summary>A working copy for one thread. It holds no graph until one is loaded.</summary>
    public abstract Walker NewWalker(CancellationToken cancellation);

    /// <summary>The trials after which a chain that has not moved is frozen.</summary>
    /// <param name="k">The most edges that a switch of its kernel draws.</param>
    public abstract double TrialsToFreeze(int k);

    /// <summary>The share of the network that a graph has in place.</summary>
    public abstract double Overlap(GraphView graph);

    /// <summary>Begins or resumes a search for a far start.</summary>
    public abstract FarSearch SeekFarStart(Walker walker, FarOrder order);

    /// <summary>Asks why a chain that has converged never changed some of its units.</summary>
    public abstract AuditResult Audit(Inquiry inquiry);

    /// <summary>The parts of a graph that the audit follows. It may share the graph's arrays.</summary>
    public virtual Units UnitsOf(Snapshot graph) => new(graph.Edges);

    /// <summary>Those of the units that the walker's graph has, or those that it lacks.</summary>
    public virtual Units Sift(Units units, Walker walker, bool present)
    {
        bool Stays(Edge link) => walker.Has(link) == present;
        return Array.TrueForAll(units.Links, Stays) ? units : units with { Links = Array.FindAll(units.Links, Stays) };
    }

    /// <summary>Adds the regions in which the units that the chain holds could move among themselves.</summary>
    public virtual Persistence FindRegions(Walker walker, Persistence known) => known;

    /// <summary>Makes a round of exact steps within the regions, before a draw. True if the graph changed.</summary>
    public virtual bool Aim(Walker walker, Kernel kernel, Persistence aims, long gap) => false;

    /// <summary>A draw as the user gets it, with the network's labels and attributes.</summary>
    public virtual Graph ToGraph(Snapshot drawn) => Starter.With(drawn);

    /// <summary>The <see cref="Overlap"/> by weight. It is rounded, so that the network's own is 1.</summary>
    protected double WeightInPlace(GraphView graph) =>
        Math.Round(StarterWeights.BindOverlap(Starter).Value(graph), digits: 11);

    /// <summary>The trials that give each of some possible trials its chances, or take about a second.</summary>
    protected double TrialsToTry(double possible, bool recounts) => Math.Min(
        ChancesPerTrial * possible, Math.Max(recounts ? RecountedTrials : TrackedTrials, ChancesPerUnit * Sweep));
}

/// <summary>The memory of one chain, in bytes.</summary>
/// <param name="Resting">Its stored graph.</param>
/// <param name="Running">What its walker and the statistics add while it runs.</param>
internal readonly record struct Footprint(double Resting, double Running);
