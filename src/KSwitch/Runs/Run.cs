using KSwitch.Checkpoints;
using KSwitch.Exact;
using KSwitch.Inference;
using KSwitch.Statistics;
using KSwitch.Traces;
using KSwitch.Walks;
using KSwitch.Walks.Rigidity;

namespace KSwitch.Runs;

/// <summary>One call of <c>test</c> or <c>sample</c>: rounds of work under a time limit, saved now and then.</summary>
internal sealed class Run : IDisposable
{
    private static readonly TimeSpan DefaultMaxTime = TimeSpan.FromMinutes(10);

    /// <summary>With fewer edges, spare copies of the graph matter less than the time to collect them.</summary>
    private const int FewestEdgesToFree = 1 << 21;

    private readonly CheckpointFolder? checkpoint;
    private readonly Observable[] observables;
    private readonly ProgressReporter progress;
    private readonly bool isMeasured;
    private WorkerPool? pool;

    public Run(NullModel model, Statistic[]? statistics, RunOptions options, LocalQuestion? question = null)
    {
        bool isFixed = options.GivesAllLengths && question is null;
        Deadline = new(options.MaxTime ?? (isFixed ? null : DefaultMaxTime), options.Cancellation);
        try
        {
            Plan = new(model, statistics, options, question);
            Threads = MemoryBudget.Threads(Plan, MemoryBudget.Available);
            checkpoint = options.Checkpoint is null ? null : CheckpointFolder.Open(options.Checkpoint);
            var start = new RunStart(Plan, checkpoint, Deadline);
            (State, isMeasured) = (start.State, start.IsMeasured);
            observables = Plan.ObservablesOf(State.Columns);
            progress = new(options, State);
            Diagnoses = new(State, Deadline, () => progress.Report("judging", 1));
            Scheduler = new(Plan, State, Diagnoses.Summaries);
            Scheduler.Begin(start.NewEnsembles);
            if (isMeasured && Plan.RunsExactTest)
                ExactTests.Begin(this);
            Save();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public RunPlan Plan { get; }

    public int Threads { get; }

    public Deadline Deadline { get; }

    public RunState State { get; }

    public Diagnoses Diagnoses { get; }

    public Scheduler Scheduler { get; }

    /// <summary>Runs rounds until the chains are done or the run is stopped.</summary>
    public void Converge()
    {
        if (!isMeasured)
            return;
        bool hasEnded = false;
        if (Plan.MayFallBack)
        {
            using Deadline early = Deadline.Leaving(ExactTests.FallbackShare * Deadline.Limit);
            pool = NewPool(early);
            hasEnded = RunRounds();
            FreeWorkers();
            pool = null;
            ExactTests.FallBackIfUnsettled(this, hasEnded);
            FreeWorkers();
        }

        if (!hasEnded)
            RunRounds();
    }

    /// <summary>Saves the run, and reads the verdict on what there is.</summary>
    public T Judge<T>(Func<Verdict, T> read)
        where T : class
    {
        bool neverMoved = State.Ensembles.All(ensemble => !ensemble.HasMoved);
        if (!State.IsUnique && neverMoved && State.Ensembles[0].Trials > 0)
            State.IsUnique = Deadline.Attempt<object>(_ => ExactSpace.HoldsOneGraph(Plan.Model) == true) is true;
        Save();
        return Diagnoses.Read(read);
    }

    /// <summary>Has the chains of these ensembles carry out their orders. False if the run was stopped first.</summary>
    public bool Work(Ensemble[] ensembles, bool drawsGraphs)
    {
        foreach (Ensemble ensemble in ensembles.Where(each => each.Chains.Any(chain => chain.Position.DrawsLeft > 0)))
            Scheduler.MoveTo(WalkOf(ensemble), ensemble);

        // Chains that are tuned differently differ in cost. With the slowest first, the threads end closer together.
        (Walk, Chain, bool)[] jobs = [.. ensembles.SelectMany(ensemble => ensemble.Chains
            .Where(chain => chain.Position.DrawsLeft > 0)
            .OrderByDescending(chain => chain.Position.DetourSteps)
            .Select(chain => (WalkOf(ensemble), chain, drawsGraphs)))];
        Action report = progress.Follow(ensembles, drawsGraphs);
        void Meanwhile()
        {
            checkpoint?.SaveIfDue(State);
            report();
        }

        Meanwhile();
        return (pool ??= NewPool(Deadline)).Run(jobs, Meanwhile);
    }

    /// <summary>Saves and reports if that is due, between steps that are taken on the run's own thread.</summary>
    public void Tick(string stage, double fraction)
    {
        checkpoint?.SaveIfDue(State);
        progress.Report(stage, fraction);
    }

    public void Save()
    {
        if (isMeasured)
            checkpoint?.Save(State);
    }

    public void Dispose()
    {
        Deadline.Dispose();
        checkpoint?.Dispose();
    }

    /// <summary>True if nothing is left to do, and false if the pool's deadline passed first.</summary>
    private bool RunRounds()
    {
        while (!Diagnoses.Summaries.IsHurried)
        {
            if (Scheduler.BeginRound())
            {
                Ensemble[] round = [.. State.All.Where(ensemble => ensemble.InRound)];
                if (!Work(round, drawsGraphs: false) || !Diagnoses.Prepare(round))
                    return false;
                Scheduler.EndRound();
            }
            else if (!Diagnoses.Prepare(State.Ensembles))
            {
                return false;
            }
            else if (Scheduler.IsAuditDue)
            {
                if (Deadline.Attempt(Audit, () => progress.Report("auditing", 0)) is { } audit)
                    Scheduler.EndAudit(audit);
                else
                    Diagnoses.Hurry();
                FreeWorkers();
            }
            else if (Scheduler.MaySampleOn && Diagnoses.Ask(verdict => verdict.IsUndecided()))
            {
                Scheduler.SampleOn();
            }
            else
            {
                return true;
            }
        }

        return false;
    }

    private AuditResult Audit(CancellationToken cancellation)
    {
        if (State.Audited.Chains[0].Persistence.Held is not [])
            FreeWorkers();
        return Audits.Of(Plan.Model, WalkOf(State.Audited), State, cancellation);
    }

    private WorkerPool NewPool(Deadline deadline)
    {
        int largestK = Plan.Walks.Max(walk => walk.K);
        Worker NewWorker() => new(Plan.Model, State.Request, observables, State.Columns, largestK, deadline.Token);
        return new(Threads, NewWorker, deadline);
    }

    /// <summary>Makes room before a phase copies a large graph anew. The runtime would sooner ask for more.</summary>
    private void FreeWorkers()
    {
        if (Plan.Model.Starter.EdgeCount < FewestEdgesToFree || Deadline.HasPassed)
            return;
        pool?.Release();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    private Walk WalkOf(Ensemble ensemble) =>
        State.Ensembles.Contains(ensemble) ? Plan.WalkFor(ensemble.Walk) : Plan.ExactWalk;
}
