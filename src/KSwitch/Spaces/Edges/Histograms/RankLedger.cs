using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>How far the counts of the nodes of each class are from the starter's, whichever node has which.</summary>
/// <remarks>
/// Level k of a class holds its nodes with a count above k, less the starter's. So the distance is the sum of the
/// differences between the counts in their order and the starter's in theirs.
/// </remarks>
internal sealed class RankLedger
{
    /// <summary>A count may stray this far beyond those that its class has in the starter.</summary>
    private const int Margin = 8;

    /// <summary>For each class, the counts that it may have, and the place of its level 0.</summary>
    private readonly (int Least, int Most, int Offset)[] ranges;

    private readonly int[] levels;

    /// <summary>The levels that the posts raise, and the complements of those that they lower.</summary>
    private readonly int[] posted;

    private int posts, pendingDistance;
    private bool isOutOfRange;

    /// <param name="classes">Each node's class in the starter, as a small number.</param>
    /// <param name="counts">Its count there.</param>
    public RankLedger(int[] classes, int[] counts)
    {
        ranges = new (int, int, int)[classes.Max() + 1];
        int total = 0;
        foreach (var own in classes.Zip(counts).GroupBy(node => node.First, node => node.Second))
        {
            int least = Math.Max(0, own.Min() - Margin), most = own.Max() + Margin;
            (ranges[own.Key], total) = ((least, most, total - least), total + most - least);
        }

        levels = new int[total];
        posted = new int[ranges.Max(range => range.Most - range.Least) * (classes.Length + 1)];
    }

    public int Distance { get; private set; }

    public ReadOnlySpan<int> ByLevel => levels;

    /// <summary>Starts on target.</summary>
    public void Reset()
    {
        Array.Clear(levels);
        Distance = 0;
    }

    /// <summary>Notes that a count of this class changes.</summary>
    /// <remarks>It writes four levels even if fewer are needed, as no branch on that could be predicted.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Post(int group, int from, int to)
    {
        var (least, most, offset) = ranges[group];
        if ((uint)(to - least) > (uint)(most - least))
        {
            isOutOfRange = true;
            return;
        }

        // Upwards from the level at the count, or downwards from the one below it.
        int falls = (to - from) >> 31, size = ((to - from) ^ falls) - falls, done = 0;
        int first = (offset + from + falls) ^ falls;
        do
            Vector128.CreateSequence(first + done, 1).CopyTo(posted, posts + done);
        while ((done += Vector128<int>.Count) < size);
        posts += size;
    }

    /// <summary>
    /// What the posts add to the energy; infinite if a count would stray too far. <see cref="Conclude"/> must follow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Foresee(HistogramPotential potential)
    {
        var (distance, own, tilts) = (Distance, levels, potential.Tilts);
        double tilt = isOutOfRange ? double.PositiveInfinity : 0;
        foreach (int post in posted.AsSpan(0, posts))
        {
            // It comes nearer if the signs differ.
            int level = post ^ (post >> 31), sign = (post >> 31) | 1;
            distance += 1 | ((own[level] * sign) >> 31);
            tilt += sign * tilts[level];
            own[level] += sign;
        }

        return tilt + potential.OfDistance(pendingDistance = distance) - potential.OfDistance(Distance);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Conclude(bool accepted)
    {
        foreach (int post in posted.AsSpan(0, accepted ? 0 : posts))
            levels[post ^ (post >> 31)] -= (post >> 31) | 1;
        (Distance, posts, isOutOfRange) = (accepted ? pendingDistance : Distance, 0, false);
        return accepted;
    }
}
