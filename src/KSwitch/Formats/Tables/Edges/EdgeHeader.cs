using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Edges;

/// <summary>Whether an edge table has a header, and the columns below it.</summary>
internal sealed class EdgeHeader
{
    public EdgeHeader(TableHead head, ReadOptions options)
    {
        string[] first = head.Rows[0];
        bool isKnown = ColumnNames.FindNamed(first, options.Columns) is not null
            || ColumnNames.FindEnds(first) is not null || head.Announced?.Heading is { Rows: 1 };
        string[]? commented = isKnown || options.HasHeader == true ? null : head.CommentedHeader(options.Columns);
        IsFirstRow = options.HasHeader ?? (isKnown || (commented is null && IsUnlikeEdges(first, head.Rows[1..])));
        Body = head.Rows[(IsFirstRow ? 1 : 0)..];
        Names = IsFirstRow ? first : commented;
        if (IsFirstRow && HasRowNames(first))
        {
            Names = ["", .. first];
            if (options.Columns is null)
            {
                Guesses.Add($"the header is one cell short, so the first column was taken for R's row names. To "
                    + $"confirm or change that, give {Setting.Columns} with the places of the two ends, counting that "
                    + $"column as 1.");
            }
        }

        Columns = Sample(Names?.Length ?? Math.Max(2, head.Width));
        if (options.HasHeader is null && IsFirstRow && !isKnown && options.Columns is null && !IsPlainlyHeader(first))
        {
            Guesses.Add($"the first row, {Quote.List(first)}, was taken for a header. Confirm that with "
                + $"{Setting.Header.To("yes")}, or give {Setting.Header.To("no")} if it is an edge.");
        }
    }

    /// <summary>One that a dialect has settled.</summary>
    public EdgeHeader(Heading heading)
    {
        (Names, IsFirstRow, Body) = (heading.Names, heading.Rows > 0, heading.Body);
        Columns = Sample(Names!.Length);
    }

    /// <summary>The columns' names, if they have any. A column of row names has an empty one.</summary>
    public string[]? Names { get; }

    /// <summary>Whether the header is the first row, and no comment.</summary>
    public bool IsFirstRow { get; }

    /// <summary>The first rows that are edges.</summary>
    public List<string[]> Body { get; }

    public ColumnSample[] Columns { get; }

    public List<Message> Guesses { get; } = [];

    /// <summary>Whether the row heads Gephi's table of nodes, which is easily given in place of its edges.</summary>
    public static bool IsOfNodes(string[] row) =>
        Array.ConvertAll(row, ColumnNames.Normal) is ["id", "label" or "name", ..] && ColumnNames.FindEnds(row) is null;

    private static bool IsUnlikeEdges(string[] first, List<string[]> body)
    {
        if (body.Count == 0)
            return false;
        if (first[0].Length == 0 || ColumnNames.FindLikelyEnds(first, body) is not null)
            return true;

        // pandas calls the values of a stacked matrix 0.
        if (first is [_, _, "0"] && !first[..2].Any(Numbers.IsNumber) && !Recurs(first[..2], 2))
            return new ColumnSample(0, null, body).FormsGridWith(new(1, null, body));
        if (first.Any(Numbers.IsNumber))
        {
            return first is ["0", "1", ..] && Numbers.CountUp(first)
                && !body.Exists(row => row.Take(2).Any(Numbers.IsNumber));
        }

        var numeric = Enumerable.Range(0, first.Length)
            .Where(column => first[column] is not ("" or "NA") && AboveNumbers(column)).ToList();
        return first.Skip(2).Any(name => RoleNames.Of(name) == Role.Weight && !Recurs([name], first.Length))
            || (!Recurs(first[..Math.Min(2, first.Length)], 2)
                && (numeric is [_, _, ..] or [>= 2] || (numeric is [_] && body.Count >= 3)))
            || (!Recurs(first, first.Length) && (NamesRoles(first, body) || StandsAlone(first, body)));

        bool AboveNumbers(int column) => body.TrueForAll(row => column < row.Length && Numbers.IsNumber(row[column]))
            || (new ColumnSample(column, null, body).HoldsDates && !new ColumnSample(column, null, [first]).HoldsDates);

        bool Recurs(string[] names, int columns) => body.Exists(row => row.Take(columns).Intersect(names).Any());
    }

    /// <summary>Whether a row of cells that never come again would be a wonder, in three columns or more.</summary>
    private static bool StandsAlone(string[] first, List<string[]> body)
    {
        const double Wonder = 0.01;
        double[] chances = [.. first.Select((_, at) => new ColumnSample(at, null, body).Cells.CountBy(cell => cell))
            .Select(counts => (counts.Count(each => each.Value == 1) + 1.0) / (body.Count + 1))];
        return chances.Count(chance => chance < 0.5) > 2 && chances.Aggregate((all, next) => all * next) < Wonder;
    }

    /// <summary>Whether a name is that of a role, or two are twins and unlike the labels below.</summary>
    private static bool NamesRoles(string[] first, List<string[]> body) =>
        (first.Length > 2 && first.Any(name => name.Length > 0 && RoleNames.Of(name) != Role.Node))
        || (ColumnNames.HasTwinNodes(first)
            && !body.Exists(row => row.Zip(first).Any(pair =>
                pair.First.AsSpan().CommonPrefixLength(pair.Second) > 3)));

    private ColumnSample[] Sample(int width) => [.. Enumerable.Range(0, width).Select(index =>
        new ColumnSample(index, Names?[index], Body) { IsBeforeY = Names?.ElementAtOrDefault(index + 1) == "Y" })];

    /// <summary>
    /// Whether no edge could have these cells: a word above numbers that are no labels, or known names.
    /// </summary>
    private bool IsPlainlyHeader(string[] first) => Names![0].Length == 0
        || ColumnNames.FindLikelyEnds(first, Body) is not null || ColumnNames.HasTwinNodes(first)
        || Columns.Skip(2).Any(column => column.IsNumeric && !Numbers.IsNumber(column.Name!));

    /// <summary>R's write.table leaves out the cell above the row names, which sorting puts in any order.</summary>
    private bool HasRowNames(string[] header)
    {
        if (Body.Count == 0 || Body.Exists(row => row.Length != header.Length + 1))
            return false;
        ColumnSample names = new(0, null, Body), second = new(1, null, Body), last = new(header.Length, null, Body);
        bool lacksWeight = header.Length == 2 && last.HasFractions && names.Shared(second) > 0;
        return names.IsDistinct && !lacksWeight
            && (names.IsNumeric || (names.Shared(second) == 0 && second.PairsWith(new(2, null, Body))));
    }
}
