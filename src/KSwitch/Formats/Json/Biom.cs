using System.Text.Json;
using KSwitch.Formats.Building;
using KSwitch.Formats.Checks;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables.Matrices;
using KSwitch.Messages;

namespace KSwitch.Formats.Json;

/// <summary>Reads version 1 of the Biological Observation Matrix. Its rows are the left side.</summary>
internal static class Biom
{
    public static void Read(JsonElement root, GraphBuilder builder, ReadLog log)
    {
        JsonElement[] Listed(string key) =>
            root.TryGetProperty(key, out var list) && list.ValueKind == JsonValueKind.Array
            ? [.. list.EnumerateArray()]
            : throw log.Error($"a BIOM table has a list {Quote.Of(key)}, and this has none. Export it again.");
        JsonElement[] ofRows = Listed("rows"), ofColumns = Listed("columns");
        var (rows, columns) = (ofRows.Length, ofColumns.Length);
        List<Link> links = [];
        void Add(int row, int column, JsonElement cell)
        {
            if (cell.GetDouble() is not 0 and var number)
                links.Add(new(row, column, cell.GetRawText(), number, 0));
        }

        JsonElement[] data = Listed("data");
        bool isDense = root.GetProperty("matrix_type").ValueEquals("dense");
        KSwitchException Misshapen(string part) =>
            log.Error($"it lists {rows} rows and {columns} columns, but has {part}. Export it again.");
        if (Listed("shape") is not [var high, var wide] || (high.GetInt32(), wide.GetInt32()) != (rows, columns))
            throw Misshapen("another shape");
        if (isDense && data.Length != rows)
            throw Misshapen($"data for {Quote.Count(data.Length, "row")}");
        foreach (var (at, item) in data.Index())
        {
            log.Cancellation.ThrowIfCancellationRequested();
            if (item.GetArrayLength() != (isDense ? columns : 3)
                || (!isDense && ((uint)item[0].GetInt32() >= rows || (uint)item[1].GetInt32() >= columns)))
            {
                throw Misshapen($"the data {Quote.Of(item.GetRawText())}");
            }

            if (!isDense)
                Add(item[0].GetInt32(), item[1].GetInt32(), item[2]);
            foreach (var (column, cell) in isDense ? item.EnumerateArray().Index() : [])
                Add(at, column, cell);
        }

        var whole = new Grid(Array.ConvertAll(ofRows, Id), Array.ConvertAll(ofColumns, Id), links);
        var (left, right) = new MatrixMarks(whole, builder.Options, log).Nodes(Scrutiny.Sums);
        (builder.Declared, builder.LeftCount, builder.Format) = (GraphKind.Bipartite, left.Length, "matrix");
        foreach (JsonElement record in left.Select(row => ofRows[row]).Concat(right.Select(at => ofColumns[at])))
            Describe(builder.NodeData, builder.AddNode(Id(record)), record);
        foreach (Link link in whole.Among(left, right).Links)
            builder.AddCell(link.Row, left.Length + link.Column, link.Text);
    }

    private static string Id(JsonElement record) => record.GetProperty("id").ToString();

    /// <summary>Metadata become attributes. A list, such as a taxonomy, is joined.</summary>
    private static void Describe(AttributeTable attributes, int node, JsonElement record)
    {
        if (!record.TryGetProperty("metadata", out var metadata) || metadata.ValueKind != JsonValueKind.Object)
            return;
        foreach (JsonProperty field in metadata.EnumerateObject())
        {
            attributes.Column(field.Name).Set(node, field.Value.ValueKind == JsonValueKind.Array
                ? string.Join("; ", field.Value.EnumerateArray())
                : field.Value.ToString());
        }
    }
}
