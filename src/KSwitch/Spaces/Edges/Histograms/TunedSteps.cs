using System.Runtime.CompilerServices;
using KSwitch.Spaces.Edges.Potentials;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>A Metropolis walk on which a histogram, a count, or both stray from the starter's.</summary>
/// <remarks>A step must be in detailed balance with the <see cref="Potential"/>.</remarks>
/// <param name="walker">The walker.</param>
/// <param name="levels">The levels of the histogram.</param>
internal abstract class TunedSteps(EdgeWalker walker, int levels) : StrayingSteps(walker)
{
    public HistogramPotential Potential { get; } = new(levels);

    /// <summary>By how much each level of the histogram is off.</summary>
    public virtual ReadOnlySpan<int> ByLevel => [];

    public virtual Pace Pace => new(OnTarget: 0.125, Tilting.StepsPerNudge, FewestSweeps: 128);

    public sealed override bool End(bool keep)
    {
        ulong before = Hash();
        if (keep)
            Write(Walker.Edges);
        Walker.Load(Walker.Edges);
        return Hash() != before;
    }

    /// <summary>The Metropolis–Hastings decision.</summary>
    /// <param name="rise">The rise in energy.</param>
    /// <param name="forward">The chance of drawing the step, times a uniform number.</param>
    /// <param name="reverse">The chance of drawing its reverse.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static bool Passes(double rise, double forward, double reverse) =>
        MayPass(rise, forward, reverse) && forward < reverse * Math.Exp(-rise);

    /// <summary>False only if <see cref="Passes"/> is, as exp(rise) exceeds the start of its series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static bool MayPass(double rise, double forward, double reverse) =>
        forward * (1 + (rise * (1 + (rise * (0.5 + (rise * (1.0 / 6))))))) < reverse;

    /// <summary>Lists the edges of the copy, which is on target, as those of a graph of the model.</summary>
    protected abstract void Write(Span<Edge> edges);

    /// <summary>It only decides what is a success, so a hash is sure enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Hash()
    {
        ulong sum = 0;
        foreach (Edge edge in Walker.Edges)
            sum += Rng.Mix(Walker.Set.Key(edge));
        return sum;
    }
}

/// <summary>How a kind of steps is to be tuned.</summary>
/// <param name="OnTarget">The share of its time that the histogram is to be. Straying is what opens cliques.</param>
/// <param name="StepsPerNudge">The steps between two nudges.</param>
/// <param name="FewestSweeps">The steps for each edge that a tuning takes if its burn-in is short.</param>
internal readonly record struct Pace(double OnTarget, int StepsPerNudge, int FewestSweeps);
