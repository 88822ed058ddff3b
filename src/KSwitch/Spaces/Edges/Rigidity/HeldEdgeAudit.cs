using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Rigidity;

/// <summary>
/// Asks why a chain never lost some edges, or their layers or weights, by taking them away from a copy of its graph.
/// </summary>
/// <remarks>
/// An edge that the walk soon brings back, though it never took it away, is absent from few graphs, and does no harm.
/// One that stays away shows two parts of the space that the walk does not travel between. One that cannot be taken
/// away needs a proof that it is forced.
/// </remarks>
internal sealed class HeldEdgeAudit(Inquiry inquiry)
{
    /// <summary>Most held edges join two hubs, and a few swaps take them away without any search.</summary>
    private const int QuickSwaps = 64;

    private const int CyclesPerEdge = 8, Shuffles = 8;

    /// <summary>The searches may take one step for this many of the chain's trials, or else the fewest.</summary>
    private const long TrialsPerStep = 16, FewestSteps = 1 << 20, FewestRecountedSteps = 1 << 12;

    /// <summary>A few tenths of a second.</summary>
    private const long FewestSearchSteps = 1 << 22;

    private readonly EdgeWalker walker = (EdgeWalker)inquiry.Walker;
    private readonly bool undirected = inquiry.Walker.Starter.IsUndirected;

    public AuditResult Run()
    {
        inquiry.MoveTo(inquiry.First);
        long fewest = walker.Model.Recounts ? FewestRecountedSteps : FewestSteps;
        long steps = Math.Max(fewest, inquiry.Trials / TrialsPerStep);
        PermittedPairs permitted = PermittedPairs.Of(walker);
        Units all = inquiry.Persistence.Held!;
        Edge[] links = [.. all.Links.Where(edge => walker.Model.Switches && !permitted.IsPinned(edge))
            .DistinctBy(edge => edge.Key(undirected))];
        Units held = new(links, Loads: all.Loads);
        var search = new HeldUnitSearch(walker, Math.Max(steps, FewestSearchSteps));
        Edge[] left = SwitchAway(links, steps);
        search.Run(held with { Links = left }, held.Pairs, LostByShuffles(left).Contains);

        Space space = inquiry.Kernel.Space;
        var (unproven, unexplained) =
            (space.Sift(search.Unproven, walker, present: true), space.Sift(search.Unexplained, walker, present: true));
        Units locked = inquiry.NeverSeen(held);

        // Marks and weights are not all taken away, so what the far chains have is the only check on those.
        if (locked.IsEmpty)
            locked = inquiry.LackedByFarChain(walker.Model.Strengths is null ? unexplained : all);
        inquiry.MoveTo(inquiry.First);
        return AuditResult.Of(locked, unproven, unexplained, walker.Starter) with
        {
            Regions = locked.IsEmpty ? [] : HeldRegions.Locked(locked, walker),
        };
    }

    /// <summary>Returns the edges that are still there, and that the degrees and listed pairs do not force.</summary>
    private Edge[] SwitchAway(Edge[] edges, long steps)
    {
        Edge[] left = Present(edges);

        // A switch among held edges alone comes first: it is the likeliest way to another part of the space.
        if (left.Length > 0)
            SwitchCycles(new(walker, left), left, steps);
        SwapAway(left = Present(left), Math.Min(steps, (long)QuickSwaps * left.Length));
        if ((left = Present(left)).Length > 0)
        {
            var residual = new ResidualGraph(walker, walker.Edges);
            left = Array.FindAll(left, edge => residual.ComponentOf(edge) is not null);
            SwitchCycles(residual, left, steps);
            SwapAway(Present(left), steps);
        }

        return Present(left);
    }

    /// <summary>Those of the edges that some draw of the walker's graph lacks.</summary>
    private HashSet<Edge> LostByShuffles(Edge[] edges)
    {
        HashSet<Edge> lost = [];
        var view = new GraphView(walker.Starter, []) { Cancellation = walker.Cancellation };
        for (int draw = 0; draw < Shuffles && edges is not [] && inquiry.Kernel.Shuffles.Count > 0; draw++)
        {
            view.Show(walker.Graph);
            foreach (Shuffle shuffle in inquiry.Kernel.Shuffles)
                shuffle.Apply(walker, view);
            lost.UnionWith(edges.Where(edge => !edge.IsLoop && !view.HasEdge(edge.Source, edge.Target)));
        }

        return lost;
    }

    private Edge[] Present(Edge[] edges) => Array.FindAll(edges, walker.Set.Contains);

    /// <summary>Each component's edges get their tries in turn, so that a large one cannot use up the steps.</summary>
    private void SwitchCycles(ResidualGraph residual, Edge[] edges, long steps)
    {
        Edge[] inTurn = [.. edges.GroupBy(residual.ComponentOf).Where(part => part.Key is not null)
            .SelectMany(part => part.Index()).OrderBy(each => each.Index).Select(each => each.Item)];
        var tries = Enumerable.Repeat(inTurn, CyclesPerEdge).SelectMany(each => each).Where(walker.Set.Contains);
        foreach (Edge edge in tries.Take((int)Math.Clamp(steps / Math.Max(1, residual.Size), CyclesPerEdge, 1 << 20)))
            residual.SwitchCycleThrough(edge, strict: true);
    }

    /// <summary>Shares the steps among the edges. Each is tried with one partner after another.</summary>
    private void SwapAway(Edge[] edges, long steps)
    {
        int turning = undirected ? 1 : 0, partners = walker.Edges.Length << turning;
        long each = Math.Min(partners, steps / Math.Max(1, edges.Length));
        foreach (Edge edge in edges.Where(edge => each > 0 && walker.Set.Contains(edge)))
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            int slot = walker.SlotOf(edge), first = walker.Rng.Below(partners);
            for (long tried = 0; tried < each; tried++)
            {
                int partner = (int)((first + tried) % partners), other = partner >> turning;
                walker.Switch.Swap(slot, edge, other, Proposer.Turned(walker.Edges[other], partner & turning));
                if (other != slot && walker.Try(strict: true))
                    break;
            }
        }
    }
}
