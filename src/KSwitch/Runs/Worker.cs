using System.Diagnostics;
using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Statistics;
using KSwitch.Statistics.General;
using KSwitch.Statistics.Weighted;
using KSwitch.Traces;
using KSwitch.Walks;
using KSwitch.Walks.Rigidity;
using KSwitch.Walks.Starts;
using KSwitch.Walks.Weights;

namespace KSwitch.Runs;

/// <summary>Carries out chains' orders on one thread, one chain after another.</summary>
/// <remarks>
/// It works on a copy, and writes back to the chain now and then, between blocks. When it does so has no effect on the
/// walk; so a run that is stopped anywhere goes on from the last write just as it would have.
/// </remarks>
internal sealed class Worker(
    NullModel model, RunRequest request, Observable[] observables, Column[] columns, int largestK,
    CancellationToken stop)
{
    /// <summary>
    /// A burn-in is tuned at its start and after each of its first three quarters, as the graph changes.
    /// </summary>
    public const int TuningsPerBurnIn = 4;

    /// <summary>
    /// A burn-in looks so often for the edges that it holds. Only a whole window has more looks than so.
    /// </summary>
    private const int LooksPerBurnIn = 16, LooksInAWindow = 64;

    /// <summary>Before so many trials an edge, an edge that is held says nothing.</summary>
    private const int SweepsBeforeAiming = 4;

    private readonly Walker walker = new(model, largestK, cancellation: stop);
    private readonly TimeSpan writeEvery = TimeSpan.FromMilliseconds(50 + (model.Starter.EdgeCount / 4000.0));
    private readonly GraphView view = new(model.Starter, []) { Cancellation = stop };
    private readonly List<Observation> observations = [];
    private readonly List<Snapshot> graphs = [];
    private readonly Dealer? dealer = model.DealsFreely ? new(model.Loads) : null;
    private Relabeller? relabeller;
    private Edge[]? dealt;
    private ChainPosition position;
    private Persistence persistence = Persistence.None;
    private double startOverlap;
    private long lastWrite;

    private AimedSwitches Aimed => field ??= new(model, walker);

    private bool IsWriteDue => Stopwatch.GetElapsedTime(lastWrite) >= writeEvery;

    /// <param name="walk">The walk.</param>
    /// <param name="chain">The chain, which nothing else changes meanwhile.</param>
    /// <param name="drawsGraphs">Whether a draw is the graph itself, rather than its observables.</param>
    public void Run(Walk walk, Chain chain, bool drawsGraphs)
    {
        lastWrite = Stopwatch.GetTimestamp();
        (position, persistence, startOverlap) = (chain.Position, chain.Persistence, chain.StartOverlap);
        (walker.Rng, walker.Successes, walker.DetourSteps) = (position.Rng, position.Successes, position.DetourSteps);
        walker.Load(chain.Graph);
        if (position.FarSteps > 0)
            SeekFarStart(walk, chain);
        chain.Tuning.CopyTo(walker.Potential.Tuning, 0);
        while (position.DrawsLeft > 0)
        {
            stop.ThrowIfCancellationRequested();
            if (position.Remaining > 0)
                Advance(walk);
            else
                Draw(walk, drawsGraphs);
            if (position.DrawsLeft == 0 || IsWriteDue)
                WriteBack(chain);
        }
    }

    private void SeekFarStart(Walk walk, Chain chain)
    {
        var search = FarSearch.For(model, walk, walker, request.SideOf(chain), position.FarSteps, chain.FarProgress);
        bool? found;
        while ((found = search.Advance()) is null)
        {
            stop.ThrowIfCancellationRequested();
            if (IsWriteDue)
                WriteBack(chain, search.Save());
        }

        // A search may well come back to the network itself, in a small space.
        double overlap = found.Value ? Overlap() : 1;
        (position.StartedFar, position.FarSteps) = (overlap < 1, 0);
        walker.Load(position.StartedFar ? walker.Graph : chain.Graph);
        if (position.StartedFar)
            (startOverlap, persistence) = (overlap, persistence.Restart(walker));
    }

    private double Overlap()
    {
        view.Show(walker.Graph);
        return model.Starter.HasCounts || model.Windows is not null
            ? Math.Round(StarterWeights.BindOverlap(model.Starter).Value(view), digits: 11)
            : StarterOverlap.Bind(model.Starter).Value(view);
    }

    private void Advance(Walk walk)
    {
        double trialsPerTuning = position.Stretch / (double)TuningsPerBurnIn;
        if (position.TuningsLeft > 0 && position.Remaining <= trialsPerTuning * position.TuningsLeft)
        {
            // What was held in an earlier window would leave out a part that has moved once, by luck.
            if (position.TuningsLeft-- == TuningsPerBurnIn && persistence.Looks > LooksInAWindow)
                persistence = persistence.Restart(walker);
            walk.Tune(walker, position.Stretch);
            if (position.TuningsLeft == 0 && Aims(walk))
                Aim();
        }

        // While it is tuned, a walk that aims pauses at even distances to be looked at.
        bool looks = position.TuningsLeft > 0 && Aims(walk);
        long between = Math.Max(position.Stretch / LooksPerBurnIn, 1);
        long untilPause = looks ? ((position.Remaining - 1) % between) + 1 : position.Remaining;
        int trials = walk.RunBlock(walker, position.Stretch, untilPause);
        position.Trials += trials;
        position.Remaining -= trials;
        if (looks && trials == untilPause && position.Trials >= walker.Edges.Length)
            persistence = persistence.Look(walker);
    }

    /// <summary>A walk that the user asked for by its k is the paper's, and nothing more.</summary>
    private bool Aims(Walk walk) => !walk.IsPapers || request.K is null;

    private void Aim()
    {
        if (model.Switches && persistence.Held is { } held
            && position.Trials >= (long)SweepsBeforeAiming * walker.Edges.Length)
        {
            Region[] regions = Region.Around(held, walker, Aimed.Permitted, persistence.Regions);
            persistence = persistence with { Regions = regions };
        }
    }

    private void Draw(Walk walk, bool drawsGraphs)
    {
        if (model.Switches && Aimed.Run(persistence.Regions, walk, position.Stretch))
            persistence = persistence with { Changes = persistence.Changes + 1 };
        persistence = walk.IsDirect ? persistence with { Held = [] } : persistence.Look(walker);
        if (walk.Relabels)
            (relabeller ??= new(model)).Show(walker.Edges, view, ref walker.Rng);
        else
            view.Show(walker.Graph);
        if (dealer is not null && model.Support != Support.Links)
        {
            view.EdgeSpan.CopyTo(dealt ??= new Edge[walker.Edges.Length]);
            dealer.Deal(dealt, ref walker.Rng);
            view.Show(dealt);
        }

        for (int rule = 0; rule < model.Rules.Count; rule++)
            model.Rules[rule].Verify(view);

        if (drawsGraphs)
        {
            graphs.Add(view.Snapshot.Copy());
        }
        else
        {
            double[] values = new double[columns.Length];
            for (int i = 0; i < values.Length; i++)
                values[i] = columns[i].Record(observables[i], view);
            observations.Add(new(position.Trials, values));
        }

        position.DrawsLeft--;
        position.TuningsLeft = 0;
        position.Stretch = position.Remaining = position.Gap;
    }

    private void WriteBack(Chain chain, FarProgress? search = null)
    {
        (position.Rng, position.Successes, position.DetourSteps) = (walker.Rng, walker.Successes, walker.DetourSteps);
        position.Seconds += Stopwatch.GetElapsedTime(lastWrite).TotalSeconds;
        lastWrite = Stopwatch.GetTimestamp();
        lock (chain.Gate)
        {
            // The run does not wait for a worker that is deep in a slow statistic, and may be reading the chain by now.
            stop.ThrowIfCancellationRequested();
            if (search is null)
            {
                if (model.Starter.HasCounts)
                    chain.Graph = walker.Graph;
                else
                    walker.Edges.CopyTo(chain.Graph.Edges, 0);
                walker.Potential.Tuning.CopyTo(chain.Tuning, 0);
            }

            chain.FarProgress = search;
            (chain.Position, chain.Persistence, chain.StartOverlap) = (position, persistence, startOverlap);
            chain.Trace.AddRange(observations);
            chain.Graphs.AddRange(graphs);
        }

        observations.Clear();
        graphs.Clear();
    }
}
