using System.Diagnostics;
using KSwitch.Jobs;
using KSwitch.Traces;

namespace KSwitch.Runs;

/// <summary>Tells the caller where a run stands, no more often than is of use.</summary>
internal sealed class ProgressReporter(RunOptions options, RunState state)
{
    private long lastReport;

    /// <summary>What tells the share of their present orders that these ensembles have done.</summary>
    public static Func<double> Follow(Ensemble[] ensembles)
    {
        double Left() => ensembles.SelectMany(ensemble => ensemble.Chains).Sum(TrialsLeft);
        double ordered = Math.Max(Left(), 1);
        return () => 1 - (Left() / ordered);
    }

    public void Report(string stage, double fraction)
    {
        if (options.Progress is null || Stopwatch.GetElapsedTime(lastReport) < Pool.Tick / 2)
            return;
        lastReport = Stopwatch.GetTimestamp();
        long trials = state.All.Sum(ensemble => ensemble.Trials);
        options.Progress(new(stage, Math.Clamp(fraction, 0, 1), trials, state.Header.Seed));
    }

    public string Describe(Ensemble[] ensembles)
    {
        Ensemble first = ensembles[0];
        string doing = !state.Ensembles.Contains(first) ? "serial test"
            : first.IsDeciding ? "deciding a close finding"
            : first.Stage == Stage.MeasuringAcceptance ? "measuring acceptance"
            : first.Stage == Stage.Converging ? "converging"
            : "sampling";
        int[] ks = [.. ensembles.Where(ensemble => ensemble.Walk.IsPapers).Select(ensemble => ensemble.Walk.K)];
        return ks.Length == 0 ? doing : $"k={string.Join(',', ks)}: {doing}";
    }

    private static double TrialsLeft(Chain chain) =>
        chain.Position is { DrawsLeft: > 0 } position
            ? position.Remaining + ((position.DrawsLeft - 1.0) * position.Gap)
            : 0;
}
