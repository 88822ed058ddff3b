using System.Diagnostics;
using System.Numerics;
using KSwitch.Runs;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Collectors;

/// <summary>
/// The length of Besag and Clifford's chain. It comes from the edges and the clock, never from a result.
/// </summary>
/// <param name="Draws">The samples beside the network.</param>
/// <param name="Gap">The trials between two: a power of two.</param>
internal sealed record SerialTestSize(int Draws, long Gap)
{
    /// <summary>Two-sided p-values down to 0.002, 0.01, 0.02 and 0.05.</summary>
    private static readonly int[] Ladder = [999, 199, 99, 39];

    /// <summary>The gap that is wanted: this many trials an edge, within bounds that suit small graphs.</summary>
    private const long Sweeps = 4, ShortestGap = 256, LongGapOnSmallGraphs = 1 << 16;

    /// <summary>The share of the test's time that observing should take, and that it may take.</summary>
    private const double ObservingShare = 0.6, MostObservingShare = 0.85;

    private static readonly TimeSpan Timing = TimeSpan.FromMilliseconds(40);

    /// <summary>A few trials an edge; on a small graph, as many as there are pairs of edges.</summary>
    public static SerialTestSize Full(int edges, RunOptions options) => new(
        options.Samples ?? Ladder[0],
        RoundUp(options.Gap
            ?? Math.Max(Sweeps * edges, Math.Clamp((long)edges * edges, ShortestGap, LongGapOnSmallGraphs))));

    /// <summary>For a run that has ended unsettled, and should not then take many times as long.</summary>
    public static SerialTestSize Brief(int edges) => new(Ladder[1], RoundUp(Math.Max(Sweeps * edges, ShortestGap)));

    /// <summary>This size or a smaller, which one thread should finish in the time; null if none would.</summary>
    public SerialTestSize? Within(double usualSeconds, double mostSeconds, RunPlan plan, CancellationToken cancellation)
    {
        var (perTrial, perDraw) = Time(plan, cancellation);
        double seconds = Math.Clamp(perDraw * Ladder[1] / ObservingShare, usualSeconds, mostSeconds);
        double Affordable(int draws) => ((seconds / draws) - perDraw) / perTrial;
        if (Affordable(Draws) >= Gap)
            return this;

        // Long gaps give more power than many draws, so the draws are cut first.
        int fewer = Ladder.Skip(1).Select(draws => Math.Min(draws, Draws))
            .FirstOrDefault(draws => perDraw * draws <= MostObservingShare * seconds && Affordable(draws) >= 1);
        return fewer == 0 ? null : new(fewer, Math.Min(Gap, 1L << (int)Math.Min(Math.Log2(Affordable(fewer)), 62)));
    }

    private static long RoundUp(long gap) => (long)BitOperations.RoundUpToPowerOf2((ulong)gap);

    /// <summary>
    /// The seconds of a trial and of observing, on a walk of its own whose values are never looked at.
    /// </summary>
    private static (double PerTrial, double PerDraw) Time(RunPlan plan, CancellationToken cancellation)
    {
        Walker walker = plan.Space.NewWalker(cancellation);
        walker.Rng = Rng.For(0, -2, 0);
        var view = new GraphView(plan.Model.Starter, []) { Cancellation = cancellation };
        walker.Load(plan.Model.Starter.Snapshot);
        return (Seconds(trials => plan.WidestAsked.Run(walker, trials)), Seconds(draws =>
        {
            for (; draws > 0; draws--)
            {
                view.Show(walker.Graph);
                Array.ForEach(plan.Observables, observable => observable.Value(view));
            }
        }));
    }

    /// <summary>
    /// Doubles the work until it can be timed. The first time, which compiles the code, does not count.
    /// </summary>
    private static double Seconds(Action<long> work)
    {
        work(1);
        for (long times = 1; ; times *= 2)
        {
            long start = Stopwatch.GetTimestamp();
            work(times);
            if (Stopwatch.GetElapsedTime(start) is var taken && taken >= Timing)
                return taken.TotalSeconds / times;
        }
    }
}
