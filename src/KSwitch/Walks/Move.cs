namespace KSwitch.Walks;

/// <summary>A kind of trial. Immutable, and shared by all chains.</summary>
/// <remarks>
/// A run of n trials must lead from G to H exactly as often as from H to G (in detailed balance with the stub weights,
/// where those are asked for), and must end on a graph that meets the constraints. Then the uniform distribution is
/// stationary for the move, and for any mixture whose choice of move ignores the graph.
/// </remarks>
internal abstract class Move
{
    /// <summary>Its name in results.</summary>
    public abstract string Name { get; }

    /// <summary>Its kind and the settings that decide what it does, for <see cref="Kernel.Signature"/>.</summary>
    public abstract string Signature { get; }

    public abstract void Run(Walker walker, int trials);
}

/// <summary>A move in the spaces whose chains are a <typeparamref name="TWalker"/>.</summary>
internal abstract class Move<TWalker> : Move
    where TWalker : Walker
{
    public sealed override void Run(Walker walker, int trials) => Run((TWalker)walker, trials);

    public abstract void Run(TWalker walker, int trials);
}

/// <summary>A move that fits some numbers to each chain. They affect its speed, and never its distribution.</summary>
internal interface ITuned
{
    /// <summary>Whether the chains hardly move until it has been fitted.</summary>
    bool Leads => false;

    /// <summary>The walker's numbers.</summary>
    ITuning TuningOf(Walker walker);

    /// <summary>Fits them. That reads the chain's past, so it is done in burn-in only.</summary>
    /// <param name="walker">A walker in the model, where it also ends.</param>
    /// <param name="trials">The length of the burn-in, of which tuning is to take a fair share.</param>
    void Tune(Walker walker, long trials);
}

/// <summary>
/// A move whose tuning can lead every chain into the same part of the space, and that can test for that.
/// </summary>
internal interface IAudited
{
    /// <summary>Whether further starts end in a part from which the kernel does not come to the chain's.</summary>
    bool FindsOtherPhase(Inquiry inquiry);
}

/// <summary>What one move has fitted to one chain.</summary>
internal interface ITuning
{
    /// <summary>Goes back to what a new chain has.</summary>
    void Reset();

    /// <summary>Its numbers, for a checkpoint. They are always equally many.</summary>
    double[] Save();

    void Load(ReadOnlySpan<double> saved);
}

/// <summary>An exact step that is made on a copy of the graph as it is drawn, and leaves the chain alone.</summary>
internal abstract class Shuffle
{
    /// <summary>Its name in results.</summary>
    public abstract string Name { get; }

    /// <summary>What must be watched, because the shuffle would hide slow mixing from <c>overlap</c>.</summary>
    public virtual IEnumerable<Statistic> Watches => [];

    /// <summary>Replaces the graph that the view shows, with the walker's generator and buffers.</summary>
    public abstract void Apply(Walker walker, GraphView draw);
}
