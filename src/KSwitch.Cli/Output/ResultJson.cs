using System.Text.Json;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Graphs;
using KSwitch.Runs;
using KSwitch.Traces;

namespace KSwitch.Cli.Output;

/// <summary>Results as JSON. Users' scripts depend on these keys, so they never change.</summary>
internal static class ResultJson
{
    public static void Write(Stream stream, TestResult result) => Json.Write(stream, json => Write(json, result));

    public static void Write(Utf8JsonWriter json, TestResult result)
    {
        WriteRun(json, result.Header, result.Status, result.Coverage);
        WriteCriterion(json, result.Criterion);
        json.WriteReal("threshold", result.Threshold);
        json.WriteBoolean("stopped", result.Stopped);
        json.WriteStrings("conclusion", Flags.Of(result.Paragraphs));
        json.WriteObservables(result.Observables.Values);
        if (result.SmallWorld is { } world)
        {
            json.WriteObject("smallWorld", () =>
            {
                json.WriteReal("index", world.Index);
                json.WriteReal("mcse", world.Mcse);
                json.WriteReal("nullSd", world.NullSd);
            });
        }

        json.WriteObjects("walks", result.Walks, walk => WriteWalk(json, walk));
        if (result.Check is { } check)
            json.WriteObject("check", () => WriteWalk(json, check));
        else
            json.WriteNull("check");
        if (result.Retired.Count > 0)
            json.WriteObjects("retired", result.Retired, walk => WriteWalk(json, walk));
    }

    public static void Write(Stream stream, Answer.Studied studied) => Json.Write(stream, json =>
    {
        StudyResult study = studied.Result;
        json.WriteString("version", RunHeader.CurrentVersion);
        json.WriteNumber("seed", study.Seed);
        json.WriteStrings("nulls", study.Outline.Nulls);
        json.WriteStrings("conclusion", Flags.Of(study.Paragraphs));
        json.WriteObjects("results", study.Items, item =>
        {
            json.WriteString("network", item.Network);
            json.WriteString("null", item.Null);
            if (item.Result is { } result)
                Write(json, result);
            else
                json.WriteString("error", Flags.Of(item.Failure!));
            json.WriteStrings("warnings", Flags.Of(item.Cautions));
            if (studied.Covariates is { Columns: var columns })
            {
                json.WriteObject("covariates", () =>
                    Array.ForEach(columns, each => json.WriteCell(each.Name, each.Cells[item.Place])));
            }
        });
    });

    /// <summary>Past a size, it lists the findings and the <paramref name="top"/> others, strongest first.</summary>
    public static void Write(Stream stream, LocalResult result, int? top, bool withItems) => Json.Write(stream, json =>
    {
        const int MostListed = 10_000;
        WriteRun(json, result.Chains.Header, result.Status, result.Coverage);
        WriteCriterion(json, result.Criterion);
        json.WriteReal("threshold", result.Chains.Threshold);
        json.WriteBoolean("stopped", result.Stopped);
        json.WriteStrings("conclusion", Flags.Of(result.Paragraphs));
        json.WriteString("observable", result.Facts.Name);
        json.WriteNumber("items", result.Items.Count);
        json.WriteNumber("samples", result.Samples);
        var names = LocalTables.Names(result);
        var listed = !withItems ? []
            : result.Items.Count <= MostListed ? result.Items
            : result.Strongest((int)Math.Min((long)result.Findings.Count + (top ?? 0), int.MaxValue));
        json.WriteObjects($"{result.Noun}s", listed, item =>
        {
            Array.ForEach(names, name => json.WriteString(name.Key, name.Value(item)));
            Array.ForEach(LocalTables.Numbers, number => json.WriteReal(number.Key, number.Value(item)));
            json.WriteBoolean("moved", item.HasMoved);
            json.WriteString("finding", Wording.Lower(item.Finding));
        });
        json.WriteObjects("walks", result.Chains.Walks, walk => WriteWalk(json, walk));
    });

    public static void Write(Stream stream, RunHeader header, SampleSummary summary) => Json.Write(stream, json =>
    {
        WriteRun(json, header, summary.Status, summary.Coverage);
        json.WriteBoolean("stopped", summary.Stopped);
        json.WriteStrings("conclusion", Flags.Of(summary.Conclusion));
        WriteLengths(json, summary.Method, summary.BurnIn, summary.Gap, summary.Written);
    });

    public static void Write(Stream stream, RunHeader header, Exploration space) => Json.Write(stream, json =>
    {
        WriteModel(json, header);
        json.WriteNumber("graphs", space.GraphCount);
        json.WriteNumber("threshold", space.Threshold);
        json.WriteStrings("conclusion", Flags.Of(space.Conclusion()));
        json.WriteObservables(space.Observables.Values);
        json.WriteObjects("levels", space.Levels, level =>
        {
            json.WriteNumber("k", level.K);
            json.WriteStartArray("components");
            foreach (int size in level.Components)
                json.WriteNumberValue(size);
            json.WriteEndArray();
        });
    });

    public static void Write(Stream stream, GraphSummary graph, Estimate[] values) => Json.Write(stream, json =>
    {
        json.WriteGraph(graph);
        json.WriteString("version", RunHeader.CurrentVersion);
        json.WriteObservables(values, withNull: false);
    });

    private static void WriteModel(Utf8JsonWriter json, RunHeader header)
    {
        json.WriteGraph(header.Graph);
        json.WriteString("version", header.Version);
        json.WriteStrings("keep", header.Keep);
        json.WriteString("free", header.Graph.Free == Free.None ? null : Wording.Lower(header.Graph.Free));
        json.WriteString("shuffle", header.Graph.Shuffle);
    }

    private static void WriteRun(Utf8JsonWriter json, RunHeader header, Status status, Coverage coverage)
    {
        WriteModel(json, header);
        json.WriteNumber("seed", header.Seed);
        json.WriteString("status", Wording.Lower(status));
        json.WriteString("coverage", Wording.Lower(coverage));
    }

    private static void WriteCriterion(Utf8JsonWriter json, Criterion criterion)
    {
        json.WriteNumber("alpha", criterion.Alpha);
        json.WriteBoolean("fdr", criterion.ByFalseDiscoveries);
    }

    private static void WriteWalk(Utf8JsonWriter json, WalkResult walk)
    {
        json.WriteNumber("k", walk.K);
        WriteLengths(json, walk.Method, walk.BurnIn, walk.Gap, walk.Samples);
        json.WriteNumber("trials", walk.Trials);
        json.WriteNumber("successes", walk.Successes);
        json.WriteReal("acceptance", walk.Acceptance);
        json.WriteReal("seconds", walk.Seconds);
        json.WriteObservables(walk.Observables.Values, withFindings: false);
    }

    private static void WriteLengths(Utf8JsonWriter json, string method, long burnIn, long gap, int samples)
    {
        json.WriteString("method", method);
        json.WriteNumber("burnIn", burnIn);
        json.WriteNumber("gap", gap);
        json.WriteNumber("samples", samples);
    }
}
