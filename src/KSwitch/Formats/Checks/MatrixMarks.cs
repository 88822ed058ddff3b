using KSwitch.Formats.Input;
using KSwitch.Formats.Tables;
using KSwitch.Formats.Tables.Matrices;
using KSwitch.Messages;

namespace KSwitch.Formats.Checks;

/// <summary>How far a matrix is searched for lines that are no nodes.</summary>
internal enum Scrutiny
{
    None,

    /// <summary>For lines that are called sums.</summary>
    Sums,

    /// <summary>For all but lines that add up to the others, which without labels is too often chance.</summary>
    Unlabelled,
    Full,
}

/// <summary>
/// Looks for the marks that a misread matrix leaves, whatever caused it. A line is left out on the user's word, or if
/// both its name and its cells speak against it. Any lesser mark is stated, and the line stays.
/// </summary>
internal sealed class MatrixMarks(Grid grid, ReadOptions options, ReadLog log)
{
    /// <summary>The number of empty cells that a reader need list.</summary>
    public const int MostBlanks = 100_000;

    private readonly Axis rows =
        new("row", grid.Rows, grid.Links.ToLookup(link => link.Row, link => (link.Column, link.Number)));
    private readonly Axis columns =
        new("column", grid.Columns, grid.Links.ToLookup(link => link.Column, link => (link.Row, link.Number)));

    private readonly List<string> guessed = [];

    private (Axis Own, Axis Across)[] Axes => [(columns, rows), (rows, columns)];

    /// <summary>Whether the rows and columns that are left have the same labels.</summary>
    private bool IsSquare => rows.Kept.Select(line => rows.Labels[line]).Order(StringComparer.Ordinal)
        .SequenceEqual(columns.Kept.Select(line => columns.Labels[line]).Order(StringComparer.Ordinal));

    /// <summary>The rows and columns that are nodes.</summary>
    public (int[] Rows, int[] Columns) Nodes(Scrutiny scrutiny)
    {
        SkipAsked();
        if (scrutiny > Scrutiny.None && !options.Skip.Contains(SkipList.None))
            SkipCertain(scrutiny);
        if (scrutiny > Scrutiny.Sums && options.Skip.Count == 0 && !IsSquare)
            StateDoubtful();
        CheckLabels(columns);
        CheckLabels(rows);
        CheckBlanks();
        return (rows.Kept, columns.Kept);
    }

    private void SkipAsked()
    {
        if (options.Skip.Count == 0)
            return;
        string[] known =
            [SkipList.None, .. grid.Beside, .. Axes.SelectMany(axis => axis.Own.Kept.Select(axis.Own.NameOf))];
        if (options.Skip.FirstOrDefault(name => !known.Any(label => SkipList.Fits(name, label))) is { } unknown)
        {
            throw log.Error($"the matrix has no row or column {Quote.Of(unknown)} to skip. Its columns are "
                + $"{Quote.List(columns.Labels)}, and its rows {Quote.List(rows.Labels)}.");
        }

        foreach (var (own, _) in Axes)
            own.Skipped.UnionWith(own.Kept.Where(line => SkipList.Has(options, own.NameOf(line))));
    }

    private void SkipCertain(Scrutiny scrutiny)
    {
        // Among nodes that are both rows and columns, one may be called "Total", but then it is not the last.
        bool IsSum(string label, Axis across) => RoleNames.IsSum(label)
            && (!across.Labels.Contains(label) || columns.Labels[^1] == label);
        foreach (var (own, across) in Axes)
            Skip(own, [.. own.Kept.Where(line => IsSum(own.Labels[line], across))]);
        foreach (var (own, across) in scrutiny > Scrutiny.Sums ? Axes : [])
            Skip(own, [.. new LineMarks(own.Lines(across, [])).Certain([.. across.Labels]).Select(line => line.Index)]);

        // In a square of nodes with one hub, a line can add up to the others by chance.
        var (ofColumns, ofRows) = scrutiny == Scrutiny.Full ? (columns.Summing(rows), rows.Summing(columns)) : ([], []);
        if (!IsSquare || (ofRows.SequenceEqual(ofColumns)
            && ofRows.All(line => RoleNames.Of(rows.Labels[line]) == Role.Total)))
        {
            Skip(columns, ofColumns);
            Skip(rows, ofRows);
        }

        if (guessed.Count > 0)
        {
            log.Assume($"the matrix was read without {Quote.List(guessed.Distinct())}, as totals or descriptions. "
                + $"Confirm that with {SkipList.Option(options, guessed)}, or give {Setting.Skip.To(SkipList.None)} to "
                + $"keep all.");
        }
    }

