namespace KSwitch.Walks.Rigidity;

/// <summary>
/// The edges that a chain has not been seen without since its last burn-in began, and where it aims switches because of
/// them.
/// </summary>
/// <param name="Held">The edges that were there at every look; null before the first.</param>
/// <param name="Looks">How often the chain has been looked at.</param>
/// <param name="Regions">They are found in burn-in, and never change while samples are drawn.</param>
/// <param name="Changes">The rounds of aimed switches that changed the graph.</param>
internal sealed record Persistence(Edge[]? Held, long Looks, Region[] Regions, long Changes)
{
    public static Persistence None { get; } = new(null, 0, [], 0);

    /// <summary>Where strengths are kept, the <see cref="HeldLoads"/> that were there at every look.</summary>
    public Edge[]? Loads { get; init; }

    /// <summary>Looks from the present graph on.</summary>
    public Persistence Restart(Walker walker) =>
        this with { Held = [.. walker.Graph.Edges], Loads = LoadsOf(walker.Edges, walker.Model), Looks = 0 };

    /// <summary>After one more look. The first compares with the network.</summary>
    public Persistence Look(Walker walker) => this with
    {
        Held = Held is not null && Array.TrueForAll(Held, walker.Has)
            ? Held
            : [.. (Held ?? walker.Starter.Edges).Where(walker.Has)],
        Loads = (Loads ?? LoadsOf(walker.Starter.EdgeSpan, walker.Model)) is { } loads
            ? HeldLoads.Filter(loads, walker, present: true)
            : null,
        Looks = Looks + 1,
    };

    private static Edge[]? LoadsOf(ReadOnlySpan<Edge> edges, NullModel model) =>
        model.Windows is null ? null : HeldLoads.Of(edges, model.Loads);
}
