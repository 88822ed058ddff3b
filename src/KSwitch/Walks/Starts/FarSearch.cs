using KSwitch.Constraints;
using KSwitch.Walks.Counts;
using KSwitch.Walks.Moves;

namespace KSwitch.Walks.Starts;

/// <summary>Looks for a graph that meets the constraints and owes as little as it can to the starter.</summary>
/// <remarks>
/// The result is no sample, only a place for a chain to start. Chains from one starter can agree while all are stuck
/// near it; agreeing with a chain from far away is much better evidence. A search goes a block at a time, and can be
/// saved between any two.
/// </remarks>
internal abstract class FarSearch
{
    /// <summary>The search that suits the model's constraints.</summary>
    /// <param name="model">The model.</param>
    /// <param name="walk">The chain's walk.</param>
    /// <param name="walker">At the chain's graph, with its generator.</param>
    /// <param name="side">Where to start, if the constraints know the difference.</param>
    /// <param name="budget">About how many steps to spend.</param>
    /// <param name="saved">Where the same search had come to, if it was begun before.</param>
    public static FarSearch For(
        NullModel model, Walk walk, Walker walker, StartSide side, long budget, FarProgress? saved)
    {
        if (model.Starter.HasCounts)
            return new CountAnnealer(model, walker, side, budget, saved);

        // What one constraint builds would all but never meet another.
        if (model.Rules is [{ FarStarts: { } builder }])
            return new BuiltStart(model, builder, walker, budget, saved);
        Detours detours = walk.Detours ?? new(Reach.OfDegrees(model.Starter) == 3);
        return new Annealer(model, walker, detours, side, budget, saved);
    }

    /// <summary>
    /// The count that cliques could supply. With several, cliques that suit one would break the others.
    /// </summary>
    public static Rule? Condensing(NullModel model) =>
        model.Rules.Where(rule => rule.Traits.NeedsDetours).ToArray() is [{ Traits.CanCondense: true } only]
            ? only
            : null;

    /// <summary>
    /// Null while it goes on. True if the walker is at such a graph; after false, the walker must be reloaded.
    /// </summary>
    public abstract bool? Advance();

    /// <summary>With the walker's generator, all that it takes to go on.</summary>
    public abstract FarProgress Save();
}

/// <summary>Where a chain starts.</summary>
internal enum StartSide
{
    Network,

    /// <summary>As near to a plain shuffle as the constraints allow.</summary>
    Dispersed,

    /// <summary>With a kept count packed into cliques.</summary>
    Condensed,
}

/// <summary>A <see cref="FarSearch"/> that is under way.</summary>
/// <param name="Edges">Its graph, which need not meet the constraints.</param>
/// <param name="Steps">The steps that it has spent.</param>
/// <param name="Measures">What it has measured on the way.</param>
internal sealed record FarProgress(Edge[] Edges, long Steps, double[] Measures);
