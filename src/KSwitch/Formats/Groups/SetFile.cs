using KSwitch.Formats.Building;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables;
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
        var sets = isGmt ? GmtReader.Groups(input, graph.HasNode) : FromTable(Table.OfNodes(input), graph.HasNode);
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
        if (table.Head.Rows is not [var first, ..])
            return [];
        var (ofSet, ofNode, hasHeader) = Columns(table, first, isNode);
        OrderedDictionary<string, List<string>> sets = [];
        long rows = 0;
        for (table.Start(hasHeader ? 1 : 0); table.Next();)
        {
            table.CheckWidth(first.Length);
            if (table.Label(ofSet).IsEmpty || table.Label(ofNode).IsEmpty)
                throw table.Log.Error("a row needs a set and a node, and one is empty. Fill it in, or delete the row.");
            if (++rows > Limits.ListedItems)
                throw table.Log.Error(Limits.Past("the number of members", Limits.ListedItems));
            string name = table[ofSet].ToString();
            (sets.GetValueOrDefault(name) ?? (sets[name] = [])).Add(table[ofNode].ToString());
        }

        // Sets come without warnings, so one name that was typed in two ways must stop the reading.
        table.Log.Line = 0;
        LookAlikes.Check(sets.Keys, "sets", table.Log);
        if (table.Log.WarningOn("sets") is { } doubt)
            throw new KSwitchException($"{doubt} If not, rename one.");
        return rows > 1 && sets.Count == rows
            ? throw table.Log.Error("each row names another set. Give it the header set,node, or node,set if the nodes "
                + "come first.")
            : [.. sets.Select(set => new ListedGroup(set.Key, [.. set.Value], 0))];
    }

    /// <summary>By the header; else the set is first, unless only the first column holds nodes.</summary>
    private static (int Set, int Node, bool HasHeader) Columns(Table table, string[] first, Func<string, bool> isNode)
    {
        int Named(string[] names) => names
            .Select(name => Array.FindIndex(first, cell => ColumnNames.Normal(cell) == name))
            .FirstOrDefault(column => column >= 0, -1);
        var (rest, set, node) = (table.Head.Rows.Skip(1), Named(SetNames), Named(NodeNames));
        if (set >= 0 && node >= 0)
            return (set, node, true);
        if (first.Length != 2)
        {
            throw table.Log.Error($"it has {Quote.Count(first.Length, "column")}. Name two of them set and node in a "
                + "header, or if each line is a set in GMT, end the file's name in .gmt.");
        }

        int Nodes(int column) => table.Head.Rows.Count(row => row.Length > column && isNode(row[column]));
        int ofNode = node >= 0 && !isNode(first[node]) ? node : Nodes(1) == 0 && Nodes(0) > 0 ? 0 : 1;
        return (1 - ofNode, ofNode,
            !isNode(first[ofNode]) && !rest.Any(row => row.ElementAtOrDefault(1 - ofNode) == first[1 - ofNode]));
    }
}
