using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text.Json;
using KSwitch.Cli.Output;
using KSwitch.Graphs;
using KSwitch.Statistics;

namespace KSwitch.Cli.Streams;

/// <summary>Observables that the client works out. It is sent each graph once, and answers for all of them.</summary>
/// <param name="channel">The call.</param>
/// <param name="salt">With each graph, it decides the seed that the client's functions are given.</param>
/// <param name="run">In a study, the number of the run.</param>
internal sealed class ClientFunctions(Channel channel, long salt, int? run = null)
{
    /// <summary>The most numbers that the functions may give together.</summary>
    private const int MostItems = 20_000;

    public static void WriteEdges(
        Utf8JsonWriter json, Graph starter, ReadOnlySpan<Edge> edges, ReadOnlySpan<double> weights)
    {
        Channel.Pack(json, "edges", ClientNumbers.ForClient(starter, edges));
        if (!weights.IsEmpty)
            Channel.Pack(json, "weights", weights);
    }

    /// <param name="functions">Their names.</param>
    /// <param name="hasFamilies">Whether the client names their numbers, once it has seen the network.</param>
    public Statistic OfGraph(string[] functions, bool hasFamilies)
    {
        Observable[]? members = null;
        Observable[] Members(string[] names) => [.. names.Select((name, index) => Statistic.Own(
            name, graph => (graph.Shared<Answers>().Values ??= Values(graph, names.Length))[index]))];
        return new(
            string.Join(',', functions), starter => members ??= Members(hasFamilies ? Names(starter) : functions));
    }

    /// <summary>The client is told the items first, and answers with a value for each.</summary>
    public LocalStatistic OfItems(string name, bool ofPairs) => new(name, ofPairs)
    {
        Scope = ofPairs ? PairScope.Left : PairScope.Across,
        IsOrdered = true,
        Bind = (starter, items) =>
        {
            const int StepsPerItem = 64, StepsPerCall = 200_000;
            Edge[] pairs = [.. Enumerable.Range(0, items.Count).Select(item => items[item])];
            channel.Send("items", json => Channel.Pack(json, "pairs", ClientNumbers.ForClient(starter, pairs)));
            return new((graph, values) => Values(graph, items.Count).CopyTo(values), IsCount: false)
            {
                IsUsersOwn = true,
                Steps = StepsPerCall + (StepsPerItem * (double)items.Count),
            };
        },
    };

    private string[] Names(Graph starter) => Ask(new(starter))["names"].Texts() switch
    {
        [] => throw new KSwitchException("The functions gave no numbers for the network."),
        { Length: > MostItems } => throw new KSwitchException(
            $"The functions give more numbers than the limit of {MostItems:N0}. For a number for each pair or node, "
            + $"test those instead."),
        var names => names,
    };

    private double[] Values(GraphView graph, int count) => Ask(graph)["values"].Unpack<double>() is var values
        && values.Length == count
            ? values
            : throw new KSwitchException($"The function gave {values.Length} values, and {count} are needed.");

    /// <summary>The seed follows from the graph, since the order in which the chains ask is the threads'.</summary>
    private Field Ask(GraphView graph)
    {
        graph.Cancellation.ThrowIfCancellationRequested();
        Field answer = channel.Ask(json =>
        {
            ReadOnlySpan<double> weights = graph.Starter.Weighting is null ? [] : graph.WeightSpan;
            long ofEdges = (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(graph.EdgeSpan), salt);
            json.WriteNumber("seed", XxHash3.HashToUInt64(MemoryMarshal.AsBytes(weights), ofEdges) >> 33);
            json.WriteReal("run", run);
            WriteEdges(json, graph.Starter, graph.EdgeSpan, weights);
        });
        return answer.Optional("error") is { } error ? throw new KSwitchException(error.Text) : answer;
    }

    private sealed class Answers : ISharedWork
    {
        public double[]? Values { get; set; }

        public void Update(GraphView graph) => Values = null;
    }
}
