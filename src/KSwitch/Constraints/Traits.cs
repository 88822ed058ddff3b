using KSwitch.Constraints.Tracking;
using KSwitch.Graphs;
using KSwitch.Statistics;

namespace KSwitch.Constraints;

/// <summary>What a constraint tells the planner about itself. Walks are chosen from these, and nothing else.</summary>
/// <remarks>
/// A trait that is left out is safe: the walk stays exact, and at worst is slower or is checked more closely.
/// </remarks>
internal sealed record Traits
{
    /// <summary>
    /// Whether its tracker measures how far a graph is from meeting it. Only then can a detour leave it; otherwise its
    /// reach is judged by a sweep.
    /// </summary>
    public bool HasDistance { get; init; }

    /// <summary>Whether plain swaps keep it so seldom that detours must do the work.</summary>
    public bool NeedsDetours { get; init; }

    /// <summary>If it needs detours and has a <see cref="LedgerTracker"/>, the number of that one's accounts.</summary>
    public int Accounts { get; init; }

    /// <summary>Whether some of those change only by many units at once, so that detours must go far.</summary>
    public bool HasJumpyCounts { get; init; }

    /// <summary>Whether it still holds when nodes of equal degrees exchange their labels.</summary>
    public bool IgnoresLabels { get; init; }

    /// <summary>Whether it can wall edges in, so that they never move unless a chain starts with them moved.</summary>
    public bool CanLockEdges { get; init; }

    /// <summary>Whether a part of the graph, such as a clique, can keep its shape for longer than any run.</summary>
    public bool CanLockShape { get; init; }

    /// <summary>Whether judging a switch takes a recount of the whole graph.</summary>
    public bool Recounts { get; init; }

    /// <summary>Whether it is the user's code, which can change while its name stays.</summary>
    public bool IsUsersOwn { get; init; }

    /// <summary>Whether a theorem says that 2-switches reach all of its graphs, if it is the only constraint.</summary>
    public bool IsConnectedBySwaps { get; init; }

    /// <summary>If given, a swap keeps it exactly when the two tails, or the two heads, are of one class.</summary>
    public EndClasses? Classes { get; init; }

    /// <summary>If given, it holds exactly when these pairs are linked, by <see cref="Edge.Key"/>.</summary>
    public IReadOnlySet<ulong>? Pinned { get; init; }

    /// <summary>If given, it holds exactly when none of these pairs is linked.</summary>
    public IReadOnlySet<ulong>? Forbidden { get; init; }

    /// <summary>Whether it is a count that one dense cluster can supply, in place of many scattered copies.</summary>
    public bool CanCondense { get; init; }

    /// <summary>If given, it holds exactly when this count is within the tolerance of the network's.</summary>
    public (Observable Count, long Tolerance)? Keeps { get; init; }

    /// <summary>Further built-in observables that it fixes. A name that ends in a colon stands for a family.</summary>
    public IReadOnlyList<string> Fixes { get; init; } = [];

    /// <summary>
    /// Whether it keeps the sizes of several components, between which nodes are best exchanged whole.
    /// </summary>
    public bool KeepsComponentSizes { get; init; }

    /// <summary>Whether it still holds after any change that leaves each component whole, with its nodes.</summary>
    public bool NeedsOnlyWholeComponents { get; init; }

    /// <summary>
    /// Whether it keeps just the number of triangles, or of 3-cycles, in a simple graph that has many, and where swaps
    /// seldom make one.
    /// </summary>
    public bool SuitsClosingWedges { get; init; }

    /// <summary>Whether it keeps the number of mutual pairs, so that these are best switched as pairs.</summary>
    public bool KeepsMutualPairs { get; init; }

    /// <summary>Whether it depends on which edge has which weight or layer, and so on the slots of the edges.</summary>
    /// <remarks>This trait alone must not be left out: a walk may otherwise move edges between slots unasked.</remarks>
    public bool ReadsSlots { get; init; }

    /// <summary>If given, it holds exactly when the strengths are within these.</summary>
    public StrengthWindows? Windows { get; init; }

    /// <summary>If given, a layer for each slot; it holds exactly when each node keeps its degrees in each.</summary>
    public int[]? Layers { get; init; }

    /// <summary>The same for a stratum of each node, towards which the degrees are kept.</summary>
    public int[]? Strata { get; init; }

    /// <summary>If given, it keeps that much of the links, and nothing else.</summary>
    public Support Support { get; init; }

    /// <summary>What must be watched to see that chains move, if the network's overlap would not show it.</summary>
    public IReadOnlyList<Observable> Watches { get; init; } = [];
}
