namespace KSwitch.Statistics.Local;

/// <summary>A statistic of pairs, nodes or sets, bound to a network and to the items that were chosen.</summary>
/// <param name="Items">A set is numbered as a node is.</param>
/// <param name="Labels">What the items' numbers stand for.</param>
/// <param name="Measure">Their values.</param>
/// <param name="Sets">If they are sets, a hash of them.</param>
internal sealed record BoundLocal(LocalItems Items, IReadOnlyList<string> Labels, LocalMeasure Measure, ulong? Sets)
{
    public static BoundLocal Of(Graph starter, LocalStatistic statistic, LocalOptions options)
    {
        if (statistic.BindSets is { } bind)
        {
            var (sets, measure, identity) = options is { MinDegree: 0, Nodes: null, Pairs: null }
                ? bind(starter)
                : throw new KSwitchException("Sets are tested whole. To choose among them, give fewer.");
            int count = sets.Names.Length;
            return new(
                LocalItems.Of(Enumerable.Range(0, count).Select(set => new Edge(set, set)), count),
                sets.Names, measure, identity);
        }

        LocalItems items = new LocalChoice(starter, statistic, options).Items();
        bool areDealt = starter.Decks is { } decks && items.Nodes.Concat(items.Partners).Any(decks.Moves);
        LocalMeasure own = areDealt ? InPlace(starter, statistic, items) : statistic.Bind(starter, items);
        return new(items, starter.Labels, own, Sets: null);
    }

    /// <summary>
    /// A shuffled graph gives each node the links of another. An item stands for its links, so it has the value of the
    /// nodes that took those. Nothing shows who took the place of an isolated node, which is so undefined.
    /// </summary>
    private static LocalMeasure InPlace(Graph starter, LocalStatistic statistic, LocalItems items)
    {
        LocalItems all = new LocalChoice(starter, statistic, new()).Items();
        LocalMeasure measure = statistic.Bind(starter, all);
        bool isOrdered = statistic.IsOrdered && starter.Kind == GraphKind.Directed;
        int[] unmoved = [.. starter.Labels.Select((_, node) => starter.Decks!.Moves(node) ? -1 : node)];
        void Fill(GraphView graph, Span<double> values)
        {
            var (takers, theirs) = ((int[])unmoved.Clone(), new double[all.Count]);
            for (int slot = 0; slot < starter.EdgeCount; slot++)
                (takers[starter.EdgeSpan[slot].Source], takers[starter.EdgeSpan[slot].Target]) = graph.EdgeSpan[slot];
            measure.Fill(graph, theirs);
            for (int row = 0, item = 0; row < items.Nodes.Length; row++)
            {
                foreach (int partner in items.PartnersOf(row))
                {
                    var (one, other) = (takers[items.Nodes[row]], takers[partner]);
                    int found = isOrdered || one < other ? all.Find(one, other) : all.Find(other, one);
                    values[item++] = found < 0 ? double.NaN : theirs[found];
                }
            }
        }

        return measure with { Fill = Fill, Steps = measure.Steps + all.Count };
    }
}
