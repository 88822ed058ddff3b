using System.Diagnostics;

namespace KSwitch.Benchmarks;

/// <summary>How often hard models settle, and how often they settle wrongly.</summary>
internal static class Verdicts
{
    private static readonly TimeSpan MaxTime = TimeSpan.FromSeconds(15);

    /// <summary>Whether a mean or an sd is off by a quarter of the true sd, which is five errors or more.</summary>
    public static bool IsWrong(Estimate found, double mean, double sd) =>
        Math.Max(Math.Abs(found.Mean - mean), Math.Abs(found.Sd - sd)) > (sd / 4) + 1e-9;

    public static void OfHiddenParts(int seeds, string only) =>
        Tally(HiddenPart.All, part => $"{part}", seeds, only, (part, seed) =>
        {
            TestResult result = part.Model(seed).Test(HiddenPart.Statistics, new() { Seed = seed, MaxTime = MaxTime });
            if (only != "" && result.Status != Status.Settled)
                Console.Error.WriteLine(result);
            bool isWrong = part.Truth().Values
                .Any(truth => IsWrong(result.Observables[truth.Name], truth.Mean, truth.Sd));
            return (result.Status is Status.Settled or Status.Unique, isWrong);
        });

    /// <summary>Twins count as settled if both are, and as wrong if they then differ by half an sd.</summary>
    public static void OfTwins(int seeds, string only) =>
        Tally(Twin.All, twin => $"{twin.Name}, {twin.Keep}", seeds, only, (twin, seed) =>
        {
            TestResult Test(Graph graph) => NullModel.Of(graph).Keeping(Constraint.Parse(twin.Keep))
                .Test([Statistic.Parse(twin.Observe)], new() { Seed = seed, MaxTime = MaxTime });
            var (one, other) = twin.Build(seed);
            TestResult first = Test(one);
            if (first.Status != Status.Settled || Test(other) is not { Status: Status.Settled } second)
                return (false, false);
            var (a, b) = (first.Observables[twin.Observe], second.Observables[twin.Observe]);
            return (true, Math.Abs(a.Mean - b.Mean) > Math.Max(a.Sd, b.Sd) / 2);
        });

    public static void OfTraps(int seeds, string only) =>
        Tally(Trap.All, trap => trap.Name, seeds, only, (trap, seed) =>
        {
            TestResult result = trap.Model(seed)
                .Test([Statistic.From("value", trap.Value)], new() { Seed = seed, MaxTime = MaxTime });
            Estimate found = result.Observables["value"];
            if (only != "")
                Console.Error.WriteLine($"{result}\n{found.Mean} ± {found.Sd}");
            return (result.Status == Status.Settled, IsWrong(found, trap.Mean, trap.Sd ?? found.Sd));
        });

    public static void Tally<T>(
        T[] models, Func<T, string> name, int seeds, string only, Func<T, int, (bool Settled, bool Wrong)> run)
    {
        Table.Heading("model", "settled", "settled wrongly", "seconds a run");
        List<(bool Settled, bool Wrong)> all = [];
        foreach (T model in models.Where(each => name(each).Contains(only, StringComparison.Ordinal)))
        {
            long start = Stopwatch.GetTimestamp();
            (bool Settled, bool Wrong)[] runs = [.. Enumerable.Range(1, seeds).Select(seed => run(model, seed))];
            Table.Row(
                name(model), runs.Count(each => each.Settled), runs.Count(each => each is (true, true)),
                $"{Stopwatch.GetElapsedTime(start).TotalSeconds / seeds:0.0}");
            all.AddRange(runs);
        }

        Table.Row(
            $"{all.Count} runs of {all.Count / seeds} models", Table.Share(all.Count(each => each.Settled), all.Count),
            all.Count(each => each is (true, true)), "");
    }
}
