using KSwitch.Statistics.General;
using KSwitch.Switching.Sets;
using KSwitch.Walks;

namespace KSwitch.Spaces;

/// <summary>What the spaces share whose one move draws a graph afresh.</summary>
/// <remarks>
/// A chain then moves to anywhere or is frozen: no part can lock while the rest mixes, and every start is as good as a
/// far one.
/// </remarks>
internal abstract class DrawnSpace(NullModel model) : Space(model)
{
    /// <summary>The edges that a second or so draws.</summary>
    private const double EdgesToFreeze = 4e6;

    /// <summary>
    /// For each edge and end: two working arrays, lists of neighbours, and the buffers of statistics.
    /// </summary>
    private const double RunningBytes = 64;

    /// <remarks>One trial deals all the edges.</remarks>
    public override long Sweep => 1;

    public override int Block => 64;

    public override Footprint Footprint => new(
        (double)sizeof(long) * Starter.EdgeCount * (Starter.HasCounts ? 2 : 1),
        EdgeSet.Bytes(Starter, isPrefetched: false) + (RunningBytes * (Starter.EdgeCount + (2.0 * Starter.NodeCount))));

    public override bool IsMetastable => false;

    public override long MostFarSteps => 0;

    public override DrawnWalker NewWalker(CancellationToken cancellation) => new(Model, cancellation);

    public override double TrialsToFreeze(int k) => EdgesToFreeze / Starter.EdgeCount;

    public override double Overlap(GraphView graph) => StarterOverlap.Bind(Starter).Value(graph);

    public override FarSearch SeekFarStart(Walker walker, FarOrder order) =>
        throw new InvalidOperationException("A space that is not metastable needs no far start.");

    public override AuditResult Audit(Inquiry inquiry) => AuditResult.Clean;
}
