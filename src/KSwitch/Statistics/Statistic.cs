using KSwitch.Messages;
using KSwitch.Statistics;

namespace KSwitch;

/// <summary>A feature of a graph: one number, or a family such as the triad census. Immutable.</summary>
public sealed partial class Statistic
{
    private readonly Func<Graph, IEnumerable<Observable>> bind;

    internal Statistic(string name, Func<Graph, IEnumerable<Observable>> bind)
    {
        Name = name;
        this.bind = bind;
    }

    /// <summary>The name that <c>--observe</c> takes and results show.</summary>
    public string Name { get; }

    /// <summary>Whether it is refused on a graph without weights or counts.</summary>
    internal bool NeedsWeights { get; init; }

    /// <summary>A real number of your own.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="value">Its value, or NaN where it is undefined. Several threads call it at once.</param>
    public static Statistic From(string name, Func<GraphView, double> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return Custom(Observable.Real(name, value) with { Origin = value });
    }

    /// <summary>A count of your own with a quick update, which can be kept as well as observed.</summary>
    public static Statistic From(string name, IIncrementalCount count)
    {
        ArgumentNullException.ThrowIfNull(count);
        return FromCount(name, count.Count, count.Change);
    }

    /// <summary>A count of your own, which can be kept as well as observed. Several threads call it at once.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="count">The full count.</param>
    /// <param name="change">
    /// As <see cref="IIncrementalCount.Change"/>. Without it, keeping takes a recount a trial.
    /// </param>
    public static Statistic FromCount(
        string name, Func<GraphView, long> count, Func<GraphView, int, int, long>? change = null)
    {
        ArgumentNullException.ThrowIfNull(count);
        return Custom(Observable.Integer(name, count, change) with { Origin = count });
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>
    /// The numbers that the statistics stand for on this graph, each once. Refuses the wrong graph kind.
    /// </summary>
    internal static Observable[] Bind(IEnumerable<Statistic> statistics, Graph starter)
    {
        var byName = new OrderedDictionary<string, Observable>();
        foreach (var observable in statistics.SelectMany(statistic => statistic.bind(starter)))
        {
            if (!byName.TryAdd(observable.Name, observable)
                && !Equals(byName[observable.Name].Origin, observable.Origin))
            {
                throw new KSwitchException(
                    $"Two different observables are both named '{observable.Name}'. Rename one, or run them apart.");
            }
        }

        return [.. byName.Values];
    }

    /// <summary>A number of the user's whose name is never parsed, and so may hold commas.</summary>
    internal static Observable Own(string name, Func<GraphView, double> value) =>
        string.IsNullOrWhiteSpace(name) || name.Any(char.IsControl)
            ? throw new KSwitchException($"A statistic needs a name on one line, which {Quote.Of(name)} is not.")
            : Observable.Real(name, value) with { Origin = value };

    private static Statistic Custom(Observable observable) =>
        string.IsNullOrWhiteSpace(observable.Name) || observable.Name.Any(c => c is ',' or '~' || char.IsControl(c))
            ? throw new KSwitchException("A statistic needs a name on one line, without ',' or '~'.")
            : new(observable.Name, _ => [observable]);
}
