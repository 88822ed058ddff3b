using KSwitch.Formats.Input;
using KSwitch.Graphs;
using KSwitch.Graphs.Metrics;
using KSwitch.Messages;

namespace KSwitch.Formats.Distances;

/// <summary>What a file of distances holds.</summary>
/// <param name="Labels">Distinct.</param>
/// <param name="Among">The distances among those at these indexes.</param>
internal sealed record Places(IReadOnlyList<string> Labels, Func<int[], Metric> Among)
{
    public static Places Read(InputFile input) =>
        input.Workbook is null && Newick.Fits(input.Text.Head) ? Newick.Read(input) : DistanceTable.Read(input);

    /// <summary>The graph with its distances; and if nodes were dropped, those and the slots that are left.</summary>
    public (Graph Graph, (int[] Nodes, int[] Slots)? Kept) Place(Graph graph, bool dropsUnplaced, ReadLog log)
    {
        log.Line = 0;
        int left = graph.LeftCount;
        int[] found = Find(graph, left, graph.NodeCount), placed = Array.FindAll(found, place => place >= 0);
        string[] unplaced = [.. graph.Labels.Skip(left).Where((_, node) => found[node] < 0)];
        if (placed is [] && left > 0 && Find(graph, 0, left).Any(place => place >= 0))
        {
            throw log.Error($"its labels are the left side's, and distances are between right nodes. Transpose the "
                + $"matrix, or turn the edges round with {Setting.Columns}.");
        }

        if (placed is [])
        {
            throw log.Error($"it names none of the nodes. It has {Quote.List(Labels.Take(3))}, and the network has "
                + $"{Quote.List(unplaced.Take(3))}. Name them in the same way.");
        }

        string lacking = $"{Quote.Count(unplaced.Length, "node")} of the network: {Quote.List(unplaced)}";
        if (unplaced is not [] && !dropsUnplaced)
            throw log.Error($"it has no place for {lacking}. Add them, or drop them with {Setting.DropUnplaced}.");
        if (unplaced is not [])
            log.Warn($"it has no place for {lacking}. They were dropped, with their edges.");
        if (placed.Length < Labels.Count)
        {
            log.Warn($"the network lacks {Digits.Count(Labels.Count - placed.Length)} of its "
                + $"{Quote.Count(Labels.Count, "label")}. They play no part, in a shuffle either.");
        }

        Provenance read = log.After(graph.Provenance);
        Metric metric = Among(placed);
        if (unplaced is [])
            return (graph.WithNodes(graph.Labels, left, graph.NodeAttributes, read).WithMetric(metric), null);
        int[] nodes = [.. Enumerable.Range(0, graph.NodeCount).Where(node => node < left || found[node - left] >= 0)];
        var (part, slots) = graph.Among(nodes, FileLabels.Select(graph.Labels, nodes), read);
        return slots is [] ? throw log.Error("no edge is left among the nodes that it places. Check its labels.")
            : (part.WithMetric(metric), (nodes, slots));
    }

    /// <summary>Each node's index among the labels, or -1: by its label, or by its id if that finds more.</summary>
    private int[] Find(Graph graph, int first, int end)
    {
        var exact = Labels.Index().ToDictionary(each => each.Item, each => each.Index);
        var loose = Labels.Index().ToLookup(each => Spaced(each.Item), each => each.Index);
        int[] By(IReadOnlyList<string> names)
        {
            // Newick writes a space as an underscore. A label is found that way only if no other could be meant.
            string[] own = [.. names.Take(first..end)];
            var alike = own.CountBy(Spaced).ToDictionary();
            return Array.ConvertAll(own, name => exact.TryGetValue(name, out int place) ? place
                : alike[Spaced(name)] == 1 && loose[Spaced(name)].ToArray() is [var only] ? only
                : -1);
        }

        return new[] { graph.Labels, (graph.Labels as FileLabels)?.Ids }.OfType<IReadOnlyList<string>>().Select(By)
            .MaxBy(places => places.Count(place => place >= 0))!;
    }

    private static string Spaced(string label) => label.Replace('_', ' ');
}
