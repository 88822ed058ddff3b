using System.Text.Json;
using KSwitch.Graphs;

namespace KSwitch.Cli.Streams;

/// <summary>Observables that the client works out. It is sent each graph once, and answers for all of them.</summary>
internal static class ClientFunctions
{
    public static IEnumerable<Statistic> OfGraph(Channel channel, string[] names) => names.Select((name, index) =>
        Statistic.From(name, graph =>
            (graph.Shared<Answers>().Values ??= Ask(channel, graph, names.Length))[index]));

    /// <summary>The client is told the items first, and answers with a value for each.</summary>
    public static LocalStatistic OfItems(Channel channel, string name, bool ofPairs) => new(name, ofPairs)
    {
        IsOrdered = true,
        Bind = (_, items) =>
        {
            const int StepsPerItem = 64, StepsPerCall = 200_000;
            channel.Send("items", json =>
                Channel.Pack<Edge>(json, "pairs", [.. Enumerable.Range(0, items.Count).Select(item => items[item])]));
            return new((graph, values) => Ask(channel, graph, items.Count).CopyTo(values), IsCount: false)
            {
                IsUsersOwn = true,
                Steps = StepsPerCall + (StepsPerItem * (double)items.Count),
            };
        },
    };

    public static void WriteEdges(Utf8JsonWriter json, ReadOnlySpan<Edge> edges, ReadOnlySpan<double> weights)
    {
        Channel.Pack(json, "edges", edges);
        if (!weights.IsEmpty)
            Channel.Pack(json, "weights", weights);
    }

    private static double[] Ask(Channel channel, GraphView graph, int count)
    {
        double[] values = channel.Ask(json =>
            WriteEdges(json, graph.EdgeSpan, graph.Starter.Weighting is null ? [] : graph.WeightSpan));
        return values.Length == count
            ? values
            : throw new KSwitchException($"The function gave {values.Length} values, and {count} are needed.");
    }

    private sealed class Answers : ISharedWork
    {
        public double[]? Values { get; set; }

        public void Update(GraphView graph) => Values = null;
    }
}
