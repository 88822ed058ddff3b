using System.Buffers;
using System.Text;
using System.Text.Json;
using KSwitch.Formats.Building;
using KSwitch.Formats.Input;
using KSwitch.Graphs;

namespace KSwitch.Formats.Json;

/// <summary>Parses a file of JSON values, and hands them to the reader for their shape.</summary>
internal static class JsonInput
{
    public static void Read(InputFile input, GraphBuilder builder)
    {
        var (values, secondLine) = Parse(input);
        input.Log.Line = 0;
        try
        {
            if (values is [_, _, ..] && !NodeLinkReader.IsEdge(values[0]))
            {
                input.Log.Line = secondLine;
                throw input.Log.SecondGraph();
            }

            builder.Format = values is not [var only] ? "json"
                : Hif.Fits(only) ? "hif"
                : JsonLines.Fits(only) ? "jsonl"
                : "json";
            if (builder.Format == "hif")
                Hif.Read(values[0], builder, input.Log);
            else if (builder.Format == "jsonl")
                JsonLines.Read(values[0], builder);
            else
                new NodeLinkReader(builder, input.Log).Read(values);
        }
        catch (Exception error) when (error is InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw input.Log.Error("expected node-link JSON, or a list of edges like [[\"a\",\"b\"],[\"b\",\"c\"]]. "
                + "Convert other JSON to GraphML or CSV.", error);
        }
    }

    private static (List<JsonElement> Values, long SecondLine) Parse(InputFile input)
    {
        var bytes = new ArrayBufferWriter<byte>();
        for (var lines = input.Text.Commit(); lines.Next(out var line);)
        {
            if (bytes.WrittenCount + (long)line.Length > Limits.LineLength)
                throw input.Log.Error(Limits.Past("the length of the JSON", Limits.LineLength));
            Encoding.UTF8.GetBytes(line, bytes);
            bytes.Write("\n"u8);
        }

        var reader = new Utf8JsonReader(bytes.WrittenSpan, new JsonReaderOptions
        {
            MaxDepth = Limits.Nesting,
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
        });
        List<JsonElement> values = [];
        long secondLine = 0;
        try
        {
            while (reader.Read())
            {
                input.Log.Cancellation.ThrowIfCancellationRequested();
                if (values.Count == 1)
                    secondLine = 1 + bytes.WrittenSpan[..(int)reader.TokenStartIndex].Count((byte)'\n');
                values.Add(JsonElement.ParseValue(ref reader));
            }
        }
        catch (JsonException error)
        {
            input.Log.Line = Math.Min(input.Log.Line, error.LineNumber + 1 ?? 0);
            throw input.Log.Error($"this is not JSON, from byte {error.BytePositionInLine + 1} on. Check that the file "
                + "is whole, that text is in double quotes, and that no number is NaN.", error);
        }

        return (values, secondLine);
    }
}
