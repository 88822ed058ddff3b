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

    private const double FarMore = 16;

    /// <summary>The most links that a table may have.</summary>
    private readonly double links;

    private CountSpace(NullModel model)
        : base(model)
    {
        Layout = new(model);
        links = Layout.Support != Support.Free ? Layout.Fill : Layout.MostLinks;
        Recounted = [.. model.Rules.Where(rule => (Layout.Support != Support.Links || rule.Traits.ReadsSlots)
            && !rule.Traits.Facts.Any(fact => fact is KeepsSupport or KeepsStrata or Forbids or Pins))];
    }

    public TableLayout Layout { get; }

    /// <summary>The constraints that the layout knows nothing of.</summary>
    public Rule[] Recounted { get; }

    /// <summary>Whether it keeps more than its totals and bound cells, so that its tables need not be convex.</summary>
    public bool IsConstrained => Layout.CountsLinks || Recounted is not [];

    public override string AimSignature => FindsCycles ? " cycles" : "";

    /// <summary>The shortest block that repays copying the table.</summary>
    public int CopyingBlock => (int)BitOperations.RoundUpToPowerOf2((uint)(Layout.Fill / LinksPerTrade) + 1);

    /// <remarks>One trial deals all the links of two nodes.</remarks>
    public override long Sweep => Math.Clamp(Starter.EdgeCount, 1, Starter.NodeCount);

    public override int Block => 1 << 10;

    public override Footprint Footprint =>
        new(RestingBytes * links, (RunningBytes * links) + (BytesPerLine * Layout.NodeOf.Length));

    public override double? Spread =>
        Layout.Support == Support.Free && Layout.LinksByChance is var spread && spread > FarMore * Layout.Fill
            ? spread
            : null;

    public override bool IsMetastable => Layout.Support != Support.Links
        && (Layout.CountsLinks || Recounted.Any(rule => rule.Traits.CanLockShape));

    public override long MostFarSteps => Model.Recounts
        ? FarSearch.MostRecountedSteps
        : Math.Max(FarSearch.MostRecountedSteps, FarSearch.FirstSweeps * Sweep);

    public override bool CanCondense => Model.Condensing is not null;

    public override Message? WhyNoSwitches =>
        $"{Setting.K} switches whole edges, and {Setting.Counts} moves events among them. Leave {Setting.K} out.";

    /// <summary>Under constraints a turn takes a recount, so those are aimed only where an audit asks.</summary>
    private bool FindsCycles => Layout.HasHoles && !IsConstrained;

    /// <summary>The cells that a chain holds. An earlier release noted only that they were links.</summary>
    public static LoadedLink[] CellsOf(Units units) =>
        units.Loads ?? [.. units.Links.Select(link => new LoadedLink(link, 1))];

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

    public override AuditResult Audit(Inquiry inquiry) => new HeldCountAudit(this, inquiry).Run();

    /// <remarks>
    /// With nothing but the totals, any two lines are drawn afresh together, so no part can stay behind.
    /// </remarks>
    public override Units UnitsOf(Snapshot graph) => !Layout.HasHoles && !IsConstrained
        ? Units.None
        : new([], Loads: [.. graph.Edges.Zip(graph.Counts!, (link, count) => new LoadedLink(link, (long)count))]);

    /// <remarks>A cell that has fewer events than it was held with is still held with those.</remarks>
    public override Units Sift(Units units, Walker walker, bool present)
    {
        CountTable table = ((TableWalker)walker).Table;
        var cells = CellsOf(units);
        return new([], Loads: present
            ? [.. cells.Select(cell => cell with { Load = Math.Min(cell.Load, table.Count(cell.Link)) })
                .Where(cell => cell.Load > 0)]
            : Array.FindAll(cells, cell => table.Count(cell.Link) < cell.Load));
    }

    public override Persistence FindRegions(Walker walker, Persistence known)
    {
        var found = FindsCycles ? AimedCycles.Find((TableWalker)walker, CellsOf(known.Held!)) : [];
        return known with { Regions = Region.Smallest([.. known.Regions, .. found]) };
    }

    public override bool Aim(Walker walker, Kernel kernel, Persistence aims, long gap)
    {
        bool Visit(Region[] cycles) => cycles is not [] && AimedCycles.Run(this, (TableWalker)walker, cycles, gap);
        return Visit(aims.Regions) | Visit(aims.Stubborn);
    }

    /// <summary>Whether the walker's table, which keeps the totals and the bound cells, is in the model.</summary>
    public bool Admits(TableWalker walker, bool hasSameLinks) =>
        !IsConstrained || (hasSameLinks && !Model.ReadsSlots) || walker.Meets(Model.Rules, walker.Graph);
}
