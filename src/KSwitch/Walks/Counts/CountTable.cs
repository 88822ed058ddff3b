using System.Runtime.CompilerServices;
using KSwitch.Graphs;

namespace KSwitch.Walks.Counts;

/// <summary>The working copy of one chain's counts: for each line, the cells that are not zero.</summary>
/// <remarks>A line's cells are always sorted, so a table that is loaded is the very one that was saved.</remarks>
internal sealed class CountTable(TableLayout layout)
{
    private readonly Line[] lines = [.. layout.Degrees.Select(degree => new Line(degree))];

    public TableLayout Layout => layout;

    /// <summary>The lines that this one meets.</summary>
    public ReadOnlySpan<int> Partners(int line) => lines[line].Partners.AsSpan(0, lines[line].Length);

    /// <summary>How often it meets each.</summary>
    public ReadOnlySpan<long> Counts(int line) => lines[line].Counts.AsSpan(0, lines[line].Length);

    public long Count(int line, int partner) => Find(line, partner) is >= 0 and int at ? lines[line].Counts[at] : 0;

    public bool Has(Edge edge) => layout.CellOf(edge) is ( >= 0, >= 0) cell && Count(cell.Row, cell.Column) > 0;

    public void Load(Snapshot graph)
    {
        Clear();
        foreach (var (slot, edge) in graph.Edges.Index())
        {
            var (row, column) = layout.CellOf(edge);
            lines[row].Append(column, (long)graph.Counts![slot]);
            if (row != column)
                lines[column].Append(row, (long)graph.Counts[slot]);
        }

        foreach (Line line in lines)
            Array.Sort(line.Partners, line.Counts, 0, line.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Snapshot Save()
    {
        int size = 0, slot = 0;
        for (int line = 0; line < lines.Length; line++)
            size += lines[line].Length - FirstOwn(line);
        var (edges, counts, nodeOf) = (new Edge[size], new double[size], layout.NodeOf);
        for (int line = 0; slot < size; line++)
        {
            Line cells = lines[line];
            for (int i = FirstOwn(line); i < cells.Length; i++)
                (edges[slot], counts[slot++]) = (new(nodeOf[line], nodeOf[cells.Partners[i]]), cells.Counts[i]);
        }

        return new(edges, counts);
    }

    public void Clear()
    {
        foreach (Line line in lines)
            line.Length = 0;
    }

    /// <summary>Adds to a cell that no cell of its row or its column comes after.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int row, int column, long count)
    {
        lines[row].Append(column, count);
        lines[column].Append(row, count);
    }

    /// <summary>Adds an event to one line, with a partner that none of its others comes after.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLast(int line, int partner)
    {
        Line cells = lines[line];
        if (cells.Length > 0 && cells.Partners[cells.Length - 1] == partner)
            cells.Counts[cells.Length - 1]++;
        else
            cells.Append(partner, 1);
    }

    /// <summary>Copies the cells of these lines to their partners, which must be empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mirror(int start, int size)
    {
        for (int line = start; line < start + size; line++)
        {
            Line cells = lines[line];
            for (int i = 0; i < cells.Length; i++)
                lines[cells.Partners[i]].Append(line, cells.Counts[i]);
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
            lines[line].Counts[at] = count;
        else if (at >= 0)
            lines[line].RemoveAt(at);
        else if (count > 0)
            lines[line].Insert(~at, partner, count);
    }

    /// <summary>Gives a line these cells, but for the zeros. The caller sets them in their other lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(int line, ReadOnlySpan<int> partners, ReadOnlySpan<long> counts)
    {
        Line cells = lines[line];
        cells.Length = 0;
        for (int i = 0; i < partners.Length; i++)
        {
            if (counts[i] > 0)
                cells.Append(partners[i], counts[i]);
        }
    }

    /// <summary>A cell is saved from the first of its two lines.</summary>
    private int FirstOwn(int line) =>
        layout.SideOf[line].IsSymmetric ? Find(line, line) is var at && at < 0 ? ~at : at
        : layout.SideOf[line].OppositeStart > line ? 0
        : lines[line].Length;

    /// <summary>The cell's place, or the complement of where it belongs. In a full line, one step finds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(int line, int partner)
    {
        Line cells = lines[line];
        int[] partners = cells.Partners;
        int rank = partner - layout.SideOf[line].OppositeStart;
        int low = Math.Max(0, rank - (layout.SideOf[line].OppositeSize - cells.Length));
        for (int size = Math.Min(rank, cells.Length) - low; size > 0;)
        {
            // No branch on the comparison, which is a coin toss.
            int half = size >> 1;
            low += (size - half) & ((partners[low + half] - partner) >> 31);
            size = half;
        }

        return low < cells.Length && partners[low] == partner ? low : ~low;
    }

    private sealed class Line(int room)
    {
        public int[] Partners = new int[room];
        public long[] Counts = new long[room];
        public int Length;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Append(int partner, long count)
        {
            if (Length == Partners.Length)
                Grow();
            (Partners[Length], Counts[Length++]) = (partner, count);
        }

        public void Insert(int at, int partner, long count)
        {
            Append(partner, count);
            Partners.AsSpan(at..(Length - 1)).CopyTo(Partners.AsSpan(at + 1));
            Counts.AsSpan(at..(Length - 1)).CopyTo(Counts.AsSpan(at + 1));
            (Partners[at], Counts[at]) = (partner, count);
        }

        public void RemoveAt(int at)
        {
            Partners.AsSpan((at + 1)..Length).CopyTo(Partners.AsSpan(at));
            Counts.AsSpan((at + 1)..Length--).CopyTo(Counts.AsSpan(at));
        }

        private void Grow()
        {
            Array.Resize(ref Partners, 2 * Length);
            Array.Resize(ref Counts, 2 * Length);
        }
    }
}
