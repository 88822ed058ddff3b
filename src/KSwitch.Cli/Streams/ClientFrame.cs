using System.Text.Json;
using KSwitch.Formats;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables;
using KSwitch.Formats.Tables.Edges;
using KSwitch.Formats.Tables.Matrices;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Cli.Streams;

/// <summary>The top of a client's data frame, whose reading is chosen as that of a file is.</summary>
internal sealed class ClientFrame
{
    public ClientFrame(Field frame, ReadLog log)
    {
        string[] names = frame["names"].Texts();
        var rows = frame["rows"].Items()
            .Select(row => Array.ConvertAll(row.Items(names.Length), cell => cell.Cell ?? ""))
            .Select(row => row[..(Array.FindLastIndex(row, cell => cell != "") + 1)]).Where(row => row is not [])
            .ToList();
        if (names.Length < 2 || rows is [])
            throw log.Error("the table needs two columns and a row. Check that it is the right one.");
        Head = new([names, .. rows], frame.Optional("isWhole")?.Truth == true, Separator: null, Comments: []);
        var options = new ReadOptions
        {
            HasHeader = true,
            Columns = frame.Optional("ends")?.Items(2) is [var source, var target]
                ? (Numbers.Text(source.Integer + 1), Numbers.Text(target.Integer + 1))
                : null,
            Format = frame.Optional("isMatrix")?.Truth == true ? "matrix" : null,
            Skip = frame.Optional("skip")?.Texts() ?? [],
        };
        Reading = Reading.Choose(Head, options, log);
        if (Reading is MatrixLayout { HasWords: true } or MatrixLayout { HeaderRows: > 1 })
            throw log.Error(
                "the table looks like a matrix with words among its cells. Write 1 for a link, and 0 for none.");
        if (Reading is MatrixLayout { HasRowLabels: false } && options is { Format: null, Skip: [] })
        {
            throw log.Error($"the table may be a matrix, but has no labels for its rows. Give it some, or give "
                + $"{Reading.Option}; or name the two ends of its edges with {Setting.Columns}.");
        }
    }

    public TableHead Head { get; }

    public Reading Reading { get; }

    /// <summary>
    /// Which columns the client is to make its graph of. What was guessed is said when that graph comes.
    /// </summary>
    public void WriteLayout(Utf8JsonWriter json)
    {
        void WriteColumns(string key, params int[] columns)
        {
            json.WriteStartArray(key);
            Array.ForEach(columns, json.WriteNumberValue);
            json.WriteEndArray();
        }

        json.WriteString("kind", Reading.Announcement(Head)?.Kind?.Name());
        if (Reading is EdgeLayout edges)
            WriteColumns("ends", edges.Source, edges.Target);
        if (Reading is MatrixLayout matrix)
        {
            WriteColumns("labels", matrix.LabelColumns);
            WriteColumns("cells", matrix.CellColumns);
        }
    }
}
