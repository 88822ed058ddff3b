using KSwitch.Formats.Dialects;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Edges;

/// <summary>A table read as an edge in each row.</summary>
/// <param name="Header">Its header, if any, and its columns.</param>
/// <param name="Source">The column of the sources, from 0.</param>
/// <param name="Target">The column of the targets.</param>
/// <param name="Evidence">How much speaks for it.</param>
internal sealed record EdgeLayout(EdgeHeader Header, int Source, int Target, Evidence Evidence) : Reading(Evidence)
{
    public override string Meaning => Names is null || Names[Source].Length == 0 || Names[Target].Length == 0
        ? $"edges between columns {Source + 1} and {Target + 1}"
        : $"edges between the columns {Quote.Of(Names[Source])} and {Quote.Of(Names[Target])}";

    public override Message Option => $"{Setting.Columns.To(Ends)}";

    /// <summary>Whether a user or a program chose the ends, so that they are no guess to be checked.</summary>
    public bool IsStated => Evidence == Evidence.Certain;

    private string Ends => IsTypable(Source) && IsTypable(Target)
        ? $"{Names![Source]},{Names[Target]}"
        : $"{Source + 1},{Target + 1}";

    private string[]? Names => Header.Names;

    /// <summary>Other columns than a bipartite dialect's own need not have two sides.</summary>
    protected override bool Follows(Announcement found) => found.Dialect is EdgeDialect dialect
        && (dialect.Kind is null || dialect.Read(found, new()) is not EdgeLayout own
            || (own.Source, own.Target) == (Source, Target) || (own.Source, own.Target) == (Target, Source));

    /// <summary>Whether the column's name can be typed in any shell, and means no other column.</summary>
    private bool IsTypable(int column) => Names?[column] is [var first, ..] name && char.IsAsciiLetter(first)
        && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.')
        && Array.IndexOf(Names, name) == column;
}
