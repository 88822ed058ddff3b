using KSwitch.Checkpoints;
using KSwitch.Exact;
using KSwitch.Inference;
using KSwitch.Jobs;
using KSwitch.Statistics;
using KSwitch.Switching;
using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Runs;

/// <summary>The one loop of every run: rounds of work under a time limit, saved now and then.</summary>
/// <remarks>
/// A run is a sequence of batches of jobs, for a <see cref="Pool"/> to serve. Whatever may be slow, or is the user's
/// code, is a job; what lies between two batches only reads results and gives orders.
/// </remarks>
internal sealed class Run
{
    private static readonly TimeSpan DefaultMaxTime = TimeSpan.FromMinutes(10);

    private readonly CheckpointFolder? checkpoint;
    private readonly Observable[] observables;
    private readonly ProgressReporter progress;
    private Crew crew;

    /// <param name="plan">The plan.</param>
    /// <param name="state">The state to go on from.</param>
    /// <param name="threads">The most chains to run at once.</param>
    /// <param name="deadline">The deadline.</param>
    /// <param name="checkpoint">Where to save, if anywhere.</param>
    private Run(RunPlan plan, RunState state, int threads, Deadline deadline, CheckpointFolder? checkpoint)
    {
        (Plan, State, Threads, Deadline, this.checkpoint) = (plan, state, threads, deadline, checkpoint);
        observables = plan.ObservablesOf(state.Columns);
        progress = new(plan.Options, state);
        Diagnoses = new(state, deadline, () => progress.Report("judging", 1));
        Scheduler = new(plan, state, Diagnoses.Summaries);
        crew = NewCrew(deadline);
    }

    public RunPlan Plan { get; }

    public RunState State { get; }

    public int Threads { get; }

    public Deadline Deadline { get; }

    public Diagnoses Diagnoses { get; }

    public Scheduler Scheduler { get; }

    /// <summary>Whether the chains' work has been cut short.</summary>
    public bool IsInterrupted => crew.WasStopped || Diagnoses.Summaries.IsHurried;

    /// <summary>The whole run. Its clock starts with its first step, and its result is the collector's.</summary>
    public static IEnumerable<Batch> Steps(NullModel model, Collector collector, RunOptions options)
    {
        bool isEndless = options.GivesAllLengths && collector.TakesGivenLengths;
        using var deadline = new Deadline(options.MaxTime ?? (isEndless ? null : DefaultMaxTime), options.Cancellation);
        var plan = new RunPlan(model, collector, options);
        int threads = MemoryBudget.Threads(plan, MemoryBudget.Available);
        TimeBudget.Check(plan, threads, deadline.Limit);
        using CheckpointFolder? checkpoint = options.Checkpoint is { } folder ? CheckpointFolder.Open(folder) : null;
        var start = new RunStart(plan, checkpoint, deadline);
        yield return start.Measuring;

        var (state, fresh) = start.Finish();
        var run = new Run(plan, state, threads, deadline, fresh is null ? null : checkpoint);
        foreach (Batch batch in fresh is null ? [] : run.Loop(collector, fresh))
            yield return batch;
        foreach (Batch batch in collector.Conclude(run))
            yield return batch;
    }

    /// <summary>Saves the run, and reads the verdict on what there is.</summary>
    /// <param name="read">It may be slow, and must change nothing.</param>
    /// <param name="then">Given what was read.</param>
    public IEnumerable<Batch> Judge<T>(Func<Verdict, T> read, Action<T> then)
        where T : class
    {
        if (!State.IsUnique && State.Ensembles[0].Trials > 0 && State.Ensembles.All(ensemble => !ensemble.HasMoved))
        {
            var listing = new Attempt<object>(Deadline, _ => ExactSpace.HoldsOneGraph(Plan.Model) == true);
            yield return listing;
            State.IsUnique = listing.Result is true;
        }

        Save();
        foreach (Batch batch in Diagnoses.Read(read, then))
            yield return batch;
    }

    /// <summary>Has the chains of these ensembles carry out their orders, unless <see cref="IsInterrupted"/>.</summary>
    /// <param name="ensembles">The ensembles.</param>
    /// <param name="keep">What to keep of each draw; left out, a row of the traces.</param>
    /// <param name="describe">The stage and its progress, from the share of the orders that is done.</param>
    public IEnumerable<Batch> Work(
        Ensemble[] ensembles, Keep? keep = null, Func<double, (string Stage, double Fraction)>? describe = null)
    {
        foreach (Ensemble ensemble in ensembles.Where(each => each.Chains.Any(chain => chain.Position.DrawsLeft > 0)))
            Scheduler.MoveTo(KernelOf(ensemble), ensemble);

        // Chains that are tuned differently differ in cost. With the slowest first, the threads end closer together.
        (Kernel, Chain)[] chains = [.. ensembles.SelectMany(ensemble => ensemble.Chains
            .Where(chain => chain.Position.DrawsLeft > 0)
            .OrderByDescending(chain => chain.Position.DetourSteps)
            .Select(chain => (KernelOf(ensemble), chain)))];
        Func<double> done = ProgressReporter.Follow(ensembles);
        void Meanwhile()
        {
            var (stage, fraction) = describe?.Invoke(done()) ?? (progress.Describe(ensembles), done());
            Tick(stage, fraction);
        }

        Meanwhile();
        return crew.Run(chains, keep ?? Trace, Meanwhile);
    }

