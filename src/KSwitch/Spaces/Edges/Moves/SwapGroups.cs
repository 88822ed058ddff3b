using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Graphs;

namespace KSwitch.Spaces.Edges.Moves;

/// <summary>
/// Numbers the groups of edges that may swap heads: one end is of one class, and both are of one stratum.
/// </summary>
internal sealed class SwapGroups
{
    private readonly EndClasses classes;
    private readonly int[]? strata;

    /// <summary>With strata, the groups that have edges. The constraints keep which those are.</summary>
    private readonly Dictionary<(int Class, int Source, int Target), int> numbers = [];

    public SwapGroups(NullModel model)
    {
        Graph starter = model.Starter;
        classes = EndClasses.Finest(starter.NodeCount, model.All<KeepsClassPairs>().Select(kept => kept.Classes));
        strata = model.Has<KeepsStrata>() ? model.Strata : null;
        if (strata is null)
            return;
        foreach (Edge edge in starter.Edges
            .Concat(starter.Edges.Where(_ => starter.IsUndirected).Select(e => e.Reversed)))
        {
            numbers.TryAdd(Key(edge, byHead: true), numbers.Count);
            numbers.TryAdd(Key(edge, byHead: false), numbers.Count);
        }
    }

    public int Count => strata is null ? classes.Count : numbers.Count;

    /// <summary>Whether every swap within a group keeps the rule.</summary>
    public static bool Keep(Rule rule) => rule.Traits.Facts.Any(fact => fact is KeepsClassPairs or KeepsStrata);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(Edge edge, bool byHead) => strata is null ? ClassOf(edge, byHead) : numbers[Key(edge, byHead)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ClassOf(Edge edge, bool byHead) =>
        byHead ? classes.OfTarget[edge.Target] : classes.OfSource[edge.Source];

    private (int, int, int) Key(Edge edge, bool byHead) =>
        (ClassOf(edge, byHead), strata![edge.Source], strata[edge.Target]);
}
