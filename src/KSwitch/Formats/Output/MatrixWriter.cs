using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Output;

/// <summary>Writes a labelled matrix as CSV. The corner, which R and pandas pass over, names the kind.</summary>
internal static class MatrixWriter
{
    public static void Write(GraphOutput output)
    {
        var graph = output.Graph;
        var (rows, columns) = MatrixCells.Size(graph);
        if ((long)rows * columns > Limits.MatrixCells)
        {
            throw output.Error(
                $"would need {Quote.Count((long)rows * columns, "cell")}, past the limit. Choose "
                + $"{Setting.Format.To("mtx")}.");
        }

        output.DropNodeAttributes();
        string[] labels = [.. output.UnpaddedLabels().Select(CsvWriter.Escape)];
        var cells = MatrixCells.Of(output, bothTriangles: true);
        output.Line(string.Join(',', labels.Skip(graph.LeftCount).Prepend(graph.Kind.Name())));
        for (int row = 0, next = 0; row < rows; row++)
        {
            output.Write(labels[row]);
            for (int column = 0; column < columns; column++)
            {
                bool linked = next < cells.Count && cells[next].Row == row && cells[next].Column == column;
                output.Write(",").Write(linked ? cells[next++].Value : "0");
            }

            output.Line();
        }
    }
}
