using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Matrices;

/// <summary>A matrix whose cells are words: yes and no, or the kind of a mutation beside empty cells.</summary>
internal static class WordMatrix
{
    private const int FewestLines = 3;

    private const string AbsenceWords =
        ",0,-,.,n,no,f,false,absent,none,neg,negative,wt,wildtype,wild-type,wild type,wild_type,na,nan";

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Absences =
        AbsenceWords.Split(',').ToHashSet(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    public static ReadOnlySpan<char> Value(ReadOnlySpan<char> cell) => Absences.Contains(cell) ? "0" : "1";

    /// <summary>Null unless a few words fill all the columns alike, between labels that are none of them.</summary>
    public static MatrixLayout? Of(TableHead head, ReadOptions options)
    {
        var heading = Heading.Of(head, isFirstRow: head.NamesAboveColumns() is null, _ => false);
        if (options is { HasHeader: false } or { HasRowLabels: false }
            || heading.Names is not { Length: > FewestLines } names
            || heading.Body.Count < FewestLines || !heading.Column(0).IsDistinct)
        {
            return null;
        }

        // Most tables are of numbers, and some of those are large.
        if (heading.Body.TrueForAll(row => row.Skip(1).Take(4 * FewestLines).All(MatrixCell.IsValue)))
            return null;
        var links = heading.Body.SelectMany(row => row.Index().Skip(1)).Where(cell => Value(cell.Item) is "1").ToList();
        var words = links.ToLookup(cell => cell.Item, cell => cell.Index);
        int shared = words.Where(word => word.Distinct().Count() > 1).Sum(word => word.Count());
        bool areWords = 2 * links.Count(cell => !MatrixCell.IsValue(cell.Item)) > links.Count;
        bool areFew = 2 * words.Count <= links.Count && 3 * shared >= 2 * links.Count;

        // The targets of an edge table come again in their own column alone.
        bool hasTargets = words.Any(word => word.Count() >= FewestLines && word.All(column => column == 1));
        if (!areWords || !areFew || hasTargets || names.Concat(heading.Column(0).Labels).Any(words.Contains))
            return null;

        // Lists of partners fill their rows from the left.
        string[] absences =
            [.. heading.Body.SelectMany(row => row.Skip(1)).Where(cell => Value(cell) is "0").Distinct()];
        return new()
        {
            Evidence = absences is [] ? Evidence.Possible : Evidence.Clear,
            Header = names,
            HeaderRows = heading.Rows,
            Body = heading.Body,
            Width = names.Length,
            LabelColumns = [0],
            CellColumns = [.. Enumerable.Range(1, names.Length - 1)],
            TextColumns = [],
            Declared = null,
            HasWords = true,
            Guesses =
            [
                $"the cells of the matrix hold words. Those such as "
                    + $"{Quote.List(words.Select(word => word.Key))} were read "
                + $"as links, and {Quote.List(absences.Append("").Distinct())} as none. If that is wrong, "
                + $"write 1 and 0.",
            ],
        };
    }
}
