using KSwitch.Graphs;
using KSwitch.Statistics.Counting;
using KSwitch.Statistics.Undirected;

namespace KSwitch.Statistics.Local;

/// <summary>
/// Measures of a node in the underlying simple graph. Each reads a graph, and then answers for any node.
/// </summary>
internal static class NodeMeasures
{
    public static LocalMeasure Each(LocalItems items, Func<GraphView, Func<int, double>> read, bool isCount) => new(
        (graph, values) =>
        {
            Func<int, double> of = read(graph);
            for (int item = 0; item < values.Length; item++)
                values[item] = of(items.Nodes[item]);
        },
        isCount);

    public static Func<int, double> Triangles(GraphView graph)
    {
        var (triangles, rankOf) = (TriangleCount.AtNodes(graph), graph.Shared<ForwardLists>().Order.RankOf);
        return node => triangles[rankOf[node]];
    }

    public static Func<int, double> Clustering(GraphView graph)
    {
        var (triangles, degrees) = (TriangleCount.AtNodes(graph), SimpleDegrees.Of(graph));
        int[] rankOf = graph.Shared<ForwardLists>().Order.RankOf;
        return node => (double)triangles[rankOf[node]] / Math.Max(1, Counts.Pairs(degrees[rankOf[node]]));
    }

    public static Func<int, double> Degree(GraphView graph) => node => Underlying.Of(graph)[node].Length;

    public static Func<int, double> Strength(GraphView graph) =>
        node => graph.Strength(node) + (graph.Kind == GraphKind.Directed ? graph.InStrength(node) : 0);

    public static Func<int, double> NeighborDegree(GraphView graph)
    {
        AdjacencyLists lists = Underlying.Of(graph);
        return node =>
        {
            double sum = 0;
            foreach (int neighbor in lists[node])
                sum += lists[neighbor].Length;
            return sum / lists[node].Length;
        };
    }

    /// <summary>Nodes without a value are left out, and have none themselves.</summary>
    public static LocalMeasure LikeNeighbors(Graph starter, LocalItems items, string attribute)
    {
        var classes = NodeClasses.From(starter, attribute);
        double Share(ReadOnlySpan<int> neighbors, int own)
        {
            double like = 0, known = 0;
            foreach (int neighbor in own == classes.Unknown ? [] : neighbors)
            {
                like += classes.Of[neighbor] == own ? 1 : 0;
                known += classes.Of[neighbor] == classes.Unknown ? 0 : 1;
            }

            return like / known;
        }

        return Each(items, graph => node => Share(Underlying.Of(graph)[node], classes.Of[node]), isCount: false) with
        {
            Cautions = AttributeCautions.OfPartition(starter, attribute),
        };
    }
}
