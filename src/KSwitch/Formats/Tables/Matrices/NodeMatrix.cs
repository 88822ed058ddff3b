using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Matrices;

/// <summary>Reads pairs or sets that come as a matrix of 0 and 1.</summary>
internal static class NodeMatrix
{
    /// <summary>Null unless the table is one, with labels on both axes.</summary>
    public static Grid? Read(Table table)
    {
        if (table.Head.Width < 3 || table.Head.Rows.Count < 3
            || MatrixEvidence.Weigh(MatrixFrame.Of(table.Head, new())) is not
            { Evidence: Evidence.Certain, Header: not null, HasRowLabels: true, TextColumns: [] } layout
            || !layout.Body.TrueForAll(
                row => layout.CellColumns.All(at => MatrixCell.IsBinary(row.ElementAtOrDefault(at) ?? "")))
            || ColumnNames.FindEnds(layout.Header) is not null)
        {
            return null;
        }

        Grid grid = MatrixReader.Read(table, layout, new());
        foreach (Link link in grid.Links.Where(link => double.IsNaN(link.Number)))
        {
            table.Log.Line = link.Line;
            throw table.Log.Error($"the cell {Quote.Of(link.Text)} of the matrix is no number. Write 0 or 1.");
        }

        return grid;
    }
}
