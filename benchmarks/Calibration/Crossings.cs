using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace KSwitch.Benchmarks;

/// <summary>How often each <see cref="Crossing"/> settles from its two twins, and how often wrongly.</summary>
internal static class Crossings
{
    /// <param name="seconds">The time of each run, which has one core.</param>
    /// <param name="only">A regular expression that picks the models.</param>
    public static void Run(int seconds, string only)
    {
        Crossing[] models = [.. Crossing.All.Where(each => Regex.IsMatch($"{each}", only))];
        var judged = Partitioner.Create(models, loadBalance: true).AsParallel().AsOrdered()
            .Select(model => (Model: model, Runs: Judge(model, TimeSpan.FromSeconds(seconds))))
            .Where(each => each.Runs is not []).ToList();
        Table.Heading("space", "models", "settle", "runs that settled, with twins", "settled wrongly");
        foreach (var space in judged.GroupBy(each => each.Model.Space).Concat(judged.GroupBy(_ => "all")))
        {
            var runs = space.SelectMany(each => each.Runs).ToList();
            Table.Row(
                space.Key == "" ? "links" : space.Key, space.Count(),
                Table.Share(space.Count(each => each.Runs[0].Settled), space.Count()), runs.Count(run => run.Settled),
                runs.Count(run => run is (true, true)));
        }
    }

    /// <summary>
    /// The twin is run only if the first has settled. It is also wrong if the two then differ by half an sd in a
    /// statistic that reads every edge. None if the model is refused.
    /// </summary>
    private static (bool Settled, bool Wrong)[] Judge(Crossing crossing, TimeSpan limit)
    {
        List<(bool Settled, bool Wrong)> runs = [];
        Estimate? first = null;
        foreach (bool isTwin in (bool[])[false, true])
        {
            TestResult result;
            try
            {
                NullModel model = crossing.Model(isTwin);
                result = model.Test(
                    [crossing.Turned, Scramble],
                    new() { Seed = isTwin ? 2 : 1, MaxTime = limit, Threads = 1 });
            }
            catch (KSwitchException refusal)
            {
                Console.Error.WriteLine($"refused {crossing} | {refusal.Message}");
                return [];
            }

            var (turned, whole) = (result.Observables["turned"], result.Observables[Scramble.Name]);
            first ??= whole;
            runs.Add((result.Status is Status.Settled or Status.Unique, Verdicts.IsWrong(turned, 0, turned.Sd)
                || Math.Abs(first.Mean - whole.Mean) > Math.Max(first.Sd, whole.Sd) / 2));
            if (runs[^1] is not (true, false))
            {
                Console.Error.WriteLine(
                    $"{(runs[^1].Settled ? "WRONG" : "unsettled")} {crossing} | {result.Conclusion[0]}");
                break;
            }
        }

        return [.. runs];
    }

    private static Statistic Scramble { get; } = Statistic.From("scramble", view => view.Edges.Select((edge, slot) =>
    {
        var (one, other) = (view.Label(edge.Source), view.Label(edge.Target));
        return Math.Sin(one.Sum(letter => letter * letter) * other.Sum(letter => letter * letter))
            * Math.Min(view.Weights[slot], 8);
    }).Order().Sum());
}
