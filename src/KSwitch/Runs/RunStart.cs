using KSwitch.Checkpoints;
using KSwitch.Constraints;
using KSwitch.Jobs;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Runs;

/// <summary>Measures the network, and gives the state that a run starts from: a new one, or its checkpoint's.</summary>
internal sealed class RunStart
{
    private readonly RunPlan plan;
    private readonly RunState? saved;
    private readonly long seed;
    private readonly Column[] columns;
    private Message[] cautions = [];

    public RunStart(RunPlan plan, CheckpointFolder? checkpoint, Deadline deadline)
    {
        (this.plan, saved, columns) = (plan, checkpoint?.Load(), plan.Unmeasured());
        plan.KeepDefinitions(saved?.Columns ?? []);
        seed = plan.Options.Seed ?? saved?.Header.Seed ?? Random.Shared.Next();
        RunState MeasureAndCompare(CancellationToken cancellation)
        {
            RunState asked = Measure(cancellation);
            Message? difference = saved is null ? null : Difference(saved, asked, cancellation);
            return difference is null ? asked : throw checkpoint!.Refusal(difference);
        }

        Measuring = new(deadline, MeasureAndCompare)
        {
            Meanwhile = () => plan.Options.Progress?.Invoke(new("measuring the network", 0, 0, seed)),
        };
    }

    public Attempt<RunState> Measuring { get; }

    /// <summary>
    /// The state, and its ensembles that have had no orders yet. Those are null if the run was stopped while it
    /// measured, and the state is then good for reporting only.
    /// </summary>
    public (RunState State, List<Ensemble>? Fresh) Finish()
    {
        if (Measuring.Result is not { } fresh)
        {
            RunState bare = plan.Start(seed, [.. columns]);
            plan.Collector.Furnish(plan, bare, network: null);
            bare.Note("The time went into measuring the network itself. A statistic that is so slow cannot be sampled "
                + "often enough: leave it out, or allow far more time.");
            return (bare, null);
        }

        RunState state = saved ?? fresh;
        foreach (Message caution in cautions)
        {
            plan.Options.Warn?.Invoke(caution);
            state.Note(caution);
        }

        return (state, saved is null ? fresh.Ensembles : Migration.Align(saved, fresh));
    }

    /// <summary>Fills in the columns one by one, so that a run that is stopped shows those that it has.</summary>
    private RunState Measure(CancellationToken cancellation)
    {
        var (model, collector) = (plan.Model, plan.Collector);
        var starter = new GraphView(model.Starter) { Cancellation = cancellation };
        for (int i = 0; i < columns.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            columns[i] = Column.Of(plan.Observables[i], model, starter, columns[i].IsWatched);
        }

        Column.Resolve(columns, plan.Observables, starter);
        foreach (Rule rule in model.Rules)
            rule.MeasureStarter(starter);
        var asked = plan.Observables.Where((_, i) => !columns[i].IsWatched);
        cautions = [.. Cautions.Of(model, asked, cancellation).Union(collector.Cautions)];
        RunState state = plan.Start(seed, columns);
        collector.Furnish(plan, state, starter);
        if (plan.Options.Checkpoint is null)
            return state;
        state.Request = state.Request with { Fingerprint = Fingerprint.Of(model, plan.Options.Identity) };
        state.Readings = Probes.Read(model, [.. plan.Observables, .. collector.Probed], cancellation);
        return state;
    }

    private Message? Difference(RunState stored, RunState asked, CancellationToken cancellation)
    {
        var view = new GraphView(plan.Model.Starter, []) { Cancellation = cancellation };
        return RunIdentity.Difference(stored, asked)
            ?? (stored.Request.Shard != asked.Request.Shard ? Message.Of($"another {Setting.Shard}") : null)
            ?? (plan.Collector.Surplus(stored, plan.Options.Samples) is { } more
                ? Message.Of($"more {Setting.Samples} ({more})")
                : null)
            ?? (RunIdentity.DisownsAChain(stored, plan.Model, plan.Observables, view) ? RunIdentity.OtherCode : null);
    }
}
