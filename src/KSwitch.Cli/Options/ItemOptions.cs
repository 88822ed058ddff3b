using System.CommandLine;
using KSwitch.Cli.Scripts;
using KSwitch.Messages;
using KSwitch.Statistics.Local;

namespace KSwitch.Cli.Options;

/// <summary>What to observe of each pair or node, and of which.</summary>
internal sealed class ItemOptions(bool ofPairs) : OptionGroup(ofPairs ? "The pairs" : "The nodes")
{
    private readonly Option<string[]> observe = Repeatable(
        "--observe",
        "NAME",
        ofPairs ? "shared (the default), link, or weight (the default with weights). See kswitch list."
            : $"One of {string.Join(", ", LocalCatalog.OfNodes.Select(entry => entry.Name))}.");

    private readonly Option<string> minDegree =
        Text("--min-degree", "N", "Only nodes with at least N links; with --counts, events.");

    private readonly Option<string[]> among = Repeatable("--among", "A,B", "Only the nodes with these labels.");
    private readonly Option<string> pairs = Text("--pairs", "FILE", "Only these pairs, one on each line.");

    public override IEnumerable<Option> Options =>
        [observe, minDegree, among, .. ofPairs ? [pairs] : Array.Empty<Option>()];

    public string? PairsFile(ParseResult parsed) => parsed.GetValue(pairs);

    public ItemChoice Read(ParseResult parsed, Definitions script, Action<Message> warn) => new()
    {
        Statistic = Statistic(parsed, script),
        MinDegree = parsed.GetValue(minDegree) is { } least ? Values.Count(minDegree.Name, least, 0, long.MaxValue) : 0,
        Nodes = Names(parsed, among) is [_, ..] labels ? graph => Array.ConvertAll(labels, graph.NodeLabelled) : null,
        Pairs = PairsFile(parsed) is { } path ? (graph, scope) => GraphFile.ReadPairs(path, graph, scope, warn) : null,
    };

    /// <summary>The one that was named; else the script's, if it has just one; else null.</summary>
    private LocalStatistic? Statistic(ParseResult parsed, Definitions script)
    {
        LocalStatistic[] own = [.. script.Locals.Where(each => each.IsOfPairs == ofPairs)];
        return Names(parsed, observe) switch
        {
            [] when own.Length < 2 => own.SingleOrDefault(),
            [var name] => script.Local(name, ofPairs),
            _ => throw new KSwitchException($"Name one observable with {Setting.Observe}, and run the others apart."),
        };
    }
}
