namespace KSwitch.Walks;

/// <summary>
/// The units that a chain has not been seen without since its last burn-in began, and where it aims steps because of
/// them.
/// </summary>
/// <param name="Held">The units that were there at every look; null before the first.</param>
/// <param name="Looks">How often the chain has been looked at.</param>
/// <param name="Regions">They are found in burn-in, and never change while samples are drawn.</param>
/// <param name="Changes">The rounds of aimed steps that changed the graph.</param>
internal sealed record Persistence(Units? Held, long Looks, Region[] Regions, long Changes)
{
    public static Persistence None { get; } = new(null, 0, [], 0);

    /// <summary>The regions that ordinary aimed steps do not move, and that get dearer ones.</summary>
    public Region[] Stubborn { get; init; } = [];

    /// <summary>With more stubborn regions.</summary>
    public Persistence AlsoAiming(IEnumerable<Region> found) =>
        this with { Stubborn = Region.Smallest([.. Stubborn, .. found]) };

    /// <summary>Looks from the present graph on.</summary>
    public Persistence Restart(Space space, Walker walker) =>
        this with { Held = space.UnitsOf(walker.Graph.Copy()), Looks = 0 };

    /// <summary>After one more look. The first compares with the network.</summary>
    public Persistence Look(Space space, Walker walker) => this with
    {
        Held = space.Sift(Held ?? space.UnitsOf(space.Starter.Snapshot), walker, present: true),
        Looks = Looks + 1,
    };
}

/// <summary>Parts of a graph that a chain may fail to change. The arrays are never written to.</summary>
/// <param name="Links">Linked pairs.</param>
/// <param name="Marks">Any further units of the space: each is a kind, and a node that has one of that kind.</param>
/// <param name="Loads">Links with what they carry.</param>
internal sealed record Units(Edge[] Links, Edge[]? Marks = null, LoadedLink[]? Loads = null)
{
    public static Units None { get; } = new([]);

    public bool IsEmpty => this is { Links: [], Marks: null or [], Loads: null or [] };

    /// <summary>The pairs that are among them, with or without a load.</summary>
    public IEnumerable<Edge> Pairs => Links.Union((Loads ?? []).Select(each => each.Link));

    /// <summary>About how many edges they are of.</summary>
    public int Count => Math.Max(Pairs.Count(), (Marks ?? []).DistinctBy(mark => mark.Source).Count());

    /// <summary>Marks are sorted by their kind, so that the nodes of the heaviest edges come first.</summary>
    public IEnumerable<int> Nodes => Enumerable.Reverse(Marks ?? []).Select(mark => mark.Target)
        .Concat(Pairs.SelectMany(link => new[] { link.Source, link.Target }));
}

/// <summary>A link in a layer, or with a weight of some rank, or with at least a count.</summary>
internal readonly record struct LoadedLink(Edge Link, long Load);

/// <summary>
/// The pairs from some tails to some heads; without direction, the pairs among some nodes. In a table, a cycle of
/// cells.
/// </summary>
internal sealed record Region(int[] Tails, int[] Heads)
{
    private const int Most = 4096;

    public int Size => Tails.Length + Heads.Length;

    /// <summary>Whether it has an edge. Its nodes must be sorted.</summary>
    public bool Has(Edge edge) =>
        Array.BinarySearch(Tails, edge.Source) >= 0 && Array.BinarySearch(Heads, edge.Target) >= 0;

    /// <summary>Each once, by rising size, and no more than a chain can visit.</summary>
    public static Region[] Smallest(IEnumerable<Region> regions) => [.. regions
        .DistinctBy(region => $"{string.Join(' ', region.Tails)};{string.Join(' ', region.Heads)}")
        .OrderBy(region => region.Size)
        .Take(Most)];
}
