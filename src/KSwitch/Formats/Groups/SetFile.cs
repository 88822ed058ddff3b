using KSwitch.Formats.Building;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables;
using KSwitch.Formats.Tables.Matrices;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Groups;

/// <summary>Reads sets of a known graph's nodes: GMT, or a table with a set and a node in each row.</summary>
internal static class SetFile
{
    private static readonly string[] SetNames =
        ["set", "geneset", "gsname", "term", "pathway", "group", "module", "community", "cluster"];

    private static readonly string[] NodeNames = ["node", "member", "gene", "genesymbol", "id"];

    public static OrderedDictionary<string, IReadOnlyList<string>> Read(InputFile input, Graph graph)
    {
        bool isGmt = input.Workbook is null
            && (Path.GetExtension(input.Name).Equals(".gmt", StringComparison.OrdinalIgnoreCase) || IsRagged(input));
        var sets = isGmt ? GmtReader.Groups(input, graph.HasNode)
            : FromTable(Table.OfNodes(input, "sets"), graph.HasNode);
        input.Log.Line = 0;
        return sets is [] ? throw input.Log.Error("it has no sets. Check the file.")
            : new(sets.Select(set => KeyValuePair.Create(set.Name, (IReadOnlyList<string>)set.Members)));
    }

    /// <summary>
    /// Whether its lines have tabs, three cells or more, and not all as many: GMT under another name.
    /// </summary>
    private static bool IsRagged(InputFile input) =>
        input.Text.Head.ToString().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).SkipLast(1)
            .Where(line => line[0] != '#').Select(line => line.Count('\t')).Distinct().ToArray() is { Length: > 1 } tabs
        && tabs.Min() >= 2;

    private static List<ListedGroup> FromTable(Table table, Func<string, bool> isNode)
    {
        if (table.Head.Rows is [])
            return [];
        if (NodeMatrix.Read(table) is { } grid)
            return FromMatrix(grid, isNode);
        var (ofSet, ofNode, heading) = Columns(table, isNode);
        OrderedDictionary<string, List<string>> sets = [];
        long rows = 0;
        for (table.Start(heading.Rows); table.Next();)
        {
            table.CheckWidth(heading.Names?.Length ?? table.Head.Rows[0].Length);
            if (table.Label(ofSet).IsEmpty || table.Label(ofNode).IsEmpty)
                throw table.Log.Error("a row needs a set and a node, and one is empty. Fill it in, or delete the row.");
            if (++rows > Limits.ListedItems)
                throw table.Log.Error(Limits.Past("the number of members", Limits.ListedItems));
            string name = table[ofSet].ToString();
            (sets.GetValueOrDefault(name) ?? (sets[name] = [])).Add(table[ofNode].ToString());
        }

        // One name that was typed in two ways would be two sets, and each would be wrong.
        table.Log.Line = 0;
        LookAlikes.Check(sets.Keys, "sets", table.Log);
        if (table.Log.WarningOn("sets") is { } doubt)
            throw new KSwitchException($"{doubt} If not, rename one.");
        return rows > 1 && sets.Count == rows
            ? throw table.Log.Error("each row names another set. Give it the header set,node, or node,set if the nodes "
                + "come first.")
            : [.. sets.Select(set => new ListedGroup(set.Key, [.. set.Value], 0))];
    }

    /// <summary>The members are along the axis that has more nodes.</summary>
    private static List<ListedGroup> FromMatrix(Grid grid, Func<string, bool> isNode)
    {
        bool inRows = grid.Rows.Count(isNode) >= grid.Columns.Count(isNode);
        var members = grid.Links.ToLookup(
            link => inRows ? link.Column : link.Row, link => inRows ? grid.Rows[link.Row] : grid.Columns[link.Column]);
        return [.. (inRows ? grid.Columns : grid.Rows)
            .Select((name, set) => new ListedGroup(name, [.. members[set]], 0))];
    }

    /// <summary>By the header; else the set is first, unless only the first column holds nodes.</summary>
    private static (int Set, int Node, Heading Heading) Columns(Table table, Func<string, bool> isNode)
    {
        static bool IsKnown(string name) => ColumnNames.Normal(name) is var normal
            && (SetNames.Contains(normal) || NodeNames.Contains(normal));
        Heading above = Heading.Of(table.Head, isFirstRow: true, IsKnown);
        Heading none = Heading.Of(table.Head, isFirstRow: false, IsKnown);
        foreach (Heading each in (Heading[])[above, none])
        {
            if ((each.Find(SetNames), each.Find(NodeNames)) is ( >= 0 and var set, >= 0 and var node))
                return (set, node, each);
        }

        // R and pandas number the rows, unless they are told not to.
        string[] first = above.Names!;
        int start = first is ["", _, _] ? 1 : 0;
        if (first.Length - start != 2)
        {
            throw table.Log.Error($"it has {Quote.Count(first.Length, "column")}. Name two of them set and node in a "
                + "header, or if each line is a set in GMT, end the file's name in .gmt.");
        }

        int Nodes(int column) => (start > 0 ? above : none).Column(column).Cells.Count(isNode);
        int ofNode = above.Find(NodeNames) is >= 0 and int named && !isNode(first[named]) ? named
            : Nodes(start + 1) == 0 && Nodes(start) > 0 ? start
            : start + 1;
        int ofSet = (2 * start) + 1 - ofNode;
        bool hasHeader = start > 0 || (!isNode(first[ofNode]) && !above.Column(ofSet).Labels.Contains(first[ofSet]));
        return (ofSet, ofNode, hasHeader ? above : none);
    }
}
