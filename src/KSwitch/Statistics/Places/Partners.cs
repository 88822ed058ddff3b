using System.Runtime.CompilerServices;
using KSwitch.Graphs;

namespace KSwitch.Statistics.Places;

/// <summary>Each left node's partners as places, with their weights.</summary>
internal sealed class Partners : ISharedWork
{
    private int[] starts = [], places = [], sources = [], slots = [];
    private double[] weights = [], totals = [];
    private double[]? counts;

    public bool SuitsAnyDegrees => true;

    public ReadOnlySpan<int> Of(int node) => places.AsSpan(starts[node]..starts[node + 1]);

    /// <summary>1 for each, without weights or counts.</summary>
    public ReadOnlySpan<double> WeightsOf(int node) => weights.AsSpan(starts[node]..starts[node + 1]);

    public double TotalOf(int node) => totals[node];

    /// <remarks>Under a shuffle of the right side only the places change, and the slots need no sorting.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(GraphView graph)
    {
        var edges = graph.EdgeSpan;
        int differences = edges.Length ^ sources.Length, left = graph.LeftCount;
        for (int slot = 0; slot < Math.Min(edges.Length, sources.Length); slot++)
            differences |= edges[slot].Source ^ sources[slot];
        if (differences != 0 || totals is [] || !graph.Snapshot.Counts.SequenceEqual(counts))
            Sort(graph);
        var (order, own) = (slots, places);
        for (int at = 0; at < order.Length; at++)
            own[at] = edges[order[at]].Target - left;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(GraphView graph)
    {
        var edges = graph.EdgeSpan;
        var own = graph.WeightSpan;
        (starts, totals) = (new int[graph.LeftCount + 2], new double[graph.LeftCount]);
        counts = graph.Snapshot.Counts?.ToArray();
        if (places.Length != edges.Length)
        {
            (places, sources, slots) = (new int[edges.Length], new int[edges.Length], new int[edges.Length]);
            weights = new double[edges.Length];
        }

        for (int slot = 0; slot < edges.Length; slot++)
            starts[(sources[slot] = edges[slot].Source) + 2]++;
        for (int node = 2; node < starts.Length; node++)
            starts[node] += starts[node - 1];
        for (int slot = 0; slot < edges.Length; slot++)
        {
            int at = starts[sources[slot] + 1]++;
            (slots[at], weights[at]) = (slot, own[slot]);
            totals[sources[slot]] += own[slot];
        }
    }
}
