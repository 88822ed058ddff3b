using KSwitch.Constraints;
using KSwitch.Constraints.Tracking;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Spaces.Edges.Potentials;
using KSwitch.Spaces.Edges.Rigidity;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Starts;

/// <summary>Shuffles the graph free of the constraints, then steepens the potential until they hold again.</summary>
/// <remarks>
/// From the condensed side, cliques are planted in between, and the slope starts too steep to melt them.
/// </remarks>
internal sealed class Annealer : FarSearch
{
    /// <summary>
    /// Ten steps an edge leave nothing of the starter. A block is short, so that slow steps are saved often.
    /// </summary>
    private const int MeltingSweeps = 10, FewestMeltingSteps = 1000, Stages = 64, Block = 256;

    /// <summary>The first slope: for a typical jump, or for each unit of a count that cliques supply.</summary>
    private const double GentlestSlope = 0.1, CondensedSlope = 1;

    /// <summary>
    /// After each block, tilts press harder on the counts that are still off, which slopes alone leave stuck.
    /// </summary>
    private const double TiltGain = 0.02;

    /// <summary>In each of the later stages, this many edges that no graph of the model has are routed away.</summary>
    private const int RepairsPerStage = 64;

    private readonly EdgeWalker walker;
    private readonly Detours detours;
    private readonly Proposer proposer;
    private readonly Tracker? condensed;
    private readonly Occupancy tally;
    private readonly long meltingSteps, stageSteps;
    private long steps;

    public Annealer(EdgeWalker walker, FarOrder order)
    {
        condensed = order.Side == StartSide.Condensed && walker.Model.Condensing is { } count
            ? walker.TrackerOf(count)
            : null;
        detours = order.Kernel.Moves.OfType<Detours>().First();
        (this.walker, proposer) = (walker, detours.Prepare(walker));
        meltingSteps = Math.Max((long)MeltingSweeps * walker.Edges.Length, FewestMeltingSteps);
        stageSteps = order.Budget / Stages;
        tally = new(walker.Potential.Trackers.Length);
        walker.Potential.Flatten(0);
        SetSlopes(_ => 0);
        if (order.Saved is not { } saved)
            return;
        walker.LoadOffTarget(saved.Edges);
        tally.Resume(walker.Potential, saved.Measures[..tally.Jumps.Length]);
        saved.Measures.AsSpan(tally.Jumps.Length).CopyTo(walker.Potential.Tilts);
        steps = saved.Steps;
    }

    public override bool? Advance()
    {
        Potential potential = walker.Potential;
        detours.Prepare(walker); // A search that is resumed here has drawn nothing ahead.
        if (steps < meltingSteps)
        {
            for (long end = Math.Min(steps + Block, meltingSteps); steps < end; tally.Add(potential))
                Step();
            if (steps == meltingSteps && condensed is not null)
                new CliquePlanter(walker, condensed).Plant();
            return null;
        }

        if (potential.OnTarget || steps >= meltingSteps + (Stages * stageSteps))
            return potential.OnTarget;
        var (stage, done) = Math.DivRem(steps - meltingSteps, stageSteps);
        SetSlopes(i =>
        {
            double first = potential.Trackers[i] == condensed ? CondensedSlope : GentlestSlope / tally.TypicalJump(i);
            return first * Math.Pow(Tuner.SteepestSlope / first, stage / (Stages - 1.0));
        });
        if (done == 0 && stage >= Stages / 2)
            Repair();
        for (long end = steps + Math.Min(Block, stageSteps - done); steps < end && !potential.OnTarget;)
            Step();
        potential.NudgeTilts(TiltGain);
        return null;
    }

    public override FarProgress Save() => new([.. walker.Edges], steps, [.. tally.Jumps, .. walker.Potential.Tilts]);

    /// <summary>Pinned edges stay throughout, as only one swap in very many would bring one back.</summary>
    private void SetSlopes(Func<int, double> slopeOf)
    {
        for (int i = 0; i < walker.Potential.Trackers.Length; i++)
            walker.Potential.Slopes(i).Fill(walker.TraitsAt(i).Find<Pins>() is null ? slopeOf(i) : Tuner.SteepestSlope);
    }

    /// <summary>
    /// The last edges that are out of place may each need a long switch, which blind steps never draw.
    /// </summary>
    private void Repair()
    {
        PermittedPairs permitted = PermittedPairs.Of(walker);
        Edge[] misplaced = [.. walker.Edges.Where(edge => !permitted.Permits(edge)).Take(RepairsPerStage)];
        if (misplaced.Length == 0)
            return;
        var residual = new ResidualGraph(walker, walker.Edges);
        foreach (Edge edge in misplaced.Where(walker.Set.Contains))
            residual.SwitchCycleThrough(edge, strict: false);
    }

    private void Step()
    {
        detours.Step(walker, proposer);
        steps++;
        walker.DetourSteps++;
    }
}
