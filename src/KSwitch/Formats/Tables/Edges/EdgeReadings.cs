using KSwitch.Formats.Dialects;
using KSwitch.Formats.Input;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Edges;

/// <summary>Which pairs of columns could hold the ends of the edges, and how much speaks for each.</summary>
internal sealed class EdgeReadings
{
    /// <summary>The number of columns among which the ends are looked for, unless the header names them.</summary>
    private const int MostCandidates = 12;

    /// <summary>From this many columns on, the first two are no likelier the ends than any others.</summary>
    private const int FewestInRecord = 6;

    private readonly TableHead head;
    private readonly EdgeHeader header;

    /// <summary>The columns that may name nodes, from the left.</summary>
    private readonly ColumnSample[] candidates;

    private EdgeReadings(TableHead head, ReadOptions options)
    {
        this.head = head;
        header = new(head, options);
        var open = header.Columns.Where(column => column.Role is not (Role.RowNumber or Role.Weight))
            .Take(MostCandidates).ToList();

        // An id is a node after all beside one other column, such as "parent".
        if (open is [{ Index: > 0 and int at }]
            && header.Columns[at - 1] is { Role: Role.RowNumber, Name: [_, ..] } id)
            open.Insert(0, id);

        // A year or a type is a node after all, in a table that has no two others.
        var nodes = open.FindAll(column => column is { Role: Role.Node, HasFractions: false });
        bool hasTwo = nodes.Count(column => column.IsNumeric) > 1 || nodes.Count(column => !column.IsNumeric) > 1
            || nodes.Zip(nodes.Skip(1)).Any(pair => AreNamedAsEnds(pair.First, pair.Second));
        candidates = [.. open.Where(column => !hasTwo || column.Role is Role.Node or Role.Description)];
    }

    public static EdgeLayout[] Of(TableHead head, ReadOptions options) =>
        options.HasHeader != false && EdgeHeader.IsOfNodes(head.Rows[0]) ? [] : new EdgeReadings(head, options).All();

    /// <summary>Whether a header or a comment says that the table lists edges.</summary>
    public static bool AreAnnounced(TableHead head) => head.Announced?.Dialect is EdgeDialect
        || (FileKinds.Named(head.Rows[0][0]) is null && ColumnNames.FindEnds(head.Rows[0]) is not null)
        || head.CommentedNames().Any(head.NamesEnds);

    public static Message WhyNone(TableHead head) => head.Rows[0] switch
    {
        var row when EdgeHeader.IsOfNodes(row) =>
            $"it looks like a table of nodes. Give it to {Setting.Nodes}, or choose ends with {Setting.Columns}.",
        [_] => "an edge table needs two columns, but this header names one. Check the file.",
        var row => Message.Of($"its header, {Quote.List(row)}, does not name two ends. Give {Setting.Columns}."),
    };

    /// <summary>The columns that the user named or numbered.</summary>
    public static EdgeLayout Chosen(TableHead head, ReadOptions options, (string, string) columns, ReadLog log)
    {
        var header = new EdgeHeader(head, options);
        var (source, target) = (Find(columns.Item1), Find(columns.Item2));
        return source != target
            ? new(header, source, target, Evidence.Certain)
            : throw log.Error(
                $"{Setting.Columns} names one column twice. Name the two that hold the ends of each edge.");

        int Find(string column)
        {
            int width = header.Columns.Length, number = Numbers.Canonical(column);
            int index = number >= 1 && number <= width ? number - 1 : ColumnNames.IndexOf(header.Names ?? [], column);
            return index >= 0 ? index : throw log.Error($"it has no column {Quote.Of(column)}. Give {Setting.Columns} "
                + $"two numbers from 1 to {width}, or two names from its header; it starts with "
                + $"{Quote.List(head.Rows[0])}.");
        }
    }

    private static bool AreNamedAsEnds(ColumnSample first, ColumnSample second) =>
        (first.Name, second.Name) is ({ } a, { } b) && ColumnNames.AreEnds(a, b);

    private EdgeLayout[] All()
    {
        if (header.Names is not { } names)
            return ByContents();
        if (ColumnNames.FindEnds(names) is var (source, target))
            return ByNames(header.Columns[source], header.Columns[target], Evidence.Certain);
        if (ColumnNames.FindLikelyEnds(names, header.Body) is not var (first, second))
            return ByContents();

        // V1 and V2 before V3 are what R calls any columns.
        bool isSeries = ColumnNames.AreTwins(names[first], names[second]) && !ColumnNames.HasTwinNodes(names);
        return !isSeries ? ByNames(header.Columns[first], header.Columns[second], Evidence.Clear)
            : candidates is [var one, ..] && one.Index == first ? ByContents()
            : [Layout(header.Columns[first], header.Columns[second], Evidence.Likely) with { IsGuess = true }];
    }

