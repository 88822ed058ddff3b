using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Spaces.Searches;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Rigidity;

/// <summary>
/// The degrees, layers, strata, pairs of classes, lengths and listed pairs of a model, around a walker's graph. An
/// item is a pair in a layer; or a pair with a kind of cargo, and then the strengths are sums too.
/// </summary>
/// <remarks>An end is a node. In a directed graph, a node as a target is a second end, after all the sources.</remarks>
internal sealed class EdgeEquations : Equations
{
    /// <summary>The kinds of account. Those of pairs of classes come last, one for each constraint.</summary>
    private const int Degree = 0, Stratum = 1, Pair = 2, Kind = 3, Strength = 4, Bin = 5, ClassPair = 6;

    private const long MostListed = 1 << 18, Unbounded = int.MaxValue;

    private readonly EdgeWalker walker;
    private readonly NullModel model;
    private readonly PermittedPairs permitted;
    private readonly SlotLists slots;
    private readonly ResidualGraph? residual;
    private readonly StrengthBounds? bounds;
    private readonly EndClasses[] mixings;
    private readonly KeepsLengths[] binnings;
    private readonly long[] strengths = [];
    private readonly int[] loadOf, slotOfLoad, sources, targets;
    private readonly bool undirected, repeats, byKind, hasLayers, hasStrata;
    private readonly int heads;

    /// <param name="walker">The graph.</param>
    /// <param name="byKind">Whether items have kinds of cargo, and not only layers.</param>
    public EdgeEquations(EdgeWalker walker, bool byKind)
    {
        (this.walker, this.byKind, model, permitted) = (walker, byKind, walker.Model, PermittedPairs.Of(walker));
        (undirected, repeats) = (walker.Starter.IsUndirected, model.Allows.HasFlag(Allow.MultiEdges));
        (hasLayers, hasStrata) = (model.Has<KeepsLayers>(), model.Has<KeepsStrata>());
        var (nodes, left) = (walker.Starter.NodeCount, walker.Starter.LeftCount);
        (sources, targets) =
            ([.. Enumerable.Range(0, left > 0 ? left : nodes)], [.. Enumerable.Range(left, nodes - left)]);
        heads = walker.Starter.Kind == GraphKind.Directed ? nodes : 0;
        (slots, residual) = (new SlotLists(walker).Load(), model.Switches ? new(walker, walker.Edges) : null);
        mixings = [.. model.All<KeepsClassPairs>().Select(kept => kept.Classes)];
        binnings = [.. model.All<KeepsLengths>()];
        if (byKind && (bounds = model.Strengths) is not null)
            bounds.Sum(walker.Edges, strengths = new long[bounds.Low.Length]);
        Cargo cargo = model.Cargo;
        loadOf = byKind ? cargo.Of : cargo.Layer;
        slotOfLoad = [.. (byKind ? cargo.KindStarts : cargo.LayerStarts)[..^1].Select(start => cargo.Order[start])];
    }

    public override IEnumerable<LoadedLink> Present => ItemsIn(Enumerable.Range(0, Size));

    public override int Size => walker.Edges.Length;

    private IEnumerable<long> Loads => Enumerable.Range(0, slotOfLoad.Length).Select(load => (long)load);

    /// <summary>The changes that take a pair away, with one load or with any.</summary>
    public (LoadedLink Item, long Change)[] Without(Edge pair, long? load) => [.. (load is { } own ? [own] : Loads)
        .Select(each => ItemOf(pair, each)).Select(item => (item, (long)-SlotsOf(item).Count()))];

    public override (long Least, long Most) RoomOf(LoadedLink item) => slotOfLoad.Length == 1 && !hasLayers
        ? RoomOf(item.Link)
        : SlotsOf(item).Count() is var copies && repeats && !hasLayers ? (-copies, Unbounded) : (-copies, 1 - copies);

    public override (long Least, long Most) RoomOf(Account account) => account switch
    {
        (Strength, var end, _) => (bounds!.Low[end] - strengths[end], bounds.High[end] - strengths[end]),
        (Pair, var source, var target) => RoomOf(new Edge(source, target)),
        _ => (0, 0),
    };

    public override (Account Account, long Amount)[] PostingsOf(LoadedLink item)
    {
        var (source, target) = item.Link;
        var (head, layer, weight) = (target + heads, model.Cargo.Layer[slotOfLoad[item.Load]], WeightOf(item));
        List<(Account, long)> postings =
            [(new(Degree, source, layer), 1), (new(Degree, head, layer), 1), (new(Pair, source, target), 1)];
        if (hasStrata)
        {
            postings.Add((new(Stratum, source, model.Strata[target]), 1));
            postings.Add((new(Stratum, head, model.Strata[source]), 1));
        }

        if (byKind)
            postings.Add((new(Kind, (int)item.Load, 0), 1));
        if (weight != 0)
            postings.AddRange((new(Strength, source, 0), weight), (new(Strength, head, 0), weight));
        for (int binning = 0; binning < binnings.Length; binning++)
            postings.Add((new(Bin, binning, binnings[binning].BinOf(item.Link)), 1));
        for (int mixing = 0; mixing < mixings.Length; mixing++)
        {
            var (one, other) = Edge.FromKey(mixings[mixing].Of(item.Link).Key(undirected));
            postings.Add((new(ClassPair + mixing, one, other), 1));
        }

        return [.. postings];
    }

