using KSwitch.Formats.Building;
using KSwitch.Formats.Checks;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables.Matrices;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Edges;

/// <summary>
/// In a long table, a row whose weight is 0 is no link, as in a matrix. A time or a type of 0 is one.
/// </summary>
internal static class ZeroRows
{
    /// <summary>All pairs of fewer nodes are listed by chance.</summary>
    private const int FewestPairs = 6;

    /// <summary>As <see cref="Mark"/>, for rows that came from no file.</summary>
    public static void MarkNamed(GraphBuilder builder, ReadLog log)
    {
        List<string[]> Head(AttributeColumn column) =>
            [.. Enumerable.Range(0, Math.Min(builder.EdgeCount, TableHead.MostRows))
                .Select(row => new[] { column[row] ?? "" })];
        Mark(
            [.. builder.EdgeData.Named.Select(each => (new ColumnSample(0, each.Key, Head(each.Value)), each.Value))],
            builder,
            log);
    }

    /// <summary>Tells the builder which of the rows that it has are no links.</summary>
    public static void Mark(
        List<(ColumnSample Sample, AttributeColumn Values)> columns, GraphBuilder builder, ReadLog log)
    {
        // A count stays one though some cells say "<1" or "1 200".
        var numeric = columns.FindAll(column =>
            column.Sample.Role == Role.Weight || column.Sample.Labels.All(MatrixCell.IsValue));
        var weights = numeric.FindAll(column => column.Sample.Role is Role.Weight or Role.Total);
        if (builder.Options.WeightColumn is not null)
        {
            AttributeColumn? asked = builder.FindWeightColumn() is { } found ? builder.EdgeData.Find(found) : null;
            if (asked is not null && builder.Options.Counts is null)
                Signs.Translate(asked, builder.EdgeCount);
            weights = asked is null ? weights : columns.FindAll(column => column.Values == asked);
        }

        bool areNamed = weights.Count > 0;
        weights = areNamed ? weights : [.. numeric.Where(column => MayBeWeight(column.Sample)).Take(1)];
        bool? keepsZeros = builder.Options.KeepsZeros;
        if (weights is not [var (sample, values), ..] || keepsZeros == true)
            return;

        bool IsZero(int row) => weights.TrueForAll(column => column.Values[row] is { } cell && MatrixCell.IsZero(cell));
        bool IsMissing(int row) =>
            weights.TrueForAll(column => column.Values[row] is not { } cell || AttributeValues.MarksMissing(cell));
        int rows = builder.EdgeCount, zeros = 0, missing = 0;
        for (int row = 0; row < rows; row++)
            (zeros, missing) = IsZero(row) ? (zeros + 1, missing) : (zeros, missing + (IsMissing(row) ? 1 : 0));
        if (zeros + missing == 0 || missing == rows)
            return;

        var (sources, targets) = builder.CountEnds();
        long nodes = builder.NodeCount;
        bool isSquare = rows >= FewestPairs && sources == nodes && targets == nodes
            && (rows == nodes * nodes || rows == nodes * (nodes - 1));
        bool isOblong = !isSquare && Math.Min(sources, targets) > 1 && rows == (long)sources * targets;
        bool isMelted = isSquare || (rows >= FewestPairs
            && (isOblong || 2L * rows == nodes * (nodes - 1) || 2L * rows == nodes * (nodes + 1)));
        if (!isMelted && areNamed && zeros > 0 && missing > 0 && builder.Options.WeightColumn is null)
            Losses.BlankWeights(sample.Name, missing, log);
        missing = isMelted ? missing : 0;
        if (zeros + missing == 0)
            return;

        string column = sample.Name is [_, ..] name ? Quote.Of(name) : $"column {sample.Index + 1}";
        bool areWeights = areNamed || isMelted || (sample is { Name: null, HasFractions: true, IsSorted: false });
        if (keepsZeros is null && (!areWeights || zeros + missing == rows))
        {
            log.Assume($"the rows with 0 in {column} ({Digits.Count(zeros)}) were read as links. Confirm that "
                + $"with {Setting.Zeros.To("keep")}, or give {Setting.Zeros.To("drop")} if 0 means no link.");
            return;
        }

        builder.IsNoLink = row => IsZero(row) || (isMelted && IsMissing(row));
        builder.Weights = values;
        builder.IsAdjacency = isSquare;
        builder.MayHaveTwoModes |= isOblong;
        Message left = $"left out {Quote.Count(zeros + missing, "row")} with {(missing > 0 ? "0 or no value" : "0")} "
            + $"in {column}, as no links. Their nodes were kept."
            + Message.If(missing > 0, $" If such pairs could not be observed, list them for {Setting.Forbid}.");
        if (keepsZeros is null && (builder.Options.Counts is null || missing > 0))
            log.Assume($"the reading {left} Confirm that with {Setting.Zeros.To("drop")}, or give "
                + $"{Setting.Zeros.To("keep")}.");
        else
            log.Warn(left);
    }

    /// <summary>An "interaction" that holds numbers is no kind of relation, but says whether there is one.</summary>
    private static bool MayBeWeight(ColumnSample column) => column.Role == Role.Node
        || ColumnNames.Normal(column.Name ?? "") is "interaction" or "interactions";
}
