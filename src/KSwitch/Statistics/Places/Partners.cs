using System.Runtime.CompilerServices;
using KSwitch.Graphs;

namespace KSwitch.Statistics.Places;

/// <summary>Each left node's partners as places, with their weights.</summary>
internal sealed class Partners : ISharedWork
{
    private int[] starts = [], places = [];
    private double[] weights = [], totals = [];

    public bool SuitsAnyDegrees => true;

    public ReadOnlySpan<int> Of(int node) => places.AsSpan(starts[node]..starts[node + 1]);

    /// <summary>1 for each, without weights or counts.</summary>
    public ReadOnlySpan<double> WeightsOf(int node) => weights.AsSpan(starts[node]..starts[node + 1]);

    public double TotalOf(int node) => totals[node];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(GraphView graph)
    {
        var edges = graph.EdgeSpan;
        var own = graph.WeightSpan;
        int left = graph.LeftCount;
        (starts, totals) = (new int[left + 2], new double[left]);
        if (places.Length < edges.Length)
            (places, weights) = (new int[edges.Length], new double[edges.Length]);
        foreach (Edge edge in edges)
            starts[edge.Source + 2]++;
        for (int node = 2; node < starts.Length; node++)
            starts[node] += starts[node - 1];
        for (int slot = 0; slot < edges.Length; slot++)
        {
            int at = starts[edges[slot].Source + 1]++;
            (places[at], weights[at]) = (edges[slot].Target - left, own[slot]);
            totals[edges[slot].Source] += own[slot];
        }
    }
}
