using System.CommandLine;
using KSwitch.Cli.Options;
using KSwitch.Cli.Output;
using KSwitch.Cli.Terminals;
using KSwitch.Constraints;
using KSwitch.Formats;
using KSwitch.Formats.Dialects;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Statistics;
using KSwitch.Statistics.Local;
using KSwitch.Studies;

namespace KSwitch.Cli.Commands;

internal sealed class ListCommand()
    : ToolCommand("list", "", "Show every constraint, observable and file format, with its meaning.")
{
    private const int Indent = 28;

    private readonly ListOptions options = new();

    public override IEnumerable<OptionGroup> Options => [options];

    public override IEnumerable<(string, string)> Examples => [("What can --keep and --observe take?", "list")];

    private static Entry[] Constraints =>
        [.. ConstraintCatalog.Entries.Select(each => new Entry(each.Name, each.Meaning, each.Kinds))];

    private static Entry[] Observables => [.. StatisticCatalog.Entries.Select(each =>
        new Entry(each.Name, each.Meaning, each.Kinds, each.IsCount, each.ReadsWeights))];

    private static Entry[] OfSets =>
        [.. SetCatalog.Entries.Select(each => new Entry(each.Name, each.Meaning, Enum.GetValues<GraphKind>()))];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(Operands) is [var extra, ..])
            throw new KSwitchException($"list takes no file. Leave out {Quote.Of(extra)}, or try kswitch stats.");
        if (parsed.GetValue(options.AsJson))
            WriteJson(terminal.Output);
        else
            terminal.Print(Text());
        return ExitCode.Done;
    }

    private static IEnumerable<string> Text() =>
    [
        "Constraints, for --keep. The degrees are kept too; with --counts, the totals.",
        .. ByKind(Constraints),
        "",
        "Null models by name, for kswitch study --null:",
        .. Preset.All.SelectMany(preset => PlainText.Entry(preset.Name, preset.Meaning, Indent)),
        .. PlainText.Entry($"{Rung.Shuffled}NODES", "the network itself, as under --shuffle NODES", Indent),
        "",
        "Observables, for --observe. Those with a * are counts, which --keep takes too:",
        "such as triangles. With triangles~5 it may be off by 5, and mostly is.",
        .. ByKind(Observables),
        "",
        "Observables of each pair, for kswitch pairs --observe:",
        .. ByKind(Local(LocalCatalog.OfPairs)),
        "",
        "Observables of each node, for kswitch nodes --observe:",
        .. ByKind(Local(LocalCatalog.OfNodes)),
        "",
        "Observables of each set, for kswitch sets --observe:",
        .. ByKind(OfSets),
        "",
        "Formats, for --input-format and --format:",
        .. FileFormat.All.SelectMany(format => PlainText.Entry(
            format.Extensions is [] ? format.Name : $"{format.Name} ({format.Extension})",
            format.Description + (format.CanWrite ? "" : "; read only"),
            Indent)),
        "",
        "Dialects, which are known by how a file starts:",
        .. Dialect.All.SelectMany(dialect => PlainText.Entry(dialect.Name, dialect.Title, Indent)),
    ];

    private static Entry[] Local(LocalEntry[] entries) =>
        Array.ConvertAll(entries, each => new Entry(each.Name, each.Meaning, each.Kinds));

    private static IEnumerable<string> ByKind(Entry[] entries) => entries
        .GroupBy(entry => entry.Heading)
        .SelectMany(group => group
            .SelectMany(each =>
                PlainText.Entry(each.Name + (each.IsCount is true ? " *" : ""), Flags.Of(each.Meaning), Indent))
            .Prepend(group.Key));

    public static void WriteJson(Stream stream) => Json.Write(stream, json =>
    {
        (string, Entry[])[] lists =
        [
            ("constraints", Constraints), ("observables", Observables),
            ("pairs", Local(LocalCatalog.OfPairs)), ("nodes", Local(LocalCatalog.OfNodes)), ("sets", OfSets),
        ];
        foreach (var (key, entries) in lists)
        {
            json.WriteObjects(key, entries, entry =>
            {
                json.WriteString("name", entry.Name);
                json.WriteString("meaning", Flags.Of(entry.Meaning));
                json.WriteStrings("kinds", entry.Kinds.Select(GraphKindNames.Name));
                if (entry.IsCount is { } isCount)
                    json.WriteBoolean("count", isCount);
            });
        }
    });

    private sealed record Entry(
        string Name, Message Meaning, IReadOnlyList<GraphKind> Kinds, bool? IsCount = null, bool ReadsWeights = false)
    {
        public string Heading => $" for {Graphs} graphs{(ReadsWeights ? " with --weights or --counts" : "")}:";

        private string Graphs => Kinds.Count == Enum.GetValues<GraphKind>().Length
            ? "all"
            : string.Join(" and ", Kinds.Select(GraphKindNames.Name));
    }

    private sealed class ListOptions() : OptionGroup("Output")
    {
        public Option<bool> AsJson { get; } = Flag("--json", "Print the constraints and observables as JSON.");

        public override IEnumerable<Option> Options => [AsJson];
    }
}
