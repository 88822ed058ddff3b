using KSwitch.Graphs;
using KSwitch.Walks;
using Column = KSwitch.Spaces.Counts.LinePair.Column;

namespace KSwitch.Spaces.Counts;

/// <summary>Shuffles whole cells among the lines of one side, then cools until those have their totals again.</summary>
/// <remarks>The other side keeps its totals throughout, and all keep their degrees.</remarks>
internal sealed class CountAnnealer : FarSearch
{
    private const int MeltingTrades = 16, TradesPerBlock = 256;
    private const double Coldest = 0.1;

    private readonly TableWalker walker;
    private readonly TableLayout layout;
    private readonly LinePair pair;
    private readonly int[] loose;
    private readonly long[] surplus;
    private readonly long melting, budget;
    private readonly double hottest;
    private long trades;

    public CountAnnealer(TableWalker walker, FarOrder order)
    {
        (this.walker, layout, pair) = (walker, walker.Table.Layout, new(walker.Table));
        loose = [.. Enumerable.Range(0, layout.NodeOf.Length).Where(line => layout.SideOf[line] is var own
            && (own.IsSymmetric || own.Start < own.OppositeStart == (order.Side == StartSide.Dispersed)))];
        (melting, budget, hottest) =
            (MeltingTrades * (long)loose.Length, order.Budget, walker.Starter.WeightArray!.Max());
        if (order.Saved is { } saved)
        {
            walker.Load(new Snapshot(saved.Edges, saved.Measures));
            trades = saved.Steps;
        }

        long Total(int line) => walker.Table.Cells(line).ToArray().Sum(cell => cell.Count)
            + (layout.SideOf[line].IsSymmetric ? walker.Table.Count(line, line) : 0);
        surplus = [.. layout.Totals.Select((total, line) => Total(line) - total)];
    }

    public override bool? Advance()
    {
        int[] off = Array.FindAll(loose, line => surplus[line] != 0);
        if (trades >= melting && off.Length == 0 && walker.Meets(walker.Model.Rules, walker.Graph))
            return true;
        if (trades >= melting + budget)
            return false;
        double cooled = (trades - melting) / (double)budget;
        double heat = cooled < 0 ? double.PositiveInfinity : hottest * Math.Pow(Coldest / hottest, cooled);
        for (long end = trades + Math.Min(TradesPerBlock, loose.Length); trades < end; trades++, walker.DetourSteps++)
        {
            int[] lines = off.Length > 0 && cooled >= 0 ? off : loose;
            int one = lines[walker.Rng.Below(lines.Length)];
            int other = CountTrades.Peer(one, layout.SideOf[one], ref walker.Rng);
            if (one != other)
                Trade(one, other, heat);
        }

        return null;
    }

    public override FarProgress Save()
    {
        var (edges, counts) = walker.Table.Save();
        return new(edges, trades, counts!);
    }

    private void Trade(int one, int other, double heat)
    {
        pair.Open(one, other);
        Span<Column> columns = pair.Columns;
        bool Accepts(long gain)
        {
            long rise = Math.Abs(surplus[one] + gain) + Math.Abs(surplus[other] - gain)
                - Math.Abs(surplus[one]) - Math.Abs(surplus[other]);
            bool accepts = rise <= 0 || walker.Rng.NextDouble() < Math.Exp(-rise / heat);
            (surplus[one], surplus[other]) =
                accepts ? (surplus[one] + gain, surplus[other] - gain) : (surplus[one], surplus[other]);
            return accepts;
        }

        for (int steps = columns.Length; steps > 0; steps--)
        {
            var (i, j) = walker.Rng.Below(columns.Length, columns.Length);
            ref Column first = ref columns[i], second = ref columns[j];
            if (first.IsShared)
            {
                long wanted = (i + j) % 2 == 0 ? -surplus[one] : surplus[other];
                long top = double.IsFinite(heat)
                    ? Math.Clamp(first.Top + wanted, 1, first.Sum - 1)
                    : 1 + walker.Rng.Below(first.Sum - 1);
                first.Top = Accepts(top - first.Top) ? top : first.Top;
            }
            else if (!second.IsShared && first.Top == 0 != (second.Top == 0) && first.Admits(first.Bottom)
                && second.Admits(second.Bottom) && Accepts(first.Bottom + second.Bottom - first.Top - second.Top))
            {
                (first.Top, second.Top) = (first.Bottom, second.Bottom);
            }
        }

        pair.Close(andPartners: true);
    }
}
