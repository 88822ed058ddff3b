using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Formats;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Cli.Output;

/// <summary>Results as the terminal shows them.</summary>
internal static class ResultText
{
    private const int UsualTop = 20, MostStudyRows = 60, EdgesShown = 3, Indent = 19;

    public static IEnumerable<string> Of(TestResult result, IFrontEnd reader) =>
    [
        .. Heading(result.Header),
        .. TextTable.Lines(Tables.Findings(result.Findings())),
        .. TextTable.Lines(Tables.Details(result.Observables.Values)),
        .. result.Observables.Values.Any(each => each.IsWatched)
            ? ["A name in brackets is only watched, to judge convergence."]
            : Array.Empty<string>(),
        .. result.AllWalks().Length > 1 ? TextTable.Lines(Tables.MeansByK(result)) : [],
        .. TextTable.Lines(Tables.Walks(result)),
        "",
        $"Status: {Wording.Lower(result.Status)} ({Wording.Reach(result)}; seed {result.Seed})",
        .. Conclusion(result.Paragraphs, result.FindingCount, reader),
    ];

    public static IEnumerable<string> Of(LocalResult result, int? top, IFrontEnd reader) =>
    [
        .. Heading(result.Chains.Header),
        .. PlainText.Wrap($"Observed: {LocalTables.Summary(result)}"),
        .. TextTable.Lines(LocalTables.Of(result, result.Strongest(top ?? UsualTop))),
        .. result.Items.Count > (top ?? UsualTop)
            ? [$"These are the strongest {top ?? UsualTop}. {reader.WhereTheRestIs}"]
            : Array.Empty<string>(),
        "",
        $"Status: {Wording.Lower(result.Status)} ({LocalTables.Reach(result)}; seed {result.Seed})",
        .. Conclusion(result.Paragraphs, result.FindingCount, reader),
    ];

    /// <summary>A small study shows each network, and a larger one only how many had each finding.</summary>
    public static IEnumerable<string> Of(StudyResult study, IFrontEnd reader) =>
    [
        .. PlainText.Wrap($"Study: {StudyTables.Heading(study)}; seed {study.Seed}"),
        .. study.Names.Count * study.Ladders.Count() <= MostStudyRows
            ? study.Names.SelectMany(name => TextTable.Lines(StudyTables.Ladder(study, name)))
            : TextTable.Lines(StudyTables.Summary(study, study.Names)),
        "",
        reader.WhereAllRowsAre,
        .. Conclusion(study.Paragraphs, study.Findings.Count, reader),
    ];

    public static IEnumerable<string> Of(RunHeader header, Exploration space, IFrontEnd reader) =>
    [
        .. Heading(header),
        .. TextTable.Lines(space.LevelTable()),
        .. TextTable.Lines(Tables.Findings([.. space.Observables.Values])),
        .. Paragraphs(space.Conclusion(), reader),
    ];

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

    private static IEnumerable<string> Conclusion(IReadOnlyList<Message> paragraphs, int findings, IFrontEnd reader) =>
    [
        .. Paragraphs(paragraphs.SkipLast(findings), reader),
        .. findings > 0 ? [""] : Array.Empty<string>(),
        .. paragraphs.TakeLast(findings)
            .SelectMany(finding => PlainText.Entry("-", finding.In(reader), "  -  ".Length)),
    ];

    private static IEnumerable<string> Paragraphs(IEnumerable<Message> paragraphs, IFrontEnd reader) =>
        paragraphs.SelectMany(paragraph => PlainText.Wrap(paragraph.In(reader)).Prepend(""));
}
