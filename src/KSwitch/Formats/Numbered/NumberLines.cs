using System.Globalization;
using KSwitch.Formats.Input;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Numbered;

/// <summary>The lines of Pajek, Matrix Market and METIS files: words between spaces, and comments after %.</summary>
internal sealed class NumberLines(InputFile input)
{
    private readonly LineReader lines = input.Text.Commit();

    public ReadLog Log => lines.Log;

    public Cells Words { get; } = new();

    /// <summary>Called with the words of each comment.</summary>
    public Action<string[]>? OnComment { get; set; }

    public bool Next(bool skipBlank = true)
    {
        while (lines.Next(out var line))
        {
            bool comment = line.TrimStart() is ['%', ..];
            CellSplitter.Split(comment ? line.TrimStart().TrimStart('%') : line, CellSplitter.Spaces, Words);
            if (comment)
                OnComment?.Invoke(Words.ToArray());
            else if (Words.Width > 0 || !skipBlank)
                return true;
        }

        return false;
    }

    /// <summary>A size from a header.</summary>
    public int Count(int word, string what, int limit)
    {
        var text = Words[word];
        if (text.IsEmpty || text.ContainsAnyExceptInRange('0', '9'))
            throw Log.Error(
                $"expected {what}, but found {Quote.Of(text)}. Check the header, or {Setting.InputFormat}.");
        int count = Whole(text);
        return count >= 0 && count <= limit ? count : throw Log.Error(Limits.Past($"{what}, {Quote.Of(text)},", limit));
    }

    /// <summary>The index, from 0, of a node that the file numbers from 1.</summary>
    public int Node(int word, int count) => Node(Words[word], count);

    public int Node(ReadOnlySpan<char> text, int count) => Whole(text) is >= 1 and int number && number <= count
        ? number - 1
        : throw Log.Error($"expected a node's number from 1 to {count}, but found "
            + $"{(text.IsEmpty ? "nothing" : Quote.Of(text))}. Mend the line, or the size in the header.");

    private static int Whole(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1;
}
