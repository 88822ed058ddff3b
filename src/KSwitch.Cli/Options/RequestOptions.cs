using System.Collections.Concurrent;
using System.CommandLine;
using KSwitch.Cli.Scripts;
using KSwitch.Cli.Terminals;
using KSwitch.Formats.Tables;
using KSwitch.Messages;
using KSwitch.Studies;

namespace KSwitch.Cli.Options;

/// <summary>The options of a <see cref="Request"/>, which are the same in a shell and on the stream.</summary>
/// <param name="verb">The command.</param>
/// <param name="ownSets">The sets that a client sent in place of a file.</param>
internal sealed class RequestOptions(Verb verb, SetSource? ownSets = null)
{
    private readonly ItemOptions? items = verb is Verb.Pairs or Verb.Nodes ? new(ofPairs: verb == Verb.Pairs) : null;

    private readonly ModelOptions model =
        new(keeps: verb != Verb.Stats, observes: verb is Verb.Test or Verb.Study or Verb.Stats or Verb.Explore);

    private readonly StudyOptions? study = verb == Verb.Study ? new() : null;
    private readonly SetOptions? sets = verb is Verb.Sets or Verb.Study ? new(isStudy: verb == Verb.Study) : null;
    private readonly InputOptions input = new();
    private readonly WalkOptions? walk = verb is Verb.Stats or Verb.Explore ? null : new(verb);

    /// <summary>In the order of the help, with the command's options for output, if any, after the question.</summary>
    public IEnumerable<OptionGroup> Groups(OptionGroup? output = null) =>
        new[] { study, items, sets, model, output, input, walk }.OfType<OptionGroup>();

    /// <summary>The files that the request reads, which no output may replace.</summary>
    public string?[] Files(string? path, ParseResult parsed) =>
    [
        path, .. input.Files(parsed), items?.PairsFile(parsed), sets?.File(parsed), CovariatesFile(parsed),
        .. model.Files(parsed),
    ];

    public ReadOptions Reading(ParseResult parsed) => input.Read(parsed);

    /// <summary>For the network in a file, or on standard input if the path is "-".</summary>
    public Request Read(ParseResult parsed, Terminal terminal, string path) => Read(parsed, terminal, path == "-"
        ? new NetworkSource("standard input", Reading(parsed), options => GraphFile.Read(terminal.Input, options))
        : NetworkSource.OfFile(path, Reading(parsed)));

    public Request Read(ParseResult parsed, Terminal terminal, NetworkSource network) =>
        Read(parsed, terminal, model.Script(parsed), network);

    public StudyRequest ReadStudy(ParseResult parsed, Terminal terminal, NetworkSource[] networks)
    {
        Definitions script = model.Script(parsed);
        Request each = Read(parsed, terminal, script, networks[0]);
        string[] nulls = parsed.GetValue(study!.Nulls) is [_, ..] named ? named : [Rung.Default];
        Rung[] ladder = [.. nulls.Select(text => Rung.Parse(text, each.Model, script.Kept))];
        var covariates = CovariatesFile(parsed) is { } path
            ? Covariates.Read(path, [.. networks.Select(network => network.Name!)], Reading(parsed).Encoding)
            : null;
        return new(new(networks, ladder), each, covariates);
    }

    private string? CovariatesFile(ParseResult parsed) => study is null ? null : parsed.GetValue(study.Covariates);

    private Request Read(ParseResult parsed, Terminal terminal, Definitions script, NetworkSource network)
    {
        RunOptions run = walk?.Read(parsed, terminal) ?? new();

        // A study reads the same lists for each of its runs.
        ConcurrentDictionary<Message, bool> said = [];
        void WarnOnce(Message warning)
        {
            if (said.TryAdd(warning, true))
                terminal.Warn(warning);
        }

        ModelChoice choice = model.Read(parsed, script, WarnOnce);
        string[] kept = [.. choice.Keep.Select(each => each.Name), .. NamedInNulls(parsed)];
        if (verb != Verb.Stats && script.Constraints is [var first, ..] own
            && !own.Any(each => kept.Contains(each.Name)))
        {
            terminal.Warn($"The script's constraints apply only when named: add {Setting.Keep.To(first.Name)}.");
        }

        var ofSets = sets?.Read(parsed, model.Observed(parsed), ownSets, WarnOnce);
        return new(verb, network, choice, run with { Identity = script.Identity })
        {
            Observe = ofSets is null ? Array.ConvertAll(model.Observed(parsed), script.Observable)
                : [new("sets", graph => Statistic.Bind(ofSets(graph).Select(each => each.AsFamily()), graph))],
            OfSets = ofSets,
            BesideUsual = script.Statistics,
            Items = items?.Read(parsed, script, WarnOnce) ?? new(),
        };
    }

    private IEnumerable<string> NamedInNulls(ParseResult parsed) => study is null ? []
        : (parsed.GetValue(study.Nulls) ?? []).SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries));
}
