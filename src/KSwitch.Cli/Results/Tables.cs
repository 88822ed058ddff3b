using KSwitch.Cli.Terminals;
using KSwitch.Inference;
using KSwitch.Messages;
using KSwitch.Statistics;
using KSwitch.Traces;

namespace KSwitch.Cli.Results;

/// <summary>The tables of a test.</summary>
internal static class Tables
{
    public static ResultTable Findings(IReadOnlyList<Estimate> findings)
    {
        string adjusted = (findings is [var first, ..] ? first.Criterion : Criterion.Usual).Figure;
        (string, Func<Estimate, string>)[] If(Func<Estimate, bool> any, string title, Func<Estimate, string> cell) =>
            findings.Any(any) ? [(title, cell)] : [];
        var serial = If(each => !double.IsNaN(each.PExact), "exact p", each => Digits.Chance(each.PExact));
        return ResultTable.Of(findings,
        [
            ("observable", each => each.Name),
            ("finding", Finding),
            .. If(each => Motif.NameBehind(each.Name) is not null, "motif", each => Motif.NameBehind(each.Name) ?? ""),
            ("observed", each => each.ObservedText),
            ("null mean", each => Digits.Beside(each.Mean, each.Sd)),
            ("sd", each => each.IsConstant ? "constant" : Digits.Beside(each.Sd, each.Sd)),
            .. If(Effect.HasRatio, "ratio", Ratio),
            ("z", each => Digits.Rounded(each.Z, Math.Abs(each.Z) < 100 ? 2 : 0)),
            ("p", each => Digits.Chance(each.P, each.IsBeyondAll)),
            .. serial is [] ? [(adjusted, each => each.DecisiveText)] : serial,
        ]) with
        { Spare = ["motif", "z", "p", "sd", "ratio"] };
    }

    /// <summary>
    /// Says which of the counts are of induced copies; null if none counts a motif for which it matters.
    /// </summary>
    public static string? Induced(IEnumerable<Estimate> estimates)
    {
        const string Induced = "induced: a copy counts only if its nodes have no further link.";
        const string Plain = "not induced: a copy counts whatever further links its nodes have.";
        var stems = estimates.Select(each => (Stem: each.Name.Split(':')[0], Motif: Motif.Of(each.Name)))
            .Where(each => each.Motif is not null
                && each.Stem is not ("triangles" or "cliques4" or "mutual-pairs" or "mutual-triangles"))
            .DistinctBy(each => each.Stem).ToLookup(each => each.Motif!.IsInduced, each => each.Stem);
        return stems.Count == 0 ? null : string.Join(' ', stems.Select(alike =>
            $"Counts of {Quote.Series([.. alike])} are {(alike.Key ? Induced : Plain)}"));
    }

    public static ResultTable Details(IEnumerable<Estimate> estimates) => ResultTable.Of(
        estimates,
        ("observable", each => each.IsWatched ? $"({each.Name})" : each.Name),
        ("95% range", Range),
        ("p lower", each => Tail(each, each.PLower)),
        ("p upper", each => Tail(each, each.PUpper)),
        ("MC error", each => Digits.Value(each.Mcse, 2)),
        ("ESS", each => Digits.Rounded(each.Ess, 0)),
        ("R-hat", each => Digits.Rhat(each.Rhat))) with
    { Spare = ["95% range", "MC error", "p lower", "p upper"] };

    public static ResultTable MeansByK(TestResult result, IEnumerable<Estimate> shown) => ResultTable.Of(shown,
    [
        ("null mean at", each => each.Name),
        .. result.AllWalks().Select(walk => (walk.Label(), (Func<Estimate, string>)(each =>
            walk.Observables.TryGetValue(each.Name, out var own) ? Digits.Beside(own.Mean, each.Sd) : ""))),
    ]);

    public static ResultTable Walks(TestResult result) => ResultTable.Of(
        result.AllWalks(),
        ("walk", walk => walk.Label()),
        ("burn-in", walk => Digits.Count(walk.BurnIn)),
        ("gap", walk => Digits.Count(walk.Gap)),
        ("samples", walk => Digits.Count(walk.Samples)),
        ("trials", walk => Digits.Short(walk.Trials)),
        ("acceptance", walk => Digits.Chance(walk.Acceptance)),
        ("mixed", walk => walk.Trials > 0 && !walk.HasMoved ? "frozen" : walk.Converged ? "yes" : "no"));

    public static string Finding(Estimate estimate) => estimate switch
    {
        { IsBorderline: true } => "borderline",
        { UndefinedSamples: > 0 and var undefined } =>
            $"undefined in {Digits.Value(100.0 * undefined / estimate.Draws.Sum(chain => chain.Count), 2)}%",
        { Finding: { } found } => Wording.Lower(found),
        _ => estimate.IsKept ? "kept" : "",
    };

    private static string Ratio(Estimate each) =>
        Effect.HasRatio(each) ? Digits.Beside(each.Ratio, each.Ratio) : Digits.Undefined;

    private static string Tail(Estimate estimate, double p) =>
        estimate.IsWatched ? ""
        : Digits.Chance(p, estimate.IsBeyondAll && p == Math.Min(estimate.PLower, estimate.PUpper));

    private static string Range(Estimate estimate)
    {
        double scale = estimate.ObservedCount is null ? estimate.Sd : 0;
        return double.IsNaN(estimate.Low)
            ? Digits.Undefined
            : $"{Digits.Beside(estimate.Low, scale, 2)} to {Digits.Beside(estimate.High, scale, 2)}";
    }
}
