using KSwitch.Cli.Results;
using KSwitch.Formats.Output;

namespace KSwitch.Cli.Output;

/// <summary>Results as tidy tables, for R, pandas or a spreadsheet.</summary>
internal static class ResultCsv
{
    /// <summary>A row for each observable. Each row carries the verdict, so that no filter can lose it.</summary>
    public static void Write(Stream stream, TestResult result) => Write(
        stream,
        result.Findings(),
        withNull: true,
        ("status", Wording.Lower(result.Status)),
        ("coverage", Wording.Lower(result.Coverage)),
        ("seed", result.Seed));

    public static void Write(
        Stream stream, IEnumerable<Estimate> estimates, bool withNull, params (string Key, object Value)[] shared)
    {
        var (fields, judged) = withNull ? (EstimateFields.All, EstimateFields.Judged) : ([], []);
        using var csv = new CsvWriter(stream);
        csv.WriteRow(
        [
            "observable", "observed", .. fields.Select(each => each.Key), .. shared.Select(each => each.Key),
            .. judged.Select(each => each.Key),
        ]);
        foreach (var estimate in estimates)
        {
            csv.WriteRow(
            [
                estimate.Name,
                (object?)estimate.ObservedCount ?? estimate.Observed,
                .. fields.Select(each => (object)each.Value(estimate)),
                .. shared.Select(each => each.Value),
                .. judged.Select(each => each.Value(estimate)),
            ]);
        }
    }

    /// <summary>A row for each pair or node.</summary>
    public static void Write(Stream stream, LocalResult result)
    {
        var (names, numbers, status) = (LocalTables.Names(result), LocalTables.Numbers, Wording.Lower(result.Status));
        using var csv = new CsvWriter(stream);
        csv.WriteRow(
            [.. names.Select(each => each.Key), .. numbers.Select(each => each.Key), "moved", "finding", "status"]);
        foreach (LocalEstimate item in result.Items)
        {
            csv.WriteRow(
            [
                .. names.Select(each => each.Value(item)), .. numbers.Select(each => (object)each.Value(item)),
                item.HasMoved, Wording.Lower(item.Finding), status,
            ]);
        }
    }

    /// <summary>A row for each sampled graph, and a column for each observable.</summary>
    public static void WriteDraws(Stream stream, TestResult result)
    {
        var findings = result.Findings();
        using var csv = new CsvWriter(stream);
        csv.WriteRow(["chain", "draw", .. findings.Select(each => each.Name)]);
        var chains = findings is [var first, ..] ? first.Draws : [];
        for (int chain = 0; chain < chains.Count; chain++)
        {
            for (int draw = 0; draw < chains[chain].Count; draw++)
                csv.WriteRow([chain + 1, draw + 1, .. findings.Select(each => (object)each.Draws[chain][draw])]);
        }
    }
}
