using KSwitch.Statistics.Local;

namespace KSwitch;

/// <summary>A number for each pair of nodes, or for each node. Immutable.</summary>
public sealed class LocalStatistic
{
    internal LocalStatistic(string name, bool isOfPairs) => (Name, IsOfPairs) = (name, isOfPairs);

    /// <summary>The name that <c>--observe</c> takes and results show.</summary>
    public string Name { get; }

    internal bool IsOfPairs { get; }

    internal PairScope Scope { get; init; }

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
