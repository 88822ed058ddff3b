using System.Text.Json;
using KSwitch.Cli.Results;
using KSwitch.Cli.Terminals;
using KSwitch.Formats.Output;
using KSwitch.Graphs;

namespace KSwitch.Cli.Output;

/// <summary>A study as one tidy table: a row for each network, null and observable, or for a failure.</summary>
internal sealed class StudyRows
{
    private static readonly string[] Leading =
        ["network", "null", "observable", "observed", "mean", "sd", "z", "ratio", "p", "pFamily", "finding", "status"];

    /// <param name="studied">The study.</param>
    /// <param name="reader">Whose names the errors use.</param>
    public StudyRows(Answer.Studied studied, IFrontEnd reader)
    {
        StudyResult study = studied.Result;
        Rows = [.. study.Items.SelectMany(
            item => StudyResult.EstimatesOf(item).DefaultIfEmpty(), (item, estimate) => new Row(item, estimate))];
        static Column Of(string key, Func<Estimate, object?> value) =>
            new(key, row => row.Estimate is { } estimate ? value(estimate) : null);
        Column[] columns =
        [
            new("network", row => row.Item.Network),
            new("null", row => row.Item.Null),
            Of("observable", each => each.Name),
            Of("observed", each => (object?)each.ObservedCount ?? each.Observed),
            new("status", row => StudyTables.Status(row.Item)),
            new("seed", row => row.Item.Seed),
            new("explainedBy", row => row.Estimate is { } each ? study.ExplainedBy(row.Item, each.Name) : null),
            new("smallWorld", row => row.Item.Result?.SmallWorld?.Index),
            .. EstimateFields.All.Select(field => Of(field.Key, each => field.Value(each))),
            .. EstimateFields.Judged.Select(field => Of(field.Key, field.Value)),
            new("coverage", row => row.Item.Result is { } result ? Wording.Lower(result.Coverage) : null),
            new("kind", row => row.Item.Result?.Header.Graph.Kind.Name()),
            new("nodes", row => (long?)row.Item.Result?.Header.Graph.Nodes),
            new("edges", row => (long?)row.Item.Result?.Header.Graph.Edges),
            new("error", row => row.Item.Failure?.In(reader)),
        ];
        Own = [.. columns.OrderBy(column => (uint)Array.IndexOf(Leading, column.Key))];

        // The packages write pFamily as p_family.
        bool IsTaken(string name) =>
            Own.Any(own => own.Key.Equals(name.Replace("_", ""), StringComparison.OrdinalIgnoreCase));
        Joined = [.. (studied.Covariates?.Columns ?? []).Select(column => new Column(
            IsTaken(column.Name) ? $"covariate_{column.Name}" : column.Name, row => column.Cells[row.Item.Place]))];
    }

    public Row[] Rows { get; }

    public Column[] Own { get; }

    /// <summary>The covariates.</summary>
    public Column[] Joined { get; }

    public void WriteCsv(Stream stream)
    {
        using var csv = new CsvWriter(stream);
        Column[] columns = [.. Own, .. Joined];
        csv.WriteRow(columns.Select(column => column.Key));
        foreach (Row row in Rows)
            csv.WriteRow(columns.Select(column => column.Value(row)));
    }

    /// <summary>A row for each draw of each of the table's rows.</summary>
    public void WriteDraws(Stream stream)
    {
        using var csv = new CsvWriter(stream);
        csv.WriteRow("network", "null", "observable", "chain", "draw", "value");
        foreach (var (item, estimate) in Rows)
        {
            foreach (var (chain, draws) in (estimate?.Draws ?? []).Index())
            {
                for (int draw = 0; draw < draws.Count; draw++)
                    csv.WriteRow(item.Network, item.Null, estimate!.Name, chain + 1, draw + 1, draws[draw]);
            }
        }
    }

    public void WriteCells(Utf8JsonWriter json, string key, Column column)
    {
        json.WriteStartArray(key);
        foreach (Row row in Rows)
            json.WriteCell(column.Value(row));
        json.WriteEndArray();
    }

    public readonly record struct Row(StudyItem Item, Estimate? Estimate);

    public sealed record Column(string Key, Func<Row, object?> Value);
}