    /// <summary>The named ends; and two others, if "from" and "to" are times, or "source" names a database.</summary>
    private EdgeLayout[] ByNames(ColumnSample source, ColumnSample target, Evidence evidence)
    {
        ColumnSample[] others = [.. candidates.Where(other => other != source && other != target)
            .Where(other => other is { Role: Role.Node, HasFractions: false })];
        if (others is [var first, var second, ..] && source.IsNumeric == target.IsNumeric)
        {
            bool areTimes = (source.HoldsDates && target.HoldsDates) || (source.HoldsYears && target.HoldsYears
                && source.Cells.Zip(target.Cells).All(span =>
                    !target.Labels.Contains(span.Second) || string.CompareOrdinal(span.First, span.Second) <= 0));
            bool followNames = source.IsNumeric && second.Index < source.Index && !first.IsNumeric && !second.IsNumeric;
            if (areTimes || followNames)
                return Rivals(source, target, Layout(first, second, areTimes ? Evidence.Clear : Evidence.Possible));
        }

        // A database has few values, is not among the targets, and is seldom named just before them.
        return target.Index != source.Index + 1 && source.Shared(target) == 0
            && others.LastOrDefault(other => other.Index < target.Index && other.IsNumeric == target.IsNumeric)
                is { } real
            ? Rivals(source, target, Layout(
                real, target, 2 * source.Labels.Count <= real.Labels.Count ? Evidence.Clear : Evidence.Possible))
            : [Layout(source, target, evidence)];
    }

    /// <summary>The first two candidates; and others, if one of those is like a time or a relation.</summary>
    private EdgeLayout[] ByContents()
    {
        if (candidates is not [var first, var second, .. var rest])
            return [];
        bool areNamed = AreNamedAsEnds(first, second) && !(rest.Length > 1 && IsSeries(rest));
        bool followsRowNumbers = header.Columns[0].Role == Role.RowNumber
            && header.Body.Count >= ColumnRoles.FewestRows && (first.PairsWith(second) || first.FormsGridWith(second));
        EdgeLayout usual = Layout(first, second, areNamed || followsRowNumbers ? Evidence.Clear : Evidence.Likely);
        if (areNamed && (header.Columns.Length <= 3 || ColumnNames.HasTwinNodes(header.Names!)) && !IsSeries(rest))
            return [usual];
        usual = usual with { IsGuess = header.Names is not null && header.Columns.Length > 2 };
        if (rest is not [var third, ..])
            return [usual];

        var twins = candidates.Zip(candidates.Skip(1)).Skip(1)
            .FirstOrDefault(pair => AreNamedAsEnds(pair.First, pair.Second) && pair.First.PairsWith(pair.Second)
                && !IsSeries(header.Columns[(pair.Second.Index + 1)..]));
        EdgeLayout rival = twins.First is not null && !first.PairsWith(second) && !areNamed
            ? Layout(twins.First, twins.Second, Evidence.Clear)
            : new[]
            {
                Layout(second, third, ColumnRoles.AsTimeOrNumber(first, second, third, head.IsWhole)),
                Layout(first, third, ColumnRoles.AsRelation(first, second, third)),
            }.MaxBy(layout => layout.Evidence)!;
        if (rival.Evidence < Evidence.Clear && !areNamed && MostVaried(first, second) is var (one, other))
            return Rivals(first, second, Layout(one, other, Evidence.Likely));
        return rival.Evidence == Evidence.None ? [usual]
            : Rivals(first, second, areNamed && !IsSeries(rest) ? rival with { Evidence = Evidence.Possible } : rival);

        bool IsSeries(ColumnSample[] further) =>
            further is [{ Name: { } name }, ..] && ColumnNames.Normal(name) is "c" or [.., '3']
                || further is [{ Name: [.., ' ' or '_' or '.', 'c' or 'C'] }, ..];
    }

    /// <summary>
    /// A table of records starts with where and when. Its ends are then the two columns of words with most labels.
    /// </summary>
    private (ColumnSample, ColumnSample)? MostVaried(ColumnSample first, ColumnSample second) =>
        header.Names?.Length >= FewestInRecord && !first.PairsWith(second)
        && candidates.Where(column => column is { Role: Role.Node, IsNumeric: false, IsDistinct: false })
            .OrderByDescending(column => column.Labels.Count).Take(2).OrderBy(column => column.Index).ToArray()
            is [var one, var other]
        && Math.Min(one.Labels.Count, other.Labels.Count) > Math.Min(first.Labels.Count, second.Labels.Count)
            ? (one, other)
            : null;

    private EdgeLayout[] Rivals(ColumnSample source, ColumnSample target, EdgeLayout rival) =>
        [Layout(source, target, Evidence.Likely), rival];

    private EdgeLayout Layout(ColumnSample source, ColumnSample target, Evidence evidence) =>
        new(header, source.Index, target.Index, evidence) { Guesses = header.Guesses };
}
