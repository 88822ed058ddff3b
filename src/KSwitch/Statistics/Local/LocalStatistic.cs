using KSwitch.Statistics.Local;

namespace KSwitch;

/// <summary>A number for each pair of nodes, each node, or each of some sets of nodes. Immutable.</summary>
public sealed class LocalStatistic
{
    internal LocalStatistic(string name, bool isOfPairs) => (Name, IsOfPairs) = (name, isOfPairs);

    /// <summary>The name that <c>--observe</c> takes and results show.</summary>
    public string Name { get; }

    internal bool IsOfPairs { get; }

    /// <summary>Of a statistic of nodes, <see cref="PairScope.Across"/> stands for both sides.</summary>
    internal PairScope Scope { get; init; } = PairScope.Across;

    /// <summary>If it is of sets, this takes the place of <see cref="Bind"/>.</summary>
    internal Func<Graph, SetMeasure>? BindSets { get; init; }

    /// <summary>Whether a pair of a directed graph is another than its reverse.</summary>
    internal bool IsOrdered { get; init; }

    internal Func<Graph, LocalItems, LocalMeasure> Bind { get; init; } = null!;

    /// <summary>A built-in statistic of pairs, such as <c>shared</c> or <c>link</c>.</summary>
    /// <exception cref="KSwitchException">There is none of that name.</exception>
    public static LocalStatistic OfPairs(string name) => LocalCatalog.Parse(name, ofPairs: true);

    /// <summary>A built-in statistic of nodes, such as <c>triangles</c> or <c>betweenness</c>.</summary>
    /// <exception cref="KSwitchException">There is none of that name.</exception>
    public static LocalStatistic OfNodes(string name) => LocalCatalog.Parse(name, ofPairs: false);

    /// <summary>A statistic of pairs of your own. In a directed graph, it is asked for both orders.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="value">Its value, or NaN where it is undefined. Several threads call it at once.</param>
    /// <param name="scope">Which pairs of a bipartite graph it is for.</param>
    public static LocalStatistic OfPairs(string name, Func<GraphView, int, int, double> value, PairScope scope)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(value);
        return new(name, isOfPairs: true) { Scope = scope, IsOrdered = true, Bind = (_, items) => Own(items, value) };
    }

    /// <summary>A statistic of nodes of your own.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="value">Its value, or NaN where it is undefined. Several threads call it at once.</param>
    public static LocalStatistic OfNodes(string name, Func<GraphView, int, double> value)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(value);
        return new(name, isOfPairs: false) { Bind = (_, items) => Own(items, (graph, node, _) => value(graph, node)) };
    }

    /// <summary>A built-in statistic of sets: <c>edges</c>, <c>largest-component</c> or <c>proximity:SET</c>.</summary>
    /// <param name="name">Which.</param>
    /// <param name="sets">The labels of each set's members. The result names those that the network lacks.</param>
    /// <exception cref="KSwitchException">There is none of that name, or a set is empty.</exception>
    public static LocalStatistic OfSets(string name, IReadOnlyDictionary<string, IReadOnlyList<string>> sets)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(sets);
        return SetCatalog.Parse(name)(sets);
    }

    /// <summary>The same as a family of observables, such as <c>edges:ring</c>, for a test or a study.</summary>
    public Statistic AsFamily() => new(Name, starter => LocalFamily.Bind(this, starter));

    /// <inheritdoc/>
    public override string ToString() => Name;

    private static LocalMeasure Own(LocalItems items, Func<GraphView, int, int, double> value)
    {
        const int StepsPerCall = 16;
        void Fill(GraphView graph, Span<double> values)
        {
            for (int row = 0, item = 0; row < items.Nodes.Length; row++)
            {
                graph.Cancellation.ThrowIfCancellationRequested();
                foreach (int partner in items.PartnersOf(row))
                    values[item++] = value(graph, items.Nodes[row], partner);
            }
        }

        return new(Fill, IsCount: false) { IsUsersOwn = true, Steps = StepsPerCall * (double)items.Count };
    }
}
