using KSwitch.Checkpoints;
using KSwitch.Inference;
using KSwitch.Jobs;
using KSwitch.Runs;
using KSwitch.Switching;
using KSwitch.Traces;

namespace KSwitch.Collectors;

/// <summary>When a test also runs Besag and Clifford's serial test, and with how much of its time.</summary>
internal static class SerialTests
{
    /// <summary>A run that has not settled when this share of its time is left turns to it, and then goes on.</summary>
    public const double FallbackShare = 0.35;

    /// <summary>It is then sized for this share of the time, or for more if observing is slow.</summary>
    private const double UsualShare = 0.06, MostShare = 0.28;

    /// <summary>One that was asked for is cut to this share of the time, unless its lengths are given.</summary>
    private const double AskedShare = 0.4;

    public static bool IsAsked(RunPlan plan) => plan.Options.ExactP && plan.Shard.Index == 0;

    /// <summary>Whether it is run unasked, should the chains not settle.</summary>
    public static bool MayFallBack(RunPlan plan) =>
        !plan.Options.ExactP && plan.Shard.Index == 0 && !plan.HasGivenLengths;

    /// <summary>Orders the test that was asked for, unless a resumed run has it at that length.</summary>
    public static IEnumerable<Batch> Begin(Run run)
    {
        var (plan, state) = (run.Plan, run.State);
        if (state.SerialTest is { } begun)
        {
            // Its p-value holds only if one kernel made the whole chain.
            int draws = begun.Chains.Sum(chain => chain.SampleCount + chain.Position.DrawsLeft);
            if (begun.Stage != Stage.Done && begun.Walk.Signature != plan.WidestAsked.Signature)
                Migration.Retire(state, begun);
            else if (draws == (plan.Options.Samples ?? draws))
                yield break;
        }

        var size = SerialTestSize.Full(plan.Model.Starter.EdgeCount, plan.Options);
        if (plan.Options is { Gap: null, Samples: null })
        {
            var fitting = Fit(run, size, AskedShare, AskedShare);
            yield return fitting;
            size = fitting.Result ?? size;
        }

        state.SerialTest = Start(run, size);
    }

    /// <summary>Runs the test unasked, unless a resumed run has had a longer one. The run has a time limit.</summary>
    public static IEnumerable<Batch> FallBackIfUnsettled(Run run, SerialTestSize wanted)
    {
        RunState state = run.State;
        bool isUnsettled = false;
        if (run.Deadline.HasPassed || state.SettledBeforeSampling)
            yield break;
        foreach (Batch batch in run.Diagnoses.Ask(now => now.Status == Status.Unsettled, yes => isUnsettled = yes))
            yield return batch;
        if (!isUnsettled)
            yield break;

        run.UseReserve();
        var fitting = Fit(run, wanted, UsualShare, MostShare);
        yield return fitting;
        if (fitting.Result is not { } size || state.Fallback?.Trials >= size.Draws * size.Gap)
            yield break;
        Ensemble test = Start(run, size);
        foreach (Batch batch in run.Work([test]))
            yield return batch;
        if (!run.IsInterrupted)
            (test.Stage, state.Fallback) = (Stage.Done, test);
    }

    /// <summary>The two halves of the chain, with their orders.</summary>
    private static Ensemble Start(Run run, SerialTestSize size)
    {
        long seed = run.State.Header.Seed;
        Ensemble test = run.Plan.Assemble(run.Plan.WidestAsked, seed, stream: -1, [0, 1]);
        BesagClifford.Begin(test, size.Draws, size.Gap, Rng.For(seed, -1, -1));
        return test;
    }

    private static Attempt<SerialTestSize?> Fit(Run run, SerialTestSize wanted, double usualShare, double mostShare)
    {
        double seconds = run.Deadline.Limit!.Value.TotalSeconds;
        return new(run.Deadline, token => wanted.Within(usualShare * seconds, mostShare * seconds, run.Plan, token));
    }
}
