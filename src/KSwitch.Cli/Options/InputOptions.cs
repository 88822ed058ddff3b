using System.CommandLine;
using KSwitch.Messages;

namespace KSwitch.Cli.Options;

/// <summary>How to read the network.</summary>
internal sealed class InputOptions() : OptionGroup("Reading the network")
{
    private readonly (GraphKind Kind, Option<bool> Flag)[] kinds =
    [
        (GraphKind.Undirected, Flag("--undirected", "Edges have no direction, whatever the file declares.")),
        (GraphKind.Directed, Flag("--directed", "Each edge leads from its first node to its second.")),
        (GraphKind.Bipartite, Flag("--bipartite", "The first column is the left side; each side has its own ids.")),
    ];

    private readonly Option<string> nodes =
        Text("--nodes", "FILE", "A table of node ids and attributes. It may add isolated nodes.");

    private readonly Option<string> distances = Text(
        "--distances", "FILE", "A labelled matrix, coordinates or a Newick tree. If bipartite, of the right nodes.");

    private readonly Option<bool> drops = Flag("--drop-unplaced", "Drop the nodes that --distances has no place for.");

    private readonly Option<string[]> allow =
        Repeatable("--allow", "A,B", "loops, multi-edges or both. Otherwise they are dropped, with a warning.");

    private readonly Option<string> weights =
        Text("--weights", "COLUMN", "Measured or signed weights, which the null deals anew. A matrix's are weight.");

    private readonly Option<string> counts =
        Text("--counts", "COLUMN", "Numbers of events; the null keeps each node's total. With rows, each row is one.");

    private readonly Option<string> minWeight = Text("--min-weight", "X", "Leave out the links that weigh less.");
    private readonly Option<string> strongest = Text("--strongest", "10%", "Keep this share of the links, by weight.");

    private readonly Option<string> format =
        Text("--input-format", "NAME", "The format, if name and content mislead. See kswitch list.");

    private readonly Option<string> columns =
        Text("--columns", "A,B", "The two columns of an edge table, by header or by number from 1.");

    private readonly Option<string> header = Text("--header", "yes|no", "Whether a table's first row is a header.");

    private readonly Option<string> zeros =
        Text("--zeros", "drop|keep", "Whether a row of an edge table with a weight of 0 is a link.");

    private readonly Option<string[]> skip =
        Repeatable("--skip", "A,B", "Rows or columns to leave out of a matrix; none, to leave out no total.");

    private readonly Option<string> rowLabels =
        Text("--row-labels", "yes|no", "Whether a matrix's first column holds labels.");

    private readonly Option<string> sheet = Text("--sheet", "NAME", "The sheet to read in a workbook.");
    private readonly Option<string> encoding = Text("--encoding", "NAME", "The text's encoding, such as shift_jis.");

    public override IEnumerable<Option> Options =>
    [
        .. kinds.Select(each => each.Flag), nodes, distances, drops, weights, counts, minWeight, strongest, allow,
        format, columns, header, zeros, skip, rowLabels, sheet, encoding,
    ];

    public string?[] Files(ParseResult parsed) => [parsed.GetValue(nodes), parsed.GetValue(distances)];

    public ReadOptions Read(ParseResult parsed) => new()
    {
        Kind = Array.FindAll(kinds, each => parsed.GetValue(each.Flag)) switch
        {
            [] => null,
            [var only] => only.Kind,
            _ => throw new KSwitchException(
                $"Give only one of {Setting.Undirected}, {Setting.Directed} and {Setting.Bipartite}."),
        },
        Allow = Names(parsed, allow).Aggregate(Allow.None, (all, name) =>
            all | Values.Choice(allow.Name, name, ("loops", Allow.Loops), ("multi-edges", Allow.MultiEdges))),
        Nodes = parsed.GetValue(nodes),
        Distances = parsed.GetValue(distances),
        DropsUnplaced = parsed.GetValue(drops),
        Weights = parsed.GetValue(weights),
        Counts = parsed.GetValue(counts),
        MinWeight = parsed.GetValue(minWeight) is { } least ? Values.Number(minWeight.Name, least) : null,
        Strongest = parsed.GetValue(strongest) is { } share ? Values.Share(strongest.Name, share) : null,
        Format = parsed.GetValue(format),
        Columns = parsed.GetValue(columns) switch
        {
            null => null,
            var text when text.Split(',', StringSplitOptions.TrimEntries) is [[_, ..] source, [_, ..] target] =>
                (source, target),
            var text => throw Values.Refusal(columns.Name, "two headers or numbers, such as from,to or 2,3", text),
        },
        HasHeader = Either(parsed, header, "yes", "no"),
        HasRowLabels = Either(parsed, rowLabels, "yes", "no"),
        KeepsZeros = Either(parsed, zeros, "keep", "drop"),
        Skip = Names(parsed, skip),
        Sheet = parsed.GetValue(sheet),
        Encoding = parsed.GetValue(encoding),
    };

    private static bool? Either(ParseResult parsed, Option<string> option, string yes, string no) =>
        parsed.GetValue(option) is { } word ? Values.Choice(option.Name, word, (yes, true), (no, false)) : null;
}
