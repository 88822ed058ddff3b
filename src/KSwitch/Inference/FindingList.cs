using KSwitch.Messages;
using KSwitch.Statistics;
using KSwitch.Traces;

namespace KSwitch.Inference;

/// <summary>The findings in plain words: a short list, strongest first.</summary>
internal static class FindingList
{
    private const int MostDescribed = 5, MostNamed = 6;

    /// <summary>An event that n independent samples never showed has a chance below about 3 / n.</summary>
    private const double RuleOfThree = 3;

    /// <summary>
    /// A finding that lies within this many standard deviations of the mean needs a word of explanation.
    /// </summary>
    private const double OrdinaryZ = 1.9;

    /// <summary>The precision that is advised is finer by this factor, and takes its square in samples.</summary>
    private const double Finer = 4;

    /// <param name="estimates">With their findings.</param>
    /// <param name="areTrusted">Whether the samples can be taken for the null's.</param>
    /// <param name="criterion">What they were judged by.</param>
    public static IEnumerable<Message> Of(Estimate[] estimates, bool areTrusted, Criterion criterion)
    {
        Estimate[] asked = [.. estimates.Where(each => !each.IsWatched).OrderBy(each => each.PFamily)
            .ThenByDescending(each => each.IsConstant ? double.MaxValue : Math.Abs(each.Z))];
        string[] undefined = asked.Where(IsUndefined).Select(HowOften).ToArray() is [_, ..] names
            ? [$"Not judged, being undefined: {Names(names)}."]
            : [];
        var atAnEnd = estimates.Where(SitsAtAnEnd).Take(1).Select(DescribeTolerance);
        var kept = List("Kept by the model, and so not tested", asked.Where(each => each.IsKept));
        if (!areTrusted)
        {
            var unusual = asked.Where(each =>
                each is { Finding: Finding.Undecided, IsAtypical: false } && each.Decisive <= criterion.Alpha);
            var soFar = List("Unusual among the samples so far, which is no finding", unusual);
            return [.. soFar, .. kept, .. undefined, .. atAnEnd];
        }

        var curves = Curve.Among(asked.Where(each => each.IsTested && !IsUndefined(each)), each => each.Name);
        Estimate[] alone = [.. asked.Except(curves.SelectMany(curve => curve.Points, (_, point) => point.Item))];
        var found = alone.Where(each => each.Finding is Finding.High or Finding.Low);
        var none = alone.Where(each => each.Finding == Finding.None).ToLookup(each => each.IsConstant);
        double ess = Convergence.Worst(estimates).Ess;
        string rare = ess > RuleOfThree && double.IsFinite(ess)
            ? $" (a chance below {Digits.Chance(RuleOfThree / ess)})"
            : "";
        return
        [
            .. curves.SelectMany(curve => CurveWording.Of(curve.Name, curve.Points, criterion)),
            .. found.Take(MostDescribed).Select(Describe),
            .. List("Also high", found.Skip(MostDescribed).Where(each => each.Finding == Finding.High)),
            .. List("Also low", found.Skip(MostDescribed).Where(each => each.Finding == Finding.Low)),
            .. DescribeBorderline([.. asked.Where(each => each.IsBorderline)], criterion),
            .. List($"Not surprising {Level(criterion)}", none[false]),
            .. List($"The same in every sample, so any other value is impossible or a rare event{rare}", none[true]),
            .. List(
                "The p-value holds, but the mean and sd rest on a few rare draws, and rarer ones may outweigh those",
                asked.Where(each => each is { IsTested: true, HasLongTail: true })),
            .. kept,
            .. undefined,
            .. atAnEnd,
            .. DescribeLean([.. estimates.Where(each => each is { IsWatched: true, Column.IsLean: true })]),
        ];
    }

    /// <summary>The null mean and standard deviation.</summary>
    public static string Spread(Estimate estimate) =>
        estimate.IsConstant ? $"always {Digits.Value(estimate.Mean)}"
        : $"{Digits.Beside(estimate.Mean, estimate.Sd)} ± {Digits.Beside(estimate.Sd, estimate.Sd)}";

    /// <summary>A finding, with the size of its effect.</summary>
    public static string Describe(Estimate estimate) =>
        $"{Motif.Spelt(estimate.Name)} is surprisingly {(estimate.Finding == Finding.Low ? "low" : "high")}: "
        + $"{Effect.Of(estimate)} ({Decisive(estimate)})."
        + (Math.Abs(estimate.Z) < OrdinaryZ ? " The null is skewed: on this side even so small a step is rare." : "");

