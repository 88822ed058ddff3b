using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Formats;
using KSwitch.Messages;
using KSwitch.Studies;
using KSwitch.Traces;

namespace KSwitch.Cli.Output;

/// <summary>Results as the terminal shows them.</summary>
internal static class ResultText
{
    private const int UsualTop = 20, MostStudyRows = 60, MostDetails = 5, EdgesShown = 3, Indent = 19, TermIndent = 14;

    /// <summary>What a reader of such tables knows already.</summary>
    private static readonly string[] Plain = ["null mean", "sd", "ratio", "z", "95% range", "p lower", "walk", "mixed"];

    public static IEnumerable<string> Of(TestResult result, int? top, IFrontEnd reader)
    {
        var (shown, rest) = Chosen(result.Findings(), top, reader);
        Estimate[] watched = [.. result.Observables.Values.Where(each => each.IsWatched)];
        Estimate[] slowest = Shortlist.Top(shown, top ?? MostDetails, each => -each.Ess);
        ResultTable table = Tables.Findings(shown);
        return
        [
            .. Heading(result.Header),
            .. Judged(
                Outcome.Of(result), reader,
                Table(result.HasNull() ? table : table.Observed, rest, Tables.Induced(shown))),
            .. !result.HasNull() ? [] : Table(
                Tables.Details([.. slowest, .. watched]),
                slowest.Length < shown.Length ? "These have the fewest effective samples." : null,
                watched is [] ? null : "A name in brackets is only watched, to judge convergence."),
            .. result.HasNull() && result.AllWalks().Length > 1 ? Table(Tables.MeansByK(result, shown)) : [],
            .. result.Status == Status.Unique ? [] : Table(Tables.Walks(result)),
        ];
    }

    public static IEnumerable<string> Of(LocalResult result, int? top, IFrontEnd reader)
    {
        int most = top ?? UsualTop;
        string? rest = result.Items.Count <= most ? null
            : $"These are the {(result.HasNull() ? "strongest" : "first")} {most}. {reader.WhereTheRestIs}";
        return
        [
            .. Heading(result.Chains.Header),
            .. PlainText.Wrap($"Observed: {LocalTables.Summary(result)}"),
            .. Judged(Outcome.Of(result), reader, Table(LocalTables.Of(result, result.Strongest(most)), rest)),
        ];
    }

    /// <summary>A small study shows each network, and a larger one only how many had each finding.</summary>
    public static IEnumerable<string> Of(StudyResult study, IFrontEnd reader)
    {
        Message? next = StudyWording.NextStep(study);
        string[] verdict = [.. Paragraphs(StudyWording.Verdict(study), reader)];
        string[] shown = study.Strongest(study.Names, UsualTop);
        return
        [
            .. PlainText.Wrap($"Study: {StudyTables.Heading(study)}; seed {study.Seed}"),
            .. next is null ? [] : verdict.Concat(Paragraphs([$"Next step: {next}"], reader)),
            .. Bullets(study.Findings, reader),
            .. study.Names.Count * study.Ladders.Count() <= MostStudyRows
                ? study.Names.SelectMany(name => TextTable.Lines(StudyTables.Ladder(study, name)))
                    .Concat(Defined(study is { Outline.Nulls.Count: > 1, Names.Count: > 0 } ? ["explained by"] : []))
                : Table(
                    StudyTables.Summary(study, shown),
                    Shortlist.LeftOut(study.Names.Count, shown.Length, "with the most findings")),
            "",
            reader.WhereAllRowsAre,
            .. next is null ? verdict : [],
        ];
    }

    public static IEnumerable<string> Of(RunHeader header, Exploration space, IFrontEnd reader)
    {
        Estimate[] shown = Shortlist.Occurring([.. space.Observables.Values]);
        string? rest = Shortlist.Absent(space.Observables.Count - shown.Length);
        return
        [
            .. Heading(header),
            .. Paragraphs(space.Conclusion(), reader),
            .. Bullets(space.Findings(), reader),
            .. TextTable.Lines(space.LevelTable()),
            .. Table(Tables.Findings(shown), rest, Tables.Induced(shown)),
        ];
    }

    public static IEnumerable<string> Of(Answer.Measured measured) =>
    [
        .. Reading(measured.Source, measured.Graph),
        .. TextTable.Lines(ResultTable.Of(
            measured.Values, ("observable", each => each.Name), ("observed", each => each.ObservedText))),
    ];

