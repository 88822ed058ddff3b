using KSwitch.Messages;
using KSwitch.Statistics;
using KSwitch.Statistics.Local;
using KSwitch.Traces;

namespace KSwitch.Collectors;

/// <summary>A statistic of pairs or nodes, bound to the network and to the items that were chosen.</summary>
internal sealed class LocalQuestion
{
    private readonly Graph starter;
    private readonly SurveyFacts facts;

    public LocalQuestion(NullModel model, LocalStatistic statistic, LocalOptions options)
    {
        starter = model.Starter;
        var choice = new LocalChoice(starter, statistic, options);
        Items = choice.Items();
        Measure = statistic.Bind(starter, Items);
        facts = new(
            statistic.Name, statistic.IsOfPairs, statistic.IsOrdered && starter.Kind == GraphKind.Directed,
            Measure.IsCount, options.ByFalseDiscoveries, starter.LeftCount);
        if (choice.IsBiased)
        {
            throw new KSwitchException(
                $"{Setting.MinDegree} would choose nodes for a degree that {Setting.Free} lets go, and they would look "
                + $"surprising for that alone. Leave one of the two out.");
        }

        if (statistic.Name == "strength" && !Measure.IsUsersOwn && model.HoldsStrengths)
        {
            throw new KSwitchException(
                "The model holds each node's strength, so where it lies within the tolerance is no finding. Observe "
                + "something else, or do not keep the strengths.");
        }
    }

    public LocalItems Items { get; }

    public LocalMeasure Measure { get; }

    /// <summary>One number that changes if the user's code does, for a checkpoint to tell.</summary>
    public IEnumerable<Observable> Digest => !Measure.IsUsersOwn ? [] :
    [
        Observable.Real("digest", graph => ValuesIn(graph).Select((value, item) => Math.Abs(value) * (1 + (item % 97)))
            .Where(double.IsFinite).Sum()) with { Origin = Measure.Fill },
    ];

    /// <param name="network">Null for a run that was stopped before the network was measured.</param>
    public Survey Begin(GraphView? network) => Survey.Of(
        facts, Items, starter.Labels,
        network is null ? [.. Enumerable.Repeat(double.NaN, Items.Count)] : ValuesIn(network));

    private double[] ValuesIn(GraphView graph)
    {
        double[] values = new double[Items.Count];
        Measure.Fill(graph, values);
        return values;
    }
}
