using KSwitch.Cli.Scripts;
using KSwitch.Constraints;
using KSwitch.Messages;
using KSwitch.Statistics;

namespace KSwitch.Cli;

/// <summary>What a script can call. The functions that it defines are called from several threads at once.</summary>
public sealed class ScriptGlobals
{
    private readonly string path;

    internal ScriptGlobals(string path) => this.path = path;

    internal List<Statistic> Statistics { get; } = [];

    internal List<Constraint> Constraints { get; } = [];

    internal List<LocalStatistic> Locals { get; } = [];

    /// <summary>Defines a count, which can be observed, or kept exactly or within a tolerance.</summary>
    public void Define(string name, Func<GraphView, long> count) => Define(Statistic.FromCount(name, Guard(count)));

    /// <summary>Defines a real-valued observable.</summary>
    public void Define(string name, Func<GraphView, double> value) => Define(Statistic.From(name, Guard(value)));

    /// <summary>Defines a constraint.</summary>
    public void Define(string name, Func<GraphView, bool> holds) => Define(Constraint.From(name, Guard(holds)));

    /// <summary>Defines an observable of each node, for <c>kswitch nodes</c>.</summary>
    public void Define(string name, Func<GraphView, int, double> value) =>
        Define(LocalStatistic.OfNodes(
            name, (graph, node) => Guarded(call => value(call.graph, call.node), (graph, node))));

    /// <summary>Defines an observable of each pair, for <c>kswitch pairs</c>.</summary>
    public void Define(string name, Func<GraphView, int, int, double> value, PairScope scope = PairScope.Left) =>
        Define(LocalStatistic.OfPairs(
            name, (graph, a, b) => Guarded(call => value(call.graph, call.a, call.b), (graph, a, b)), scope));

    /// <summary>Offers any statistic of the library under its name, such as one with an incremental update.</summary>
    public void Define(Statistic statistic)
    {
        CheckName(statistic.Name);
        Statistics.Add(statistic);
    }

    /// <summary>Offers any constraint of the library under its name.</summary>
    public void Define(Constraint constraint)
    {
        CheckName(constraint.Name);
        Constraints.Add(constraint);
    }

    private void Define(LocalStatistic statistic)
    {
        if (Locals.Any(each => each.Name == statistic.Name) || statistic.Name.Contains(','))
            throw new KSwitchException($"{Quote.Of(statistic.Name)} is defined twice, or has a comma. Rename it.");
        Locals.Add(statistic);
    }

    private Func<GraphView, T> Guard<T>(Func<GraphView, T> function) => graph => Guarded(function, graph);

    private T Guarded<TArgument, T>(Func<TArgument, T> function, TArgument argument)
    {
        try
        {
            return function(argument);
        }
        catch (Exception error)
        {
            throw ScriptFault.Of(error, path);
        }
    }

    private void CheckName(string name)
    {
        if (name.Trim() != name || name.Length == 0 || name.AsSpan().ContainsAny(',', '~'))
            throw new KSwitchException(
                $"{Quote.Of(name)} cannot be typed in {Setting.Keep}. Use no comma, ~ or outer space.");
        if (StatisticCatalog.Find(name) is not null || ConstraintCatalog.Entries.Any(entry => entry.Stem == name))
            throw new KSwitchException($"{Quote.Of(name)} is a built-in name. Choose another.");
        if (Statistics.Any(each => each.Name == name) || Constraints.Any(each => each.Name == name))
            throw new KSwitchException($"{Quote.Of(name)} is defined twice. Rename one.");
    }
}
