using KSwitch.Messages;
using KSwitch.Statistics;
using KSwitch.Statistics.Local;
using KSwitch.Switching;
using KSwitch.Traces;

namespace KSwitch.Collectors;

/// <summary>A statistic of pairs, nodes or sets, as a run asks it of a model.</summary>
internal sealed class LocalQuestion
{
    private readonly IReadOnlyList<string> labels;
    private readonly SurveyFacts facts;

    public LocalQuestion(NullModel model, LocalStatistic statistic, LocalOptions options)
    {
        Graph starter = model.Starter;
        (Items, labels, Measure, ulong? sets) = BoundLocal.Of(starter, statistic, options);
        facts = new(
            statistic.Name, statistic.IsOfPairs, statistic.IsOrdered && starter.Kind == GraphKind.Directed,
            Measure.IsCount, options.ByFalseDiscoveries, sets is null ? starter.LeftCount : 0)
        { Sets = sets };
        if (new LocalChoice(starter, statistic, options).IsBiased)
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
        facts, Items, labels,
        network is null ? [.. Enumerable.Repeat(double.NaN, Items.Count)] : ValuesIn(network));

    /// <summary>
    /// What measures a run's sample. A second dealing follows from its index, so that it can be resumed.
    /// </summary>
    public LocalValues OfSample(Graph starter, long seed, int index)
    {
        const int Stream = -1 << 16;
        if (Measure.UnderDealing is not { } under || starter.Decks is not { } decks)
            return Measure.Fill;
        var (rng, dealt) = (Rng.For(seed, Stream, index), new int[starter.NodeCount]);
        decks.Deal(dealt, ref rng);
        return under(dealt);
    }

    private double[] ValuesIn(GraphView graph)
    {
        double[] values = new double[Items.Count];
        Measure.Fill(graph, values);
        return values;
    }
}
