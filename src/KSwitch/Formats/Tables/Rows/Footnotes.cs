using KSwitch.Formats.Input;
using KSwitch.Messages;

namespace KSwitch.Formats.Tables.Rows;

/// <summary>The rows of a table without the notes under it: lone cells to its end, from one that is prose.</summary>
internal sealed class Footnotes(RowSource rows, ReadLog log)
{
    /// <summary>A label may have this many words, unless a blank row sets it apart.</summary>
    private const int MostWords = 4, MostWordsApart = 2;

    /// <summary>Rows that were read ahead, and turned out to belong to the table.</summary>
    private readonly Queue<(long Line, string[] Cells)> held = [];

    private int widest;
    private long lastLine;

    /// <summary>Goes to the next row of the source that is no note.</summary>
    public bool Next()
    {
        if (held.Count > 0)
            return Replay();
        if (!rows.Next())
            return false;
        if (rows.Cells.Width < widest && LoneCell() is { } cell && IsProse(cell))
            return ReadAhead(cell);
        (widest, lastLine) = (Math.Max(widest, rows.Cells.Width), log.Line);
        return true;
    }

    public void Restart()
    {
        rows.Restart();
        held.Clear();
        widest = 0;
    }

    private bool IsProse(string cell) => cell.Contains(": ", StringComparison.Ordinal) || cell is ['*', ..]
        || cell.Count(' ') >= (log.Line > lastLine + 1 ? MostWordsApart : MostWords);

    private string? LoneCell() => rows.Cells.Width - 1 is var last
        && Enumerable.Range(0, last).All(column => rows.Cells[column].IsEmpty) ? rows.Cells[last].ToString() : null;

    private bool ReadAhead(string first)
    {
        do
        {
            held.Enqueue(
                (log.Line, [.. Enumerable.Range(0, rows.Cells.Count).Select(at => rows.Cells[at].ToString())]));
            if (LoneCell() is null || held.Count > Titles.Most)
                return Replay();
        }
        while (rows.Next());

        log.Line = held.Peek().Line;
        log.WarnOnce("notes", $"skipped {Quote.Count(held.Count, "line")} under the table, from {Quote.Of(first)}.");
        held.Clear();
        return false;
    }

    private bool Replay()
    {
        (log.Line, string[] cells) = held.Dequeue();
        lastLine = log.Line;
        rows.Cells.Clear();
        foreach (string cell in cells)
            rows.Cells.Add(cell);
        return true;
    }
}
