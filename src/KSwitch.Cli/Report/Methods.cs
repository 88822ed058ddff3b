using KSwitch.Cli.Results;
using KSwitch.Graphs;
using KSwitch.Inference;
using KSwitch.Messages;
using KSwitch.Statistics;
using KSwitch.Traces;

namespace KSwitch.Cli.Report;

/// <summary>A report's methods paragraph, fit to be quoted in a paper, with the works that it cites.</summary>
internal sealed class Methods
{
    private const int MostNamed = 12;

    private readonly List<string> sentences = [];
    private readonly SortedSet<string> cited = new(StringComparer.Ordinal);

    public string Text => string.Join(' ', sentences);

    public IReadOnlyCollection<string> References => cited;

    public static Methods Of(TestResult result)
    {
        var methods = new Methods();
        Estimate[] asked = result.Findings();
        methods.Measured(methods.Observables(asked.Select(each => each.Name)), result.Header);
        methods.Drawn(result, result.Status, result.Walks.Sum(walk => (long)walk.Samples));
        if (result.HasNull())
        {
            methods.Adjusted(asked.Count(each => each.IsTested), "observable", result.Criterion);
            if (asked.Any(each => !double.IsNaN(each.PExact)))
                methods.Say($"Exact p-values need no mixing ({methods.Cite(Reference.SerialTest)}).");
        }

        return methods;
    }

    public static Methods Of(LocalResult result)
    {
        var (methods, items) = (new Methods(), Quote.Count(result.Items.Count, result.Noun));
        methods.Measured(
            $"{Glosses.Beside(result.Facts.Name, Glosses.OfItems(result))} for each of {items}", result.Chains.Header);
        methods.Drawn(result.Chains, result.Status, result.Samples);
        if (result.HasNull())
        {
            methods.Say($"The mixing of each {result.Noun} was also judged, by the means of blocks of its samples.");
            methods.Adjusted(result.Items.Count, result.Noun, result.Criterion);
        }

        return methods;
    }

    public static Methods Of(StudyResult study)
    {
        var methods = new Methods();
        StudyItem[] run = [.. study.Items.Where(item => item.Result is not null)];
        if (run is not [{ Result: { } first }, ..])
            return methods.Say("No run had a result.");
        string[] models = [.. run.DistinctBy(item => item.Null).Select(item => study.Outline.Nulls.Count > 1
            ? Glosses.Beside($"the null {Quote.Of(item.Null)}", $"random {Model(item.Result!.Header)}")
            : $"random {Model(item.Result!.Header)}")];
        methods.Say($"We measured {methods.Observables(study.Names)} in "
            + $"{Quote.Count(run.DistinctBy(item => item.Place).Count(), "network")}, and compared each with "
            + $"{Quote.Series(models)}.");
        methods.Say($"These were drawn by {methods.Tool(first.Header)}, with a seed for each run that follows "
            + $"from the seed {study.Seed}.");
        if (!run.All(item => AreIndependent(item.Result!)))
            methods.Say($"Chains were judged by {methods.Diagnostics}.");
        methods.Say($"Of {Quote.Count(study.Items.Count, "run")}, "
            + $"{Digits.Count(run.Count(item => item.IsTrusted))} settled.");
        methods.Adjusted(study.Names.Count, "observable", first.Criterion, "observables of each run");
        return methods.Say("Nothing was adjusted across runs.");
    }

    public static Methods Of(RunHeader header, Exploration space)
    {
        var methods = new Methods();
        methods.Say($"We measured {methods.Observables(space.Observables.Keys)} in {Network(header.Graph)}, "
            + $"and compared it with all {Digits.Count(space.GraphCount)} {Model(header)}.");
        methods.Say($"These were listed by {methods.Tool(header)}, so the null values have no Monte Carlo error "
            + "and need no seed.");
        return methods.Say("Two-sided p-values were adjusted over the observables by the step-down method on the least "
            + $"p-value ({methods.Cite(Reference.StepDown)}), at a level of {Criterion.Usual.Level}.");
    }

    private string Diagnostics =>
        $"the rank-normalised split R-hat and the bulk effective sample size ({Cite(Reference.Rhat)})";

    private static bool AreIndependent(TestResult result) => result.Observables.Values.Any(each => each.IsIndependent);

    private static string Network(GraphSummary graph) =>
        $"the network ({Wording.Network(graph with { Dialect = null })}"
        + (graph.DroppedLoops + graph.DroppedDuplicates > 0 ? $", after dropping {Wording.Dropped(graph)})" : ")");

    private static string Model(RunHeader header) => Wording.Model(
        header with { Keep = [.. header.Keep.Select(name => Glosses.Beside(name, Glosses.OfConstraint(name)))] });

