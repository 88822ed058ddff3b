using KSwitch.Formats.Building;
using KSwitch.Formats.Dialects;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables;
using KSwitch.Formats.Tables.Edges;
using KSwitch.Messages;

namespace KSwitch.Formats.Checks;

/// <summary>
/// Looks for the marks that a misread edge table leaves, whatever caused it. They refuse, or are stated.
/// </summary>
internal sealed class EdgeMarks(TableHead head, EdgeLayout layout, GraphBuilder builder, ReadLog log)
{
    private readonly EdgeHeader header = layout.Header;
    private readonly ColumnSample[] ends = [layout.Header.Columns[layout.Source], layout.Header.Columns[layout.Target]];

    private bool AreEndsChosen => builder.Options.Columns is not null;

    /// <summary>Whether the rows have three lengths or more.</summary>
    public static bool IsRagged(List<string[]> rows) => rows.CountBy(row => row.Length).Count() > 2;

    /// <summary>
    /// Refuses what the first rows show to be no edge table, before a later row fails for a lesser cause.
    /// </summary>
    public void CheckHead()
    {
        static bool Opens(string label) => label is ['(' or '[', ..] && !label.AsSpan().ContainsAny(")]");
        if (Array.Find(ends, end => end.Labels.Count > 1 && end.Labels.All(Opens)) is { } opening)
        {
            throw log.Error($"each row opens a bracket, as in {Quote.Of(opening.Cells[0])}. "
                + "Write an edge as (1, 2), with a comma, or delete the brackets.");
        }

        // What follows the ends is more of the same, and so no weight or note.
        string[] further = [.. header.Body.SelectMany(row => row.Skip(2))];
        if (header.Names is null && head.Separator is not null && !AreEndsChosen && head.Announced is null
            && IsRagged(header.Body)
            && 2 * further.Count(cell => ends.Any(end => end.Labels.Contains(cell))) > further.Length)
        {
            throw log.Error($"its rows have up to {head.Width} cells, which all look like nodes." + Table.IfNeighbors);
        }
    }

    /// <param name="isDelimited">Whether a program for tables could have written it.</param>
    public void CheckRows(bool isDelimited)
    {
        log.Line = 0;
        if (header.Names is null && !AreEndsChosen)
            CheckWidths();
        if (header.Names is null && builder.Options.HasHeader is null && builder.EdgeCount > 0)
            CheckFirstRow(isDelimited);
        if (!layout.IsStated)
            CheckEnds();
        if (!builder.IsNumbered)
            CheckLabels();
        if (builder.Dialect is EdgeDialect dialect)
            CheckAgainst(dialect);
    }

    private void CheckWidths()
    {
        var (least, most) = (Math.Max(2, header.Body.Min(row => row.Length)), head.Width);
        bool hasDictionaries = header.Body.Exists(row => row is [_, _, ['{', .., '}']]);
        if (least < most && !hasDictionaries)
        {
            log.Assume($"the rows have from {least} to {most} cells, and each was read as one edge. If no label was "
                + $"split, confirm that with {layout.Option}."
                + Message.If(head.Separator is not null, Table.IfNeighbors));
        }

        if (most > 2 && head.IsSpaced && !hasDictionaries
            && header.Columns[2] is { IsNumeric: false, Labels.Count: > 0 }
            && layout is { Source: 0, Target: 1 })
        {
            log.Assume($"spaces separate the columns, so the first edge joins {Quote.List(header.Body[0].Take(2))}. "
                + $"Confirm that with {layout.Option}, or name other columns, or put quotes round labels with spaces.");
        }
    }

    /// <summary>A first row that was read as an edge may be a header, a title or the sizes.</summary>
    private void CheckFirstRow(bool isDelimited)
    {
        string[] first = header.Body[0];
        bool isStated = builder.Declared is not null || AreEndsChosen;
        bool isOfWords = head.StartsApart ? !first.All(Numbers.IsNumber)
            : !first.Any(Numbers.IsNumber) && header.Body.Count > (head.IsSpaced ? 3 : 1);
        bool hasSizes = builder.EdgeCount > 3 && first is [var nodes, var edges]
            && Numbers.Canonical(edges) == builder.EdgeCount - 1 && Numbers.Canonical(nodes) >= builder.NodeCount - 2;
        string? doubt = hasSizes ? "it may give the numbers of nodes and edges"
            : isStated ? null
            : isOfWords && builder.Edges.Skip(1).All(edge => Math.Min(edge.Source, edge.Target) > 1)
                ? "neither end appears again"
            : isDelimited && header.Body is [["0", "1", ..], _, _, ..] && Numbers.CountUp(first)
                ? "pandas writes such a header"
            : null;
        if (doubt is not null)
        {
            log.Assume($"the first row, {Quote.List(first)}, was read as an edge, though {doubt}. Confirm that with "
                + $"{Setting.Header.To("no")}, or give {Setting.Header.To("yes")} if it is a header or a title.");
        }
    }

