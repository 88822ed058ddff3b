using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Spaces.Searches;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Rigidity;

/// <summary>
/// The degrees, layers, strata, pairs of classes and listed pairs of a model, around a walker's graph. An item is a
/// pair in a layer; or a pair with a kind of cargo, and then the strengths are sums too.
/// </summary>
/// <remarks>An end is a node as a source or, after all of those, as a target; without direction, a node.</remarks>
internal sealed class EdgeEquations : Equations
{
    /// <summary>The kinds of account. Those of pairs of classes come last, one for each constraint.</summary>
    private const int Degree = 0, Stratum = 1, Pair = 2, Kind = 3, Strength = 4, ClassPair = 5;

    private const long MostListed = 1 << 18, Unbounded = int.MaxValue;

    private readonly EdgeWalker walker;
    private readonly NullModel model;
    private readonly PermittedPairs permitted;
    private readonly ResidualGraph? residual;
    private readonly StrengthBounds? bounds;
    private readonly EndClasses[] mixings;
    private readonly long[] strengths = [];
    private readonly int[] slotOfLoad;
    private readonly ILookup<LoadedLink, int> slots;
    private readonly ILookup<Account, LoadedLink> present;
    private readonly ILookup<int, Edge> linksAt;
    private readonly ILookup<int, long> loadsOfLayer;
    private readonly bool undirected, repeats, byKind, hasLayers, hasStrata;
    private readonly int heads;

    /// <param name="walker">The graph.</param>
    /// <param name="byKind">Whether items have kinds of cargo, and not only layers.</param>
    public EdgeEquations(EdgeWalker walker, bool byKind)
    {
        (this.walker, this.byKind, model, permitted) = (walker, byKind, walker.Model, PermittedPairs.Of(walker));
        (undirected, repeats) = (walker.Starter.IsUndirected, model.Allows.HasFlag(Allow.MultiEdges));
        (hasLayers, hasStrata) = (model.Has<KeepsLayers>(), model.Has<KeepsStrata>());
        heads = walker.Starter.Kind == GraphKind.Directed ? walker.Starter.NodeCount : 0;
        residual = model.Switches ? new(walker, walker.Edges) : null;
        mixings = [.. model.All<KeepsClassPairs>().Select(kept => kept.Classes)];
        if (byKind && (bounds = model.Strengths) is not null)
            bounds.Sum(walker.Edges, strengths = new long[bounds.Low.Length]);
        int[] loads = byKind ? model.Cargo.Of : model.Cargo.Layer;
        slotOfLoad = [.. (byKind ? model.Cargo.KindStarts : model.Cargo.LayerStarts)[..^1]
            .Select(start => model.Cargo.Order[start])];
        loadsOfLayer = slotOfLoad.Index().ToLookup(load => model.Cargo.Layer[load.Item], load => (long)load.Index);
        slots = walker.Edges.Index().ToLookup(each => ItemOf(each.Item, loads[each.Index]), each => each.Index);
        present = Present.SelectMany(item => PostingsOf(item).Select(to => to.Account).Distinct(), (item, to) => (item, to))
            .ToLookup(each => each.to, each => each.item);
        linksAt = Present.Select(item => item.Link).Distinct()
            .SelectMany(link => new[] { link.Source, link.Target + heads }.Distinct(), (link, end) => (link, end))
            .ToLookup(each => each.end, each => each.link);
    }

    public override IEnumerable<LoadedLink> Present => slots.Select(item => item.Key);

    public override int Size => walker.Edges.Length;

    private IEnumerable<long> Loads => loadsOfLayer.SelectMany(loads => loads);

    public LoadedLink ItemOf(Edge pair, long load) => new(Edge.FromKey(pair.Key(undirected)), load);

    /// <summary>The changes that take a pair away, with one load or with any.</summary>
    public (LoadedLink Item, long Change)[] Without(Edge pair, long? load) => [.. (load is { } own ? [own] : Loads)
        .Select(each => ItemOf(pair, each)).Select(item => (item, (long)-slots[item].Count()))];

    public override (long Least, long Most) RoomOf(LoadedLink item)
    {
        int copies = slots[item].Count();
        return slotOfLoad.Length == 1 && RoomOf(new Account(Pair, item.Link.Source, item.Link.Target)) is var room
            ? (Math.Max(-copies, room.Least), room.Most)
            : (-copies, repeats && !hasLayers ? Unbounded : 1 - copies);
    }

    public override (long Least, long Most) RoomOf(Account account)
    {
        Edge pair = new(account.First, account.Second);
        return account.Kind switch
        {
            Strength => (bounds!.Low[pair.Source] - strengths[pair.Source], bounds.High[pair.Source] - strengths[pair.Source]),
            Pair when residual?.ComponentOf(pair) is not null && walker.Set.Count(pair.Key(undirected)) is var copies =>
                ((permitted.IsPinned(pair) ? 1 : 0) - copies, repeats ? Unbounded : 1 - copies),
            _ => (0, 0),
        };
    }

