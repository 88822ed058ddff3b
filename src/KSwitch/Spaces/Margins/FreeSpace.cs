using KSwitch.Constraints;
using KSwitch.Messages;
using KSwitch.Spaces.Weights;
using KSwitch.Statistics.General;
using KSwitch.Switching.Sets;
using KSwitch.Walks;

namespace KSwitch.Spaces.Margins;

/// <summary>Graphs with the degrees of one side of the network, or only with its number of edges.</summary>
/// <remarks>
/// Its one move draws a graph afresh. So a chain moves to anywhere or is frozen: no part can lock while the rest
/// mixes, and every start is as good as a far one.
/// </remarks>
internal sealed class FreeSpace(NullModel model) : Space(model)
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
        (double)sizeof(long) * Starter.EdgeCount,
        EdgeSet.Bytes(Starter, isPrefetched: false) + (RunningBytes * (Starter.EdgeCount + (2.0 * Starter.NodeCount))));

    public override bool IsMetastable => false;

    public override long MostFarSteps => 0;

    public override Message? WhyNoSwitches =>
        $"{Setting.K} switches edges, which keeps the degrees that {Setting.Free} lets go. Leave {Setting.K} out.";

    public override IEnumerable<Shuffle> Shuffles => Dealing.For(Model);

    public static FreeSpace? For(NullModel model)
    {
        if (model.Starter.Free == Free.None)
            return null;
        bool restsOnDegrees =
            model.Support != Support.Free || model.ReadsSlots || model.KeepsJointDegrees || model.Has<KeepsStrata>();
        return !restsOnDegrees ? new(model) : throw new KSwitchException(
            $"{Setting.Free} cannot go with links, strengths, degrees-by or joint-degrees, which rest on the degrees. "
            + $"Leave one of them out.");
    }

    public override FreeWalker NewWalker(CancellationToken cancellation) => new(Model, cancellation);

    public override double TrialsToFreeze(int k) => EdgesToFreeze / Starter.EdgeCount;

    public override double Overlap(GraphView graph) => StarterOverlap.Bind(Starter).Value(graph);

    public override FarSearch SeekFarStart(Walker walker, FarOrder order) =>
        throw new InvalidOperationException("A space that is not metastable needs no far start.");

    public override AuditResult Audit(Inquiry inquiry) => AuditResult.Clean;
}
