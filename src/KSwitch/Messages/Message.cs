using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace KSwitch.Messages;

/// <summary>
/// Words for the user, in which options and commands stay data until a front end names them. Immutable once written,
/// and equal by content.
/// </summary>
/// <remarks>
/// Write one as an interpolated string: <c>$"Raise {Setting.K}, or give {Setting.Keep.To("links")}."</c>. Over several
/// lines, every piece needs its <c>$</c>. Where the compiler would infer a string, use <see cref="Of"/>.
/// </remarks>
[InterpolatedStringHandler]
internal sealed class Message : IEquatable<Message>
{
    /// <summary>No text is empty or follows another, so that equal messages have equal parts.</summary>
    private readonly List<Part> parts;

    /// <summary>For the compiler, as are the methods that append.</summary>
    public Message(int literalLength, int formattedCount) => parts = new(Math.Sign(literalLength) + formattedCount);

    public Message(IEnumerable<Part> parts)
    {
        this.parts = [];
        foreach (Part part in parts)
            Append(part);
    }

    public IReadOnlyList<Part> Parts => parts;

    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator Message?(string? text) => text is null ? null : new([new(PartKind.Text, text)]);

    public static Message operator +(Message first, Message second) => new([.. first.parts, .. second.parts]);

    public static Message Of(Message message) => message;

    /// <summary>The message if the condition holds, and else nothing.</summary>
    public static Message If(bool condition, Message message) => condition ? message : "";

    public static Message Concat(IEnumerable<Message> messages) => new(messages.SelectMany(each => each.parts));

    public void AppendLiteral(string text) => Append(new(PartKind.Text, text));

    public void AppendFormatted(Mention mention) => Append(mention.Part);

    public void AppendFormatted(Message? message) => message?.parts.ForEach(Append);

    public void AppendFormatted(ReadOnlySpan<char> text) => AppendLiteral(text.ToString());

    public void AppendFormatted<T>(T value, string format) where T : IFormattable =>
        AppendLiteral(value.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted<T>(T value) =>
        AppendLiteral(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");

    public string In(IVocabulary vocabulary) => string.Concat(parts.Select(part => part.Kind switch
    {
        PartKind.Setting => vocabulary.Setting(part.Text, part.Value),
        PartKind.Placeholder => vocabulary.Placeholder(part.Text, part.Value!),
        PartKind.Command => vocabulary.Command(part.Text),
        _ => part.Text,
    }));

    /// <summary>To begin a sentence with.</summary>
    public Message Capitalised() => WithInitial(char.ToUpperInvariant);

    /// <summary>To follow a colon.</summary>
    public Message Uncapitalised() => WithInitial(char.ToLowerInvariant);

    /// <summary>Without that beginning, if it has it.</summary>
    public Message Without(string lead) =>
        parts is [{ Kind: PartKind.Text } first, ..] && first.Text.StartsWith(lead, StringComparison.Ordinal)
            ? new([first with { Text = first.Text[lead.Length..] }, .. parts.Skip(1)])
            : this;

    /// <summary>Whether the other is this message, or the plain text that some vocabulary made of it.</summary>
    public bool Restates(Message other)
    {
        if (other.parts is not [{ Kind: PartKind.Text, Text: var text }] || parts is [{ Kind: PartKind.Text }])
            return Equals(other);
        int from = 0;
        return parts.Where(part => part.Kind == PartKind.Text).All(part =>
            text.IndexOf(part.Text, from, StringComparison.Ordinal) is >= 0 and int at
            && (from = at + part.Text.Length) > 0);
    }

    public bool Equals(Message? other) => other is not null && parts.SequenceEqual(other.parts);

    public override bool Equals(object? obj) => Equals(obj as Message);

    public override int GetHashCode() => parts.Aggregate(0, HashCode.Combine);

    /// <summary>With the names of the C# API, as the library's public strings have it.</summary>
    public override string ToString() => In(ApiNames.Vocabulary);

    private Message WithInitial(Func<char, char> change) => parts is [{ Kind: PartKind.Text } first, ..]
        ? new([first with { Text = change(first.Text[0]) + first.Text[1..] }, .. parts.Skip(1)])
        : this;

    private void Append(Part part)
    {
        if (part.Kind == PartKind.Text && parts is [.., { Kind: PartKind.Text } last])
            parts[^1] = last with { Text = last.Text + part.Text };
        else if (part.Text != "")
            parts.Add(part);
    }
}
