using System.Runtime.CompilerServices;

namespace KSwitch.Walks.Counts;

/// <summary>Two lines of one side, laid out as a table of two rows to be dealt anew.</summary>
/// <remarks>Its columns are the partners that either has and both may have. No deal changes which those are.</remarks>
internal sealed class LinePair(CountTable table)
{
    private readonly int[] partners = new int[table.Layout.NodeOf.Length];
    private readonly long[] ofFirst = new long[table.Layout.NodeOf.Length], ofSecond = new long[table.Layout.NodeOf.Length];
    private readonly Column[] columns = new Column[table.Layout.NodeOf.Length];
    private int first, second, merged, count;

    public Span<Column> Columns => columns.AsSpan(0, count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(int one, int other)
    {
        (first, second, merged, count) = (one, other, 0, 0);
        TableLayout layout = table.Layout;
        ReadOnlySpan<int> upper = table.Partners(one), lower = table.Partners(other);
        ReadOnlySpan<long> upperCounts = table.Counts(one), lowerCounts = table.Counts(other);
        for (int i = 0, j = 0; i < upper.Length || j < lower.Length; merged++)
        {
            int above = i < upper.Length ? upper[i] : int.MaxValue, below = j < lower.Length ? lower[j] : int.MaxValue;
            int partner = partners[merged] = Math.Min(above, below);
            long top = ofFirst[merged] = above == partner ? upperCounts[i++] : 0;
            long sum = top + (ofSecond[merged] = below == partner ? lowerCounts[j++] : 0);
            if (!layout.HasHoles)
            {
                columns[count++] = new(merged, top, sum, 0, sum);
            }
            else if (partner != one && partner != other && layout.Permits(one, partner) && layout.Permits(other, partner))
            {
                columns[count++] = new(merged, top, sum, layout.Floor(one, partner), sum - layout.Floor(other, partner));
            }
        }
    }

    /// <summary>Writes the columns back to the table. True if any has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Close()
    {
        bool changed = false;
        foreach (ref Column column in Columns)
        {
            if (ofFirst[column.Place] == column.Top)
                continue;
            changed = true;
            table.SetInLine(partners[column.Place], first, ofFirst[column.Place] = column.Top);
            table.SetInLine(partners[column.Place], second, ofSecond[column.Place] = column.Bottom);
        }

        if (changed)
        {
            table.Replace(first, partners.AsSpan(0, merged), ofFirst);
            table.Replace(second, partners.AsSpan(0, merged), ofSecond);
        }

        return changed;
    }

    /// <param name="Place">Among all the partners of the two lines.</param>
    /// <param name="Top">The first line's count.</param>
    /// <param name="Sum">Both lines'.</param>
    /// <param name="Least">The least that the first may have.</param>
    /// <param name="Most">The most.</param>
    public record struct Column(int Place, long Top, long Sum, long Least, long Most)
    {
        public readonly long Bottom => Sum - Top;

        public readonly bool IsShared => Top > 0 & Top < Sum;

        public readonly bool Admits(long top) => top >= Least & top <= Most;
    }
}
