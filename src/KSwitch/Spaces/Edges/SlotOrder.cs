namespace KSwitch.Spaces.Edges;

/// <summary>Puts a sample's edges in the slots whose attributes, such as weights, they are to carry.</summary>
/// <remarks>
/// A switch leaves each source in its slot, but relabelling does not, and a detour may carry a pinned edge elsewhere.
/// Afterwards each pinned edge has its own attributes, and each directed edge has those of an edge from its source.
/// Weights are dealt with the draw, and take the other attributes along.
/// </remarks>
internal static class SlotOrder
{
    public static Edge[] Restore(NullModel model, Edge[] edges)
    {
        Graph starter = model.Starter;
        if (starter.EdgeAttributes.Count == 0 || starter.Weighting is not null)
            return edges;
        int Owner(Edge edge) => starter.IsUndirected ? 0 : edge.Source;
        HashSet<ulong> unplaced = [.. model.Pinned];
        HashSet<ulong> unfound = [.. unplaced];
        List<int> vacant = [];
        List<Edge> displaced = [];
        for (int slot = 0; slot < edges.Length; slot++)
        {
            Edge edge = edges[slot], original = starter.EdgeSpan[slot];
            bool isPinned = unfound.Remove(edge.Key(starter.IsUndirected));
            bool isReserved = unplaced.Remove(original.Key(starter.IsUndirected));
            bool stays = !isPinned && !isReserved && Owner(edge) == Owner(original);
            if (!stays && !isPinned)
                displaced.Add(edge);
            if (isReserved)
                edges[slot] = original;
            else if (!stays)
                vacant.Add(slot);
        }

        var slotsByOwner = vacant.OrderBy(slot => Owner(starter.EdgeSpan[slot]));
        foreach (var (slot, edge) in slotsByOwner.Zip(displaced.OrderBy(Owner)))
            edges[slot] = edge;
        return edges;
    }
}
