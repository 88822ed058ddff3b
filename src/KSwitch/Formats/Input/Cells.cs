namespace KSwitch.Formats.Input;

/// <summary>
/// The cells of one row, trimmed. One instance serves row after row, so that reading allocates nothing.
/// </summary>
internal sealed class Cells
{
    private char[] text = new char[256];
    private (int Start, int Length)[] places = new (int, int)[16];
    private int start;
    private int used;

    public int Count { get; private set; }

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width { get; private set; }

    /// <summary>A cell; empty past the end of the row.</summary>
    public ReadOnlySpan<char> this[int index] =>
        index < Count ? text.AsSpan(places[index].Start, places[index].Length) : default;

    /// <summary>What has been appended to the cell that is not yet ended.</summary>
    public ReadOnlySpan<char> Pending => text.AsSpan(start, used - start);

    public void Clear() => Count = Width = start = used = 0;

    public void Add(ReadOnlySpan<char> cell)
    {
        Append(cell);
        EndCell();
    }

    public void Append(ReadOnlySpan<char> part)
    {
        if (used + part.Length > text.Length)
            Array.Resize(ref text, 2 * (used + part.Length));
        part.CopyTo(text.AsSpan(used));
        used += part.Length;
    }

    /// <summary>Ends a cell, leaving out its first <paramref name="skip"/> characters.</summary>
    public void EndCell(int skip = 0)
    {
        start += skip;
        while (start < used && IsPadding(text[start]))
            start++;
        while (start < used && IsPadding(text[used - 1]))
            used--;
        if (Count == places.Length)
            Array.Resize(ref places, 2 * Count);
        places[Count++] = (start, used - start);
        if (used > start)
            Width = Count;
        start = used;
    }

    public string[] ToArray()
    {
        string[] cells = new string[Width];
        for (int i = 0; i < Width; i++)
            cells[i] = this[i].ToString();
        return cells;
    }

    /// <summary>White space, and the invisible characters that come along with text pasted from a web page.</summary>
    public static bool IsPadding(char letter) => char.IsWhiteSpace(letter) || letter is '\u200B' or '\uFEFF';
}
