using KSwitch.Graphs;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.General;

/// <summary>
/// How far the share of edges within the classes of an attribute exceeds the share that the degrees would give by
/// chance. Modularity is that excess; assortativity divides it by the most that it could be. Both are taken among the
/// nodes that have a value.
/// </summary>
internal sealed class Homophily
{
    private readonly NodeClasses classes;
    private readonly int readings;

    /// <summary>
    /// The totals, if the degrees fix them: they do where every edge is between two nodes with values.
    /// </summary>
    private readonly Totals? constantTotals;

    private Homophily(Graph starter, string attribute, bool byArcs)
    {
        classes = NodeClasses.From(starter, attribute);
        readings = byArcs || starter.Kind == GraphKind.Directed ? 1 : 2;
        constantTotals = classes.HasUnknown || starter.DegreesVary ? null : Total(starter.EdgeSpan);
    }

    public static Observable Modularity(Graph starter, string attribute) =>
        Excess(starter, "modularity", attribute, totals => totals.Arcs * totals.Arcs);

    /// <summary>Barber's expects no edge within a side: it reads each as an arc from left to right.</summary>
    public static Observable Barber(Graph starter, string attribute) =>
        Excess(starter, "barber-modularity", attribute, totals => totals.Arcs * totals.Arcs, byArcs: true);

    public static Observable Assortativity(Graph starter, string attribute) =>
        Excess(starter, "assortativity", attribute, totals => (totals.Arcs * totals.Arcs) - totals.Chance);

    private static Observable Excess(
        Graph starter, string measure, string attribute, Func<Totals, Int128> scale, bool byArcs = false)
    {
        var mixing = new Homophily(starter, attribute, byArcs);
        var excess = Observable.Real($"{measure}:{attribute}", graph =>
        {
            Totals totals = mixing.constantTotals ?? mixing.Total(graph.EdgeSpan);
            return Counts.Ratio((totals.Arcs * mixing.ArcsWithin(graph.EdgeSpan)) - totals.Chance, scale(totals));
        });
        return excess with { Cautions = () => AttributeCautions.OfPartition(starter, attribute) };
    }

    private long ArcsWithin(ReadOnlySpan<Edge> edges)
    {
        var (classOf, unknown, within) = (classes.Of, classes.Unknown, 0L);
        foreach (var (source, target) in edges)
            within += classOf[source] == classOf[target] & classOf[source] != unknown ? readings : 0;
        return within;
    }

    private Totals Total(ReadOnlySpan<Edge> edges)
    {
        var ends = new (long Out, long In)[classes.Unknown];
        foreach (var (source, target) in edges)
        {
            var (from, to) = (classes.Of[source], classes.Of[target]);
            if (from == classes.Unknown || to == classes.Unknown)
                continue;
            ends[from].Out++;
            ends[to].In++;
        }

        Totals totals = default;
        foreach (var (outgoing, incoming) in ends)
        {
            var (tails, heads) = readings == 1 ? (outgoing, incoming) : (outgoing + incoming, outgoing + incoming);
            totals = new(totals.Arcs + tails, totals.Chance + Math.BigMul(tails, heads));
        }

        return totals;
    }

    /// <param name="Arcs">An edge without direction is an arc each way.</param>
    /// <param name="Chance">The share within classes that chance would give, times the squared number of arcs.</param>
    private readonly record struct Totals(Int128 Arcs, Int128 Chance);
}
