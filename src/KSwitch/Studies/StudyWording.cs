using KSwitch.Graphs;
using KSwitch.Inference;
using KSwitch.Messages;
using KSwitch.Statistics;

namespace KSwitch.Studies;

/// <summary>The conclusion of a study.</summary>
internal static class StudyWording
{
    private const int MostDescribed = 8;

    public static IEnumerable<Message> Verdict(StudyResult study)
    {
        var items = study.Items;
        int trusted = items.Count(item => item.IsTrusted);
        yield return trusted == items.Count && trusted > 1
            ? $"All {Digits.Count(trusted)} runs settled."
            : $"Of {Quote.Count(items.Count, "run")}, {Digits.Count(trusted)} settled.";
        foreach (Message doubt in Doubts(study))
            yield return doubt;
        if (trusted > 1)
        {
            yield return "Findings are adjusted within each run, and not across runs. Where the null is true, up to "
                + $"{items.First(item => item.IsTrusted).Result!.Criterion.Percent} of runs have one.";
        }
    }

    /// <summary>What whoever reads only the table must hear too.</summary>
    public static IEnumerable<Message> Doubts(StudyResult study) => Shortfalls(study.Items).Concat(Unlike(study));

    private static IEnumerable<Message> Shortfalls(IReadOnlyList<StudyItem> items)
    {
        if (Titles(items.Where(item => item is { Result: not null, IsTrusted: false })) is { } unsettled)
        {
            yield return $"Not settled, so their null values cannot be trusted: {unsettled}. {Subcommand.Test} with a "
                + $"row's seed says why, and what to try.";
        }

        if (Titles(items.Where(item => item is { Result: null, IsUnrun: false })) is { } failed)
            yield return $"Failed, each with its error in its row: {failed}.";
        if (Titles(items.Where(item => item.IsUnrun)) is { } unrun)
        {
            yield return $"Not run, as the study was stopped: {unrun}. With {Setting.Checkpoint.Taking("DIR")} a study "
                + $"goes on where it stopped.";
        }
    }

    /// <summary>Where the rows of different networks may not be comparable.</summary>
    public static IEnumerable<Message> Unlike(StudyResult study)
    {
        StudyItem[] run = [.. study.Items.Where(item => item.Result is not null)];
        StudyItem[] kinds = [.. run.DistinctBy(item => item.Result!.Header.Graph.Kind)];
        if (kinds.Length > 1)
        {
            var each = kinds.Select(item => $"{item.Network} as {item.Result!.Header.Graph.Kind.Name()}");
            yield return $"The networks were not all read as one kind: {string.Join(", ", each)}. If they are, give "
                + $"it, as in {Setting.Directed}.";
        }

        static string Curves(StudyItem item) => string.Join(',', StudyResult.EstimatesOf(item).Select(each => each.Name)
            .Where(name => StatisticEntry.StemOf(name).EndsWith("rich-club:", StringComparison.Ordinal)));
        if (run.GroupBy(item => item.Null).Any(rung => rung.DistinctBy(Curves).Count() > 1))
        {
            yield return "Each network has a rich club's rows at its own degrees. For the same rows in all, give a "
                + Message.Of($"range, as in {Setting.Observe.To("rich-club:5..40")}.");
        }
    }

    /// <summary>The one thing to do first about runs without a trusted result; null if there are none.</summary>
    public static Message? NextStep(StudyResult study) =>
        study.Items.FirstOrDefault(item => item is { Result: null, IsUnrun: false }) is { } failed
            ? $"Mend what made {failed.Title} fail, and run the study again."
        : study.Items.Any(item => item.IsUnrun)
            ? $"Run the study again with more time. With {Setting.Checkpoint.Taking("DIR")} it goes on where "
                + $"it stopped."
        : study.Items.FirstOrDefault(item => !item.IsTrusted) is { } unsettled
            ? $"For {unsettled.Title}: {unsettled.Result!.NextStep}"
        : (Message?)null;

    /// <summary>A sentence for each curve and observable; of many, for those with the most findings.</summary>
    public static IEnumerable<Message> Findings(StudyResult study)
    {
        var curves = Curve.Among(study.Names, name => name);
        foreach (var ((curve, points), rung) in curves.SelectMany(_ => study.Outline.Nulls, ValueTuple.Create))
            yield return AlongTheCurve(study, curve, points, rung);
        string[] alone = [.. study.Names.Except(curves.SelectMany(curve => curve.Points, (_, point) => point.Item))];
        string[] shown = study.Strongest(alone, MostDescribed);
        foreach (string name in shown)
        {
            yield return (study.Outline.Nulls.Count > 1 ? DownTheLadder(study, name) : AcrossNetworks(study, name))
                + Size(study, name);
        }

        if (alone.Length > shown.Length)
            yield return $"The table has {Quote.Count(alone.Length - shown.Length, "more observable")}.";
    }

