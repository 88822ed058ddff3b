using KSwitch.Messages;

namespace KSwitch.Graphs;

/// <summary>The size of a graph, and what was dropped or guessed when it was read.</summary>
internal sealed record GraphSummary(GraphKind Kind, int Nodes, int Edges, long DroppedLoops, long DroppedDuplicates)
{
    /// <inheritdoc cref="Provenance.Dialect"/>
    public string? Dialect { get; init; }

    public IReadOnlyList<Message> Assumptions { get; init; } = [];

    public Weighting? Weighting { get; init; }

    public Free Free { get; init; }

    /// <summary>The name of the <see cref="Decks"/>, if the model shuffles the nodes.</summary>
    public string? Shuffle { get; init; }
}
