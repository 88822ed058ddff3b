using KSwitch.Formats.Input;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Matrices;

/// <summary>
/// Leaves out the rows and columns of a matrix that are no nodes, by the user's word or by their roles.
/// </summary>
internal sealed class MatrixTrimmer(MatrixLayout layout, ReadOptions options, ReadLog log)
{
    private readonly List<string> guessed = [];

    /// <summary>Fills <see cref="Margins.Skipped"/> of both.</summary>
    public void Trim(Margins rows, Margins columns)
    {
        string[] known = [SkipList.None, .. rows.Labels, .. Enumerable.Range(0, layout.Width).Select(layout.NameOf)];
        if (options.Skip.FirstOrDefault(name => !known.Any(label => SkipList.Fits(name, label))) is { } unknown)
        {
            throw log.Error($"the matrix has no row or column {Quote.Of(unknown)} to skip. Its columns are "
                + $"{Quote.List(columns.Labels)}, and its rows {Quote.List(rows.Labels)}.");
        }

        (Margins Own, Margins Across)[] axes = [(columns, rows), (rows, columns)];
        foreach (var (own, _) in axes)
            own.Skipped.UnionWith(own.Kept.Where(line => SkipList.Has(options, own.Labels[line])).ToList());
        string[] text = [.. layout.TextColumns.Select(layout.NameOf).Where(name => !SkipList.Has(options, name))];
        if (text.Length > 0)
        {
            log.Assume($"the columns {Quote.List(text)} hold words, so they were left out of the matrix. Confirm that "
                + $"with {SkipList.Option(options, text)}, or give {Setting.Columns} if the table lists edges.");
        }

        if (layout.Declared is null && !options.Skip.Contains(SkipList.None))
            Guess(rows, columns, axes);
    }

    private void Guess(Margins rows, Margins columns, (Margins Own, Margins Across)[] axes)
    {
        // Among nodes that are both rows and columns, one may be called "Total", but then it is not the last.
        bool IsSum(string label, Margins across) => RoleNames.IsSum(label)
            && (!across.Labels.Contains(label) || columns.Labels[^1] == label);
        foreach (var (own, across) in axes)
            Skip(own, [.. own.Kept.Where(line => IsSum(own.Labels[line], across))]);
        foreach (var (own, across) in axes)
            Skip(own, own.Named(across));

        // Without labels, or in a square of nodes with one hub, a line can add up to the others by chance.
        bool isLabelled = layout is { Header: not null, HasRowLabels: true };
        var (ofColumns, ofRows) = isLabelled ? (columns.Summing(rows), rows.Summing(columns)) : ([], []);
        bool isSquare = rows.Kept.Select(line => rows.Labels[line]).SequenceEqual(
            columns.Kept.Select(line => columns.Labels[line]));
        if (!isSquare || (ofRows.SequenceEqual(ofColumns)
            && ofRows.All(line => RoleNames.Of(rows.Labels[line]) == Role.Total)))
        {
            Skip(columns, ofColumns);
            Skip(rows, ofRows);
        }

        if (guessed.Count > 0)
        {
            log.Assume($"the matrix was read without {Quote.List(guessed.Distinct())}, as totals or descriptions. "
                + $"Confirm that with {SkipList.Option(options, guessed)}, or give {Setting.Skip.To(SkipList.None)} to "
                + $"keep all.");
        }

        string[] odd =
            [.. axes.SelectMany(axis => axis.Own.Outliers(axis.Across).Select(line => axis.Own.Labels[line]))];
        if (odd.Length > 0 && options.Skip.Count == 0 && !isSquare)
        {
            log.Assume($"the matrix has far higher numbers for {Quote.List(odd)} than for its other nodes. Leave out "
                + $"what is no node with {SkipList.Option(options, [.. guessed, .. odd])}, "
                + $"or keep it with {SkipList.Option(options, guessed.DefaultIfEmpty(SkipList.None))}.");
        }
    }

    private void Skip(Margins margins, List<int> lines)
    {
        margins.Skipped.UnionWith(lines);
        guessed.AddRange(lines.Select(line => margins.Labels[line]));
    }
}
