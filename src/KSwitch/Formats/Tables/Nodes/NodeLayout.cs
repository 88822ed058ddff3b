using KSwitch.Formats.Building;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Nodes;

/// <summary>Where a node table has what.</summary>
internal sealed class NodeLayout
{
    private readonly Table table;
    private readonly List<string[]> body;

    public NodeLayout(Table table, Graph graph)
    {
        this.table = table;
        var finders = NodeFinder.Of(graph);
        HasHeader = StartsWithHeader(table.Head, finders);
        var heading = Heading.Of(table.Head, HasHeader, name => ColumnNames.IsOfRows(name) || name == "index");
        (body, Names) = (heading.Body, heading.Names ?? DefaultNames());
        if (table.Head.Rows[0] is [[_, ..], ..] first && HasHeader && !first.Any(ColumnNames.IsId))
            table.Log.Warn($"{Quote.List(first)} was taken for a header. If it is a node, put a header above it.");
        (Id, Finder) = ChooseIds(finders);
        Side = graph.Kind == GraphKind.Bipartite ? Enumerable.Range(0, Names.Length).FirstOrDefault(IsSide, -1) : -1;
    }

    public bool HasHeader { get; }

    /// <summary>The columns' names. A column of row names has an empty one.</summary>
    public string[] Names { get; }

    /// <summary>The column that names the nodes.</summary>
    public int Id { get; }

    /// <summary>Finds nodes by the kind of name that the table uses.</summary>
    public NodeFinder Finder { get; }

    /// <summary>The column that gives each node's side, or -1.</summary>
    public int Side { get; }

    private static bool StartsWithHeader(TableHead head, NodeFinder[] finders)
    {
        List<string[]> sample = head.Rows;
        string[] first = sample[0];
        if (finders.Any(finder => finder.Has(first[0])))
            return ColumnNames.IsId(first[0]) && sample.Skip(1).Any(row => row[0] == first[0]);
        if (first[0].Length == 0 || first.Any(ColumnNames.IsId))
            return true;

        // Either a header or an isolated node, whose values would be numbers or turn up again.
        return first.Length > 1 && !first.Any(Numbers.IsNumber)
            && !sample.Skip(1).Any(row => row.Zip(first).Skip(1).Any(pair => pair.First == pair.Second));
    }

    private IEnumerable<string> Column(int column) => body.Select(row => row.ElementAtOrDefault(column) ?? "");

    private string[] DefaultNames()
    {
        // Between spaces, a row with more cells than others has a value that was split, which is refused later.
        var widths = table.Head.Rows.Select(row => row.Length);
        int width = table.IsSpaced ? widths.Where(cells => cells > 1).DefaultIfEmpty(1).Min() : widths.Max();
        string[] names = [.. Enumerable.Range(1, width - 1).Select(column => column == 1 ? "value" : $"value{column}")];
        if (names.Length > 0)
            table.Log.Warn($"it has no header, so its attributes are called {Quote.List(names)}.");
        return ["id", .. names];
    }

    /// <summary>The column and the kind of name that match most nodes, preferring a column named as ids are.</summary>
    private (int, NodeFinder) ChooseIds(NodeFinder[] finders)
    {
        var (id, best) = (
            from column in Enumerable.Range(0, Names.Length)
            let named = ColumnNames.IsId(Names[column]) || (Names[column] == "index" && !HasHeader)
            where named || column == 0 || (column == 1 && Names[0].Length == 0)
            from finder in finders
            let matches = Column(column).Distinct().Count(finder.Has)
            orderby named && matches > 0 descending, matches descending,
                ColumnNames.Normal(Names[column]) == "id" descending
            select (column, finder)).First();
        if (finders is [var byLabel, var byId] && Column(id).Any(name =>
            byLabel.Has(name) && byId.Has(name) && byLabel.Find(name, onRight: true) != byId.Find(name, onRight: true)))
        {
            table.Log.Warn("its ids fit both the ids and the labels of the network's nodes, and were matched to the "
                + (best == byLabel ? "labels." : "ids."));
        }

        return (id, best);
    }

    /// <summary>A column named "type" may mean something else, so it must also agree with the network.</summary>
    private bool IsSide(int column) =>
        ColumnNames.Normal(Names[column]) is var name and ("side" or SideLabels.Attribute or "type")
        && Column(Id).Zip(Column(column)).All(row => SideLabels.IsRight(row.Second) is { } onRight
            && (name != "type" || !Finder.Has(row.First) || Finder.Find(row.First, onRight) >= 0));
}
