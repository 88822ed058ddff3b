using KSwitch.Messages;

namespace KSwitch.Graphs;

/// <summary>What was recognised, dropped and guessed when a graph was read.</summary>
internal sealed record Provenance
{
    public static Provenance None { get; } = new();

    /// <summary>The name of the dialect that the file announced, if any.</summary>
    public string? Dialect { get; init; }

    public IReadOnlyList<Message> Warnings { get; init; } = [];

    /// <summary>The guesses among the warnings.</summary>
    public IReadOnlyList<Message> Assumptions { get; init; } = [];

    public long DroppedLoops { get; init; }

    public long DroppedDuplicates { get; init; }
}
