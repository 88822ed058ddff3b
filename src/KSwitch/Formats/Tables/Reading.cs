using KSwitch.Formats.Checks;
using KSwitch.Formats.Dialects;
using KSwitch.Formats.Input;
using KSwitch.Formats.Tables.Edges;
using KSwitch.Formats.Tables.Matrices;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables;

/// <summary>How much speaks for a reading. The first two columns, with nothing for or against, are likely.</summary>
internal enum Evidence
{
    None,
    Possible,
    Likely,
    Clear,
    Certain,
}

/// <summary>One way to read a table. All that are possible are weighed here, and nowhere else.</summary>
internal abstract record Reading(Evidence Evidence)
{
    /// <summary>What the table then is, as in "a matrix".</summary>
    public abstract string Meaning { get; }

    /// <summary>The option that asks for this reading.</summary>
    public abstract Message Option { get; }

    /// <summary>What else it takes for granted, each with the option that overrules it.</summary>
    public IReadOnlyList<Message> Guesses { get; init; } = [];

    /// <summary>Whether it is a guess even without a rival.</summary>
    public bool IsGuess { get; init; }

    /// <summary>
    /// Takes a reading that stands out, and states it as a guess if another is one step behind. Refuses a tie.
    /// </summary>
    public static Reading Choose(TableHead head, ReadOptions options, ReadLog log)
    {
        List<Reading> readings = Of(head, options, log);
        Reading best = readings is [var first, ..] ? first : throw log.Error(EdgeReadings.WhyNone(head));
        Reading[] rivals = [.. readings.Skip(1).Where(rival => rival.Evidence >= best.Evidence - 1)];
        if (rivals is [var next, ..] && next.Evidence == best.Evidence)
        {
            throw log.Error($"this could be {next.Meaning}, or {best.Meaning}. Give {next.Option} or {best.Option}."
                + Message.If(head is { Separator: not null } && EdgeMarks.IsRagged(head.Rows), Table.IfNeighbors));
        }

        if (rivals.Length > 0 || best.IsGuess)
        {
            Message premise = $"the table was read as {best.Meaning}. Confirm that with " + best.Option
                + Message.Concat(rivals.Select(rival => Message.Of($"; or give {rival.Option} for {rival.Meaning}")))
                + (rivals.Length > 0 ? "." : ", or name other columns.");
            log.Assume(premise);
            log.Premise = rivals is [] ? null : premise;
        }

        foreach (Message guess in best.Guesses)
            log.Assume(guess);
        return best;
    }

    /// <summary>What the table announces, if this is the reading that it announces.</summary>
    public Announcement? Announcement(TableHead head) => head.Announced is { } found && Follows(found) ? found : null;

    protected abstract bool Follows(Announcement found);

    /// <summary>The readings that the options leave open, the best first.</summary>
    public static List<Reading> Of(TableHead head, ReadOptions options, ReadLog log)
    {
        string? format = options.Format is null ? null : FileFormat.Named(options.Format).Name;
        bool isMatrix = format == "matrix" || options.Skip.Count > 0 || options.HasRowLabels is not null;
        bool isList = format is "edgelist" or "ncol";
        if (options.Columns is { } columns)
            return [EdgeReadings.Chosen(head, options, columns, log)];
        Reading? announced = head.Announced?.Dialect.Read(head.Announced, options);
        if (announced is not null && !(announced is MatrixLayout ? isList : isMatrix))
            return [announced];
        if (isMatrix)
            return [WordMatrix.Of(head, options) ?? MatrixFrame.Of(head, options)];
        var matrix = isList || EdgeReadings.AreAnnounced(head)
            ? null
            : WordMatrix.Of(head, options) ?? MatrixEvidence.Weigh(MatrixFrame.Of(head, options));
        if (matrix is { Declared: not null, Evidence: Evidence.Certain })
            return [matrix];
        IEnumerable<Reading> readings = EdgeReadings.Of(head, options);
        readings = matrix is null ? readings : readings.Append(matrix);
        return [.. readings.Where(each => each.Evidence > Evidence.None).OrderByDescending(each => each.Evidence)];
    }
}
