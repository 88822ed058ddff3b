using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Runs;

/// <summary>Weighs the trials between two samples against the cost of observing one.</summary>
internal sealed class Gaps(Space space)
{
    public const long Longest = 1L << 56;

    /// <summary>Observing costs about as much as a few sweeps, so a shorter gap would save nothing.</summary>
    public long Least => 2 * space.Sweep;

    /// <summary>At this gap, observing is a small part of the work.</summary>
    public double Affordable(Ensemble ensemble) => 8 * space.Sweep * ensemble.TrialsPerStep;

    /// <summary>
    /// The least gap, cut to an affordable one where trials take many steps, but not on a small graph.
    /// </summary>
    public double First(Ensemble ensemble)
    {
        const long Shortest = 16, ShortestIfCut = 8192;
        return Math.Clamp(Least, Shortest, Math.Max(Affordable(ensemble), ShortestIfCut));
    }

    /// <summary>Beyond this gap, observing and the aimed steps before it cost too little for thinning to pay.</summary>
    public double Ample(Ensemble ensemble)
    {
        const double Sweeps = 32, ForAimedSteps = 8192;
        return Math.Clamp(ForAimedSteps, Sweeps * space.Sweep * ensemble.TrialsPerStep, Sweeps * space.Sweep);
    }
}
