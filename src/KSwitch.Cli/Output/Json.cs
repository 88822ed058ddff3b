using System.Text.Encodings.Web;
using System.Text.Json;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Graphs;

namespace KSwitch.Cli.Output;

/// <summary>The pieces that every command's JSON is made of. Written key by key: reflection slows the start.</summary>
internal static class Json
{
    public static void Write(Stream stream, Action<Utf8JsonWriter> members, bool isIndented = true)
    {
        // The relaxed encoder still escapes control characters; it leaves accents and apostrophes readable.
        var options =
            new JsonWriterOptions { Indented = isIndented, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(stream, options))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    public static void WriteObject(this Utf8JsonWriter json, string key, Action members)
    {
        json.WriteStartObject(key);
        members();
        json.WriteEndObject();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> members)
    {
        json.WriteStartArray(key);
        foreach (var item in items)
        {
            json.WriteStartObject();
            members(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string key, IEnumerable<string> values)
    {
        json.WriteStartArray(key);
        foreach (string value in values)
            json.WriteStringValue(value);
        json.WriteEndArray();
    }

    /// <summary>JSON has no NaN or infinity: what is undefined is null.</summary>
    public static void WriteReal(this Utf8JsonWriter json, string key, double? value)
    {
        if (value is { } real && double.IsFinite(real))
            json.WriteNumber(key, real + 0.0);
        else
            json.WriteNull(key);
    }

    public static void WriteCell(this Utf8JsonWriter json, string key, object? cell)
    {
        json.WritePropertyName(key);
        json.WriteCell(cell);
    }

    /// <summary>A cell of a table: text, a truth value, a number or nothing.</summary>
    public static void WriteCell(this Utf8JsonWriter json, object? cell)
    {
        if (cell is string text)
            json.WriteStringValue(text);
        else if (cell is bool truth)
            json.WriteBooleanValue(truth);
        else if (cell is long whole)
            json.WriteNumberValue(whole);
        else if (cell is double real && double.IsFinite(real))
            json.WriteNumberValue(real + 0.0);
        else
            json.WriteNullValue();
    }

    public static void WriteGraph(this Utf8JsonWriter json, GraphSummary graph)
    {
        json.WriteObject("graph", () =>
        {
            json.WriteString("kind", graph.Kind.Name());
            json.WriteNumber("nodes", graph.Nodes);
            json.WriteNumber("edges", graph.Edges);
            json.WriteString("dialect", graph.Dialect);
            if (graph.Weighting is { } weighting)
            {
                json.WriteObject(weighting.Noun, () =>
                {
                    json.WriteString("column", weighting.Column);
                    json.WriteNumber("total", weighting.Total);
                });
            }

            json.WriteObject("dropped", () =>
            {
                json.WriteNumber("loops", graph.DroppedLoops);
                json.WriteNumber("duplicates", graph.DroppedDuplicates);
            });
            json.WriteStrings("assumptions", Flags.Of(graph.Assumptions));
        });
    }

    /// <summary>Each estimate's observed value and, if there is a null distribution, all the rest.</summary>
    public static void WriteObservables(
        this Utf8JsonWriter json, IEnumerable<Estimate> estimates, bool withNull = true, bool withFindings = true)
    {
        json.WriteStartObject("observables");
        foreach (var estimate in estimates)
        {
            json.WriteStartObject(estimate.Name);
            if (estimate.ObservedCount is { } count)
                json.WriteNumber("observed", count);
            else
                json.WriteReal("observed", estimate.Observed);
            if (withNull)
            {
                foreach (var (key, value) in EstimateFields.All)
                    json.WriteReal(key, value(estimate));
                json.WriteBoolean("constant", estimate.IsConstant);
                foreach (var (key, value) in withFindings ? EstimateFields.Judged : [])
                    json.WriteCell(key, value(estimate));
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}

/// <summary>The numbers of a null distribution, under their keys in JSON and their columns in CSV.</summary>
internal static class EstimateFields
{
    public static readonly (string Key, Func<Estimate, double> Value)[] All =
    [
        ("mean", each => each.Mean),
        ("sd", each => each.Sd),
        ("mcse", each => each.Mcse),
        ("low", each => each.Low),
        ("high", each => each.High),
        ("ess", each => each.Ess),
        ("rhat", each => each.Rhat),
        ("z", each => each.Z),
        ("pLower", each => each.PLower),
        ("pUpper", each => each.PUpper),
        ("p", each => each.P),
        ("pHolm", each => each.PHolm),
        ("pExact", each => each.PExact),
    ];

    /// <summary>They come last in a CSV file, after the columns that scripts may know by their place.</summary>
    public static readonly (string Key, Func<Estimate, object?> Value)[] Judged =
    [
        ("pFamily", each => each.PFamily),
        ("finding", each => each.Finding is { } found ? Wording.Lower(found) : null),
        ("atypical", each => each.IsAtypical),
        ("borderline", each => each.IsBorderline),
        ("undefined", each => (long)each.UndefinedSamples),
        ("q", each => each.Q),
        ("ratio", each => each.Ratio),
        ("pFloor", each => each.IsBeyondAll),
        ("pFamilyFloor", each => each.IsFamilyFloor),
    ];
}
