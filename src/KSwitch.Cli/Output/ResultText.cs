using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Traces;

namespace KSwitch.Cli.Output;

/// <summary>Results as the terminal shows them.</summary>
internal static class ResultText
{
    private const int UsualTop = 20;

    public static IEnumerable<string> Of(TestResult result) =>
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
        .. Conclusion(Flags.Of(result.Paragraphs), result.FindingCount),
    ];

    public static IEnumerable<string> Of(LocalResult result, int? top) =>
    [
        .. Heading(result.Chains.Header),
        .. PlainText.Wrap($"Observed: {LocalTables.Summary(result)}"),
        .. TextTable.Lines(LocalTables.Of(result, result.Strongest(top ?? UsualTop))),
        .. result.Items.Count > (top ?? UsualTop)
            ? [$"These are the strongest {top ?? UsualTop}. --top N shows more, and --csv FILE all."]
            : Array.Empty<string>(),
        "",
        $"Status: {Wording.Lower(result.Status)} ({LocalTables.Reach(result)}; seed {result.Seed})",
        .. Conclusion(Flags.Of(result.Paragraphs), result.FindingCount),
    ];

    public static IEnumerable<string> Of(RunHeader header, Exploration space) =>
    [
        .. Heading(header),
        .. TextTable.Lines(space.LevelTable()),
        .. TextTable.Lines(Tables.Findings([.. space.Observables.Values])),
        .. Paragraphs(space.Conclusion()),
    ];

    private static IEnumerable<string> Heading(RunHeader header) =>
    [
        .. PlainText.Wrap($"{header.Source ?? "Network"}: {Wording.Network(header.Graph)}"),
        .. PlainText.Wrap($"Null model: {Wording.Model(header)}"),
    ];

    private static IEnumerable<string> Conclusion(IReadOnlyList<string> paragraphs, int findings) =>
    [
        .. Paragraphs(paragraphs.SkipLast(findings)),
        .. findings > 0 ? [""] : Array.Empty<string>(),
        .. paragraphs.TakeLast(findings).SelectMany(finding => PlainText.Entry("-", finding, "  -  ".Length)),
    ];

    private static IEnumerable<string> Paragraphs(IEnumerable<string> paragraphs) =>
        paragraphs.SelectMany(paragraph => PlainText.Wrap(paragraph).Prepend(""));
}
