namespace KSwitch.Studies;

/// <summary>A null model that has no network yet.</summary>
internal sealed record ModelChoice(IReadOnlyList<Constraint> Keep, Free Free, Labelling Labelling)
{
    public static ModelChoice Plain { get; } = new([], Free.None, Labelling.Vertex);

    /// <summary>The constraints that list pairs of nodes.</summary>
    public IReadOnlyList<Func<Graph, Constraint>> Listed { get; init; } = [];

    /// <summary>As <see cref="NullModel.Shuffling"/> takes it; null to rewire.</summary>
    public string? Shuffle { get; init; }

    public NullModel Of(Graph graph)
    {
        NullModel plain = NullModel.Of(graph, Labelling).Freeing(Free);
        return Listed.Aggregate(
            (Shuffle is null ? plain : plain.Shuffling(Shuffle)).Keeping(Keep),
            (model, listed) => model.Keeping(listed(graph)));
    }
}
