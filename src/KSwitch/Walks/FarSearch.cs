namespace KSwitch.Walks;

/// <summary>Looks for a graph that meets the constraints and owes as little as it can to the starter.</summary>
/// <remarks>
/// The result is no sample, only a place for a chain to start. Chains from one starter can agree while all are stuck
/// near it; agreeing with a chain from far away is much better evidence. A search goes a block at a time, and can be
/// saved between any two.
/// </remarks>
internal abstract class FarSearch
{
    /// <summary>A first search gets this many steps for each unit.</summary>
    public const long FirstSweeps = 256;

    /// <summary>The steps of some tens of seconds, where each is tracked and where each takes a recount.</summary>
    public const long MostTrackedSteps = 1 << 28, MostRecountedSteps = 1 << 22;

    /// <summary>
    /// Null while it goes on. True if the walker is at such a graph; after false, the walker must be loaded again.
    /// </summary>
    public abstract bool? Advance();

    /// <summary>With the walker's generator, all that it takes to go on.</summary>
    public abstract FarProgress Save();
}

/// <summary>The far start that is wanted.</summary>
/// <param name="Kernel">The chain's kernel.</param>
/// <param name="Side">Where to start, if the constraints know the difference.</param>
/// <param name="Budget">About how many steps to spend.</param>
/// <param name="Saved">Where the same search had come to, if it was begun before.</param>
internal sealed record FarOrder(Kernel Kernel, StartSide Side, long Budget, FarProgress? Saved = null);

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
