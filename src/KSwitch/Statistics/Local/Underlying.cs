using KSwitch.Graphs;

namespace KSwitch.Statistics.Local;

/// <summary>Each node's distinct neighbours, whatever the direction of the arcs.</summary>
internal sealed class Underlying : ISharedWork
{
    private GraphView? view;

    public static AdjacencyLists Of(GraphView graph) =>
        graph.Kind == GraphKind.Directed ? graph.Shared<Underlying>().view!.Out : graph.Out;

    public void Update(GraphView graph)
    {
        Edge[] edges = graph.Snapshot.Edges;
        view ??= new(
            new(GraphKind.Undirected, graph.Starter.Labels, 0, edges) { Allows = Allow.Loops | Allow.MultiEdges });
        view.Show(edges);
    }
}
