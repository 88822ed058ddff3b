using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges;

/// <summary>One walker's steps on a copy of its graph, which stray from the model and come back.</summary>
/// <remarks>
/// Exact if they are in detailed balance with weights that are equal for all graphs on target. A run ends at a set
/// number of visits there, so its path is as likely as the reverse. If it outlasts a limit that was drawn beforehand,
/// with no regard to the graph, it is dropped, as the reverse would be.
/// </remarks>
internal abstract class StrayingSteps(EdgeWalker walker)
{
    /// <summary>A limit is x times the usual length or more with chance Patience / x, within these bounds.</summary>
    private const double Patience = 4, MostPatience = 64, FewestSteps = 1 << 14;

    /// <summary>How far a kept histogram is off, if there is one; 0 exactly when it is the starter's.</summary>
    public int Distance { get; protected set; }

    /// <summary>By how much a kept count is off, if there is one.</summary>
    public int Surplus { get; protected set; }

    public bool OnTarget
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Distance | Surplus) == 0;
    }

    protected EdgeWalker Walker => walker;

    /// <summary>Starts at the walker's graph.</summary>
    public abstract void Begin();

    /// <summary>Whether it changed the copy.</summary>
    public abstract bool Step(ref Rng rng);

    /// <summary>Leaves the walker at the copy, which is on target, or else where it began.</summary>
    /// <returns>Whether its graph is another than at the beginning.</returns>
    public abstract bool End(bool keep);

    /// <param name="trials">The trials that the run counts for.</param>
    /// <param name="stepsPerTrial">How many steps it is to take for each, on average.</param>
    /// <param name="returns">The share of steps that are expected to end on target.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int trials, int stepsPerTrial, double returns)
    {
        Begin();
        Rng rng = walker.Rng;
        double usual = (double)stepsPerTrial * trials;
        long visits = (long)((usual * returns) + rng.NextDouble());
        long limit = (long)(Math.Max(usual, FewestSteps) * Math.Min(Patience / (1 - rng.NextDouble()), MostPatience));
        long taken = 0, moved = 0;
        for (; visits > 0 && taken < limit; taken++)
        {
            moved += Step(ref rng) ? 1 : 0;
            visits -= OnTarget ? 1 : 0;
            walker.Cancellation.ThrowIfCancellationRequested();
        }

        walker.Rng = rng;
        walker.DetourSteps += taken;
        walker.Successes += End(keep: visits == 0) ? Math.Min(moved, trials) : 0;
    }
}
