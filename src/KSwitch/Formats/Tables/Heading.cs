namespace KSwitch.Formats.Tables;

/// <summary>The names of a table's columns, and the first rows below them.</summary>
/// <param name="Names">Null if it has none. That of a column of row names is empty.</param>
/// <param name="Rows">How many rows of the table they take. Names in a comment take none.</param>
/// <param name="Body">The first rows of data.</param>
internal sealed record Heading(string[]? Names, int Rows, List<string[]> Body)
{
    public static Heading InFirstRow(TableHead head) => new(head.Rows[0], 1, head.Rows[1..]);

    /// <summary>That of a table which goes with a network, and so can tell a header from its nodes.</summary>
    /// <param name="head">The table.</param>
    /// <param name="isFirstRow">Whether its first row is a header. If not, a comment may be.</param>
    /// <param name="isKnown">Recognises a name that such a table's header has.</param>
    public static Heading Of(TableHead head, bool isFirstRow, Predicate<string> isKnown)
    {
        if (!isFirstRow)
        {
            return new(
                head.CommentedNames().FirstOrDefault(names =>
                    names.Length == head.Width && Array.Exists(names, isKnown)) ?? head.NamesAboveColumns(),
                0,
                head.Rows);
        }

        // R's write.table leaves out the cell above the row names. If a name is that of ids, those are numbers.
        var (first, body) = (head.Rows[0], head.Rows[1..]);
        bool isShort = body is not [] && body.TrueForAll(row => row.Length == first.Length + 1)
            && (!ColumnNames.IsId(first[0]) || body.TrueForAll(row => Numbers.Canonical(row[0]) >= 0));
        return new(isShort ? ["", .. first] : first, 1, body);
    }

    public ColumnSample Column(int index) => new(index, Names?.ElementAtOrDefault(index), Body);

    /// <summary>The column with the first of these normal names that any has, or -1.</summary>
    public int Find(params string[] names) => names
        .Select(name => Array.FindIndex(Names ?? [], cell => ColumnNames.Normal(cell) == name))
        .FirstOrDefault(column => column >= 0, -1);
}
