using System.Diagnostics;
using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Runs;

/// <summary>Carries out chains' orders on one thread, one chain after another.</summary>
/// <remarks>
/// It works on a copy, and writes back to the chain now and then, between blocks. When it does so has no effect on the
/// walk; so a run that is stopped anywhere goes on from the last write just as it would have.
/// </remarks>
internal sealed class Worker(Space space, RunRequest request, CancellationToken stop)
{
    /// <summary>
    /// A burn-in is tuned at its start and after each of its first three quarters, as the graph changes.
    /// </summary>
    public const int TuningsPerBurnIn = 4;

    /// <summary>How often a burn-in looks for the units that it holds. Only a whole window has more looks.</summary>
    private const int LooksPerBurnIn = 16, LooksInAWindow = 64;

    /// <summary>Before this many trials an edge, a unit that is held says nothing.</summary>
    private const int SweepsBeforeAiming = 4;

    private readonly Walker walker = space.NewWalker(stop);
    private readonly int edges = space.Starter.EdgeCount;
    private readonly TimeSpan writeEvery = TimeSpan.FromMilliseconds(50 + (space.Starter.EdgeCount / 4000.0));
    private readonly GraphView view = new(space.Starter, []) { Cancellation = stop };
    private readonly Draws kept = new();
    private ChainPosition position;
    private Persistence persistence = Persistence.None;
    private double startOverlap;
    private long lastWrite;

    private bool IsWriteDue => Stopwatch.GetElapsedTime(lastWrite) >= writeEvery;

    /// <summary>Runs a chain, which nothing else changes meanwhile, until it has no draws left.</summary>
    public void Run(Kernel kernel, Chain chain, Keep keep)
    {
        lastWrite = Stopwatch.GetTimestamp();
        (position, persistence, startOverlap) = (chain.Position, chain.Persistence, chain.StartOverlap);
        (walker.Rng, walker.Successes, walker.DetourSteps) = (position.Rng, position.Successes, position.DetourSteps);
        walker.Load(chain.Graph);
        if (position.FarSteps > 0)
            SeekFarStart(kernel, chain);
        kernel.LoadTuning(walker, chain.Tuning);
        while (position.DrawsLeft > 0)
        {
            stop.ThrowIfCancellationRequested();
            if (position.Remaining > 0)
                Advance(kernel);
            else
                Draw(kernel, keep);
            if (position.DrawsLeft == 0 || IsWriteDue)
                WriteBack(kernel, chain);
        }
    }

    private void SeekFarStart(Kernel kernel, Chain chain)
    {
        FarOrder order = new(kernel, request.SideOf(chain), position.FarSteps, chain.FarProgress);
        FarSearch search = space.SeekFarStart(walker, order);
        bool? found;
        while ((found = search.Advance()) is null)
        {
            stop.ThrowIfCancellationRequested();
            if (IsWriteDue)
                WriteBack(kernel, chain, search.Save());
        }

        // A search may well come back to the network itself, in a small space.
        view.Show(walker.Graph);
        double overlap = found.Value ? space.Overlap(view) : 1;
        (position.StartedFar, position.FarSteps) = (overlap < 1, 0);
        walker.Load(position.StartedFar ? walker.Graph : chain.Graph);
        if (position.StartedFar)
            (startOverlap, persistence) = (overlap, persistence.Restart(space, walker));
    }

    private void Advance(Kernel kernel)
    {
        double trialsPerTuning = position.Stretch / (double)TuningsPerBurnIn;
        if (position.TuningsLeft > 0 && position.Remaining <= trialsPerTuning * position.TuningsLeft)
        {
            // What was held in an earlier window would leave out a part that has moved once, by luck.
            if (position.TuningsLeft-- == TuningsPerBurnIn && persistence.Looks > LooksInAWindow)
                persistence = persistence.Restart(space, walker);
            kernel.Tune(walker, position.Stretch);
            if (position.TuningsLeft == 0 && Aims(kernel))
                Aim();
        }

        // While it is tuned, a walk that aims pauses at even distances to be looked at.
        bool looks = position.TuningsLeft > 0 && Aims(kernel);
        long between = Math.Max(position.Stretch / LooksPerBurnIn, 1);
        long untilPause = looks ? ((position.Remaining - 1) % between) + 1 : position.Remaining;
        int trials = kernel.RunBlock(walker, position.Stretch, untilPause);
        position.Trials += trials;
        position.Remaining -= trials;
        if (looks && trials == untilPause && position.Trials >= edges)
            persistence = persistence.Look(space, walker);
    }

    /// <summary>A walk that the user asked for by its k is the paper's, and nothing more.</summary>
    private bool Aims(Kernel kernel) => !kernel.IsPapers || request.K is null;

    private void Aim()
    {
        if (persistence.Held is not null && position.Trials >= (long)SweepsBeforeAiming * edges)
            persistence = space.FindRegions(walker, persistence);
    }

    private void Draw(Kernel kernel, Keep keep)
    {
        if (space.Aim(walker, kernel, persistence, position.Stretch))
            persistence = persistence with { Changes = persistence.Changes + 1 };
        persistence = kernel.IsIndependent ? persistence with { Held = Units.None } : persistence.Look(space, walker);
        view.Show(walker.Graph);
        for (int shuffle = 0; shuffle < kernel.Shuffles.Count; shuffle++)
            kernel.Shuffles[shuffle].Apply(walker, view);
        for (int rule = 0; rule < space.Model.Rules.Count; rule++)
            space.Model.Rules[rule].Verify(view);
        keep(view, position.Trials, kept);
        position.DrawsLeft--;
        position.TuningsLeft = 0;
        position.Stretch = position.Remaining = position.Gap;
    }

    private void WriteBack(Kernel kernel, Chain chain, FarProgress? search = null)
    {
        (position.Rng, position.Successes, position.DetourSteps) = (walker.Rng, walker.Successes, walker.DetourSteps);
        position.Seconds += Stopwatch.GetElapsedTime(lastWrite).TotalSeconds;
        lastWrite = Stopwatch.GetTimestamp();
        lock (chain.Gate)
        {
            // The run does not wait for a worker that is deep in a slow statistic, and may be reading the chain by now.
            stop.ThrowIfCancellationRequested();
            if (search is null)
                (chain.Graph, chain.Tuning) = (walker.Save(chain.Graph), kernel.SaveTuning(walker));
            chain.FarProgress = search;
            (chain.Position, chain.Persistence, chain.StartOverlap) = (position, persistence, startOverlap);
            chain.Trace.AddRange(kept.Rows);
            chain.Graphs.AddRange(kept.Graphs);
        }

        kept.Rows.Clear();
        kept.Graphs.Clear();
    }
}
