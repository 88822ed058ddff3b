using KSwitch.Constraints.Tracking;
using KSwitch.Graphs;
using KSwitch.Graphs.Metrics;
using KSwitch.Statistics;
using KSwitch.Switching;

namespace KSwitch.Constraints;

/// <summary>
/// Something particular that a rule says of itself, and that a move or a space looks for by its type.
/// </summary>
internal abstract record Fact;

/// <summary>It holds just when these pairs are linked, by <see cref="Edge.Key"/>.</summary>
internal sealed record Pins(IReadOnlySet<ulong> Keys) : Fact;

/// <summary>It holds just when none of these pairs is linked.</summary>
internal sealed record Forbids(IReadOnlySet<ulong> Keys) : Fact;

/// <summary>A swap keeps it just when the two tails, or the two heads, are of one class.</summary>
internal sealed record KeepsClassPairs(EndClasses Classes) : Fact;

/// <summary>
/// It holds just when each bin keeps its number of edges. Pairs with near ends are mostly in one bin.
/// </summary>
internal sealed record KeepsLengths(int Bins, Func<Edge, int> BinOf, Metric Metric) : Fact;

/// <summary>It holds just when each node keeps its degrees towards each class of nodes.</summary>
internal sealed record KeepsStrata(EndClasses Classes) : Fact;

/// <summary>It holds just when each node keeps its degrees in each layer. There is a layer for each slot.</summary>
internal sealed record KeepsLayers(int[] Layers) : Fact;

/// <summary>It holds just when the strengths are within these bounds.</summary>
internal sealed record KeepsStrengths(StrengthBounds Bounds) : Fact;

/// <summary>It keeps this much of the links, and nothing else.</summary>
internal sealed record KeepsSupport(Support Level) : Fact;

/// <summary>It holds just when this count is within the tolerance of the network's.</summary>
internal sealed record KeepsCount(Observable Count, long Tolerance) : Fact;

/// <summary>It needs detours, and keeps many counts in a <see cref="LedgerTracker"/>.</summary>
/// <param name="Count">The number of its accounts.</param>
/// <param name="AreJumpy">Whether some change only by many units at once, so that detours must go far.</param>
internal sealed record KeepsAccounts(int Count, bool AreJumpy = false) : Fact;

/// <summary>It keeps the number of mutual pairs, so that these are best switched as pairs.</summary>
internal sealed record KeepsMutualPairs : Fact;

/// <summary>It holds just when each node has the starter's number of mutual links.</summary>
internal sealed record KeepsMutualDegrees : Fact;

/// <summary>It holds just when a simple graph has the starter's number of triangles or 3-cycles.</summary>
internal sealed record KeepsTriangles : Fact;

/// <summary>It holds just when each node has this many triangles.</summary>
internal sealed record KeepsNodeTriangles(Lazy<int[]> Counts) : Fact;

/// <summary>It holds just when the nodes of this side have these degrees in its projection, in any order.</summary>
internal sealed record KeepsProjection(Range Side, Lazy<int[]> Degrees) : Fact;

/// <summary>It keeps just the number of triangles or 3-cycles, in a simple graph where swaps seldom make one.</summary>
internal sealed record KeepsClosedWedges : Fact;

/// <summary>It keeps the sizes of several components, between which nodes are best exchanged whole.</summary>
internal sealed record KeepsComponentSizes : Fact;

/// <summary>It still holds after any change that leaves each component whole, with its nodes.</summary>
internal sealed record KeepsWholeComponents : Fact;

/// <summary>A theorem says that 2-switches reach all of its graphs, if it is the only constraint.</summary>
internal sealed record ConnectedBySwaps : Fact;

/// <summary>It is a count that one dense cluster can supply, in place of many scattered copies.</summary>
internal sealed record Condenses : Fact;

/// <summary>If it is the only constraint, it builds far starts, which shuffling and annealing cannot find.</summary>
internal sealed record BuildsFarStarts(FarStartBuilder Builder) : Fact;

/// <summary>
/// A graph with the starter's degrees that meets one rule and is unlike the starter; null on failure.
/// </summary>
internal delegate Edge[]? FarStartBuilder(ref Rng rng);

/// <summary>This must be watched to see that chains move, as the network's overlap would not show it.</summary>
internal sealed record Watches(Observable Observable) : Fact;
