using KSwitch.Formats.Building;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables.Rows;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Matrices;

/// <summary>Makes a graph of a matrix: one set of nodes if its rows and columns name the same, and else two.</summary>
internal sealed class GridLinks(Grid grid, MatrixLayout layout, GraphBuilder builder, ReadLog log)
{
    private readonly List<Link> links = grid.Links;
    private string[] rows = grid.Rows, columns = grid.Columns;

    public static void Add(Grid grid, MatrixLayout layout, GraphBuilder builder, ReadLog log) =>
        new GridLinks(grid, layout, builder, log).Add();

    /// <summary>R turns a column's name into a variable's: "Santa Cruz" into Santa.Cruz, and 7 into X7.</summary>
    private static string AsInR(string name) => (name is [var first, ..] && char.IsLetter(first) ? "" : "X")
        + string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : '.'));

    private void Add()
    {
        var kind = builder.Options.Kind ?? layout.Declared;
        bool bipartite = kind == GraphKind.Bipartite || layout.Declared == GraphKind.Bipartite
            || !MatchLabels(kind is not null);
        builder.Declared = bipartite ? GraphKind.Bipartite : layout.Declared;
        builder.LeftCount = bipartite ? rows.Length : null;
        builder.IsAdjacency = !bipartite;
        int[] rowNodes = [.. rows.Select(Node)];
        int[] columnNodes = [.. columns.Select(Node)];
        bool isHalf = !bipartite && IsHalfUndefined();
        foreach (var (row, column, text, number, line) in links)
        {
            log.Line = line;
            if (!double.IsNaN(number))
                builder.AddCell(rowNodes[row], columnNodes[column], text);
            else if (!MatrixCell.IsUndefined(text) || !(isHalf || rowNodes[row] == columnNodes[column]))
                throw NoNumber(text, rows[row], columns[column]);
        }

        int Node(string label) => bipartite ? builder.AddNode(label) : builder.Node(label);
    }

    /// <summary>Whether one triangle of a square is all undefined, and the other nowhere.</summary>
    private bool IsHalfUndefined() => rows.Length == columns.Length
        && links.Where(link => double.IsNaN(link.Number) && link.Row != link.Column)
            .CountBy(link => link.Row < link.Column).ToList() is [var half]
        && half.Value == (long)rows.Length * (rows.Length - 1) / 2;

    private KSwitchException NoNumber(string cell, string row, string column) => log.Error(
        $"the cell {Quote.Of(cell)} of the matrix, in row {Quote.Of(row)} and column {Quote.Of(column)}, is not a "
        + (cell == SheetRows.Failed ? $"number, but {SheetRows.WhyFailed}"
            : MatrixCell.IsUndefined(cell)
            ? $"finite number. Write 0 for no link. If the pair could not be observed, also list it for "
                + $"{Setting.Forbid}."
            : Message.Of($"number. Write 0 for no link and 1 for a link, or leave out its row with "
                + $"{SkipList.Option(builder.Options, [row])}.")));

    /// <summary>Whether rows and columns name the same things. If they do, they are given the same labels.</summary>
    private bool MatchLabels(bool kindIsKnown)
    {
        bool square = rows.Length == columns.Length;
        bool numberedRows = Numbers.CountUp(rows);
        bool numberedColumns = Numbers.CountUp(columns.Select(label => label.TrimStart('V', 'X')));
        bool hasOnlyNumbers = !layout.HasRowLabels && layout.Header is not null && Numbers.CountUp(columns);

        // Each column may have its row's label in another case, or behind a heading.
        bool areAlike = square && !rows.Intersect(columns).Any() && !numberedRows && rows.Zip(columns).All(pair =>
            $" {pair.Second}".EndsWith($" {pair.First}", StringComparison.OrdinalIgnoreCase));
        if (areAlike && !kindIsKnown)
        {
            log.Assume($"its rows and columns have labels as alike as {Quote.Of(rows[0])} and "
                + $"{Quote.Of(columns[0])}, and were read as different nodes. Confirm that with {Setting.Bipartite}, "
                + $"or give {Setting.Directed} or {Setting.Undirected}.");
        }

        if (square && !hasOnlyNumbers && ((areAlike && kindIsKnown) || rows.Select(AsInR).SequenceEqual(columns)
            || (numberedRows && numberedColumns)
            || (layout is { Header: null, HasRowLabels: true } && kindIsKnown)))
        {
            columns = [.. rows];
        }
        else if (square && !layout.HasRowLabels)
        {
            rows = [.. columns];
        }

        int shared = rows.Intersect(columns).Count();
        if (layout.LacksLabels && square && !kindIsKnown && links.Exists(link => link.Row == link.Column))
        {
            throw log.Error($"the column for its rows' labels is empty, and it is square, so the rows may or may not "
                + $"be the nodes of the columns. Fill the labels in; or give {Setting.Bipartite} if the rows are other "
                + $"things, and else {Setting.Directed} or {Setting.Undirected}.");
        }

        if (square && shared == rows.Length)
        {
            if (!kindIsKnown && (numberedRows || !layout.HasRowLabels))
            {
                log.Assume($"the matrix is square, so its rows and columns were read as the same nodes. "
                    + $"Confirm that with {Setting.Undirected} or {Setting.Directed}, or give {Setting.Bipartite}.");
            }

            return true;
        }

        if (square && !kindIsKnown && layout.Header is null)
        {
            log.Assume($"the columns have no labels, so they were read as other nodes than the rows. "
                + $"Confirm that with {Setting.Bipartite}, or give {Setting.Directed} or {Setting.Undirected}.");
        }

        if (shared == 0 || (!square && (numberedRows || numberedColumns)))
            return false;
        if (kindIsKnown)
            return true;
        throw log.Error($"its rows and columns share some labels, but not all: see "
            + $"{Quote.List(rows.Except(columns).Concat(columns.Except(rows)))}. "
            + $"Mend them, or give {Setting.Bipartite} if they name different things, "
            + $"or {Setting.Directed} or {Setting.Undirected} if they are all nodes of one kind.");
    }
}
