namespace KSwitch.Graphs;

/// <summary>What the numbers on a graph's edges are.</summary>
/// <param name="Column">The edge attribute that holds them.</param>
/// <param name="AreCounts">Whether they count events, which a null model moves one by one.</param>
/// <param name="Total">Their sum.</param>
internal sealed record Weighting(string Column, bool AreCounts, double Total)
{
    public string Noun => AreCounts ? "counts" : "weights";
}