    /// <summary>An end that was guessed may be a time or a count.</summary>
    private void CheckEnds()
    {
        foreach (var (end, other) in ends.Zip(ends.Reverse()))
        {
            string? holds = end.HoldsDates || end.Role == Role.Time ? "times"
                : end.Role is Role.Weight or Role.Total || (end.HasFractions && !other.HasFractions) ? "amounts"
                : end is { IsNumeric: true, Index: > 0, Cells.Length: >= ColumnRoles.FewestRows }
                    && other is { IsNumeric: false, IsDistinct: true } ? "one number for each row's label"
                : null;
            if (holds is not null)
            {
                log.Assume($"{(end.Name is [_, ..] name ? Quote.Of(name) : $"column {end.Index + 1}")} seems to hold "
                    + $"{holds}, such as {Quote.Of(end.Cells[0])}, and these were read as nodes. Confirm that with "
                    + $"{layout.Option}, or name other columns.");
                return;
            }
        }
    }

    /// <summary>A second header makes nodes of the columns' names, and a margin of "Total".</summary>
    private void CheckLabels()
    {
        HashSet<string> names = new(
            ["source", "target", "total", "totals", "sum", "grand total", .. ends.Select(end => end.Name ?? "")],
            StringComparer.OrdinalIgnoreCase);
        HashSet<int> found = [.. Enumerable.Range(0, builder.NodeCount)
            .Where(node => names.Contains(builder.Labels[node]))];
        if (found.Count == 0)
            return;
        var rows = builder.Edges.Where(edge => found.Contains(edge.Source) || found.Contains(edge.Target)).ToList();
        string[] labels = [.. found.Select(node => builder.Labels[node])];
        if (labels.Any(RoleNames.IsSum) && builder.EdgeCount > rows.Count && !builder.EdgeData.IsEmpty)
        {
            log.Assume($"{Quote.List(labels.Where(RoleNames.IsSum))} was read as a node. If its rows hold sums, "
                + $"delete them.");
        }
        else if (rows.TrueForAll(edge => found.Contains(edge.Source) && found.Contains(edge.Target))
            && builder.EdgeCount > rows.Count)
        {
            log.Assume($"{Quote.List(labels)} were read as nodes, though they are the names of columns and are linked "
                + "to nothing else. If their row is a second header, delete it.");
        }
    }

    private void CheckAgainst(EdgeDialect dialect)
    {
        if (dialect.StatesSize && head.Comments is [_, var sizes, ..]
            && sizes.Split(' ', StringSplitOptions.RemoveEmptyEntries) is ["%", var edges, _, _]
            && Numbers.Canonical(edges) > builder.EdgeCount)
        {
            log.Warn($"it announces {edges} edges but lists {builder.EdgeCount}. It may have been cut short.");
        }

        if (dialect.NoNode is { } nameless && builder.Labels.Contains(nameless))
            log.Assume($"{Quote.Of(nameless)} was read as a node, though it stands for none. Delete its rows.");
        if (dialect.Doubtful is var (name, values, trait)
            && builder.EdgeData.Named.FirstOrDefault(each => TableDialect.Fits(name, each.Key)).Value is { } column
            && Enumerable.Range(0, builder.EdgeCount).CountBy(row => column[row] ?? "")
                .Where(each => TableDialect.Fits(values, each.Key)).ToArray() is [_, ..] doubtful)
        {
            log.Assume($"every row was read as a link, and so were the "
                + $"{Digits.Count(doubtful.Sum(each => each.Value))} that {trait} "
                + $"({Quote.List(doubtful.Select(each => each.Key))}). If those do not count, delete them.");
        }
    }
}
