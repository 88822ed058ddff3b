using KSwitch.Checkpoints;
using KSwitch.Constraints;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Runs;

/// <summary>Measures the network, and gives the state that a run starts from: a new one, or its checkpoint's.</summary>
internal sealed class RunStart
{
    private readonly RunPlan plan;
    private Message[] cautions = [];

    public RunStart(RunPlan plan, CheckpointFolder? checkpoint, Deadline deadline)
    {
        this.plan = plan;
        RunOptions options = plan.Options;
        RunState? saved = checkpoint?.Load();
        long seed = options.Seed ?? saved?.Header.Seed ?? Random.Shared.Next();
        Column[] columns = plan.Unmeasured();
        RunState MeasureAndCompare(CancellationToken cancellation)
        {
            RunState asked = Measure(seed, columns, cancellation);
            Message? difference = saved is null ? null : Difference(saved, asked, cancellation);
            return difference is null ? asked : throw checkpoint!.Refusal(difference);
        }

        RunState? fresh = deadline.Attempt(
            MeasureAndCompare, () => options.Progress?.Invoke(new("measuring the network", 0, 0, seed)));
        IsMeasured = fresh is not null;
        if (fresh is null)
        {
            State = plan.Start(seed, [.. columns]);
            State.Survey = plan.Question?.Unmeasured();
            State.Note("The time went into measuring the network itself. A statistic that is so slow cannot be sampled "
                + "often enough: leave it out, or allow far more time.");
            return;
        }

        State = saved ?? fresh;
        foreach (Message caution in cautions)
        {
            options.Warn?.Invoke(caution);
            State.Note(caution);
        }

        NewEnsembles = saved is null ? fresh.Ensembles : Migration.Align(saved, fresh);
    }

    /// <summary>False if the run was stopped first. The state is then good for reporting only.</summary>
    public bool IsMeasured { get; }

    public RunState State { get; }

    /// <summary>The ensembles that have had no orders yet.</summary>
    public List<Ensemble> NewEnsembles { get; } = [];

    /// <summary>Fills in the columns one by one, so that a run that is stopped shows those that it has.</summary>
    private RunState Measure(long seed, Column[] columns, CancellationToken cancellation)
    {
        NullModel model = plan.Model;
        var starter = new GraphView(model.Starter) { Cancellation = cancellation };
        for (int i = 0; i < columns.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            columns[i] = Column.Of(plan.Observables[i], model, starter, columns[i].IsWatched);
        }

        foreach (Rule rule in model.Rules)
            rule.MeasureStarter(starter);
        cautions = Cautions.Of(model, plan.Observables.Where((_, i) => !columns[i].IsWatched), cancellation);
        cautions = [.. cautions.Union(plan.Question?.Measure.Cautions ?? [])];
        RunState state = plan.Start(seed, columns);
        state.Survey = plan.Question?.Begin(starter);
        if (plan.Options.Checkpoint is null)
            return state;
        state.Request = state.Request with { Fingerprint = Fingerprint.Of(model, plan.Options.Identity) };
        state.Readings = Probes.Read(model, [.. plan.Observables, .. plan.Question?.Digest ?? []], cancellation);
        state.CarriedFingerprint =
            plan is { DrawsGraphs: true, Question: null } ? Fingerprint.OfCarried(model.Starter) : null;
        return state;
    }

    private Message? Difference(RunState saved, RunState asked, CancellationToken cancellation)
    {
        var view = new GraphView(plan.Model.Starter, []) { Cancellation = cancellation };
        var (ordered, allowed) = saved.Survey is { } survey
            ? (survey.Target - survey.FitEnd, plan.Options.Samples ?? int.MaxValue)
            : (saved.SamplesOrdered, plan.Options.Samples ?? 0);
        return RunIdentity.Difference(saved, asked)
            ?? (saved.Request.Shard != asked.Request.Shard ? Message.Of($"another {Setting.Shard}") : null)
            ?? (ordered > allowed ? Message.Of($"more {Setting.Samples} ({ordered})") : null)
            ?? (RunIdentity.DisownsAChain(saved, plan.Model, plan.Observables, view) ? RunIdentity.OtherCode : null);
    }
}
