using KSwitch.Cli.Results;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Cli.Report;

/// <summary>A report's methods paragraph, fit to be quoted in a paper.</summary>
internal static class Methods
{
    public static string Of(TestResult result) => string.Join(' ', Sentences(result));

    public static string Of(LocalResult result)
    {
        var (header, noun) = (result.Chains.Header, result.Noun);
        return $"{Network(header.Graph)} was compared with {Digits.Count(result.Samples)} random "
            + $"{Wording.Model(header)}, drawn by kswitch {header.Version} with seed {header.Seed} from "
            + $"{Walk(result.Chains.Walks)}. The chains were first judged by R-hat and the effective sample size, and "
            + $"each {noun} by the means of blocks of its samples; the status was \"{Wording.Lower(result.Status)}\". "
            + $"Further samples fitted a score for each {noun}. P-values were adjusted by Westfall and Young's "
            + "step-down resampling of those scores, and q-values are the null's mean number of scores as high, over "
            + "the network's. A finding needs the Monte Carlo interval of its "
            + $"{result.Criterion.Figure}-value to clear {result.Criterion.Level}.";
    }

    public static string Of(StudyResult study)
    {
        TestResult[] results = [.. study.Items.Select(item => item.Result).OfType<TestResult>()];
        var models = study.Items.Where(item => item.Result is not null).DistinctBy(item => item.Null)
            .Select(item => $"{Wording.Model(item.Result!.Header)} ({item.Null})");
        Criterion criterion = results.FirstOrDefault()?.Criterion ?? Criterion.Usual;
        return results is [] ? "No run had a result." : $"Each of {Quote.Count(study.Ladders.Count(), "network")} was "
            + $"compared with random {string.Join("; with ", models)}. They were drawn by kswitch "
            + $"{results[0].Header.Version}, with a seed for each run that follows from the seed {study.Seed}. "
            + "Chains were judged by the rank-normalised split R-hat and the bulk effective sample size, and "
            + $"{Digits.Count(study.Items.Count(item => item.IsTrusted))} of {Quote.Count(study.Items.Count, "run")} "
            + "settled. Within each run, two-sided p-values were adjusted across the observables by resampling. A "
            + $"finding needs the {criterion.Figure}-value's Monte Carlo interval to clear {criterion.Level}.";
    }

    public static string OfExact(RunHeader header) =>
        $"{Network(header.Graph)} was compared with all {Wording.Model(header)}, which kswitch {header.Version} "
        + "listed without switching, so the null values have no Monte Carlo error. Two graphs are linked in the "
        + "Markov graph if one switch of k edges turns one into the other.";

    private static string Network(GraphSummary graph) => $"The network ({Wording.Network(graph)}"
        + (graph.DroppedLoops + graph.DroppedDuplicates > 0 ? $", after dropping {Wording.Dropped(graph)})" : ")");

    private static IEnumerable<string> Sentences(TestResult result)
    {
        var header = result.Header;
        yield return $"{Network(header.Graph)} was compared with random "
            + $"{Wording.Model(header)}, drawn by kswitch {header.Version} with seed {header.Seed}.";
        if (result.Walks is [var first, ..])
        {
            yield return $"Graphs came from {Walk(result.Walks)}, in {Quote.Count(first.Chains.Count, "chain")}"
                + $"{Lengths(result.Walks)}.";
        }

        if (result.Threshold is { } k && result.Walks.Count > 1)
            yield return $"Results agreed from k = {k} up, and those walks were pooled.";
        if (result.Check is { } check)
            yield return $"A further walk ({check.Method}) was run to check their reach.";
        yield return (result.Observables.Values.Any(each => each.IsIndependent)
                ? "The draws were independent; "
                : "Convergence was judged by the rank-normalised split R-hat and the bulk effective sample size; ")
            + $"the status was \"{Wording.Lower(result.Status)}\" ({Wording.Reach(result)}).";
        yield return "One-sided p-values are tail shares of the effective samples, with the network counted as one "
            + "more, so none is zero. The two-sided p-value is twice the smaller, and it was adjusted across the "
            + "observables by Westfall and Young's step-down resampling.";
        if (result.Criterion.ByFalseDiscoveries)
            yield return "Q-values are the null's mean number of scores as high, over the network's.";
        yield return $"A finding needs the {result.Criterion.Figure}-value's Monte Carlo interval to clear "
            + $"{result.Criterion.Level}.";
        if (result.Findings().Any(each => !double.IsNaN(each.PExact)))
            yield return "Exact p-values follow Besag and Clifford, and hold whether or not the chains have mixed.";
    }

    private static string Walk(IReadOnlyList<WalkResult> walks) => walks switch
    {
        [{ IsPapers: true } only] => $"the k-switch walk of Tabourier, Roth and Cointet (2011) at k = {only.K}",
        [{ IsPapers: true } first, .., var last] =>
            $"the k-switch walk of Tabourier, Roth and Cointet (2011) at each k from {first.K} to {last.K}",
        _ => $"kswitch's default walk ({string.Join("; ", walks.Select(walk => walk.Method).Distinct())})",
    };

    private static string Lengths(IReadOnlyList<WalkResult> walks) => walks is [var only]
        ? $" with a burn-in of {Quote.Count(only.BurnIn, "trial")} and a gap of {Digits.Count(only.Gap)}, "
            + $"for {Quote.Count(only.Samples, "sample")} in all"
        : " each, with the lengths in the table of walks";
}
