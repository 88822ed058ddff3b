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

    private string Ends => IsTypable(Source) && IsTypable(Target)
        ? $"{Names![Source]},{Names[Target]}"
        : $"{Source + 1},{Target + 1}";

    private string[]? Names => Header.Names;

    /// <summary>Whether the column's name can be typed in any shell, and means no other column.</summary>
    private bool IsTypable(int column) => Names?[column] is [var first, ..] name && char.IsAsciiLetter(first)
        && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.')
        && Array.IndexOf(Names, name) == column;
}
