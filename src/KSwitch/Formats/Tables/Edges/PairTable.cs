using KSwitch.Formats.Input;
using KSwitch.Formats.Tables.Nodes;
using KSwitch.Formats.Tables.Rows;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Edges;

/// <summary>Reads pairs of nodes of a graph that is already known.</summary>
internal static class PairTable
{
    public static List<Edge> Read(InputFile input, Graph graph, PairScope scope)
    {
        var table = Table.OfEdges(input);
        if (table.Head.Rows.Count == 0)
            return [];
        var finder = NodeFinder.Of(graph)
            .MaxBy(candidate => table.Head.Rows.Sum(row => row.Take(2).Count(candidate.Has)))!;
        if (table.Title is [var first, ..] && finder.Has(first))
        {
            table.Log.Line = table.TitleLine;
            throw table.Log.Error($"{Quote.Of(first)} is a node, but the line is not like the pairs below. Mend it.");
        }

        var options = table.Head.Rows[0].Take(2).All(finder.Has)
            ? new ReadOptions { Columns = ("1", "2"), HasHeader = false }
            : new() { Format = "edgelist" };
        var layout = (EdgeLayout)Reading.Choose(Reading.Of(table.Head, options, input.Log), table.Head, input.Log);

        List<Edge> pairs = [];
        table.Start(layout.Header.IsFirstRow ? 1 : 0);
        while (table.Next())
        {
            EdgeTableReader.CheckEnds(table, layout);
            pairs.Add(new(
                Find(layout.Source, onRight: scope == PairScope.Right), Find(layout.Target, scope != PairScope.Left)));
        }

        // Pairs come without warnings, so a line that would only raise one must stop the reading.
        return input.Log.WarningOn(TextRows.DoubtfulComment) is { } doubt
            ? throw new KSwitchException($"{doubt} If it is a comment, put a space after its first sign.")
            : pairs;

        int Find(int column, bool onRight)
        {
            int node = finder.Find(table[column], onRight);
            return node >= 0 ? node : throw table.Log.Error(graph.Kind == GraphKind.Bipartite
                ? $"the network has no node {Quote.Of(table[column])} on its {(onRight ? "right" : "left")} side. "
                    + $"Check the spelling{(scope == PairScope.Across ? ", and list the left side first" : "")}."
                : Message.Of($"the network has no node {Quote.Of(table[column])}. Check the spelling, or add it with "
                    + $"{Setting.Nodes}."));
        }
    }
}
