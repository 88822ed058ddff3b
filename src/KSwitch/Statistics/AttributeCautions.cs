using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Statistics;

/// <summary>What to tell a user whose node attribute may not suit what it is used for.</summary>
internal static class AttributeCautions
{
    /// <summary>Whole numbers are taken for a quantity from this many values, if few nodes share each.</summary>
    private const int ManyValues = 10, FewSharing = 5;

    /// <summary>
    /// A search for communities leaves hardly a node with more links into another group than its own.
    /// </summary>
    private const double LeastContent = 0.9;

    private static readonly string[] FittedNames =
        "communit cluster modul partition membership louvain leiden infomap walktrap block".Split(' ');

    public static IEnumerable<Message> OfMissing(Graph graph, string attribute)
    {
        var classes = NodeClasses.From(graph, attribute);
        string[] unknown = [.. graph.Labels.Where((_, node) => classes.Of[node] == classes.Unknown)];
        return unknown.Length == 0 ? [] :
        [
            $"There is no value of {Quote.Of(attribute)} for {Quote.Count(unknown.Length, "node")}: "
            + $"{Quote.List(unknown)}. Measures of it leave them out, and mixing takes them as one more class.",
        ];
    }

    public static IEnumerable<Message> OfCategories(Graph graph, string attribute)
    {
        var column = NodeClasses.Column(graph, attribute);
        int values = NodeClasses.From(graph, attribute).Values.Length;
        bool isQuantity = column.IsNumeric && values > 2
            && ((values >= ManyValues && FewSharing * values > graph.NodeCount)
            || Enumerable.Range(0, column.Count).Any(node => !column.IsMissing(node) && column.Number(node) % 1 != 0));
        if (isQuantity)
        {
            yield return $"{Quote.Of(attribute)} has {Digits.Count(values)} distinct numbers, and each is taken as a "
                + $"category of its own, however near another. For a quantity, observe correlation:{attribute}.";
        }
        else if (values >= ManyValues && 2 * values > graph.NodeCount)
        {
            yield return $"{Quote.Of(attribute)} has {Digits.Count(values)} values for "
                + $"{Quote.Count(graph.NodeCount, "node")}, so few nodes share a category. Merge some values.";
        }

        foreach (Message caution in OfMissing(graph, attribute))
            yield return caution;
    }

    public static IEnumerable<Message> OfPartition(Graph graph, string attribute) =>
        FittedNames.Any(name => attribute.Contains(name, StringComparison.OrdinalIgnoreCase))
        || ShareContent(graph, NodeClasses.From(graph, attribute)) >= LeastContent
            ? OfCategories(graph, attribute).Append(
                $"If the groups in {Quote.Of(attribute)} were fitted to this network, as by community detection, the "
                + "test is circular: a partition fitted to any random graph would be surprising too. It is valid only "
                + "for groups that were known without looking at the links. To test for groups, observe "
                + "best-modularity.")
            : OfCategories(graph, attribute);

    /// <summary>The share of linked nodes that have no more neighbours in any other class than in their own.</summary>
    private static double ShareContent(Graph graph, NodeClasses classes)
    {
        var view = new GraphView(graph);
        int linked = 0, content = 0;
        for (int node = 0; node < graph.NodeCount && classes.Values.Length > 1; node++)
        {
            int[] near = [.. view.Neighbors(node), .. graph.Kind == GraphKind.Directed ? view.Predecessors(node) : []];
            var counts = near.CountBy(other => classes.Of[other]).ToDictionary();
            linked += near.Length > 0 ? 1 : 0;
            content += near.Length > 0 && counts.GetValueOrDefault(classes.Of[node]) == counts.Values.Max() ? 1 : 0;
        }

        return content / Math.Max(1.0, linked);
    }
}
