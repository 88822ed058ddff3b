using System.Runtime.CompilerServices;
using KSwitch.Graphs;

namespace KSwitch.Spaces.Counts;

/// <summary>How often one line meets another.</summary>
internal record struct Cell(int Partner, long Count);

/// <summary>The working copy of one chain's counts: for each line, the cells that are not zero.</summary>
/// <remarks>A line's cells are always sorted, so a table that is loaded is the very one that was saved.</remarks>
internal sealed class CountTable(TableLayout layout)
{
    /// <summary>Each has room for one cell more than it holds.</summary>
    private readonly Cell[][] lines = [.. layout.Degrees.Select(degree => new Cell[degree + 1])];
    private readonly int[] lengths = new int[layout.Degrees.Length];

    public TableLayout Layout => layout;

    public ReadOnlySpan<Cell> Cells(int line) => lines[line].AsSpan(0, lengths[line]);

    /// <summary>The same, and then a cell that comes after every other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Cell> CellsAndEnd(int line)
    {
        lines[line][lengths[line]] = new(int.MaxValue, 0);
        return lines[line].AsSpan(0, lengths[line] + 1);
    }

    public long Count(int line, int partner) => Find(line, partner) is >= 0 and int at ? lines[line][at].Count : 0;

    public long Count(Edge edge) => layout.CellOf(edge) is ( >= 0, >= 0) cell ? Count(cell.Row, cell.Column) : 0;

    public void Load(Snapshot graph)
    {
        Clear();
        foreach (var (slot, edge) in graph.Edges.Index())
        {
            var (row, column) = layout.CellOf(edge);
            Append(row, column, (long)graph.Counts![slot]);
            if (row != column)
                Append(column, row, (long)graph.Counts[slot]);
        }

        for (int line = 0; line < lines.Length; line++)
            lines[line].AsSpan(0, lengths[line]).Sort((one, other) => one.Partner - other.Partner);
    }

    /// <summary>Each cell is saved from the first of its two lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Snapshot Save()
    {
        int FirstOwn(int line) => layout.SideOf[line] switch
        {
            { IsSymmetric: true } => Find(line, line) is var at && at < 0 ? ~at : at,
            var side => side.OppositeStart > line ? 0 : lengths[line],
        };

        int size = 0, slot = 0;
        for (int line = 0; line < layout.Sources; line++)
            size += lengths[line] - FirstOwn(line);
        var (edges, counts, nodeOf) = (new Edge[size], new double[size], layout.NodeOf);
        for (int line = 0; slot < size; line++)
        {
            foreach (var (partner, count) in Cells(line)[FirstOwn(line)..])
                (edges[slot], counts[slot++]) = (new(nodeOf[line], nodeOf[partner]), count);
        }

        return new(edges, counts);
    }

    public void Clear() => Array.Clear(lengths);

    /// <summary>Adds a cell to the end of one line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int line, int partner, long count)
    {
        int length = lengths[line]++;
        if (length + 1 == lines[line].Length)
            Array.Resize(ref lines[line], 2 * lines[line].Length);
        lines[line][length] = new(partner, count);
    }

    /// <summary>
    /// Room for the most cells, in place of those that the line has. <see cref="Cut"/> says how many were used.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Cell> Rewrite(int line, int most) =>
        lines[line].Length > most ? lines[line] : lines[line] = new Cell[most + (most / 2) + 1];

    public void Cut(int line, int length) => lengths[line] = length;

    /// <summary>Makes the lines of all targets agree with those of the sources, or the other way round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mirror(bool fromSources)
    {
        var (start, end) = fromSources ? (0, layout.Sources) : (layout.Sources, lines.Length);
        lengths.AsSpan(fromSources ? end.. : ..start).Clear();
        for (int line = start; line < end; line++)
        {
            foreach (var (partner, count) in Cells(line))
                Append(partner, line, count);
        }
    }

    public void Set(int one, int other, long count)
    {
        SetInLine(one, other, count);
        if (one != other)
            SetInLine(other, one, count);
    }

    /// <summary>Sets a cell in one of its two lines. The caller sets it in the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetInLine(int line, int partner, long count)
    {
        int at = Find(line, partner);
        if (at >= 0 && count > 0)
        {
            lines[line][at].Count = count;
        }
        else if (at >= 0)
        {
            lines[line].AsSpan((at + 1)..lengths[line]--).CopyTo(lines[line].AsSpan(at));
        }
        else if (count > 0)
        {
            Append(line, partner, count);
            Cells(line)[~at..^1].CopyTo(lines[line].AsSpan(~at + 1));
            lines[line][~at] = new(partner, count);
        }
    }

    /// <summary>The cell's place, or the complement of where it belongs. In a full line, one step finds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(int line, int partner)
    {
        ReadOnlySpan<Cell> cells = Cells(line);
        int rank = partner - layout.SideOf[line].OppositeStart;
        int low = Math.Max(0, rank - (layout.SideOf[line].OppositeSize - cells.Length));
        for (int size = Math.Min(rank, cells.Length) - low; size > 0;)
        {
            // No branch on the comparison, which is a coin toss.
            int half = size >> 1;
            low += (size - half) & ((cells[low + half].Partner - partner) >> 31);
            size = half;
        }

        return low < cells.Length && cells[low].Partner == partner ? low : ~low;
    }
}
