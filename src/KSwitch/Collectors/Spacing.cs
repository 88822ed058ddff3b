using KSwitch.Inference;
using KSwitch.Runs;
using KSwitch.Traces;

namespace KSwitch.Collectors;

/// <summary>
/// The gap between samples of a given number, after which the slowest observable has forgotten the last.
/// </summary>
internal static class Spacing
{
    private const long Shortest = 64;

    /// <summary>
    /// For samples whose dependence is measured. They are one autocorrelation time apart, or up to three if there are
    /// too few to spare any.
    /// </summary>
    public static long OfMeasured(Run run, Ensemble ensemble, int samples)
    {
        const double MostMemories = 3, AmpleSamples = 4 * Convergence.LeastEss;
        return Of(run, ensemble, memory => memory * Math.Clamp(AmpleSamples / samples, 1, MostMemories));
    }

    /// <summary>
    /// For graphs that are used as if independent. The few statistics that watch a small graph may miss its slowest
    /// mode; but there trials are cheap, so the graphs are further apart.
    /// </summary>
    public static long OfUnmeasured(Run run, Ensemble ensemble)
    {
        const double FewestMemories = 2, MostMemories = 8, CheapSteps = 20_000;
        double cheap = run.Plan.Model.Recounts ? 0 : CheapSteps * ensemble.TrialsPerStep;
        return Of(run, ensemble, memory => Math.Max(FewestMemories * memory, Math.Min(MostMemories * memory, cheap)));
    }

    private static long Of(Run run, Ensemble ensemble, Func<double, double> gapFor)
    {
        var (ess, _) = run.Diagnoses.Summaries.Worst(ensemble);
        if (run.Plan.IsIndependent)
            return 1;
        if (!ensemble.HasMoved)
            return Shortest;
        if (!(ess > 0))
            return Math.Max(ensemble.Gap, Shortest);
        double memory = ensemble.Gap * Math.Max(1, ensemble.Chains.Sum(chain => chain.SampleCount) / ess);
        return (long)Math.Clamp(gapFor(memory), Shortest, Gaps.Longest);
    }
}
