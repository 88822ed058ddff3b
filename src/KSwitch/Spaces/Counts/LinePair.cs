using System.Runtime.CompilerServices;

namespace KSwitch.Spaces.Counts;

/// <summary>Two lines of one side, laid out as a table of two rows to be dealt anew.</summary>
/// <remarks>Its columns are the partners that either has and both may have. No deal changes which those are.</remarks>
internal sealed class LinePair(CountTable table)
{
    private readonly Column[] columns = new Column[table.Layout.NodeOf.Length];
    private readonly int[] shared = new int[table.Layout.NodeOf.Length];
    private readonly long[] formerTops = new long[table.Layout.NodeOf.Length];

    /// <summary>The partners that one of the two may not have, which stay as they are.</summary>
    private readonly List<Column> aside = [];
    private int first, second, count;

    /// <summary>By rising total of their partners.</summary>
    public Span<Column> Columns => columns.AsSpan(0, count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(int one, int other)
    {
        ReadOnlySpan<Cell> upper = table.CellsAndEnd(one), lower = table.CellsAndEnd(other);
        var (pool, tops, size) = (columns, formerTops, 0);
        for (int i = 0, j = 0; i + j + 2 < upper.Length + lower.Length; size++)
        {
            // No branch on which line comes next, as none could be predicted. A mask is -1 if its line does.
            var (above, below) = (upper[i], lower[j]);
            int ofUpper = ~((below.Partner - above.Partner) >> 31), ofLower = ~((above.Partner - below.Partner) >> 31);
            long top = tops[size] = above.Count & ofUpper;
            pool[size] = new((above.Partner & ofUpper) | (below.Partner & ofLower), top, top + (below.Count & ofLower));
            (i, j) = (i - ofUpper, j - ofLower);
        }

        (first, second, count) = (one, other, size);
        if (table.Layout.HasHoles)
            SetBoundAside();
    }

    /// <summary>The places of the columns that both lines have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<int> ListShared()
    {
        int found = 0;
        for (int i = 0; i < count; i++)
            (shared[found], found) = (i, found + (columns[i].IsShared ? 1 : 0));
        return shared.AsSpan(0, found);
    }

    /// <summary>Writes the columns back to the two lines. True if any has changed.</summary>
    /// <param name="andPartners">Whether to write them to their partners' lines too.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Close(bool andPartners)
    {
        long difference = 0;
        for (int i = 0; i < count; i++)
            difference |= formerTops[i] ^ columns[i].Top;
        if (difference == 0)
            return false;
        Span<Cell> upper = table.Rewrite(first, count), lower = table.Rewrite(second, count);
        int above = 0, below = 0;
        foreach (ref Column column in Columns)
        {
            (upper[above], lower[below]) = (new(column.Partner, column.Top), new(column.Partner, column.Bottom));
            (above, below) = (above + (column.Top > 0 ? 1 : 0), below + (column.Bottom > 0 ? 1 : 0));
        }

        table.Cut(first, above);
        table.Cut(second, below);
        foreach (Column column in aside)
        {
            table.SetInLine(first, column.Partner, column.Top);
            table.SetInLine(second, column.Partner, column.Bottom);
        }

        for (int i = 0; andPartners && i < count; i++)
        {
            if (formerTops[i] == columns[i].Top)
                continue;
            table.SetInLine(columns[i].Partner, first, columns[i].Top);
            table.SetInLine(columns[i].Partner, second, columns[i].Bottom);
        }

        return true;
    }

    private void SetBoundAside()
    {
        TableLayout layout = table.Layout;
        int free = 0;
        aside.Clear();
        foreach (Column column in Columns)
        {
            int partner = column.Partner;
            if (partner == first || partner == second
                || !layout.Permits(first, partner) || !layout.Permits(second, partner))
            {
                aside.Add(column);
                continue;
            }

            formerTops[free] = column.Top;
            columns[free++] =
                column with { TopFloor = layout.Floor(first, partner), BottomFloor = layout.Floor(second, partner) };
        }

        count = free;
    }

    /// <param name="Partner">The line that it belongs to.</param>
    /// <param name="Top">The first line's count.</param>
    /// <param name="Sum">Both lines'.</param>
    public record struct Column(int Partner, long Top, long Sum)
    {
        public byte TopFloor { get; init; }

        public byte BottomFloor { get; init; }

        public readonly long Bottom => Sum - Top;

        /// <summary>The least that the first line may have.</summary>
        public readonly long Least => TopFloor;

        public readonly long Most => Sum - BottomFloor;

        public readonly bool IsShared => Top > 0 & Top < Sum;

        public readonly bool Admits(long top) => top >= Least & top <= Most;
    }
}
