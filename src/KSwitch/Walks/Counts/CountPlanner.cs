using System.Numerics;
using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Walks.Moves;

namespace KSwitch.Walks.Counts;

/// <summary>Puts together the walk of a model with counts.</summary>
internal static class CountPlanner
{
    /// <summary>
    /// A worm costs a fraction of a trade, and a detour several. On a small table only detours may move.
    /// </summary>
    private const int TradeShare = 64, WormShare = 32, DetourShare = 1, Block = 1 << 10;

    /// <summary>A block of trades ends by copying every link, which one trade repays for so many.</summary>
    private const int LinksPerTrade = 16;

    public static Walk Default(NullModel model)
    {
        TableLayout layout = TableLayout.Of(model);
        Refuse(model, layout);
        Rule[] others = [.. model.Rules.Where(rule => !IsInLayout(rule.Traits))];
        bool countsLinks = layout.Support is Support.Fill or Support.Degrees;
        if (layout is { IsByStub: true, HasHoles: false } && !countsLinks && others is [])
            return new(2, Block, (new DirectDraws(layout), 1)) { IsProven = true, IsDirect = true };

        // Without holes, 2×2 subtables connect all tables with the totals: Diaconis and Gangolli (1995).
        bool isLarge = layout.Fill > WalkPlanner.FewEdges;
        List<(Move Move, int Share)> moves = [(new CountTrades(layout), TradeShare)];
        if (countsLinks || layout.HasHoles)
            moves.Add((new WormMoves(layout), countsLinks && isLarge ? DetourShare : WormShare));
        int shortest = (int)BitOperations.RoundUpToPowerOf2((uint)(layout.Fill / LinksPerTrade) + 1);
        Move Checked(Move move) => others is [] ? move : new RecountedRuns(move, others);
        return new(2, Math.Max(Block, shortest), [.. moves.Select(each => (Checked(each.Move), each.Share))])
        {
            IsProven = true,
            ShortestBlock = shortest,
            IsMetastable = layout.Support != Support.Links
                && (countsLinks || others.Any(rule => rule.Traits.CanLockShape)),
        };
    }

    private static bool IsInLayout(Traits traits) =>
        traits is not { Support: Support.Free, Strata: null, Forbidden: null, Pinned: null };

    private static void Refuse(NullModel model, TableLayout layout)
    {
        if (layout.Support < Support.Degrees
            && model.Any(traits => traits is { Classes: not null, IgnoresLabels: true }))
            throw new KSwitchException("Joint degrees need the degrees, which --counts lets go. Add --keep degrees.");
        double links = layout.Rows.Sum(rows =>
            Math.Min((double)rows.Size * rows.OppositeSize, layout.Totals.Skip(rows.Start).Take(rows.Size).Sum()));
        if (layout.Support == Support.Free && links > Limits.CountedEdges)
        {
            throw new KSwitchException(
                $"With only its totals kept, this network could spread over {Digits.Count((long)links)} links, and "
                + $"the limit is {Digits.Count(Limits.CountedEdges)}. Keep the fill or degrees, or give --weights.");
        }
    }
}