    public override (Account Account, long Amount)[] PostingsOf(LoadedLink item)
    {
        var ((source, target), slot) = (item.Link, slotOfLoad[item.Load]);
        var (head, layer, weight) = (target + heads, model.Cargo.Layer[slot], bounds?.Units[slot] ?? 0);
        List<(Account, long)> postings =
            [(new(Degree, source, layer), 1), (new(Degree, head, layer), 1), (new(Pair, source, target), 1)];
        if (hasStrata)
            postings.AddRange((new(Stratum, source, model.Strata[target]), 1), (new(Stratum, head, model.Strata[source]), 1));
        if (byKind)
            postings.Add((new(Kind, (int)item.Load, 0), 1));
        if (weight != 0)
            postings.AddRange((new(Strength, source, 0), weight), (new(Strength, head, 0), weight));
        for (int mixing = 0; mixing < mixings.Length; mixing++)
        {
            var (one, other) = Edge.FromKey(mixings[mixing].Of(item.Link).Key(undirected));
            postings.Add((new(ClassPair + mixing, one, other), 1));
        }

        return [.. postings];
    }

    public override IEnumerable<(LoadedLink Item, int Step)>? WaysToMove(Account account, int direction)
    {
        int SignOf(LoadedLink item) => account.Kind == Strength ? Math.Sign(bounds!.Units[slotOfLoad[item.Load]]) : 1;
        var falling = present[account].Where(item => SignOf(item) == -direction).Select(item => (item, -1));
        if (direction < 0 && account.Kind != Strength)
            return falling;
        long[] loads = [.. account.Kind switch { Degree => loadsOfLayer[account.Second], Kind => [account.First], _ => Loads }];
        var (pairs, count) = PairsOf(account);
        return count * loads.Length > MostListed ? null : falling.Concat(pairs
            .Where(pair => walker.Has(pair) || (permitted.Permits(pair) && residual?.ComponentOf(pair) is not null))
            .SelectMany(_ => loads, ItemOf).Distinct().Where(item => SignOf(item) == direction && HasLayer(item))
            .Select(item => (item, 1)));
    }

    public override bool TryLoad(IEnumerable<(LoadedLink Item, long Change)> changes)
    {
        // A new edge gets the slot of one with its load, and if it can be, with its source.
        var sorted = changes.OrderBy(each => (each.Item.Load, each.Item.Link.Source)).ToList();
        var vacant = sorted.SelectMany(each => slots[each.Item].Take((int)-each.Change));
        var added = sorted.SelectMany(each => Enumerable.Repeat(each.Item.Link, (int)Math.Max(each.Change, 0)));
        Edge[] edges = [.. walker.Edges];
        foreach (var (slot, edge) in vacant.Zip(added))
            edges[slot] = edge;
        return walker.TryLoad(edges);
    }

    /// <summary>Whether both its ends have edges in its layer.</summary>
    private bool HasLayer(LoadedLink item) => model.Cargo.Layer[slotOfLoad[item.Load]] is var layer
        && present.Contains(new(Degree, item.Link.Source, layer))
        && present.Contains(new(Degree, item.Link.Target + heads, layer));

    /// <summary>The pairs that can be posted to an account, and at most how many they are.</summary>
    private (IEnumerable<Edge> Pairs, long Count) PairsOf(Account account)
    {
        var (kind, first, second) = account;
        Graph starter = walker.Starter;
        var sources = Enumerable.Range(0, starter.Kind == GraphKind.Bipartite ? starter.LeftCount : starter.NodeCount);
        var targets = Enumerable.Range(starter.LeftCount, starter.NodeCount - starter.LeftCount);
        bool isHead = starter.Kind == GraphKind.Bipartite ? first >= starter.LeftCount : heads > 0 && first >= heads;
        IEnumerable<int> Partners(IEnumerable<int> all) => all.Where(node => kind != Stratum || model.Strata[node] == second);
        (IEnumerable<int> From, IEnumerable<int> To) ends = kind switch
        {
            Pair => ([first], [second]),
            Kind => (sources, targets),
            >= ClassPair => (sources.Where(node => mixings[kind - ClassPair].OfSource[node] == first),
                targets.Where(node => mixings[kind - ClassPair].OfTarget[node] == second)),
            _ => isHead ? (Partners(sources), [first - heads]) : ([first], Partners(targets)),
        };
        int[] from = [.. ends.From], to = [.. ends.To];
        if (residual is not null || kind == Pair)
            return (from.SelectMany(_ => to, (source, target) => new Edge(source, target)), (long)from.Length * to.Length);
        Edge[] linked = [.. from.SelectMany(source => linksAt[source].Where(link =>
            Array.BinarySearch(to, link.Source == source ? link.Target : link.Source) >= 0 && (undirected || link.Source == source)))];
        return (linked, linked.Length);
    }
}
