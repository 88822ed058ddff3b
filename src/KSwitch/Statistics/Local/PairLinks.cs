namespace KSwitch.Statistics.Local;

/// <summary>Whether each pair is linked, or by how much.</summary>
internal static class PairLinks
{
    public static LocalMeasure Bind(Graph starter, LocalItems items, bool byWeight)
    {
        void Fill(GraphView graph, Span<double> values)
        {
            values.Clear();
            for (int slot = 0; slot < graph.EdgeSpan.Length; slot++)
            {
                var (a, b) = Edge.FromKey(graph.EdgeSpan[slot].Key(starter.IsUndirected));
                if (items.Find(a, b) is >= 0 and int item)
                    values[item] = byWeight ? values[item] + graph.WeightSpan[slot] : 1;
            }
        }

        return new(Fill, IsCount: !byWeight || starter.Weighting is not { AreCounts: false });
    }
}
