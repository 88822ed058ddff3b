using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Local;

/// <summary>Turns the user's choice into the items, and refuses too many before any is listed.</summary>
internal sealed class LocalChoice
{
    /// <summary>About 1.7 GB.</summary>
    public const int MostItems = 20_000_000;

    private readonly Graph starter;
    private readonly LocalStatistic statistic;
    private readonly LocalOptions options;
    private readonly long[] degrees;
    private readonly HashSet<int>? named;

    public LocalChoice(Graph starter, LocalStatistic statistic, LocalOptions options)
    {
        (this.starter, this.statistic, this.options) = (starter, statistic, options);
        var totals = starter.HasCounts ? new GraphView(starter).Shared<Strengths>() : null;
        degrees = totals is null
            ? Array.ConvertAll(DegreeOrder.TotalDegrees(starter), degree => (long)degree)
            : [.. totals.Out.Zip(totals.In, (tails, heads) => (long)(tails + (totals.In == totals.Out ? 0 : heads)))];
        named = options.Nodes?.ToHashSet();
        var listed = (options.Pairs ?? []).SelectMany(pair => new[] { pair.Source, pair.Target }).Concat(named ?? []);
        if (listed.Any(node => (uint)node >= starter.NodeCount))
            throw new KSwitchException("A listed node is not in the graph. Nodes are numbered from 0.");
        if (options.Pairs is not null && !statistic.IsOfPairs)
            throw new KSwitchException($"{Quote.Of(statistic.Name)} is of nodes, so it takes no list of pairs.");
    }

    /// <summary>
    /// Whether items are chosen by a degree that the model lets go, which favours those that are high.
    /// </summary>
    public bool IsBiased => options.MinDegree > 0 && starter.Free switch
    {
        Free.None => false,
        Free.Left => statistic.Scope != PairScope.Right,
        Free.Right => statistic.Scope != PairScope.Left,
        _ => true,
    };

    private bool IsAcross => starter.Kind == GraphKind.Bipartite && statistic.Scope == PairScope.Across;

    private bool HasSides => starter.Kind == GraphKind.Bipartite && (statistic.IsOfPairs || !IsAcross);

    private bool IsOrdered => starter.Kind == GraphKind.Directed && statistic.IsOrdered;

    private string Noun => statistic.IsOfPairs ? "pairs" : "nodes";

    public LocalItems Items()
    {
        int[] firsts = Chosen(asFirst: true, options.MinDegree), seconds = Chosen(asFirst: false, options.MinDegree);
        Edge[]? listed = options.Pairs is null ? null : [.. options.Pairs.Select(InOrder).Distinct()
            .Where(
                pair => Array.BinarySearch(firsts, pair.Source) >= 0 && Array.BinarySearch(seconds, pair.Target) >= 0)
            .OrderBy(pair => pair.Key(undirected: false))];
        long count = listed?.Length ?? Count(options.MinDegree);
        if (count == 0)
        {
            throw new KSwitchException(
                $"That leaves no {Noun} to test{Sides()}. The highest degree is {degrees.DefaultIfEmpty().Max()}. "
                + $"Lower {Setting.MinDegree}, or name more nodes.");
        }

        return count > MostItems ? throw TooMany(count) : LocalItems.Of(
            listed ?? (statistic.IsOfPairs
                ? firsts.SelectMany((a, row) => seconds.Skip(IsAcross || IsOrdered ? 0 : row + 1).Where(b => b != a)
                    .Select(b => new Edge(a, b)))
                : firsts.Select(node => new Edge(node, node))),
            (int)count);
    }

    private string Sides() => !HasSides ? ""
        : $", as {Quote.Of(statistic.Name)} is of " + statistic.Scope switch
        {
            PairScope.Left => statistic.IsOfPairs ? "two left nodes" : "left nodes",
            PairScope.Right => "two right nodes",
            _ => "a left node and a right one",
        };

    private bool IsOnSide(int node, bool asFirst) =>
        !HasSides || node < starter.LeftCount == (IsAcross ? asFirst : statistic.Scope == PairScope.Left);

    private int[] Chosen(bool asFirst, long least) => [.. Enumerable.Range(0, starter.NodeCount)
        .Where(node => degrees[node] >= least && IsOnSide(node, asFirst) && named?.Contains(node) != false)];

    private long Count(long least) => Chosen(asFirst: true, least).Length is var nodes && !statistic.IsOfPairs ? nodes
        : IsAcross ? (long)nodes * Chosen(asFirst: false, least).Length
        : Counts.Pairs(nodes) * (IsOrdered ? 2 : 1);

    private Edge InOrder(Edge listed)
    {
        Edge pair = Edge.FromKey(listed.Key(undirected: !IsOrdered));
        return !pair.IsLoop && IsOnSide(pair.Source, asFirst: true) && IsOnSide(pair.Target, asFirst: false)
            ? pair
            : throw new KSwitchException(
                $"The pair {starter.Describe(pair)} cannot be tested{(pair.IsLoop ? ", being one node" : Sides())}. "
                + "Take it off the list.");
    }

    private KSwitchException TooMany(long count)
    {
        const int Comfortable = 1_000_000;
        long least = Math.Max(1, options.MinDegree);
        while (Count(least) > Comfortable)
            least += 1 + (least / 8);
        return new(
            $"There are {Digits.Count(count)} {Noun} to test, and the limit is {Digits.Count(MostItems)}. Choose some: "
            + $"{Setting.MinDegree.To(least)} leaves {Digits.Count(Count(least))}; or name nodes with {Setting.Among}"
            + $"{Message.If(statistic.IsOfPairs, $", or list pairs with {Setting.Pairs.Taking("FILE")}")}.");
    }
}
