using KSwitch.Formats.Building;
using KSwitch.Formats.Dialects;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables;
using KSwitch.Messages;

namespace KSwitch.Formats.Lines;

/// <summary>Reads Cytoscape's simple interaction format: a node, a kind of interaction, and its partners.</summary>
internal static class SifReader
{
    public static void Read(InputFile input, GraphBuilder builder)
    {
        // If there is a tab anywhere, tabs alone separate, and names may hold spaces.
        var lines = input.Text;
        bool tabs = false;
        while (!tabs && lines.Next(out var line))
            tabs = line.Trim().Contains('\t');
        lines.Rewind();

        var cells = new Cells();
        string[]? NextRow()
        {
            while (lines.Next(out var line))
            {
                CellSplitter.Split(line, tabs ? '\t' : CellSplitter.Spaces, cells);
                if (cells.Width > 0 && line.TrimStart() is not ['#', ' ', ..])
                    return [.. cells.ToArray().Where(word => word.Length > 0)];
            }

            return null;
        }

        // Under a header, further columns describe the edge, and are no further partners.
        string[] first = NextRow() ?? [];
        bool hasHeader = first is [var one, var relation, var other, ..]
            && (ColumnNames.FindEnds([one, other]) is not null
            || (RoleNames.Of(relation) == Role.Relation && ColumnNames.AreEnds(one, other)));
        if (hasHeader && first.Length > 3)
        {
            lines.Rewind();
            Table.Read(input, builder);
            builder.Declared ??= GraphKind.Undirected;
            return;
        }

        lines.Commit();
        builder.Declared = GraphKind.Undirected;
        builder.Dialect = hasHeader && NextRow() is not null ? Dialect.Named("sif") : null;
        HashSet<(int, string, int)>? seen = builder.Options.Allow.HasFlag(Allow.MultiEdges) ? [] : null;
        while (NextRow() is { } words)
        {
            if (words.Length == 2)
            {
                throw input.Log.Error($"expected a node, an interaction and its partners. "
                    + $"If the file is an edge list, give {Setting.InputFormat.To("edgelist")}.");
            }

            int source = builder.Node(words[0]);
            foreach (int target in words.Skip(2).Select(word => builder.Node(word)))
            {
                if (seen?.Add((source, words[1], target)) != false)
                    builder.EdgeData.Column("interaction").Set(builder.AddEdge(source, target), words[1]);
                else
                    input.Log.WarnOnce("again", "skipped an interaction that is listed twice, as SIF asks.");
            }
        }
    }
}
