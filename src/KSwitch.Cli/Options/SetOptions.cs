using System.CommandLine;
using KSwitch.Messages;
using KSwitch.Statistics.Local;

namespace KSwitch.Cli.Options;

/// <summary>Sets of nodes, and what to observe of each. In a study they are a family of observables.</summary>
internal sealed class SetOptions(bool isStudy) : OptionGroup("The sets")
{
    private readonly Option<string> sets = Text(
        "--sets",
        "FILE",
        "A GMT file, or a table of set and node." + (isStudy ? " --observe then names observables of sets." : ""));

    private readonly Option<string[]> observe =
        Repeatable("--observe", "NAME", "edges (the default), largest-component, or proximity:SET.");

    public override IEnumerable<Option> Options => isStudy ? [sets] : [sets, observe];

    public string? File(ParseResult parsed) => parsed.GetValue(sets);

    /// <summary>Null in a study that has none.</summary>
    /// <param name="parsed">The options.</param>
    /// <param name="ofStudy">What a study observes.</param>
    /// <param name="given">A client's own sets, if it sent any.</param>
    /// <param name="warn">Takes the warnings about the file.</param>
    public Func<Graph, LocalStatistic[]>? Read(
        ParseResult parsed, string[] ofStudy, SetSource? given, Action<Message> warn)
    {
        SetSource? source = given ?? (File(parsed) is { } path ? graph => GraphFile.ReadSets(path, graph, warn) : null);
        if (source is null)
            return isStudy ? null : throw new KSwitchException($"Name the sets with {Setting.Sets.Taking("FILE")}.");
        string[] names = (isStudy ? ofStudy : Whole(parsed.GetValue(observe) ?? [])) is [_, ..] named
            ? named
            : [SetCatalog.Default];
        if (!isStudy && names.Length > 1)
            throw new KSwitchException($"Name one observable with {Setting.Observe}, and run the others apart.");
        var makers = Array.ConvertAll(names, SetCatalog.Parse);
        return graph =>
        {
            var read = source(graph);
            return Array.ConvertAll(makers, make => make(read));
        };
    }

    /// <summary>A set's name may hold commas.</summary>
    private static string[] Whole(string[] typed) =>
        [.. typed.SelectMany(name => name.Split(':')[0].Contains(',') ? name.Split(',') : [name])];
}

/// <summary>The labels of each set's members, for a network.</summary>
internal delegate IReadOnlyDictionary<string, IReadOnlyList<string>> SetSource(Graph graph);
