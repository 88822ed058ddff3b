namespace KSwitch.Cli.Terminals;

/// <summary>A table as it is shown, on the terminal or in a report. The first column holds names.</summary>
internal sealed record ResultTable(string[] Header, IReadOnlyList<string[]> Rows)
{
    /// <summary>The columns that a narrow terminal may leave out, the most wanted first.</summary>
    public string[] Spare { get; init; } = [];

    public static ResultTable Of<T>(IEnumerable<T> items, params (string Title, Func<T, string> Cell)[] columns) => new(
        Array.ConvertAll(columns, column => column.Title),
        [.. items.Select(item => Array.ConvertAll(columns, column => column.Cell(item)))]);

    /// <summary>Whether a column holds words, which are set to the left.</summary>
    public bool HasWords(int column) => Header[column] is "finding" or "motif" or "side" or "null" or "status";

    /// <summary>The names and the network's values, for when there is no null to show.</summary>
    public ResultTable Observed => Only([0, Array.IndexOf(Header, "observed", 1)]);

    public ResultTable Only(int[] columns) => new(
        Array.ConvertAll(columns, column => Header[column]),
        [.. Rows.Select(row => Array.ConvertAll(columns, column => row[column]))]);
}
