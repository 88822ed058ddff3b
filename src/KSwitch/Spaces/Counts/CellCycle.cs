using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Counts;

/// <summary>
/// A way to change a table and keep its totals: events go off one cell and onto the next, round a cycle.
/// </summary>
internal sealed class CellCycle
{
    private readonly CountTable table;

    /// <summary>Without direction a cycle may pass a cell twice, so each has its own sum of steps.</summary>
    private readonly (int One, int Other, int Step, long Count)[] cells;

    /// <param name="table">The table.</param>
    /// <param name="lines">Each tail loses events with the head in its place, and gains them with the next.</param>
    public CellCycle(CountTable table, Region lines)
    {
        var (tails, heads) = lines;
        Dictionary<(int, int), int> steps = [];
        for (int i = 0; i < 2 * tails.Length; i++)
        {
            var (tail, head) = (tails[i / 2], heads[(i + 1) / 2 % heads.Length]);
            var cell = (Math.Min(tail, head), Math.Max(tail, head));
            steps[cell] = steps.GetValueOrDefault(cell) + (i % 2 == 0 ? -1 : 1);
        }

        this.table = table;
        cells = [.. steps.Where(each => each.Value != 0).Select(each =>
            (each.Key.Item1, each.Key.Item2, each.Value, table.Count(each.Key.Item1, each.Key.Item2)))];
    }

    public int Length => cells.Length;

    public bool IsPermitted => cells.All(cell => table.Layout.Permits(cell.One, cell.Other));

    /// <summary>The turns that it allows, backwards and forwards.</summary>
    /// <param name="keepsLinks">Whether no cell may be emptied or filled.</param>
    public (long Least, long Most) Turns(bool keepsLinks)
    {
        long least = long.MinValue, most = long.MaxValue;
        foreach (var (one, other, step, count) in cells)
        {
            long room = (count - (keepsLinks ? 1 : table.Layout.Floor(one, other))) / Math.Abs(step);
            if (keepsLinks && count == 0)
                return default;
            (least, most) = step > 0 ? (Math.Max(least, -room), most) : (least, Math.Min(most, room));
        }

        return cells is [] ? default : (least, most);
    }

    /// <summary>Sets the cells to where this many turns take them from where it found them.</summary>
    public void Turn(long turns)
    {
        foreach (var (one, other, step, count) in cells)
            table.Set(one, other, count + (step * turns));
    }

    /// <summary>Metropolis' decision on that many turns.</summary>
    public bool Accepts(long turns, ref Rng rng) =>
        Gain(turns) is var gain && (gain >= 0 || rng.NextDouble() < Math.Exp(gain));

    /// <summary>
    /// A draw from the law of the tables along it, or with stub labels one of Neal's (2003) slices of that.
    /// </summary>
    /// <remarks>The logarithm of the law is concave. So a slice is one stretch, and narrowing never cuts it.</remarks>
    public long Draw(bool keepsLinks, ref Rng rng)
    {
        var (least, most) = Turns(keepsLinks);
        for (double level = Math.Log(1 - rng.NextDouble()); ;)
        {
            long turns = least + rng.Below(most - least + 1);
            if (turns == 0 || Gain(turns) >= level)
                return turns;
            (least, most) = turns < 0 ? (turns + 1, most) : (least, turns - 1);
        }
    }

    /// <summary>The logarithm of how much likelier the table is after that many turns.</summary>
    private double Gain(long turns)
    {
        double gain = 0;
        foreach (var (one, other, step, count) in table.Layout.IsByStub ? cells : [])
        {
            gain += Hypergeometric.LogRatio(count, count + (step * turns))
                - (one == other ? step * turns * Math.Log(2) : 0);
        }

        return gain;
    }
}