    private void Skip(Axis axis, int[] lines)
    {
        axis.Skipped.UnionWith(lines);
        guessed.AddRange(lines.Select(axis.NameOf));
    }

    /// <summary>The doubtful lines of both axes, as they are without some of the lines that cross them.</summary>
    private Doubt[] Doubtful(Doubt[] without) =>
    [
        .. from axis in Axes
           let crossing = without.Where(each => each.Axis == axis.Across).Select(each => each.Line).ToArray()
           from each in new LineMarks(axis.Own.Lines(axis.Across, crossing)).Doubtful()
           select new Doubt(axis.Own, each.Line.Index, each.Mark),
    ];

    private void StateDoubtful()
    {
        const int MostMarks = 5;

        // An odd row makes the columns that it crosses look odd too, but they are not so without it.
        Doubt[] all = Doubtful([]);
        Doubt[] again = all.DistinctBy(each => each.Axis).Count() < 2 ? all : Doubtful(without: all);
        Doubt[] lasting =
            [.. all.IntersectBy(again.Select(each => (each.Axis, each.Line)), each => (each.Axis, each.Line))];
        Doubt[] odd = lasting is [] ? all : lasting;
        if (odd is [])
            return;
        string marks = string.Join("; ", odd.Take(MostMarks).Select(each => $"{Quote.Of(each.Name)} {each.Mark}"));
        log.Assume($"the matrix was read with {Quote.Count(odd.Length, "node")} unlike its others: {marks}. Leave out "
            + $"what is no node with {SkipList.Option(options, [.. guessed, .. odd.Select(each => each.Name)])}, "
            + $"or keep all with {SkipList.Option(options, guessed.DefaultIfEmpty(SkipList.None))}.");
    }

    private void CheckLabels(Axis axis)
    {
        int[] kept = axis.Kept;
        if (Array.FindAll(kept, line => axis.Labels[line] == "") is [var first, ..] unlabelled)
        {
            throw log.Error($"{axis.Noun} {first + 1} of the matrix's cells has no label. Give it one"
                + Message.If(
                    2 * unlabelled.Length < kept.Length,
                    $", or leave it out with {SkipList.Option(options, unlabelled.Select(axis.NameOf))}") + ".");
        }

        if (kept.CountBy(line => axis.Labels[line]).FirstOrDefault(group => group.Value > 1).Key is { } repeated)
            throw log.Error($"two {axis.Noun}s of the matrix are labelled {Quote.Of(repeated)}. Merge or rename them.");
    }

    /// <summary>
    /// Where zeros are written, an empty cell is none. A square may leave its diagonal or a triangle empty.
    /// </summary>
    private void CheckBlanks()
    {
        Grid kept = grid.Among(rows.Kept, columns.Kept);
        bool isSquare = kept.Rows.Length == kept.Columns.Length;
        bool IsFree(int side) => isSquare && (side == 0 || !kept.Links.Exists(link => Side(link) == side));
        static int Side(Link cell) => Math.Sign(cell.Row - cell.Column);
        bool[] areFree = [IsFree(-1), IsFree(0), IsFree(1)];
        var blanks = kept.Blanks.FindAll(cell => !areFree[Side(cell) + 1]);
        if (blanks is [var first, ..] && grid.Zeros.All > (isSquare ? grid.Zeros.Diagonal : 0))
        {
            log.Assume($"the reading took {(grid.Blanks.Count < MostBlanks ? "" : "more than ")}"
                + $"{Quote.Count(blanks.Count, "empty cell")} for 0, first on line {first.Line} in the column "
                + $"{Quote.Of(kept.Columns[first.Column])}, though other zeros are written. They may be "
                + $"missing values. Write 0 there; if the pair could not be observed, also list it for "
                + $"{Setting.Forbid}.");
        }
    }

    private sealed record Doubt(Axis Axis, int Line, string Mark)
    {
        public string Name => Axis.NameOf(Line);
    }
}