    /// <summary>Enough of the graph for the user to see a misreading, such as a header taken for an edge.</summary>
    private static IEnumerable<string> Reading(string? source, Graph graph)
    {
        var (outgoing, incoming) = graph.Degrees();
        int isolated = outgoing.Where((degree, node) => degree + incoming[node] == 0).Count();
        (string Term, string? Value)[] facts =
        [
            ("format", FileFormat.Of(graph)?.Name),
            ("dialect", graph.Provenance.Dialect),
            ("sides", graph.Kind == GraphKind.Bipartite
                ? $"{Digits.Count(graph.LeftCount)} left, {Digits.Count(graph.NodeCount - graph.LeftCount)} right"
                : null),
            ("first edges", string.Join(", ", graph.Edges.Take(EdgesShown).Select(graph.Describe))),
            ("isolated nodes", Digits.Count(isolated)),
            ("dropped", Wording.Dropped(graph.Summary)),
            ("node attributes", string.Join(", ", graph.NodeAttributes.Keys)),
            ("edge attributes", string.Join(", ", graph.EdgeAttributes.Keys)),
        ];
        return
        [
            .. PlainText.Wrap($"{source}: {Wording.Network(graph.Summary)}"),
            .. facts.SelectMany(fact => fact.Value is [_, ..] ? PlainText.Entry(fact.Term, fact.Value, Indent) : []),
        ];
    }

    private static IEnumerable<string> Heading(RunHeader header) =>
    [
        .. PlainText.Wrap($"{header.Source ?? "Network"}: {Wording.Network(header.Graph)}"),
        .. PlainText.Wrap($"Null model: {Wording.Model(header)}"),
    ];

    /// <summary>The findings come first, unless it must first be said that they cannot be trusted.</summary>
    private static IEnumerable<string> Judged(Outcome outcome, IFrontEnd reader, IEnumerable<string> table)
    {
        string[] verdict = ["", $"Status: {outcome.Standing}", .. Paragraphs(outcome.Verdict, reader)];
        string[] found = Bullets(outcome.Findings, reader);
        return outcome.Status switch
        {
            Status.Settled => [.. found, .. table, .. verdict, .. Defined(["coverage"])],
            _ when outcome.HasNull => [.. verdict, .. found, "", "The numbers below are provisional.", .. table],
            _ => [.. verdict, .. found, .. table],
        };
    }

    /// <summary>The rows to show, in their own order, and a sentence on the others.</summary>
    private static (Estimate[] Shown, string? Others) Chosen(Estimate[] all, int? top, IFrontEnd reader)
    {
        Estimate[] occurring = top >= all.Length ? all : Shortlist.Occurring(all);
        Estimate[] shown = Shortlist.Top(occurring, top ?? UsualTop, Shortlist.Surprise);
        string?[] rest =
        [
            Shortlist.LeftOut(occurring.Length, shown.Length, "furthest from the null"),
            Shortlist.Absent(all.Length - occurring.Length),
            shown.Length < all.Length ? reader.WhereTheRestIs : null,
        ];
        return (shown, string.Join(' ', rest.Where(sentence => sentence is [_, ..])));
    }

    /// <summary>The columns that fit, then the notes, and what the columns mean.</summary>
    private static IEnumerable<string> Table(ResultTable table, params string?[] notes)
    {
        ResultTable fitted = TextTable.Fitted(table);
        string[] dropped = [.. table.Header.Except(fitted.Header).Except(["ratio", "motif", "sd"])];
        string? room = dropped is [] ? null : $"There is no room for {Quote.Series(dropped)}.";
        string said = string.Join(' ', notes.Append(room).Where(note => note is [_, ..]));
        return
        [
            .. TextTable.Lines(fitted),
            .. said == "" ? [] : PlainText.Wrap(said),
            .. Defined(fitted.Header.Except(Plain)),
        ];
    }

    private static string[] Defined(IEnumerable<string> words) =>
        Apart(Terms.Among(words).SelectMany(term => PlainText.Entry(term.Word, term.Meaning, TermIndent)));

    private static string[] Bullets(IEnumerable<Message> findings, IFrontEnd reader) =>
        Apart(findings.SelectMany(finding => PlainText.Entry("-", finding.In(reader), "  -  ".Length)));

    /// <summary>After a blank line, if there are any.</summary>
    private static string[] Apart(IEnumerable<string> lines) => lines.ToArray() is [_, ..] all ? ["", .. all] : [];

    private static IEnumerable<string> Paragraphs(IEnumerable<Message> paragraphs, IFrontEnd reader) =>
        paragraphs.SelectMany(paragraph => PlainText.Wrap(paragraph.In(reader)).Prepend(""));
}
