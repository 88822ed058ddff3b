using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using KSwitch.Formats.Building;
using KSwitch.Formats.Dialects;
using KSwitch.Formats.Input;
using KSwitch.Graphs;

namespace KSwitch.Formats.Json;

/// <summary>Parses a file of JSON values, and hands them to the reader for their shape.</summary>
internal static partial class JsonInput
{
    [GeneratedRegex(@"""(?>[^""\\]+|\\.)*""?|\bNaN\b|-?\bInfinity\b")]
    private static partial Regex TextOrLooseNumber { get; }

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

            JsonDialect? dialect = values is [var only] ? JsonDialect.Of(only) : null;
            (builder.Dialect, builder.Format) = (dialect, dialect?.Format ?? "json");
            if (dialect is not null)
            {
                dialect.Read(values[0], builder, input.Log);
            }
            else if (values is [var own] && JsonLines.Fits(own))
            {
                builder.Format = "jsonl";
                JsonLines.Read(own, builder);
            }
            else
            {
                new NodeLinkReader(builder, input.Log).Read(values);
            }
        }
        catch (Exception error) when (error is InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw input.Log.Error(
                builder.Dialect is { } dialect
                    ? $"it starts as {dialect.Title}, but lacks a part or has one of another type. Export it again."
                    : "expected node-link JSON, or a list of edges like [[\"a\",\"b\"],[\"b\",\"c\"]]. "
                        + "Convert other JSON to GraphML or CSV.",
                error);
        }
    }

    /// <summary>Python writes NaN and Infinity, which JSON lacks. The first is missing, and the second text.</summary>
    private static ReadOnlySpan<char> WithStrictNumbers(ReadOnlySpan<char> line) =>
        line.Contains("NaN", StringComparison.Ordinal) || line.Contains("Infinity", StringComparison.Ordinal)
            ? TextOrLooseNumber.Replace(line.ToString(), found => found.ValueSpan switch
            {
                ['"', ..] => found.Value,
                "NaN" => "null",
                _ => $"\"{found.Value}\"",
            })
            : line;

    private static (List<JsonElement> Values, long SecondLine) Parse(InputFile input)
    {
        var bytes = new ArrayBufferWriter<byte>();
        for (var lines = input.Text.Commit(); lines.Next(out var line);)
        {
            if (bytes.WrittenCount + (long)line.Length > Limits.LineLength)
                throw input.Log.Error(Limits.Past("the length of the JSON", Limits.LineLength));
            Encoding.UTF8.GetBytes(WithStrictNumbers(line), bytes);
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
                + "is whole, and that text is in double quotes.", error);
        }

        return (values, secondLine);
    }
}
