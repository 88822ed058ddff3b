using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Statistics.Local;

/// <summary>A statistic of pairs, nodes or sets as an observable for each, which a test or a study can trace.</summary>
internal static class LocalFamily
{
    private const int MostItems = 20_000;

    public static IEnumerable<Observable> Bind(LocalStatistic statistic, Graph starter)
    {
        var (items, labels, measure, sets) = BoundLocal.Of(starter, statistic, new());
        if (items.Count > MostItems)
        {
            throw new KSwitchException($"{Quote.Of(statistic.Name)} has more items than the limit of "
                + $"{Digits.Count(MostItems)} for a family of observables. Test each pair, node or set instead.");
        }

        if (measure.UnderDealing is not null && starter.Decks is not null)
        {
            throw new KSwitchException($"Under {Setting.Shuffle}, {Quote.Of(statistic.Name)} deals two sets apart, "
                + $"which only {Subcommand.Sets} does. Use that for each network.");
        }

        string Label(int node) => sets is null && statistic.Scope == PairScope.Across && starter.LeftCount > 0
            ? $"{(node < starter.LeftCount ? "left" : "right")}:{labels[node]}"
            : labels[node];
        Observable Member(int item)
        {
            var (one, other) = items[item];
            string name = $"{statistic.Name}:{Label(one)}{(statistic.IsOfPairs ? $",{Label(other)}" : "")}";
            return Observable.Real(name, graph => graph.Shared<Measured>().Of(graph, measure, items.Count)[item]) with
            {
                Origin = measure.IsUsersOwn ? measure.Fill : null,
                ReadsNodes = true,
                ReadsWeights = true, // The measure has its own caution, if it does not.
                Cautions = () => measure.Cautions,
            };
        }

        return Enumerable.Range(0, items.Count).Select(Member);
    }

    /// <summary>The values of the graph that is shown, so that a family is measured once.</summary>
    private sealed class Measured : ISharedWork
    {
        private readonly Dictionary<LocalMeasure, double[]> known = new(ReferenceEqualityComparer.Instance);

        public void Update(GraphView graph) => known.Clear();

        public double[] Of(GraphView graph, LocalMeasure measure, int count)
        {
            if (known.TryGetValue(measure, out double[]? values))
                return values;
            measure.Fill(graph, values = new double[count]);
            return known[measure] = values;
        }
    }
}
