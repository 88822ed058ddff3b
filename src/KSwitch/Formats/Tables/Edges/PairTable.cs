using KSwitch.Formats.Input;
using KSwitch.Formats.Tables.Matrices;
using KSwitch.Formats.Tables.Nodes;
using KSwitch.Formats.Tables.Rows;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Edges;

/// <summary>Reads pairs of nodes of a graph that is already known, which shows where the table has them.</summary>
internal sealed class PairTable(Table table, Graph graph, PairScope scope)
{
    private readonly NodeFinder finder = NodeFinder.Of(graph)
        .MaxBy(candidate => table.Head.Rows.Sum(row => row.Take(2).Count(candidate.Has)))!;

    public static List<Edge> Read(InputFile input, Graph graph, PairScope scope) =>
        Table.OfPairs(input) is { Head.Rows: [_, ..] } table ? new PairTable(table, graph, scope).Read() : [];

    private List<Edge> Read()
    {
        if (table.Title is [var first, ..] && finder.Has(first))
        {
            table.Log.Line = table.TitleLine;
            throw table.Log.Error($"{Quote.Of(first)} is a node, but the line is not like the pairs below. Mend it.");
        }

        if (table.Head.Rows[0] is [var corner, _, _, ..] names && !finder.Has(corner) && names.Skip(1).All(finder.Has)
            && NodeMatrix.Read(table) is { } grid)
        {
            return [.. grid.Links.Select(link => Pair(grid.Rows[link.Row], grid.Columns[link.Column]))
                .Where(pair => !pair.IsLoop)
                .DistinctBy(pair => pair.Key(graph.IsUndirected || scope != PairScope.Across))];
        }

        EdgeLayout layout = Layout();
        List<Edge> pairs = [];
        for (table.Start(layout.Header.IsFirstRow ? 1 : 0); table.Next();)
        {
            if (table.Label(layout.Source).IsEmpty || table.Label(layout.Target).IsEmpty)
                throw EdgeTableReader.LacksEnd(table, layout);
            pairs.Add(Pair(table[layout.Source], table[layout.Target]));
        }

        // A pair that is lost changes the model, so a line that may be one must stop the reading.
        return table.Log.WarningOn(TextRows.DoubtfulComment) is { } doubt
            ? throw new KSwitchException($"{doubt} If it is a comment, put a space after its first sign.")
            : pairs;
    }

    /// <summary>By the header's names; else by the two columns that hold nodes; else as in any edge table.</summary>
    private EdgeLayout Layout()
    {
        TableHead head = table.Head;
        string[] first = head.Rows[0];
        if (first.Take(2).All(finder.Has))
            return new(new(head, new() { HasHeader = false }), 0, 1, Evidence.Certain);
        bool isHeader = head.Rows.Count > 1 && !first.Any(finder.Has);
        var options = new ReadOptions { HasHeader = isHeader ? true : null };
        var header = new EdgeHeader(head, options);
        bool namesEnds = first is [var left, var right, ..] && ColumnNames.AreEnds(left, right);
        if (isHeader && !namesEnds && !new EdgeHeader(head, new()).IsFirstRow)
        {
            table.Log.Assume($"{Quote.List(first)} was taken for a header, as none is a node. Mend it, or call the "
                + "columns source and target.");
        }

        if (ColumnNames.FindEnds(header.Names ?? []) is var (source, target))
            return new(header, source, target, Evidence.Certain);
        if (Array.FindAll(header.Columns, column => 2 * column.Cells.Count(finder.Has) > column.Cells.Length)
            is [var one, var other])
        {
            return new(header, one.Index, other.Index, Evidence.Certain);
        }

        // The options that settle a network's own table do not reach this one, so its advice cannot be given.
        EdgeLayout[] readings = EdgeReadings.Of(head, options);
        return readings.GroupBy(each => each.Evidence).MaxBy(tied => tied.Key)?.ToArray() is [var best]
            ? best
            : throw table.Log.Error("it is not clear which two columns hold the pairs. Name them source and target.");
    }

    private Edge Pair(ReadOnlySpan<char> source, ReadOnlySpan<char> target) =>
        new(Find(source, onRight: scope == PairScope.Right), Find(target, onRight: scope != PairScope.Left));

    private int Find(ReadOnlySpan<char> label, bool onRight)
    {
        int node = finder.Find(label, onRight);
        return node >= 0 ? node : throw table.Log.Error(graph.Kind == GraphKind.Bipartite
            ? $"the network has no node {Quote.Of(label)} on its {(onRight ? "right" : "left")} side. "
                + $"Check the spelling{(scope == PairScope.Across ? ", and list the left side first" : "")}."
            : Message.Of(
                $"the network has no node {Quote.Of(label)}. Check the spelling, or add it with {Setting.Nodes}."));
    }
}
