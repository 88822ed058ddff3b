using System.Numerics;
using KSwitch.Constraints;
using KSwitch.Spaces.Edges.Rigidity;
using KSwitch.Spaces.Edges.Starts;
using KSwitch.Spaces.Weights;
using KSwitch.Statistics.General;
using KSwitch.Switching.Sets;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges;

/// <summary>What the spaces share whose chains are an array of edges, which switches rearrange.</summary>
internal abstract class SwitchedSpace(NullModel model) : Space(model)
{
    /// <summary>Up to this many edges, blind luck finds rare switches often enough to deserve a large share.</summary>
    public const int FewEdges = 64;

    private const int RecountBlock = 1 << 8, DetourBlock = 1 << 14, ShortestSwapBlock = 1 << 16, LongestBlock = 1 << 24;

    /// <summary>
    /// The trials an edge that repay a move that begins by reading all the edges: at least, and well.
    /// </summary>
    private const uint LeastTrialsPerEdge = 2, BlockTrialsPerEdge = 4;

    /// <summary>For each edge and end: the working array, lists of neighbours, and the buffers of statistics.</summary>
    private const double PlainBytes = 40, TrackedBytes = 64;

    public int EdgeCount => Starter.EdgeCount;

    public bool IsSmall => EdgeCount <= FewEdges;

    public bool IsSimple => Model.Allows == Allow.None;

    public bool NeedsDetours => Model.Any(traits => traits.NeedsDetours);

    /// <summary>The most edges that a switch of its default kernel may draw.</summary>
    public int LargestK => Math.Min(Kernel.LargestDefaultK, EdgeCount);

    /// <summary>The shortest block of a move that begins by reading all the edges.</summary>
    public int ReadingBlock => IsSmall ? 1 : (int)BitOperations.RoundUpToPowerOf2(LeastTrialsPerEdge * (uint)EdgeCount);

    /// <summary>What each slot carries, if the constraints read that.</summary>
    public virtual int[]? CargoOf => null;

    public override long Sweep => Math.Max(1, EdgeCount);

    public override int Block =>
        Model.Recounts ? RecountBlock
        : NeedsDetours ? DetourBlock
        : (int)Math.Clamp(
            BitOperations.RoundUpToPowerOf2(BlockTrialsPerEdge * (ulong)EdgeCount), ShortestSwapBlock, LongestBlock);

    public override Footprint Footprint => new(
        Resting: (double)sizeof(long) * EdgeCount,
        Running: EdgeSet.Bytes(Starter, isPrefetched: Model.Rules is [])
            + ((Model.Rules is [] ? PlainBytes : TrackedBytes) * (EdgeCount + (2.0 * Starter.NodeCount))));

    public override bool IsMetastable => Model.Any(traits => traits.CanLockShape || traits.CanLockEdges);

    public override long MostFarSteps => Model.Recounts
        ? FarSearch.MostRecountedSteps
        : Math.Max(FarSearch.MostTrackedSteps, FarSearch.FirstSweeps * Sweep);

    public override bool CanCondense => Model.Condensing is not null;

    public override IEnumerable<Shuffle> Shuffles => Dealing.For(Model);

    public override IEnumerable<Statistic> Witnesses =>
        [.. Model.Rules is [] ? [] : base.Witnesses, Statistic.Assortativity];

    public override EdgeWalker NewWalker(CancellationToken cancellation) => new(this, cancellation: cancellation);

    public override double TrialsToFreeze(int k) => TrialsToTry(Math.Pow(2.0 * Sweep, k), Model.Recounts);

    public override double Overlap(GraphView graph) => StarterOverlap.Bind(Starter).Value(graph);

    /// <remarks>What one constraint builds would all but never meet another, so several are annealed.</remarks>
    public override FarSearch SeekFarStart(Walker walker, FarOrder order) =>
        Model.Rules is [var only] && only.Traits.Find<BuildsFarStarts>() is { } builds
            ? new BuiltStart(builds.Builder, (EdgeWalker)walker, order)
            : new Annealer((EdgeWalker)walker, order);

    public override AuditResult Audit(Inquiry inquiry) => new HeldEdgeAudit(inquiry).Run();

    public override Persistence FindRegions(Walker walker, Persistence known) => Model.Switches
        ? known with { Regions = HeldRegions.Around(known.Held!.Links, (EdgeWalker)walker, known.Regions) }
        : known;

    public override bool Aim(Walker walker, Kernel kernel, Persistence aims, long gap)
    {
        var own = (EdgeWalker)walker;
        bool changed = aims.Regions is not [] && AimedSwitches.Of(own).Run(aims.Regions, kernel, gap);
        long steps = Math.Max(CoupledSwitches.FewestSteps, gap);
        return (aims.Stubborn is not [] && Model.Switches
            && own.Scratch(() => new CoupledSwitches(own)).Run(aims.Stubborn, steps)) || changed;
    }
}
