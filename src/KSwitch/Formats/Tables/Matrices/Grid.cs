namespace KSwitch.Formats.Tables.Matrices;

/// <summary>A cell of a matrix that is not zero. Its number is NaN unless its text is a finite one.</summary>
internal readonly record struct Link(int Row, int Column, string Text, double Number, long Line);

/// <summary>A matrix as it was read, from a file or a data frame.</summary>
/// <param name="Rows">The rows' labels.</param>
/// <param name="Columns">The columns' labels.</param>
/// <param name="Links">Row by row.</param>
internal sealed record Grid(string[] Rows, string[] Columns, List<Link> Links)
{
    /// <summary>The labels of the table's other columns, which may be named to be skipped.</summary>
    public string[] Beside { get; init; } = [];

    /// <summary>The first of the empty cells.</summary>
    public List<Link> Blanks { get; init; } = [];

    /// <summary>How many zeros are written, and how many of those are in the place of a node and itself.</summary>
    public (long All, long Diagonal) Zeros { get; init; }

    /// <summary>These rows and columns alone.</summary>
    public Grid Among(int[] rows, int[] columns)
    {
        if (rows.Length == Rows.Length && columns.Length == Columns.Length)
            return this;
        var rowAt = rows.Index().ToDictionary(line => line.Item, line => line.Index);
        var columnAt = columns.Index().ToDictionary(line => line.Item, line => line.Index);
        List<Link> Moved(List<Link> cells) =>
            [.. cells.Where(cell => rowAt.ContainsKey(cell.Row) && columnAt.ContainsKey(cell.Column))
                .Select(cell => cell with { Row = rowAt[cell.Row], Column = columnAt[cell.Column] })];
        return this with
        {
            Rows = Array.ConvertAll(rows, row => Rows[row]),
            Columns = Array.ConvertAll(columns, column => Columns[column]),
            Links = Moved(Links),
            Blanks = Moved(Blanks),
        };
    }
}
