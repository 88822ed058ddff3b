using KSwitch.Cli.Report;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Formats;
using KSwitch.Messages;
using KSwitch.Studies;

namespace KSwitch.Cli.Output;

/// <summary>Where a result goes: standard output first, then each file that was asked for.</summary>
internal sealed record ResultOutput(
    Terminal Terminal, bool IsJson, Destination? Report, Destination? Csv, Destination? Draws)
{
    /// <summary>For the pairs that are findings.</summary>
    public Destination? Network { get; init; }

    /// <summary>For the report's figures, and their data.</summary>
    public FigureFolder? Figures { get; init; }

    /// <summary>How many rows to show.</summary>
    public int? Top { get; init; }

    public Destination[] Files => [.. new[] { Report, Csv, Draws, Network }.OfType<Destination>()];

    /// <summary>By the extension, and else a table.</summary>
    public FileFormat NetworkFormat => FileFormat.OfPath(Network?.Path ?? "") switch
    {
        { CanWrite: false } format => throw new KSwitchException(
            $"kswitch reads {format.Name}, but cannot write it. Give -o a name that ends in .csv or .graphml."),
        var format => format ?? FileFormat.Named("csv"),
    };

    private bool ShowsText => !IsJson && !Files.Any(each => each.IsStandardOutput);

    public int Write(Answer answer) => answer switch
    {
        Answer.Tested tested => Write(tested.Result),
        Answer.TestedEach tested => Write(tested.Result),
        Answer.Studied studied => Write(studied),
        Answer.Measured(_, var graph, var values) measured => Write(
            text: () => ResultText.Of(measured),
            json: stream => ResultJson.Write(stream, graph.Summary, values),
            csv: stream => ResultCsv.Write(stream, values, withNull: false)),
        Answer.Explored(var header, var space) => Write(
            text: () => ResultText.Of(header, space, Flags.Vocabulary),
            json: stream => ResultJson.Write(stream, header, space),
            csv: stream => ResultCsv.Write(stream, space.Observables.Values, withNull: true),
            page: () => ExploreReport.Of(header, space, Flags.Vocabulary)),
        _ => throw new ArgumentException("Samples go to a SampleOutput.", nameof(answer)),
    };

    public int Write(LocalResult result)
    {
        if (Draws is not null || (Network is not null && !result.Facts.IsOfPairs))
            throw new KSwitchException(
                $"This test of each {result.Noun} has no {(Draws is null ? "-o" : "--draws")}. Leave it out.");
        int code = Write(
            () => ResultText.Of(result, Top, Flags.Vocabulary),
            stream => ResultJson.Write(stream, result, Top, withItems: true),
            stream => ResultCsv.Write(stream, result),
            () => LocalReport.Of(result, Flags.Vocabulary));
        code = Math.Max(code, Attempt(() => Network?.Write(stream =>
            GraphFile.Write(result.ToGraph(), stream, NetworkFormat).ToList().ForEach(Terminal.Warn))));
        return Conclude(code, result.Status, result.Paragraphs, result.FellShort);
    }

    public int Write(TestResult result)
    {
        if (Network is not null)
            throw new KSwitchException("-o is for tests of each pair. Leave it out.");
        int code = Write(
            () => ResultText.Of(result, Top, Flags.Vocabulary),
            stream => ResultJson.Write(stream, result),
            stream => ResultCsv.Write(stream, result),
            () => TestReport.Of(result, Flags.Vocabulary),
            stream => ResultCsv.WriteDraws(stream, result));
        return Conclude(code, result.Status, result.Paragraphs, result.FellShort);
    }

    private int Write(Answer.Studied studied)
    {
        if (Network is not null || Top is not null)
            throw new KSwitchException("-o and --top are not for studies. Leave them out.");
        var (study, rows) = (studied.Result, new StudyRows(studied, Flags.Vocabulary));
        int code = Write(
            () => ResultText.Of(study, Flags.Vocabulary),
            stream => ResultJson.Write(stream, studied),
            rows.WriteCsv,
            () => StudyReport.Of(studied, Flags.Vocabulary),
            rows.WriteDraws);
        foreach (Message doubt in ShowsText ? [] : StudyWording.Doubts(study))
            Terminal.Warn(doubt);
        return code != ExitCode.Done ? code
            : study.Items.Any(item => item is { Result: null, IsUnrun: false }) ? ExitCode.BadInput
            : study.Items.All(item => item.IsTrusted) ? ExitCode.Done
            : ExitCode.FellShort;
    }

    /// <summary>Tries every form, so that one that fails loses none of the others.</summary>
    private int Write(
        Func<IEnumerable<string>> text,
        Action<Stream> json,
        Action<Stream> csv,
        Func<Page>? page = null,
        Action<Stream>? draws = null)
    {
        Lazy<Page> report = new(() => page!());
        Action[] steps =
        [
            () => Terminal.Print(ShowsText ? text() : []),
            () => (IsJson ? Destination.StandardOutput(Terminal) : null)?.Write(json),
            () => Csv?.Write(csv),
            () => Draws?.Write(draws!),
            () => Report?.Write(report.Value.Write),
            () => Figures?.Write(report.Value.Figures),
        ];
        return Array.ConvertAll(steps, Attempt).Max();
    }

    private int Conclude(int code, Status status, IReadOnlyList<Message> conclusion, bool fellShort)
    {
        // Whoever reads the numbers with a program must still hear that they are in doubt.
        if (!ShowsText && status is Status.Unsettled or Status.Frozen && conclusion is [var verdict, ..])
            Terminal.Warn(verdict);
        return code == ExitCode.Done && fellShort ? ExitCode.FellShort : code;
    }

    private int Attempt(Action step)
    {
        try
        {
            step();
            return ExitCode.Done;
        }
        catch (Exception error)
        {
            return Failure.Report(error, Terminal);
        }
    }
}
