using System.Numerics;
using KSwitch.Constraints;
using KSwitch.Switching;

namespace KSwitch.Spaces.Counts;

/// <summary>
/// Moves some events round a closed walk of any length: off a link, onto a pair, off a link, and so on.
/// </summary>
/// <remarks>
/// Exact: the reverse passes the same tables in the other order, and has as many choices at each. So Hastings' ratio
/// has only the first link, the amount and the first pair. Reach: two tables with the same totals differ by such walks,
/// and none of those takes a cell outside the range between its two counts.
/// </remarks>
internal sealed class Worm(CountTable table)
{
    private readonly TableLayout layout = table.Layout;
    private readonly int[] surplusLinks = new int[table.Layout.NodeOf.Length];
    private readonly List<(int One, int Other, long Amount)> journal = [];
    private double gain;
    private long surplusFill, wrongDegrees;
    private ulong hash;

    /// <summary>How far the table is from the number of links, or the degrees, that the model keeps.</summary>
    public long Deviation => layout.Support switch
    {
        Support.Fill => Math.Abs(surplusFill),
        Support.Degrees => wrongDegrees,
        _ => 0,
    };

    /// <summary>Undoes all steps since the last call, unless the table is on target. True if they changed it.</summary>
    public bool End()
    {
        if (Deviation > 0)
            Undo(0);
        foreach (var (one, other, _) in journal)
            surplusLinks[one] = surplusLinks[other] = 0;
        bool changed = hash != 0;
        (hash, wrongDegrees) = (0, 0);
        journal.Clear();
        return changed;
    }

    /// <summary>One Metropolis step, in which each unit of deviation costs the slope.</summary>
    /// <param name="start">The line where the walk begins and ends.</param>
    /// <param name="among">If not empty, the only lines of that side that it may pass.</param>
    /// <param name="slope">The cost.</param>
    /// <param name="rng">The generator.</param>
    public void Step(int start, ReadOnlySpan<int> among, double slope, ref Rng rng)
    {
        var (mark, before) = (journal.Count, Deviation);
        gain = 0;
        double ratio = Crawl(start, among, ref rng);
        if (ratio == 0 || rng.NextDouble() >= ratio * Math.Exp(gain + (slope * (before - Deviation))))
            Undo(mark);
    }

    /// <summary>The whole count one time in three; otherwise up to a power of two, each as likely.</summary>
    private static long DrawAmount(long count, ref Rng rng) =>
        rng.Below(3) == 0 ? count : 1 + rng.Below(Math.Min(count, 1L << rng.Below(Scales(count))));

    private static double ChanceOf(long amount, long count)
    {
        double chance = amount == count ? 1 : 0;
        for (int scale = 0; scale < Scales(count); scale++)
            chance += amount <= Math.Min(count, 1L << scale) ? 2.0 / Scales(count) / Math.Min(count, 1L << scale) : 0;
        return chance;
    }

    private static int Scales(long count) => BitOperations.Log2((ulong)count) + 2;

    /// <summary>Returns Hastings' ratio; 0 if the walk did not close.</summary>
    private double Crawl(int start, ReadOnlySpan<int> among, ref Rng rng)
    {
        const double ShortestLimit = 4;
        double limit = Math.Min(ShortestLimit / (1 - rng.NextDouble()), 2.0 * surplusLinks.Length);
        int links = table.Cells(start).Length;
        var (first, count) = table.Cells(start)[rng.Below(links)];
        long amount = DrawAmount(count, ref rng);
        if (!Add(start, first, -amount))
            return 0;
        for (int lacking = first, length = 1; length < limit; length++)
        {
            int choice = rng.Below(Choices(lacking, among));
            int next = !among.IsEmpty ? among[choice]
                : layout.Partners[lacking]?[choice] ?? layout.SideOf[start].Start + choice;
            if (!layout.Permits(lacking, next) || !Add(lacking, next, amount))
                return 0;
            lacking = table.Cells(next)[rng.Below(table.Cells(next).Length)].Partner;
            if (!Add(next, lacking, -amount))
                return 0;
            if (layout.Permits(lacking, start) && rng.Below(2) == 0 && Add(lacking, start, amount))
            {
                return (double)links / table.Cells(start).Length * Choices(first, among) / Choices(lacking, among)
                    * ChanceOf(amount, table.Count(start, lacking)) / ChanceOf(amount, count);
            }
        }

        return 0;
    }

    private int Choices(int line, ReadOnlySpan<int> among) =>
        !among.IsEmpty ? among.Length : layout.Partners[line]?.Length ?? layout.SideOf[line].OppositeSize;

    /// <summary>False if the cell would fall below its floor.</summary>
    private bool Add(int one, int other, long amount)
    {
        long before = table.Count(one, other);
        if (before + amount < layout.Floor(one, other))
            return false;
        if (layout.IsByStub)
            gain += Hypergeometric.LogRatio(before, before + amount) - (one == other ? amount * Math.Log(2) : 0);
        journal.Add((one, other, amount));
        Write(one, other, before, amount);
        return true;
    }

    private void Undo(int mark)
    {
        for (int i = journal.Count - 1; i >= mark; i--)
            Write(journal[i].One, journal[i].Other, table.Count(journal[i].One, journal[i].Other), -journal[i].Amount);
        journal.RemoveRange(mark, journal.Count - mark);
    }

    private void Write(int one, int other, long before, long amount)
    {
        table.Set(one, other, before + amount);
        hash += Rng.Mix(new Edge(one, other).Key(undirected: true) + 1) * (ulong)amount;
        int links = Math.Sign(before + amount) - Math.Sign(before);
        surplusFill += links;
        foreach (int line in (ReadOnlySpan<int>)[one, other])
        {
            wrongDegrees += Math.Abs(surplusLinks[line] + links) - Math.Abs(surplusLinks[line]);
            surplusLinks[line] += links;
        }
    }
}
