using KSwitch.Formats.Building;
using KSwitch.Formats.Checks;
using KSwitch.Formats.Input;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Nodes;

/// <summary>Adds the attributes and the isolated nodes of a node table to a graph.</summary>
internal sealed class NodeTable(Table table, Graph graph)
{
    private readonly NodeLayout layout = new(table, graph);
    private readonly AttributeTable attributes = new(table.Log);

    /// <summary>The nodes that the graph lacks, numbered on from its last.</summary>
    private readonly OrderedDictionary<(string Label, bool OnRight), int> added = [];

    private NodeFinder ByLabel => field ??= NodeFinder.Of(graph)[0];

    public static Graph Apply(InputFile input, Graph graph)
    {
        var table = Table.OfNodes(input);
        if (table.Head.Rows.Count == 0)
            throw input.Log.Error($"the node table is empty. Check the file, or leave out {Setting.Nodes}.");
        var nodes = new NodeTable(table, graph);
        nodes.Report(nodes.ReadRows());
        return nodes.Merge();
    }

    /// <summary>Fills the attributes, and returns the nodes that had a row.</summary>
    private HashSet<int> ReadRows()
    {
        var columns = Enumerable.Range(0, layout.Names.Length)
            .Where(column => column != layout.Id && layout.Names[column].Length > 0)
            .Where(column => column != layout.Side || layout.Names[column] == "type")
            .Select(column => (Index: column, Values: attributes.NewColumn(layout.Names[column]))).ToList();
        HashSet<int> listed = [];
        table.Start(layout.HasHeader ? 1 : 0);
        while (table.Next())
        {
            table.CheckWidth(layout.Names.Length);
            int node = FindOrAdd(table.Label(layout.Id).ToString());
            bool again = !listed.Add(node);
            foreach (var (column, values) in columns)
            {
                if (again && !table[column].SequenceEqual(values[node]))
                {
                    throw table.Log.Error($"{Quote.Of(table[layout.Id])} is listed again, with another "
                        + $"{Quote.Of(layout.Names[column])}. Give each node one row.");
                }

                values.Set(node, table[column]);
            }
        }

        table.Log.Line = 0;
        foreach (var (column, values) in columns)
            NodeMarks.Check(layout.Names[column], values, [.. listed], table.Separator == ';', table.Log);
        return listed;
    }

    private int FindOrAdd(string id)
    {
        if (id.Length == 0)
            throw table.Log.Error("the row has no id. Complete or delete it.");
        bool onRight = graph.Kind != GraphKind.Bipartite || IsOnRight(id);
        int node = layout.Finder.Find(id, onRight);
        if (node >= 0)
            return node;
        if (ByLabel.Find(id, onRight) >= 0)
            throw table.Log.Error($"{Quote.Of(id)} is a label, but other rows give ids. Use one or the other.");
        if (graph.NodeCount + added.Count == Limits.Nodes)
            throw table.Log.Error(Limits.Past("the number of nodes", Limits.Nodes));
        added.TryAdd((id, onRight), graph.NodeCount + added.Count);
        return added[(id, onRight)];
    }

    private bool IsOnRight(string id)
    {
        if (layout.Side >= 0 && SideLabels.IsRight(table[layout.Side].ToString()) is { } stated)
            return stated;
        bool onRight = layout.Finder.Find(id, onRight: true) >= 0;
        return onRight != layout.Finder.Find(id, onRight: false) >= 0 ? onRight : throw table.Log.Error(
            $"{Quote.Of(id)} is on {(onRight ? "both sides" : "neither side")} of the network. "
            + "Add a column 'side', with 'left' or 'right' in each row.");
    }

    private void Report(HashSet<int> listed)
    {
        var missing = Enumerable.Range(0, graph.NodeCount).Where(node => !listed.Contains(node)).ToList();
        if (missing.Count == graph.NodeCount && (!attributes.IsEmpty || !ColumnNames.IsId(layout.Names[layout.Id])))
        {
            throw table.Log.Error(
                $"none of its ids is a node of the network, whose nodes are {Quote.List(graph.Labels)}. "
                + "Put these in a column named 'id'.");
        }

        string isolated = Quote.List(added.Keys.Select(key => key.Label));
        string unlisted = Quote.List(missing.Select(node => graph.Labels[node]));
        if (added.Count > 0)
            table.Log.Warn($"added {Quote.Count(added.Count, "isolated node")}: {isolated}.");
        if (missing.Count > 0 && !attributes.IsEmpty)
            table.Log.Warn($"it has no row for {Quote.Count(missing.Count, "node")}: {unlisted}.");
    }

    private Graph Merge()
    {
        List<int> order =
        [
            .. Enumerable.Range(0, graph.LeftCount),
            .. added.Where(node => !node.Key.OnRight).Select(node => node.Value),
            .. Enumerable.Range(graph.LeftCount, graph.NodeCount - graph.LeftCount),
            .. added.Where(node => node.Key.OnRight).Select(node => node.Value),
        ];
        foreach (var (name, values) in graph.NodeAttributes)
        {
            bool isOwn = attributes.Find(name) is null;
            if (!isOwn)
                table.Log.Warn($"its attribute {Quote.Of(name)} replaces the network's own, where it has a value.");
            var column = attributes.Column(name);
            column.Declared = isOwn ? AttributeValues.Of(values).Declared : null;
            for (int node = 0; node < values.Count; node++)
                column.Set(node, column[node] ?? values[node]);
        }

        attributes.Select(order);
        var old = (FileLabels)graph.Labels;
        var labels = new FileLabels(Extend(old))
        {
            Format = old.Format,
            Encoding = old.Encoding,
            Ids = old.Ids is null ? null : Extend(old.Ids),
        };
        int left = graph.LeftCount + added.Keys.Count(key => !key.OnRight);
        return graph.WithNodes(labels, left, attributes.Finish(order.Count), table.Log.After(graph.Provenance));

        List<string> Extend(IReadOnlyList<string> known) =>
            order.ConvertAll(node => node < known.Count ? known[node] : added.GetAt(node - known.Count).Key.Label);
    }
}