    public static double Median(IEnumerable<double> values) => values.Where(double.IsFinite).Order().ToArray() switch
    {
        [] => double.NaN,
        var sorted => (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2,
    };

    private static string AlongTheCurve(StudyResult study, string curve, (int K, string Name)[] points, string rung)
    {
        StudyItem[] runs = [.. study.Items.Where(item => item.Null == rung && item.IsTrusted)];
        bool IsHigh(StudyItem item, string name) => StudyResult.Find(item, name)?.Finding == Finding.High;
        int having = runs.Count(item => points.Any(point => IsHigh(item, point.Name)));
        string? most =
            Curve.Stretches(points, name => having > 0 && 2 * runs.Count(item => IsHigh(item, name)) >= having);
        string under = rung == Rung.Default ? "" : $" under {rung}";
        return runs is [] ? $"No run settled{under}, so it is not known whether there is a {Curve.Noun(curve)}."
            : $"Of {Quote.Count(runs.Length, "network")} that settled{under}, {Digits.Count(having)} "
                + $"{(having == 1 ? "has" : "have")} a {Curve.Noun(curve)} at some degree."
                + (most is null ? "" : $" In half of those or more, it is among the nodes of degree above k = {most}.");
    }

    /// <summary>
    /// After a space, the median effect in the settled runs, under each null where it is ever a finding.
    /// </summary>
    private static string Size(StudyResult study, string name)
    {
        string[] sizes =
        [
            .. from item in study.Items
               where item.IsTrusted && StudyResult.Find(item, name) is { Sd: > 0 }
               group StudyResult.Find(item, name)! by item.Null into rung
               where rung.Any(each => each.Finding is Finding.High or Finding.Low)
               let size = rung.All(Effect.HasRatio)
                   ? Effect.OfRatio(Median(rung.Select(each => each.Ratio)))
                   : Effect.OfZ(Median(rung.Select(each => each.Z)))
               select study.Outline.Nulls.Count > 1 ? $"{size} the mean under {rung.Key}" : $"{size} the null's mean",
        ];
        return sizes is [] ? "" : $" The median network is {Quote.Series(sizes)}.";
    }

    private static string AcrossNetworks(StudyResult study, string name)
    {
        Estimate[] all = [.. study.Items.Select(item => StudyResult.Find(item, name)).OfType<Estimate>()];
        return Sentence(name, all.Length, [
            ("is high", all.Count(each => each.Finding == Finding.High)),
            ("is low", all.Count(each => each.Finding == Finding.Low)),
            ("is not surprising", all.Count(each => each.Finding == Finding.None)),
            ("is kept", all.Count(each => each.IsKept)),
        ]);
    }

    private static string DownTheLadder(StudyResult study, string name)
    {
        var networks = study.Ladders.Select(ladder => ladder.Where(item => StudyResult.Find(item, name) is not null))
            .Where(ladder => ladder.Any())
            .Select(ladder => (First: ladder.First(), Last: ladder.Last(), By: study.ExplainedBy(ladder.First(), name)))
            .ToArray();
        var nulls = study.Outline.Nulls;
        return Sentence(name, networks.Length, [
            ("is surprising under no null", networks.Count(each => each.By == each.First.Null)),
            .. nulls.Select(rung => (
                $"stops being surprising at {rung}",
                networks.Count(each => each.By == rung && each.By != each.First.Null))),
            .. nulls.Select(rung => ($"is still surprising under {rung}", networks.Count(each =>
                each.Last.Null == rung && StudyResult.Find(each.Last, name)!.Finding is Finding.High or Finding.Low))),
        ]);
    }

    private static string Sentence(string name, int networks, (string What, int Count)[] known)
    {
        string[] parts = [.. known.Append((What: "is undecided", Count: networks - known.Sum(each => each.Count)))
            .Where(each => each.Count > 0).Select(each => $"{each.What} in {Digits.Count(each.Count)}")];
        return $"Of {Quote.Count(networks, "network")}, {Motif.Title(name)} {Quote.Series(parts)}.";
    }

    private static string? Titles(IEnumerable<StudyItem> items) =>
        items.Select(item => item.Title).ToArray() is [_, ..] titles ? FindingList.Names(titles) : null;
}
