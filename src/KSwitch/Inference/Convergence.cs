using MathNet.Numerics.Distributions;

namespace KSwitch.Inference;

/// <summary>When a walk's chains count as converged, following Vehtari and others' thresholds.</summary>
/// <remarks>
/// A run that chooses its own length samples on until every observable meets them. One whose length was given cannot,
/// and the worst of many noisy diagnostics would fail it by chance. So the verdict allows for that noise.
/// </remarks>
internal static class Convergence
{
    public const double MostRhat = 1.01, LeastEss = 400;

    /// <summary>The share of runs that have mixed, and that the noise of a diagnostic may fail.</summary>
    private const double FalseAlarms = 0.002;

    /// <summary>The logarithm of an effective size near <see cref="LeastEss"/> has about this standard error.</summary>
    private const double EssNoise = 0.14;

    /// <summary>Chains that disagree are worth far less than this share of their draws.</summary>
    private const double FairWorth = 0.25;

    /// <summary>The least effective size and greatest R-hat of the observables that vary; NaN if none does.</summary>
    public static (double Ess, double Rhat) Worst(IEnumerable<Estimate> estimates) =>
        Varying(estimates) is [_, ..] varying
            ? (varying.Select(each => each.Ess).Aggregate(Math.Min),
                varying.Select(each => each.IsIndependent ? 1 : each.Rhat).Aggregate(Math.Max))
            : (double.NaN, double.NaN);

    /// <summary>Whether the observable meets the thresholds as they stand.</summary>
    public static bool IsAmple(Estimate estimate) => Worst([estimate]) is ( >= LeastEss, < MostRhat);

    /// <summary>Whether none falls short by more than chance. Independent draws need no diagnosis.</summary>
    public static bool Holds(IEnumerable<Estimate> estimates)
    {
        Estimate[] varying = Varying(estimates);
        double Least() => LeastEss * Math.Exp(EssNoise * Normal.InvCDF(0, 1, FalseAlarms / varying.Length));
        return varying is not [] && varying.All(each => each.IsIndependent || IsAmple(each)
            || (each.Judged.Length >= LeastEss && each.Ess >= Least()
                && each.Rhat < RhatByChance(each, Math.Max(each.Ess, LeastEss), varying.Length)));
    }

    /// <summary>Whether the draws, however few, show no sign that the chains have not mixed.</summary>
    public static bool AgreeSoFar(IEnumerable<Estimate> estimates) => Varying(estimates) is [_, ..] varying
        && varying.All(each => each.Ess >= FairWorth * each.Judged.Length
            && each.Rhat < RhatByChance(each, each.Judged.Length, varying.Length));

    private static Estimate[] Varying(IEnumerable<Estimate> estimates) => [.. estimates.Where(each => each.Sd > 0)];

    /// <summary>
    /// The variance of the means of the chains' halves is a multiple of a chi-square, and R-hat is the worse of two.
    /// </summary>
    private static double RhatByChance(Estimate estimate, double ess, int family)
    {
        int freedom = (2 * estimate.Draws.Count) - 1;
        double excess = (ChiSquared.InvCDF(freedom, 1 - (FalseAlarms / (2 * family))) / freedom) - 1;
        return Math.Max(MostRhat, Math.Sqrt(1 + (excess * (freedom + 1) / ess)));
    }
}
