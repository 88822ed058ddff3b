using KSwitch.Inference.Diagnostics;
using KSwitch.Messages;

namespace KSwitch;

/// <summary>
/// Humphries and Gurney's index: the network's transitivity over the null's mean, divided by the same ratio of mean
/// distances. Immutable.
/// </summary>
public sealed class SmallWorld
{
    private SmallWorld()
    {
    }

    /// <summary>The index. Well above 1, the network is far more clustered than the null, and hardly wider.</summary>
    public double Index { get; private init; }

    /// <summary>Its Monte Carlo standard error, which more samples would lower.</summary>
    public double Mcse { get; private init; }

    /// <summary>The standard deviation of the index among the null's own graphs, whose mean is about 1.</summary>
    public double NullSd { get; private init; }

    internal string Sentence =>
        $"The small-world index is {Digits.Beside(Index, Mcse, 2)}, with a Monte Carlo error of "
        + $"{Digits.Value(Mcse, 2)}. The null's own graphs have 1 ± {Digits.Value(NullSd, 2)}.";

    /// <summary>Null unless both of its observables were asked for, and it is defined.</summary>
    internal static SmallWorld? Of(Estimate[] estimates)
    {
        Estimate? Named(string name) => Array.Find(estimates, each =>
            each is { IsWatched: false, Mean: > 0, Sd: >= 0, Observed: >= 0 } && each.Name == name);
        if (Named("transitivity") is not { } closed || Named("mean-distance") is not { } wide)
            return null;

        // To first order, a draw moves the logarithm of the index by the difference of its two shares of the means.
        double[] shifts = [.. closed.Judged.Zip(wide.Judged, (c, l) => (c / closed.Mean) - (l / wide.Mean))];
        double sd = Math.Sqrt(shifts.Sum(shift => shift * shift) / (shifts.Length - 1));
        double index = closed.Observed / closed.Mean / (wide.Observed / wide.Mean);
        double ess = sd > 0 ? ChainDiagnostics.Of([shifts]).MeanEss : 1;
        return double.IsFinite(index + ess)
            ? new() { Index = index, Mcse = index * sd / Math.Sqrt(ess), NullSd = sd }
            : null;
    }
}
