using System.CommandLine;
using KSwitch.Cli.Results;
using KSwitch.Cli.Scripts;
using KSwitch.Cli.Terminals;
using KSwitch.Messages;

namespace KSwitch.Cli.Options;

/// <summary>What to keep and what to observe. A command offers the half that it has a use for.</summary>
internal sealed class ModelOptions(bool keeps = true, bool observes = true) : OptionGroup("The question")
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
        .. keeps ? [keep, free, forbid, pin, labelling] : Array.Empty<Option>(),
        script,
    ];

    /// <summary>The files that these options read, which no output may replace.</summary>
    public IEnumerable<string?> Files(ParseResult parsed) =>
        [.. parsed.GetValue(forbid) ?? [], .. parsed.GetValue(pin) ?? [], parsed.GetValue(script)];

    /// <summary>Looks up every name, so that a misspelling is refused before a large network is read.</summary>
    public Question Read(ParseResult parsed, Terminal terminal)
    {
        var own = parsed.GetValue(script) is { } path ? ScriptLoader.Load(path) : Definitions.None;
        Constraint[] constraints = [.. Names(parsed, keep).Select(own.Kept)];
        if (keeps && own.Constraints.Count > 0 && !constraints.Intersect(own.Constraints).Any())
            terminal.Warn(
                $"The script's constraints apply only when named: add {Setting.Keep.To(own.Constraints[0].Name)}.");
        return new(own, [.. Names(parsed, observe).Select(own.Observable)], constraints)
        {
            Forbid = parsed.GetValue(forbid) ?? [],
            Pin = parsed.GetValue(pin) ?? [],
            Free = parsed.GetValue(free) is { } loose
                ? Values.Choice(
                    free.Name, loose, [.. Enum.GetValues<Free>()[1..].Select(each => (Wording.Lower(each), each))])
                : Free.None,
            Labelling = Values.Choice(
                labelling.Name,
                parsed.GetValue(labelling) ?? "vertex",
                ("vertex", Labelling.Vertex),
                ("stub", Labelling.Stub)),
        };
    }
}

/// <summary>What the user asked of a network that is yet to be read.</summary>
internal sealed record Question(Definitions Script, Statistic[] Observe, Constraint[] Keep)
{
    public string[] Forbid { get; init; } = [];

    public string[] Pin { get; init; } = [];

    public Labelling Labelling { get; init; }

    public Free Free { get; init; }

    /// <summary>Those that were named; else the usual ones, and the script's.</summary>
    public Statistic[] StatisticsOf(Graph graph) =>
        Observe.Length > 0 ? Observe : [.. Statistic.DefaultsFor(graph), .. Script.Statistics];

    public NullModel ModelOf(Graph graph)
    {
        var model = NullModel.Of(graph, Labelling).Freeing(Free).Keeping(Keep);
        if (Forbid.Length > 0)
            model = model.Keeping(Constraint.Forbid(Pairs(Forbid)));
        return Pin.Length > 0 ? model.Keeping(Constraint.Pin(Pairs(Pin))) : model;

        Edge[] Pairs(string[] files) => [.. files.SelectMany(file => GraphFile.ReadPairs(file, graph))];
    }
}
