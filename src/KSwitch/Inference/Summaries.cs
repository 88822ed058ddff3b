using KSwitch.Traces;

namespace KSwitch.Inference;

/// <summary>The estimates of each ensemble of a run, computed once for each state of its chains.</summary>
/// <param name="columns">The run's columns.</param>
/// <param name="isHurried">Whether the run was stopped, and long traces are thinned so as to end at once.</param>
internal sealed class Summaries(Column[] columns, bool isHurried = false)
{
    /// <summary>The diagnostics of this many values take a few tenths of a second.</summary>
    private const long MostValuesInAHurry = 1 << 19;

    private readonly Dictionary<Ensemble, ((long Trials, int Samples) Stamp, Estimate[] Estimates)> known = [];

    public bool IsHurried => isHurried;

    public Estimate[] Pooled(IReadOnlyList<Ensemble> ensembles) =>
        Estimation.Of(columns, ensembles, isHurried ? MostValuesInAHurry : long.MaxValue);

    public Estimate[] Of(Ensemble ensemble)
    {
        var stamp = (ensemble.Trials, ensemble.Chains.Sum(chain => chain.SampleCount));
        if (!known.TryGetValue(ensemble, out var entry) || entry.Stamp != stamp)
            known[ensemble] = entry = (stamp, Pooled([ensemble]));
        return entry.Estimates;
    }

    /// <inheritdoc cref="Convergence.Worst"/>
    public (double Ess, double Rhat) Worst(Ensemble ensemble) => Convergence.Worst(Of(ensemble));

    /// <summary>Whether its chains have moved, have finished, and pass the diagnostics.</summary>
    public bool Converged(Ensemble ensemble) =>
        ensemble.HasFinished && ensemble.HasMoved && Convergence.Holds(Of(ensemble));
}
