using System.CommandLine;
using KSwitch.Cli.Results;
using KSwitch.Cli.Scripts;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Studies;

namespace KSwitch.Cli.Options;

/// <summary>What to keep and what to observe. A command offers the half that it has a use for.</summary>
internal sealed class ModelOptions(bool keeps, bool observes) : OptionGroup("The question")
{
    private readonly Option<string[]> keep = Repeatable(
        "--keep",
        "A,B",
        "Constraints besides the degrees, such as connected or triangles. See kswitch list.");

    private readonly Option<string[]> observe =
        Repeatable("--observe", "A,B", "Observables; see kswitch list. Default: the usual ones for the graph.");

    private readonly Option<string> labelling = Text(
        "--labelling",
        "vertex|stub",
        "With --allow or --counts: each graph equally likely (vertex, the default), or each matching of stubs.");

    private readonly Option<string> free =
        Text("--free", "DEGREES", "Do not keep these: left, right, in, out, or all to keep only the number of edges.");

    private readonly Option<string> shuffle = Text(
        "--shuffle",
        "NODES",
        "Keep the network, and deal the attributes, sets and distances among nodes, left or right. With nodes:ATTR, "
        + "nodes:degree or nodes:degree~100, only within classes, or bins of 100 nodes.");

    private readonly Option<string[]> forbid = Repeatable("--forbid", "FILE", "Pairs of nodes that are never linked.");
    private readonly Option<string[]> pin = Repeatable("--pin", "FILE", "Edges that never move.");

    private readonly Option<string> script = Text(
        "--script",
        "FILE.csx",
        "Your own observables and constraints in C#, such as Define(\"linked\", g => g.HasEdge(0, 1) ? 1 : 0). "
        + "A script runs with your rights: use only those that you trust.");

    public override IEnumerable<Option> Options =>
    [
        .. observes ? [observe] : Array.Empty<Option>(),
        .. keeps ? [keep, free, shuffle, forbid, pin, labelling] : Array.Empty<Option>(),
        script,
    ];

    /// <summary>The files that these options read, which no output may replace.</summary>
    public IEnumerable<string?> Files(ParseResult parsed) =>
        [.. parsed.GetValue(forbid) ?? [], .. parsed.GetValue(pin) ?? [], parsed.GetValue(script)];

    public Definitions Script(ParseResult parsed) =>
        parsed.GetValue(script) is { } path ? ScriptLoader.Load(path) : Definitions.None;

    public string[] Observed(ParseResult parsed) => Names(parsed, observe);

    public ModelChoice Read(ParseResult parsed, Definitions own, Action<Message> warn)
    {
        Constraint[] constraints = [.. Names(parsed, keep).Select(own.Kept)];
        Free freed = parsed.GetValue(free) is { } loose
            ? Values.Choice(
                free.Name, loose, [.. Enum.GetValues<Free>()[1..].Select(each => (Wording.Lower(each), each))])
            : Free.None;
        Labelling labelled = Values.Choice(
            labelling.Name,
            parsed.GetValue(labelling) ?? "vertex",
            ("vertex", Labelling.Vertex),
            ("stub", Labelling.Stub));
        if (parsed.GetValue(shuffle) is { } dealt)
            _ = Decks.Parse(dealt);
        return new(constraints, freed, labelled)
        {
            Shuffle = parsed.GetValue(shuffle),
            Listed = [.. Listed(forbid, Constraint.Forbid), .. Listed(pin, Constraint.Pin)],
        };

        Func<Graph, Constraint>[] Listed(Option<string[]> option, Func<Edge[], Constraint> of) =>
            parsed.GetValue(option) is [_, ..] files
                ? [graph => of([.. files.SelectMany(file => GraphFile.ReadPairs(file, graph, PairScope.Across, warn))])]
                : [];
    }
}
