using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;

namespace KSwitch.Cli.Report;

/// <summary>A study as one offline page: each observable across the networks, and down the ladder.</summary>
internal static class StudyReport
{
    private const int MostSummarised = 300, MostRows = 500;

    public static void Write(Stream stream, Answer.Studied studied)
    {
        StudyResult study = studied.Result;
        var nulls = study.Outline.Nulls;
        var curves = study.Names.Select(name => (Curve: Families.CurveOf(name), Name: name))
            .Where(each => each.Curve is not null).GroupBy(each => each.Curve!.Value.Family)
            .Where(curve => curve.Count() >= Families.FewestMembers).ToArray();
        string[] alone = [.. study.Names.Except(curves.SelectMany(curve => curve.Select(each => each.Name)))];
        string[] shown = [.. alone.Intersect(alone.OrderByDescending(study.FindingsOf).Take(Selection.MostFigures))];
        var curvePlots =
            from curve in curves
            from rung in nulls
            let members = curve.Select(each => (each.Curve!.Value.K, each.Name)).OrderBy(each => each.K).ToArray()
            let plot = StudyPlots.Curves(study.Items.Where(item => item.Null == rung), members)
            where plot is not null
            select (Title: nulls.Count > 1 ? $"{curve.Key} under {rung}" : curve.Key, Plot: plot);
        Page.Write(stream, "study", new
        {
            Heading = new { Title = "Null-model study", Lead = StudyTables.Heading(study), study.Outline.Command },
            Status = study.Items.Any(item => item is { Result: not null, IsTrusted: false }) ? "unsettled"
                : study.Items.All(item => item.IsTrusted) ? "settled"
                : "incomplete",
            Reach = $"seed {study.Seed}",
            Conclusion = Flags.Of(study.Paragraphs.SkipLast(study.Findings.Count)),
            List = Flags.Of(study.Findings),
            Rungs = nulls.Count > 1 ? string.Join(", ", nulls.Select((rung, at) => $"{at + 1} is {rung}")) : null,
            Curves = curvePlots.Select((each, at) =>
                new Figure(each.Title, Plots.Inline(each.Plot, $"curve{at}", 2 * Plots.Width, 260))).ToArray(),
            Observables = shown.Select((name, at) => new
            {
                Name = name,
                Plot = StudyPlots.Scores(study, name) is { } plot ? Plots.Inline(plot, $"z{at}", height: 220) : null,
                Table = Bounded(StudyTables.Ladder(study, name)),
            }).ToArray(),
            LeftOut = Selection.LeftOut(alone.Length, shown.Length, "with the most findings"),
            Summary = Page.Show(StudyTables.Summary(study, study.Names.Take(MostSummarised))),
            Runs = Bounded(Runs(studied)),
            IsCut = study.Items.Count > MostRows || study.Names.Count > MostSummarised,
            Remarks = Remarks(study),
            Page.Sorter,
            Methods = Methods.Of(study),
        });
    }

    private static object Bounded(ResultTable table) => Page.Show(table with { Rows = [.. table.Rows.Take(MostRows)] });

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
    private static string[] Remarks(StudyResult study) =>
    [
        .. study.Items.Where(item => !item.IsTrusted)
            .Select(item => $"{item.Title}: {Flags.Of(item.Failure ?? item.Result!.Paragraphs[0])}")
            .Concat(study.Items.SelectMany(item => Flags.Of(item.Cautions)).Distinct())
            .Take(MostRows),
    ];
}
