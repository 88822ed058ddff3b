using KSwitch.Graphs;
using KSwitch.Statistics.Counting;
using KSwitch.Statistics.Undirected;

namespace KSwitch.Statistics.Directed;

/// <summary>Bi-fans, two nodes that both point to two others: the 4-cycles between sources and targets.</summary>
internal sealed class BifanCount : ISharedWork
{
    private SquareCounter? counter;
    private long bifans;

    public static long Count(GraphView graph) => graph.Shared<BifanCount>().bifans;

    public static long Change(GraphView graph, int u, int v) => FourCycleCount.Change(graph, u, v);

    public void Update(GraphView graph)
    {
        if (counter is null)
        {
            var (outgoing, incoming) = graph.SameDegrees.Degrees();
            counter = new([.. outgoing, .. incoming], targetOffset: graph.NodeCount);
        }

        bifans = counter.Count(graph);
    }
}
