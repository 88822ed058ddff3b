namespace KSwitch.Graphs;

/// <summary>A graph on a starter's nodes, as a chain holds it.</summary>
/// <param name="Edges">
/// Without counts, each has the weight and the attributes of the starter's edge in its slot.
/// </param>
/// <param name="Counts">If the starter has counts, each edge's. There may then be any number of edges.</param>
internal readonly record struct Snapshot(Edge[] Edges, double[]? Counts = null)
{
    /// <summary>Whether the other has the same edges and counts, in the same order.</summary>
    public bool Matches(Snapshot other) => Edges.SequenceEqual(other.Edges) && Counts.SequenceEqual(other.Counts);

    public Snapshot Copy() => new([.. Edges], Counts is null ? null : [.. Counts]);
}