    /// <summary>Saves and reports, if that is due.</summary>
    public void Tick(string stage, double fraction)
    {
        checkpoint?.SaveIfDue(State);
        progress.Report(stage, fraction);
    }

    public void Save() => checkpoint?.Save(State);

    /// <summary>Has new workers take over, which stop at the run's own deadline and not at the collector's.</summary>
    public void UseReserve()
    {
        crew.MakeRoom(Deadline);
        crew = NewCrew(Deadline);
    }

    private IEnumerable<Batch> Loop(Collector collector, List<Ensemble> fresh)
    {
        fresh.ForEach(Scheduler.Adaptation.Begin);
        foreach (Batch batch in collector.Begin(this))
            yield return batch;
        Save();

        // Until the collector's reserve is reached, the chains work to an earlier deadline.
        double? reserve = collector.Reserve(Plan);
        using Deadline? early = reserve is null ? null : Deadline.Leaving(reserve * Deadline.Limit);
        crew = early is null ? crew : NewCrew(early);
        foreach (Batch batch in Rounds(collector))
            yield return batch;
        if (!IsInterrupted || Deadline.HasPassed)
            yield break;
        foreach (Batch batch in collector.Interrupt(this))
            yield return batch;
        UseReserve();
        foreach (Batch batch in Rounds(collector))
            yield return batch;
    }

    private IEnumerable<Batch> Rounds(Collector collector)
    {
        for (bool hasOrders = true; hasOrders && !IsInterrupted;)
        {
            bool isAtRest = !Scheduler.BeginRound();
            Ensemble[] round = isAtRest ? [.. State.Ensembles] : [.. State.All.Where(ensemble => ensemble.InRound)];
            foreach (Batch batch in isAtRest ? [] : Work(round))
                yield return batch;
            foreach (Batch batch in IsInterrupted ? [] : Diagnoses.Prepare(round))
                yield return batch;
            foreach (Batch batch in !IsInterrupted && Scheduler.LacksAims ? Audit(Scheduler.AimAt) : [])
                yield return batch;
            if (IsInterrupted)
                yield break;
            if (!isAtRest)
            {
                Scheduler.EndRound();
                continue;
            }

            bool audits = Scheduler.IsAuditDue;
            foreach (Batch batch in audits ? Audit(Scheduler.EndAudit) : collector.Collect(this))
                yield return batch;
            hasOrders = audits || Scheduler.HasOrders;
        }
    }

    /// <summary>
    /// Has the space ask why the first chain still holds any units, and the moves what it has missed.
    /// </summary>
    private IEnumerable<Batch> Audit(Action<AuditResult> then)
    {
        Ensemble audited = State.Audited;
        var (kernel, first) = (KernelOf(audited), audited.Chains[0]);
        bool holds = first.Persistence.Held is not { IsEmpty: true };
        IAudited[] moves = [.. kernel.Moves.OfType<IAudited>()];
        AuditResult Ask(CancellationToken cancellation)
        {
            Walker walker = Plan.Space.NewWalker(cancellation);
            walker.Rng = Rng.For(State.Header.Seed, -2, 0);
            var far = audited.Chains.Skip(1).Where(chain => chain.Position.StartedFar).Select(chain => chain.Stand);
            var (trials, gap) = (first.Position.Trials, first.Position.Gap);
            var inquiry = new Inquiry(kernel, walker, first.Stand, first.Persistence, trials, gap, [.. far]);
            AuditResult found = holds ? Plan.Space.Audit(inquiry) : AuditResult.Clean;
            return found with { HasOtherPhase = !found.Fails && moves.Any(move => move.FindsOtherPhase(inquiry)) };
        }

        AuditResult? result = AuditResult.Clean;
        if (holds || moves is not [])
        {
            crew.MakeRoom(Deadline);
            var audit = new Attempt<AuditResult>(Deadline, Ask) { Meanwhile = () => progress.Report("auditing", 0) };
            yield return audit;
            result = audit.Result;
            crew.MakeRoom(Deadline);
        }

        if (result is null)
            Diagnoses.Hurry();
        else
            then(result with { Trials = first.Position.Trials });
    }

    private void Trace(GraphView draw, long trials, Draws kept)
    {
        double[] values = new double[observables.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = State.Columns[i].Record(observables[i], draw);
        kept.Rows.Add(new(trials, values));
    }

    private Crew NewCrew(Deadline deadline) => new(Plan.Space, State.Request, Threads, deadline, deadline != Deadline);

    private Kernel KernelOf(Ensemble ensemble) =>
        State.Ensembles.Contains(ensemble) ? Plan.KernelFor(ensemble.Walk) : Plan.WidestAsked;
}
