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
internal sealed record Units(Edge[] Links, Edge[]? Marks = null)
{
    public static Units None { get; } = new([]);

    public bool IsEmpty => this is { Links: [], Marks: null or [] };
}

/// <summary>The pairs from some tails to some heads; without direction, the pairs among some nodes.</summary>
internal sealed record Region(int[] Tails, int[] Heads)
{
    public int Size => Tails.Length + Heads.Length;
}
