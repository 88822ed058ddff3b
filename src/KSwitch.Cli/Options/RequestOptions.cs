using System.CommandLine;
using KSwitch.Cli.Scripts;
using KSwitch.Cli.Terminals;

namespace KSwitch.Cli.Options;

/// <summary>The options of a <see cref="Request"/>, which are the same in a shell and on the stream.</summary>
internal sealed class RequestOptions(Verb verb)
{
    private readonly ItemOptions? items = verb is Verb.Pairs or Verb.Nodes ? new(ofPairs: verb == Verb.Pairs) : null;

    private readonly ModelOptions model =
        new(keeps: verb != Verb.Stats, observes: verb is Verb.Test or Verb.Stats or Verb.Explore);

    private readonly InputOptions input = new();
    private readonly WalkOptions? walk = verb is Verb.Stats or Verb.Explore ? null : new(verb);

    /// <summary>In the order of the help, with the command's options for output, if any, after the question.</summary>
    public IEnumerable<OptionGroup> Groups(OptionGroup? output = null) =>
        new[] { items, model, output, input, walk }.OfType<OptionGroup>();

    /// <summary>The files that the request reads, which no output may replace.</summary>
    public string?[] Files(string path, ParseResult parsed) =>
        [path, input.NodesFile(parsed), items?.PairsFile(parsed), .. model.Files(parsed)];

    /// <summary>For the network in a file, or on standard input if the path is "-".</summary>
    public Request Read(ParseResult parsed, Terminal terminal, string path) => path == "-"
        ? Read(parsed, terminal, "standard input", options => GraphFile.Read(terminal.Input, options))
        : Read(parsed, terminal, path, options => GraphFile.Read(path, options));

    public Request Read(ParseResult parsed, Terminal terminal, string? name, Func<ReadOptions, Graph> read)
    {
        RunOptions run = walk?.Read(parsed, terminal) ?? new();
        Definitions script = model.Script(parsed);
        ModelChoice choice = model.Read(parsed, script, terminal);
        return new(verb, new(name, input.Read(parsed), read), choice, run with { Identity = script.Identity })
        {
            Observe = model.Observe(parsed, script),
            BesideUsual = script.Statistics,
            Items = items?.Read(parsed, script) ?? new(),
        };
    }
}
