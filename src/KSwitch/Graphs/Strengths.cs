namespace KSwitch.Graphs;

/// <summary>Each node's total weight as a source and as a target. Without direction, both are its strength.</summary>
internal sealed class Strengths : ISharedWork
{
    public bool SuitsAnyDegrees => true;

    public double[] Out { get; private set; } = [];

    public double[] In { get; private set; } = [];

    public void Update(GraphView graph)
    {
        if (Out.Length != graph.NodeCount)
        {
            Out = new double[graph.NodeCount];
            In = graph.Kind == GraphKind.Directed ? new double[graph.NodeCount] : Out;
        }

        var (outgoing, incoming) = (Out, In);
        Array.Clear(outgoing);
        Array.Clear(incoming);
        ReadOnlySpan<Edge> edges = graph.EdgeSpan;
        ReadOnlySpan<double> weights = graph.WeightSpan;
        for (int slot = 0; slot < edges.Length; slot++)
        {
            outgoing[edges[slot].Source] += weights[slot];
            incoming[edges[slot].Target] += weights[slot];
        }
    }
}
