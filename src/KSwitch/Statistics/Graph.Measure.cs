namespace KSwitch;

public sealed partial class Graph
{
    /// <summary>This graph's value of each observable, by name and in the order asked. NaN where undefined.</summary>
    /// <param name="statistics">What to measure; with none, the defaults for this kind of graph.</param>
    /// <exception cref="KSwitchException">A statistic does not suit this graph.</exception>
    public IReadOnlyDictionary<string, double> Measure(params IEnumerable<Statistic> statistics)
    {
        Statistic[] asked = [.. statistics];
        var view = new GraphView(this, edges);
        var values = new OrderedDictionary<string, double>();
        foreach (var observable in Statistic.Bind(asked.Length > 0 ? asked : Statistic.DefaultsFor(this), this))
            values.Add(observable.Name, observable.Value(view));
        return values;
    }
}
