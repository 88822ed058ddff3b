using KSwitch.Formats.Tables;
using KSwitch.Formats.Tables.Edges;
using KSwitch.Formats.Tables.Matrices;

namespace KSwitch.Formats.Dialects;

/// <summary>A table that is known by its header or by a comment.</summary>
/// <remarks>
/// A pattern lists alternatives between bars, and each may end in * for any rest. It is set against a name in lower
/// case, without spaces and punctuation; but a # in the pattern asks for a header that is written as a comment.
/// </remarks>
internal abstract record TableDialect(string Name, string Title) : Dialect(Name, Title)
{
    /// <summary>A pattern for each of the first names of its header.</summary>
    public string[] Starts { get; init; } = [];

    /// <summary>How a table announces itself, if it does.</summary>
    public static Announcement? Of(TableHead head)
    {
        Heading[] headings = [Heading.InFirstRow(head), .. head.CommentedNames().Select(names =>
            new Heading(names, Rows: 0, head.Rows))];
        return All.OfType<TableDialect>().Select(dialect => dialect.In(head, headings))
            .FirstOrDefault(found => found is not null);
    }

    /// <summary>Whether a row could be the header of some dialect.</summary>
    public static bool IsHeader(string[] row) =>
        All.OfType<TableDialect>().Any(dialect => dialect.IsNamedBy(row, isComment: false));

    public static bool Fits(string? pattern, string name) => pattern is not null
        && (Matches(pattern, ColumnNames.Normal(name)) || (name is ['#', ..] && pattern.Contains('#')
            && Matches(pattern, '#' + ColumnNames.Normal(name))));

    /// <summary>The reading that the dialect prescribes; null where the usual weighing is to find the ends.</summary>
    public abstract Reading? Read(Announcement found, ReadOptions options);

    protected static bool Matches(string pattern, string text)
    {
        foreach (Range each in pattern.AsSpan().Split('|'))
        {
            var wanted = pattern.AsSpan(each);
            if (wanted is [.. var stem, '*'] ? text.StartsWith(stem) : wanted.SequenceEqual(text))
                return true;
        }

        return false;
    }

    protected virtual bool IsNamedBy(string[] names, bool isComment) => Starts is [_, ..] && names.Length > 1
        && names.Length >= Starts.Length
        && Starts.Index().All(each => Fits(each.Item, (isComment && each.Index == 0 ? "#" : "") + names[each.Index]));

    protected abstract Announcement? In(TableHead head, Heading[] headings);

    protected Heading? Among(Heading[] headings) =>
        Array.Find(headings, each => IsNamedBy(each.Names!, isComment: each.Rows == 0));
}

/// <summary>How a table announced its dialect: by this header, or by a comment that gives this kind.</summary>
internal sealed record Announcement(TableDialect Dialect, Heading? Heading, GraphKind? Kind);

/// <summary>A matrix whose rows are the left side. The columns of its signature hold no links.</summary>
internal sealed record MatrixDialect(string Name, string Title) : TableDialect(Name, Title)
{
    public int LabelColumn { get; init; }

    /// <summary>The further columns that hold no links.</summary>
    public string? Beside { get; init; }

    /// <summary>The column that tells several tables in one file apart. The first of them is read.</summary>
    public int? SectionColumn { get; init; }

    public override Reading? Read(Announcement found, ReadOptions options) =>
        options is { HasHeader: false } or { HasRowLabels: false } ? null
            : MatrixFrame.Of(this, found.Heading!, options);

    /// <summary>A long table may start with the same name, but has the samples' names in its next column.</summary>
    protected override Announcement? In(TableHead head, Heading[] headings) =>
        Among(headings) is { Body: [_, ..] } heading && heading.Names!.Length > Starts.Length
        && MatrixCell.IsValue(heading.Body[0].ElementAtOrDefault(Starts.Length) ?? "")
            ? new(this, heading, GraphKind.Bipartite)
            : null;
}

/// <summary>A table with an edge in each row.</summary>
internal sealed record EdgeDialect(string Name, string Title) : TableDialect(Name, Title)
{
    /// <summary>Patterns for the words of a comment above the table, with the kind that each declares.</summary>
    public (string Pattern, GraphKind Kind)[] Comments { get; init; } = [];

    /// <summary>The columns of the two ends. They are part of the signature, wherever they stand.</summary>
    public (string Source, string Target)? Ends { get; init; }

    public GraphKind? Kind { get; init; }

    /// <summary>Whether the last column of its signature has each edge's kind.</summary>
    public bool HasKinds { get; init; }

    /// <summary>What stands for an end that has no name. Such a row is no edge.</summary>
    public string? NoNode { get; init; }

    /// <summary>The columns that become attributes, where there are too many to keep them all.</summary>
    public string? Attributes { get; init; }

    /// <summary>Rows that many analyses leave out: the attribute, its values, and what is true of them.</summary>
    public (string Column, string Values, string Trait)? Doubtful { get; init; }

    /// <summary>Whether its second comment counts the edges, which all rows then are, whatever their weight.</summary>
    public bool StatesSize { get; init; }

    public override Reading? Read(Announcement found, ReadOptions options) =>
        options.HasHeader != false && found.Heading is { } heading && FindEnds(heading.Names!) is var (source, target)
            ? new EdgeLayout(new(heading), source, target, Evidence.Certain)
            : null;

    protected override bool IsNamedBy(string[] names, bool isComment) =>
        (Starts is [] || base.IsNamedBy(names, isComment))
        && (Ends is null ? Starts is not [] : FindEnds(names) is not null);

    protected override Announcement? In(TableHead head, Heading[] headings)
    {
        if (Among(headings) is { } heading)
        {
            return !HasKinds || EdgeTableReader.HoldsKinds(heading.Column(Starts.Length - 1))
                ? new(this, heading, Kind)
                : null;
        }

        return Comments is [] ? null : (
            from words in head.Comments.Select(Words)
            from each in Comments
            where Matches(each.Pattern, words) || Matches(each.Pattern, words.TrimStart('%', ' '))
            select new Announcement(this, null, each.Kind)).FirstOrDefault();
    }

    /// <summary>With one space between them, and after "% " if the comment starts so.</summary>
    private static string Words(string comment) => (comment is ['%', ..] ? "% " : "") + string.Join(
        ' ', comment.ToLowerInvariant().Split(['#', '%', ' ', '\t', ',', ':'], StringSplitOptions.RemoveEmptyEntries));

    private (int Source, int Target)? FindEnds(string[] names) => Ends is var (source, target)
        && (Array.FindIndex(names, name => Fits(source, name)), Array.FindIndex(names, name => Fits(target, name)))
            is ( >= 0, >= 0) found
        ? found
        : null;
}
