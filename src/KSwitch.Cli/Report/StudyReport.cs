using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;
using KSwitch.Statistics;
using KSwitch.Studies;

namespace KSwitch.Cli.Report;

/// <summary>The page of a study: each observable across the networks, and down the ladder.</summary>
internal static class StudyReport
{
    private const int MostSummarised = 300, MostRows = 500;

    public static Page Of(Answer.Studied studied, IFrontEnd reader)
    {
        StudyResult study = studied.Result;
        var (nulls, nameOf) = (study.Outline.Nulls, StudyTables.ShortNames(study));
        string status = study.Items.Any(item => item is { Result: not null, IsTrusted: false }) ? "unsettled"
            : study.Items.All(item => item.IsTrusted) ? "settled"
            : "incomplete";
        var names = study.Items.DistinctBy(item => item.Place).Select(item => (item.Network, nameOf(item)));
        Front front = new Front(reader, study.Outline.Command, names) { IsStudy = true }
            .Named("Null-model study", $"{StudyTables.Heading(study)}; seed {study.Seed}.")
            .Judged(status, StudyWording.Verdict(study), study.Findings, StudyWording.NextStep(study));
        var gallery = new Gallery(front.Stamp);
        var curves = Array.FindAll(
            Curve.Among(study.Names, name => name), curve => curve.Points.Length >= Families.FewestMembers);
        string[] alone = [.. study.Names.Except(curves.SelectMany(curve => curve.Points, (_, point) => point.Item))];
        string[] shown = study.Strongest(alone, Observed.MostFigures);
        string? rungs = nulls.Count > 1
            ? $"Null {string.Join(", ", nulls.Select((rung, at) => $"{at + 1} is {rung}"))}."
            : null;
        var curveFigures =
            from curve in curves
            from rung in nulls
            let title = nulls.Count > 1 ? $"{curve.Name} under {rung}" : curve.Name
            let chart = StudyPlots.Curves(study, rung, curve.Points)
            from figure in gallery.Add($"curve {title}", title, chart, "Each thin line is a network.")
            select figure;
        var content = new
        {
            Curves = curveFigures.ToArray(),
            Observables = shown.Select((name, at) => new
            {
                Name = Motif.Title(name),
                Figures = gallery.Add($"z {name}", Motif.Title(name), StudyPlots.Scores(study, name), rungs),
                Table = Bounded(StudyTables.Ladder(study, name), name, isDefined: at > 0),
            }).ToArray(),
            LeftOut = Shortlist.LeftOut(alone.Length, shown.Length, "with the most findings"),
            Induced = Tables.Induced(study.Items.SelectMany(StudyResult.EstimatesOf).DistinctBy(each => each.Name)),
            Summary = Page.Show(
                StudyTables.Summary(study, study.Names.Take(MostSummarised)), "Findings over the networks"),
            Runs = Bounded(Runs(studied), "Runs", isDefined: true),
            Cut = study.Items.Count > MostRows || study.Names.Count > MostSummarised
                ? $"Long tables are cut short on this page. {reader.WhereAllRowsAre}"
                : null,
            Remarks = Remarks(study).Select(front.Say).Distinct().Take(MostRows).ToArray(),
        };
        return new("study", front, Methods.Of(study), content, gallery.Figures);
    }

    private static object Bounded(ResultTable table, string title, bool isDefined) =>
        Page.Show(table with { Rows = [.. table.Rows.Take(MostRows)] }, title, isDefined);

    private static ResultTable Runs(Answer.Studied studied)
    {
        var items = studied.Result.Items;
        static string Whole(long? number) => number is { } known ? Digits.Count(known) : "";
        (string, Func<StudyItem, string>)[] world = items.Any(item => item.Result?.SmallWorld is not null)
            ? [("small world", item => Digits.Value(item.Result?.SmallWorld?.Index ?? double.NaN, 3))]
            : [];
        return ResultTable.Of(items,
        [
            ("network", StudyTables.ShortNames(studied.Result)),
            ("null", item => item.Null),
            ("status", StudyTables.Status),
            ("nodes", item => Whole(item.Result?.Header.Graph.Nodes)),
            ("edges", item => Whole(item.Result?.Header.Graph.Edges)),
            ("seed", item => $"{item.Seed}"),
            .. world,
            .. (studied.Covariates?.Columns ?? []).Select(column =>
                (column.Name, (Func<StudyItem, string>)(item => $"{column.Cells[item.Place]}"))),
        ]);
    }

    /// <summary>Why runs failed or did not settle, and then the warnings.</summary>
    private static IEnumerable<Message> Remarks(StudyResult study) => study.Items.Where(item => !item.IsTrusted)
        .Select(item => Message.Of($"{item.Title}: {item.Failure ?? item.Result!.Paragraphs[0]}"))
        .Concat(study.Items.SelectMany(item => item.Cautions));
}