    /// <summary>Such as "adjusted p = 0.012".</summary>
    public static string Decisive(Estimate estimate) =>
        $"{estimate.Criterion.Figure} {(estimate.IsFamilyFloor ? "" : "= ")}{estimate.DecisiveText}";

    /// <summary>Such as "at the 5% level".</summary>
    public static string Level(Criterion criterion) => criterion.ByFalseDiscoveries
        ? $"at a false discovery rate of {criterion.Percent}"
        : $"at the {criterion.Percent} level";

    /// <summary>The first few, and how many more.</summary>
    public static string Names(IReadOnlyList<string> names) => string.Join(", ", names.Take(MostNamed))
        + (names.Count > MostNamed ? $" and {Digits.Count(names.Count - MostNamed)} more" : "");

    private static bool IsUndefined(Estimate estimate) =>
        estimate.Judged.Length > 0 && !estimate.Judged.Append(estimate.Observed).All(double.IsFinite);

    private static string HowOften(Estimate estimate)
    {
        string samples = $"{Digits.Count(estimate.UndefinedSamples)} of "
            + Quote.Count(estimate.Draws.Sum(chain => chain.Count), "sample");
        return $"{estimate.Name} (in {(double.IsFinite(estimate.Observed) ? "" : "the network, and in ")}{samples})";
    }

    private static Message[] DescribeBorderline(Estimate[] close, Criterion criterion)
    {
        if (close is [])
            return [];
        static string WithMargin(Estimate each) =>
            $"{each.Name} ({Digits.Chance(each.Decisive)} ± {Digits.Chance(each.FamilyMargin)})";
        double finer = Math.Min(close.Max(each => each.FamilyMargin), criterion.Precision) / Finer;
        return
        [
            $"Borderline, with {(criterion.ByFalseDiscoveries ? "a" : "an")} {criterion.Figure} too near "
            + $"{criterion.Level} to call: "
            + $"{Names([.. close.OrderBy(each => Curve.Of(each.Name)?.K).Select(WithMargin)])}. To sample on, give "
            + $"{Setting.Precision.To(Digits.Beside(finer, finer, digits: 1))}, or raise {Setting.Samples} if "
            + $"you set it.",
        ];
    }

    private static bool SitsAtAnEnd(Estimate estimate) => estimate.Column is { Tolerance: > 0 and var tolerance }
        && Math.Abs(estimate.Mean - estimate.Observed) > tolerance / 2.0;

    private static string DescribeTolerance(Estimate kept)
    {
        var (end, than) = kept.Mean < kept.Observed ? ("lower", "fewer") : ("upper", "more");
        return $"The null sits at the {end} end of the tolerance on {kept.Name}: its graphs have "
            + $"{Digits.Rounded(Math.Abs(kept.Mean - kept.Observed), 1)} {than} than the network on average. "
            + "A finding may reflect no more than that. Keep the count exactly to rule it out.";
    }

    private static string[] DescribeLean(Estimate[] quarters)
    {
        static string Off(Estimate lean) =>
            $"{Digits.Rounded(100 * Math.Abs(lean.Mean), 2)}% {(lean.Mean < 0 ? "below" : "above")}";
        return quarters is [var strongest, var weakest] && quarters.Any(lean => lean.Mean != 0)
            ?
            [
                $"Within the tolerance, the strengths of the strongest quarter of the nodes lie {Off(strongest)} the "
                + $"network's on average, and those of the weakest quarter {Off(weakest)}. A finding that so much "
                + "could explain needs a tighter tolerance.",
            ]
            : [];
    }

    /// <summary>The points of a curve are named together, in the order of their degrees.</summary>
    private static IEnumerable<string> List(string heading, IEnumerable<Estimate> estimates)
    {
        string[] all = [.. estimates.Select(estimate => estimate.Name)];
        var curves = Curve.Among(all, name => name);
        string[] names =
        [
            .. all.Except(curves.SelectMany(curve => curve.Points, (_, point) => point.Item)).Select(Motif.Title),
            .. curves.Select(curve =>
                $"{curve.Name} at {curve.Points.Length} degrees from {curve.Points[0].K} to {curve.Points[^1].K}"),
        ];
        return names is [] ? [] : [$"{heading}: {Names(names)}."];
    }
}
