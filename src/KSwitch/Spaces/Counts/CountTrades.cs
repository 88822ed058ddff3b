using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Switching;
using KSwitch.Walks;
using Column = KSwitch.Spaces.Counts.LinePair.Column;

namespace KSwitch.Spaces.Counts;

/// <summary>Two rows, or two columns, draw their 2×2 subtables anew. One draw can move any number of events.</summary>
/// <remarks>
/// Exact: given its totals a subtable is uniform, or hypergeometric with stub labels, and it is drawn from that law.
/// The lines and the subtables are chosen with no regard to the counts. If links are counted, a subtable without a zero
/// is drawn among those without one; and one with a zero makes a move that undoes itself, with Metropolis' ratio.
/// </remarks>
/// <param name="layout">The model.</param>
/// <param name="keepsLinks">Whether only subtables without a zero are drawn, so that the links stay.</param>
internal sealed class CountTrades(TableLayout layout, bool keepsLinks = false) : Move<TableWalker>
{
    private const int Share = 64;

    /// <summary>By kind of line: each once, and once more for each link that it has in the starter.</summary>
    private readonly int[][] lots = [.. layout.Degrees
        .SelectMany((degree, line) => Enumerable.Repeat(line, degree + 1))
        .GroupBy(line => line < layout.Sources, (_, lines) => lines.ToArray())];

    /// <summary>Whether it draws by the law of stub labels. If the model has those, only a proposal may not.</summary>
    public bool IsByStub { get; init; } = layout.IsByStub;

    public override string Name => keepsLinks ? "subtables within the links" : "draws of 2×2 subtables";

    public override string Signature => keepsLinks ? "links" : "subtables";

    /// <remarks>Without holes, subtables connect all tables with the totals: Diaconis and Gangolli (1995).</remarks>
    public static void Offer(CountSpace space, Mixture mixture)
    {
        if (mixture.Offers is not [])
            return;
        mixture.Add(new(new CountTrades(space.Layout), Share)
        {
            ReachesAll = space.Layout is { HasHoles: false, CountsLinks: false },
            ShortestBlock = space.CopyingBlock,
            InsistsOnBlock = true,
        });
    }

    /// <summary>Needs constraints that read only the links, and which other subtables would mostly break.</summary>
    public static void OfferWithinLinks(CountSpace space, Mixture mixture)
    {
        if (space is { Recounted: not [], Model.ReadsSlots: false })
        {
            var trades = new CountTrades(space.Layout, keepsLinks: true);
            mixture.Add(new(trades, Share) { ShortestBlock = space.CopyingBlock });
        }
    }

    /// <summary>A line of the same side, mostly with a like total. It may be the line itself.</summary>
    public static int Peer(int line, Side side, ref Rng rng)
    {
        ulong random = rng.Next();
        int other = (long)random < 0 ? side.Start + rng.Below(side.Size)
            : line + (((random >> 62) == 0 ? 1 : -1) * Weights.Pairing.Beyond(0, side.Size, random));
        return (uint)(other - side.Start) < side.Size ? other : line;
    }

    /// <summary>
    /// With two kinds of line, a run trades among one, and the other is brought up to date at its end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(TableWalker walker, int trials)
    {
        LinePair pair = walker.Scratch(() => new LinePair(walker.Table));
        Rng rng = walker.Rng;
        int kind = rng.Below(lots.Length);
        for (int[] lines = lots[kind]; trials > 0; trials--)
        {
            int one = lines[rng.Below(lines.Length)], other = Peer(one, layout.SideOf[one], ref rng);
            if (one == other)
                continue;
            pair.Open(one, other);
            if (pair.Columns.Length < 2)
                continue;
            if (layout.CountsLinks || keepsLinks)
                DealKeepingLinks(pair.Columns, pair.ListShared(), ref rng);
            else
                Deal(pair.Columns, ref rng);
            walker.Successes += pair.Close(andPartners: lots.Length == 1) ? 1 : 0;
        }

        walker.Rng = rng;
        if (lots.Length > 1)
            walker.Table.Mirror(fromSources: kind == 0);
    }