    public override IEnumerable<(LoadedLink Item, int Step)>? WaysToMove(Account account, int direction)
    {
        int SignOf(LoadedLink item) => account.Kind == Strength ? Math.Sign(WeightOf(item)) : 1;
        var (from, to) = EndsOf(account);
        var near = from.Length <= to.Length ? SlotsAt(from, asTail: true) : SlotsAt(to, asTail: false);
        var linked = ItemsIn(near).Where(item => Joins(item.Link, from, to) && IsPosted(item.Link, account));
        var falling = linked.Where(item => SignOf(item) == -direction && IsPosted(item.Load, account))
            .Select(item => (item, -1));
        if (direction < 0 && account.Kind != Strength)
            return falling;
        long[] loads = [.. Loads.Where(load => IsPosted(load, account))];
        var pairs = residual is null
            ? linked.Select(item => item.Link)
            : from.SelectMany(_ => to, (source, target) => new Edge(source, target))
                .Where(pair => IsPosted(pair, account) && MayLink(pair));
        return loads.Length * (residual is null ? near.Count() : (long)from.Length * to.Length) > MostListed ? null
            : falling.Concat(pairs.SelectMany(_ => loads, ItemOf).Distinct()
                .Where(item => SignOf(item) == direction).Select(item => (item, 1)));
    }

    public override bool TryLoad(IEnumerable<(LoadedLink Item, long Change)> changes)
    {
        // A new edge gets the slot of one with its load, and if it can be, with its source.
        var sorted = changes.OrderBy(each => (each.Item.Load, each.Item.Link.Source)).ToList();
        var vacant = sorted.SelectMany(each => SlotsOf(each.Item).Take((int)-each.Change));
        var added = sorted.SelectMany(each => Enumerable.Repeat(each.Item.Link, (int)Math.Max(each.Change, 0)));
        Edge[] edges = [.. walker.Edges];
        foreach (var (slot, edge) in vacant.Zip(added))
            edges[slot] = edge;
        return walker.TryLoad(edges);
    }

    private LoadedLink ItemOf(Edge pair, long load) => new(Edge.FromKey(pair.Key(undirected)), load);

    private long WeightOf(LoadedLink item) => bounds?.Units[slotOfLoad[item.Load]] ?? 0;

    private IEnumerable<LoadedLink> ItemsIn(IEnumerable<int> some) =>
        some.Select(slot => ItemOf(walker.Edges[slot], loadOf[slot])).Distinct();

    private IEnumerable<int> SlotsOf(LoadedLink item) => !walker.Has(item.Link) ? []
        : slots.Of(item.Link).Union(undirected ? slots.Of(item.Link.Reversed) : [])
            .Where(slot => loadOf[slot] == item.Load);

    private IEnumerable<int> SlotsAt(int[] nodes, bool asTail) =>
        nodes.SelectMany(node =>
            undirected ? slots.At(node, true).Concat(slots.At(node, false)) : slots.At(node, asTail));

    private bool MayLink(Edge pair) =>
        walker.Has(pair) || (permitted.Permits(pair) && residual!.ComponentOf(pair) is not null);

    /// <summary>A pair on no alternating cycle has as many edges in every graph.</summary>
    private (long Least, long Most) RoomOf(Edge pair) =>
        residual?.ComponentOf(pair) is not null && walker.Set.Count(walker.Set.Key(pair)) is var copies
            ? ((permitted.IsPinned(pair) ? 1 : 0) - copies, repeats ? Unbounded : 1 - copies)
            : (0, 0);

    private bool IsPosted(long load, Account account) => account.Kind switch
    {
        Degree => model.Cargo.Layer[slotOfLoad[load]] == account.Second,
        Kind => load == account.First,
        _ => true,
    };

    private bool IsPosted(Edge pair, Account account) =>
        account.Kind != Bin || binnings[account.First].BinOf(pair) == account.Second;

    private bool Joins(Edge link, int[] from, int[] to) =>
        new Region(from, to) is var region && (region.Has(link) || (undirected && region.Has(link.Reversed)));

    /// <summary>The sources and the targets of the pairs that are posted to an account, in order.</summary>
    private (int[] From, int[] To) EndsOf(Account account)
    {
        var (kind, first, second) = account;
        int[] Partners(int[] all) => kind == Stratum ? Array.FindAll(all, node => model.Strata[node] == second) : all;
        return kind switch
        {
            Pair => ([first], [second]),
            Kind or Bin => (sources, targets),
            >= ClassPair => ([.. sources.Where(node => mixings[kind - ClassPair].OfSource[node] == first)],
                [.. targets.Where(node => mixings[kind - ClassPair].OfTarget[node] == second)]),
            _ when first >= sources.Length => (Partners(sources), [first - heads]),
            _ => ([first], Partners(targets)),
        };
    }
}
