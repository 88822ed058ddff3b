namespace KSwitch.Walks.Rigidity;

/// <summary>What became of the edges that a chain was never seen without.</summary>
/// <param name="Trials">The chain's trials when it was audited.</param>
/// <param name="Unexplained">
/// The edges that nothing shows to be forced, and that no aimed switch could take away.
/// </param>
/// <param name="Locked">The edges that a graph of the model lacks, and that the walk did not bring back to it.</param>
/// <param name="Nodes">The labels of some of the locked edges' nodes, or else of the unexplained ones'.</param>
internal sealed record AuditResult(long Trials, int Unexplained, int Locked, IReadOnlyList<string> Nodes);

/// <summary>Asks why a chain never lost some edges, by taking them away from a copy of its graph.</summary>
/// <remarks>
/// An edge that the walk soon brings back, though it never took it away, is absent from few graphs, and does no harm.
/// One that stays away shows two parts of the space that the walk does not travel between.
/// </remarks>
internal sealed class HeldEdgeAudit(NullModel model, Walk walk, Walker walker, Persistence persistence)
{
    /// <summary>With fewer looks, too many edges are held by chance.</summary>
    public const int FewestLooks = 8;

    /// <summary>An edge that was there in 8 samples running and then in none of 64 is not there by chance.</summary>
    public const int GapsToReturn = 64;

    /// <summary>Most held edges join two hubs, and a few swaps take them away without any search.</summary>
    private const int QuickSwaps = 64;

    private const int CyclesPerEdge = 8, MostNamed = 12;

    /// <summary>The searches may take one step for so many of the chain's trials, or else the fewest.</summary>
    private const long TrialsPerStep = 16, FewestSteps = 1 << 20, FewestRecountedSteps = 1 << 12;

    private readonly AimedSwitches aimed = new(model, walker);
    private readonly bool undirected = model.Starter.IsUndirected;

    /// <param name="trials">The chain's trials.</param>
    /// <param name="gap">Its trials between samples.</param>
    public AuditResult Run(long trials, long gap)
    {
        long fewest = model.Any(traits => traits.Recounts) ? FewestRecountedSteps : FewestSteps;
        long steps = Math.Max(fewest, trials / TrialsPerStep);
        Edge[] held = [.. persistence.Held!.Where(edge => !aimed.Permitted.IsPinned(edge))
            .DistinctBy(edge => edge.Key(undirected))];
        Edge[] left = Present(held);

        // A switch among held edges alone comes first: it is the likeliest way to another part of the space.
        if (left.Length > 0)
            SwitchCycles(new(walker, aimed.Permitted, left), left, steps);
        SwapAway(left = Present(left), Math.Min(steps, (long)QuickSwaps * left.Length));
        if ((left = Present(left)).Length > 0)
        {
            var residual = new ResidualGraph(walker, aimed.Permitted, walker.Edges);
            left = Array.FindAll(left, edge => residual.ComponentOf(edge) is not null);
            SwitchCycles(residual, left, steps);
            SwapAway(Present(left), steps);
        }

        Edge[] unexplained = Present(left), away = Absent(held);
        for (int round = 0; round < GapsToReturn && away.Length > 0; round++, away = Absent(away))
        {
            walk.Run(walker, gap);
            aimed.Run(persistence.Regions, walk, gap);
        }

        var nodes = (away.Length > 0 ? away : unexplained).SelectMany(edge => new[] { edge.Source, edge.Target });
        return new(trials, unexplained.Length, away.Length, Name(nodes, model.Starter));
    }

    public static string[] Name(IEnumerable<int> nodes, Graph starter) =>
        [.. nodes.Distinct().Take(MostNamed).Select(node => starter.Labels[node])];

    private Edge[] Present(Edge[] edges) => Array.FindAll(edges, walker.Set.Contains);

    private Edge[] Absent(Edge[] edges) => Array.FindAll(edges, edge => !walker.Set.Contains(edge));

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
