using System.Text.Json;

namespace KSwitch.Tests;

internal static class TestRuns
{
    /// <summary>Everything in a result but its running times, for comparing two runs.</summary>
    public static string Digest(TestResult result) => JsonSerializer.Serialize(new
    {
        result.Status,
        result.Coverage,
        result.Threshold,
        result.Seed,
        result.Conclusion,
        Estimates = result.Observables.Values.Select(e =>
            $"{e.Name} {e.Mean} {e.Sd} {e.Mcse} {e.Ess} {e.Rhat} {e.P} {e.PHolm} {e.PExact} {e.PFamily} {e.Finding}"),
        Walks = result.Walks.Append(result.Check).OfType<WalkResult>().Select(walk => new
        {
            walk.K,
            walk.Trials,
            walk.Successes,
            walk.BurnIn,
            Draws = walk.Observables.Values.SelectMany(e => e.Draws).Select(chain => string.Join(' ', chain)),
        }),
    });

    /// <summary>A statistic of the graph that also stops the run after a number of calls.</summary>
    public static Statistic StopAfter(int calls, CancellationTokenSource stop) =>
        Statistic.FromCount("products", graph =>
        {
            if (Interlocked.Decrement(ref calls) == 0)
                stop.Cancel();
            return graph.Edges.Sum(edge => (long)edge.Source * edge.Target);
        });
}