    /// <summary>Two columns, mostly of like totals, as a small one can take little from a large one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int First, int Second) DrawColumns(int count, ref Rng rng)
    {
        ulong random = rng.Next();
        int first = (int)(((random >> 40) * (uint)count) >> 24);
        int second = Weights.Pairing.Beyond(first, count / 2, random);
        return (first, second < count ? second : second - count < first ? second - count : first);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deal(Span<Column> columns, ref Rng rng)
    {
        for (int steps = columns.Length; steps > 0; steps--)
        {
            var (first, second) = DrawColumns(columns.Length, ref rng);
            ref Column one = ref columns[first], other = ref columns[second];
            long top = one.Top + other.Top;
            var (least, most) = (Math.Max(one.Least, top - other.Most), Math.Min(one.Most, top - other.Least));
            if (first != second)
                Redraw(ref one, ref other, least, most, ref rng);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Redraw(ref Column one, ref Column other, long least, long most, ref Rng rng)
    {
        if (least == most)
            return;
        long top = one.Top + other.Top;
        one.Top = IsByStub
            ? new Hypergeometric(one.Sum, other.Sum, top).Draw(ref rng, least, most)
            : least + rng.Below(most - least + 1);
        other.Top = top - one.Top;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DealKeepingLinks(Span<Column> columns, Span<int> shared, ref Rng rng)
    {
        // An odd and an even number of steps are as likely, or two columns could only ever be swapped back.
        for (int steps = columns.Length + rng.Below(2); steps > 0; steps--)
        {
            var (first, second) = DrawColumns(columns.Length, ref rng);
            (first, second) = columns[first].IsShared ? (first, second) : (second, first);
            ref Column one = ref columns[first], other = ref columns[second];
            long top = one.Top + other.Top;
            if (first == second)
                continue;
            if (other.IsShared)
                Redraw(ref one, ref other, Math.Max(1, top - other.Sum + 1), Math.Min(one.Sum, top) - 1, ref rng);
            else if (keepsLinks)
                continue;
            else if (!one.IsShared)
                SwapWhole(ref one, ref other, columns, shared, ref rng);
            else if (layout.Support == Support.Fill && MoveZero(ref one, ref other, ref rng) && other.IsShared)
                shared[shared.IndexOf(first)] = second;
        }
    }

    /// <summary>
    /// Two columns that one line each has to itself change lines. A shared one makes up the difference.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SwapWhole(ref Column one, ref Column other, Span<Column> columns, Span<int> shared, ref Rng rng)
    {
        if (one.Top == 0 == (other.Top == 0) && layout.Support == Support.Degrees)
            return;
        long lost = one.Top + other.Top - one.Bottom - other.Bottom;
        if (!one.Admits(one.Bottom) || !other.Admits(other.Bottom))
            return;
        if (lost != 0)
        {
            if (shared.IsEmpty)
                return;

            // The later of two is the likelier to have room.
            var (drawn, again) = rng.Below(shared.Length, shared.Length);
            ref Column third = ref columns[Math.Max(shared[drawn], shared[again])];
            if (!(third with { Top = third.Top + lost }).IsShared || !Accepts(Gain(third, third.Top + lost), ref rng))
                return;
            third.Top += lost;
        }

        (one.Top, other.Top) = (one.Bottom, other.Bottom);
    }

    /// <summary>A subtable with one zero goes to its other extreme, if that has one zero too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MoveZero(ref Column shared, ref Column whole, ref Rng rng)
    {
        long moved = whole.Top == 0 ? Math.Min(shared.Top, whole.Sum) : -Math.Min(shared.Bottom, whole.Sum);
        Column one = shared with { Top = shared.Top - moved }, other = whole with { Top = whole.Top + moved };
        bool moves = one.IsShared != other.IsShared && one.Admits(one.Top) && other.Admits(other.Top)
            && Accepts(Gain(shared, one.Top) + Gain(whole, other.Top), ref rng);
        (shared, whole) = moves ? (one, other) : (shared, whole);
        return moves;
    }

    /// <summary>The logarithm of how much likelier a column is with another top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Gain(Column column, long top) => IsByStub
        ? Hypergeometric.LogRatio(column.Top, top) + Hypergeometric.LogRatio(column.Bottom, column.Sum - top)
        : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Accepts(double gain, ref Rng rng) => gain >= 0 || rng.NextDouble() < Math.Exp(gain);
}
