using System.Numerics;
using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Walks;

namespace KSwitch.Spaces.Counts;

/// <summary>Tables of counts with the network's totals.</summary>
internal sealed class CountSpace : Space
{
    /// <summary>A block of trades ends by copying every link, and one trade repays the copying of this many.</summary>
    private const int LinksPerTrade = 16;

    /// <summary>A detour among this many lines takes the place of a switch.</summary>
    private const int LinesPerDetour = 4;

    /// <summary>
    /// A link is stored as an edge and a count. Running, it is also two cells, and in the statistics' lists.
    /// </summary>
    private const double RestingBytes = 16, RunningBytes = 104, BytesPerLine = 128;

    /// <summary>The most links that a table may have.</summary>
    private readonly double links;

    private CountSpace(NullModel model)
        : base(model)
    {
        Layout = new(model);
        links = Layout.Support != Support.Free ? Layout.Fill : Layout.Rows.Sum(rows =>
            Math.Min((double)rows.Size * rows.OppositeSize, Layout.Totals.Skip(rows.Start).Take(rows.Size).Sum()));
        Recounted = [.. model.Rules.Where(rule =>
            !rule.Traits.Facts.Any(fact => fact is KeepsSupport or KeepsStrata or Forbids or Pins))];
    }

    public TableLayout Layout { get; }

    /// <summary>The constraints that the layout knows nothing of.</summary>
    public Rule[] Recounted { get; }

    /// <summary>The shortest block that repays copying the table.</summary>
    public int CopyingBlock => (int)BitOperations.RoundUpToPowerOf2((uint)(Layout.Fill / LinksPerTrade) + 1);

    /// <remarks>One trial deals all the links of two nodes.</remarks>
    public override long Sweep => Math.Clamp(Starter.EdgeCount, 1, Starter.NodeCount);

    public override int Block => 1 << 10;

    public override Footprint Footprint =>
        new(RestingBytes * links, (RunningBytes * links) + (BytesPerLine * Layout.NodeOf.Length));

    public override bool IsMetastable => Layout.Support != Support.Links
        && (Layout.CountsLinks || Recounted.Any(rule => rule.Traits.CanLockShape));

    public override long MostFarSteps => Model.Recounts
        ? FarSearch.MostRecountedSteps
        : Math.Max(FarSearch.MostRecountedSteps, FarSearch.FirstSweeps * Sweep);

    public override bool CanCondense => Model.Condensing is not null;

    public override Message? WhyNoSwitches =>
        $"{Setting.K} switches whole edges, and {Setting.Counts} moves events among them. Leave {Setting.K} out.";

    public static CountSpace? For(NullModel model)
    {
        if (!model.Starter.HasCounts)
            return null;
        if (model.Support < Support.Degrees && model.KeepsJointDegrees)
        {
            throw new KSwitchException(
                $"Joint degrees need the degrees, which {Setting.Counts} lets go. Add {Setting.Keep.To("degrees")}.");
        }

        var space = new CountSpace(model);
        return model.Support != Support.Free || space.links <= Limits.CountedEdges ? space : throw new KSwitchException(
            $"With only its totals kept, this network could spread over {Digits.Count((long)space.links)} links, and "
            + $"the limit is {Digits.Count(Limits.CountedEdges)}. Keep the fill or degrees, or give "
            + $"{Setting.Weights}.");
    }

    public override TableWalker NewWalker(CancellationToken cancellation) => new(this, cancellation);

    public override double TrialsToFreeze(int k) => TrialsToTry(Math.Pow(2.0 * Sweep, LinesPerDetour), recounts: true);

    public override double Overlap(GraphView graph) => WeightInPlace(graph);

    public override FarSearch SeekFarStart(Walker walker, FarOrder order) =>
        new CountAnnealer((TableWalker)walker, order);

    /// <remarks>No search finds its way round the totals, so the far chains take its place.</remarks>
    public override AuditResult Audit(Inquiry inquiry) => inquiry.AskFarChains() ?? AuditResult.Clean;
}