    private static string Walk(IReadOnlyList<WalkResult> walks) => walks switch
    {
        [{ IsPapers: true } only] => $"the k-switch walk at k = {only.K}",
        [{ IsPapers: true } first, .., var last] => $"the k-switch walk at each k from {first.K} to {last.K}",
        _ => $"its default walk ({string.Join("; ", walks.Select(Moves).Distinct())})",
    };

    private static string Moves(WalkResult walk) => walk.Method.Replace(" + ", ", ", StringComparison.Ordinal);

    private Methods Say(string sentence)
    {
        sentences.Add(sentence);
        return this;
    }

    private string Cite(Reference work)
    {
        cited.Add(work.Full);
        return work.Short;
    }

    private string Tool(RunHeader header) => $"kswitch {header.Version} (after {Cite(Reference.Switches)})";

    /// <summary>A family is named once.</summary>
    private string Observables(IEnumerable<string> names)
    {
        string[][] families = [.. names.GroupBy(name => name.Split(':')[0])
            .SelectMany(family => family.Chunk(family.Count() < Families.FewestMembers ? 1 : family.Count()))];
        string[] more = families.Length > MostNamed ? [$"{families.Length - MostNamed} more"] : [];
        return Quote.Series([.. families.Take(MostNamed).Select(Describe), .. more]);
    }

    /// <summary>With its meaning, how copies are counted, and its source.</summary>
    private string Describe(string[] members)
    {
        var (first, stem, motif) = (members[0], members[0].Split(':')[0], Motif.Of(members[0]));
        string copies = motif is { IsInduced: true } ? "induced copies" : "all copies";
        var (name, meaning) = (Curve.Among(members, each => each), members, motif) switch
        {
            ([var (curve, points)], _, _) =>
                (curve, $"among the nodes of degree above k, for k from {points[0].K} to {points[^1].K}"),
            (_, [_], null) => (first, Glosses.OfObservable(first)),
            (_, [_], _) => (first, motif.Name is null ? copies : $"{copies} of the {motif.Name}"),
            (_, _, null) => ($"{members.Length} values of {stem}", null),
            _ => ($"{members.Length} counts of {stem}", copies),
        };
        return Glosses.Beside(name, meaning, Reference.Of(stem) is { } work ? Cite(work) : null);
    }

    private void Measured(string what, RunHeader header) =>
        Say($"We measured {what} in {Network(header.Graph)}. The null model was random {Model(header)}.");

    private void Drawn(TestResult chains, Status status, long samples)
    {
        string tool = $"{Tool(chains.Header)}, with the seed {chains.Seed},";
        if (status == Status.Unique || chains.Walks is not [var first, ..])
        {
            Say($"{tool} showed that the network is the only such graph, so nothing was tested.");
            return;
        }

        string lengths = chains.Walks.Count == 1 && samples > 0 && samples == first.Samples
            ? $", with a burn-in of {Quote.Count(first.BurnIn, "trial")} and a gap of {Digits.Count(first.Gap)}"
            : "";
        Say(AreIndependent(chains) ? $"{tool} drew {Quote.Count(samples, "independent sample")}."
            : $"{tool} ran {Quote.Count(first.Chains.Count, "chain")} of {Walk(chains.Walks)}{lengths}, and "
                + (samples > 0 ? $"drew {Quote.Count(samples, "sample")} in all." : "was stopped before any sample."));
        if (status == Status.Settled && chains is { Threshold: { } k, Walks.Count: > 1 })
            Say($"Results agreed from k = {k} up, and those walks were pooled.");
        if (chains.Check is { } check)
            Say($"A further walk ({Moves(check)}) was run to check their reach.");
        var (ess, rhat) = Convergence.Worst(chains.Observables.Values);
        if (status != Status.Frozen && !AreIndependent(chains) && double.IsFinite(ess + rhat))
        {
            Say($"Convergence was judged by {Diagnostics}, which at worst were {Digits.Rhat(rhat)} and "
                + $"{Digits.Rounded(ess, 0)}.");
        }

        if (status.IsProvisional())
        {
            Say(status == Status.Frozen ? "No trial changed the graph, so nothing was tested."
                : samples == 0 ? "So nothing was tested."
                : "The run did not settle, so the null's means and p-values are provisional.");
        }
    }

    private void Adjusted(int tests, string noun, Criterion criterion, string? family = null)
    {
        Say("P-values are two-sided tail shares of the effective samples, with the network counted as one more.");
        string adjusted = $"They were adjusted over the {family ?? Quote.Count(tests, noun)}";
        Say(tests <= 1 ? $"With one {noun} they need no adjustment."
            : criterion.ByFalseDiscoveries
                ? $"{adjusted} to q-values, which estimate the false discovery rate from the null's own samples."
            : $"{adjusted} by step-down resampling ({Cite(Reference.StepDown)}).");
        Say($"A finding needs its {(tests <= 1 ? "p" : criterion.Figure)}-value to lie below {criterion.Level} by more "
            + "than its Monte Carlo error.");
    }
}
