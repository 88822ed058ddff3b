using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch;

/// <summary>One observable's value beside its null distribution. Immutable. What is undefined is NaN.</summary>
public sealed class Estimate
{
    internal Estimate()
    {
    }

    /// <summary>Takes over what does not depend on the null distribution's being defined.</summary>
    internal Estimate(Estimate bare) => (Name, Observed, ObservedCount, IsWatched, Draws, Judged, Column) =
        (bare.Name, bare.Observed, bare.ObservedCount, bare.IsWatched, bare.Draws, bare.Judged, bare.Column);

    /// <summary>The observable's name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Its value in the user's network.</summary>
    public double Observed { get; internal init; }

    /// <summary>The null mean.</summary>
    public double Mean { get; internal init; } = double.NaN;

    /// <summary>The null standard deviation.</summary>
    public double Sd { get; internal init; } = double.NaN;

    /// <summary>The Monte Carlo standard error of <see cref="Mean"/>.</summary>
    public double Mcse { get; internal init; } = double.NaN;

    /// <summary>The 2.5% quantile of the null.</summary>
    public double Low { get; internal init; } = double.NaN;

    /// <summary>The 97.5% quantile of the null.</summary>
    public double High { get; internal init; } = double.NaN;

    /// <summary>The bulk effective sample size.</summary>
    public double Ess { get; internal init; } = double.NaN;

    /// <summary>The rank-normalised split R-hat.</summary>
    public double Rhat { get; internal init; } = double.NaN;

    /// <summary>How many null standard deviations the observed value lies above the null mean.</summary>
    public double Z => Sd > 0 ? (Observed - Mean) / Sd : double.NaN;

    /// <summary>The observed value over the null mean; NaN if that is 0.</summary>
    public double Ratio => Mean == 0 ? double.NaN : Observed / Mean;

    /// <summary>The chance of a value this low or lower. Never 0.</summary>
    public double PLower { get; internal init; } = double.NaN;

    /// <summary>The chance of a value this high or higher. Never 0.</summary>
    public double PUpper { get; internal init; } = double.NaN;

    /// <summary>The two-sided p-value: twice the smaller tail, at most 1.</summary>
    public double P => Math.Min(1, 2 * Math.Min(PLower, PUpper));

    /// <summary><see cref="P"/> after Holm's adjustment for testing several observables.</summary>
    public double PHolm { get; internal set; } = double.NaN;

    /// <summary><see cref="P"/> adjusted over the observables by resampling, after Westfall and Young.</summary>
    public double PFamily { get; internal set; } = double.NaN;

    /// <summary>The least false discovery rate over the observables at which it is a finding.</summary>
    public double Q { get; internal set; } = double.NaN;

    /// <summary>Whether the network's value is surprising; null if the observable is kept or only watched.</summary>
    public Finding? Finding { get; internal set; }

    /// <summary>
    /// Whether the network is shown not to be a typical draw in this observable. A high or low finding implies it. An
    /// unsettled run can show it and leave the side, and so the <see cref="Finding"/>, undecided.
    /// </summary>
    public bool IsAtypical
    {
        get => field || Finding is KSwitch.Finding.High or KSwitch.Finding.Low;
        internal set;
    }

    /// <summary>
    /// Whether the samples can be trusted, and <see cref="PFamily"/> is too near the level for them to tell its side.
    /// The <see cref="Finding"/> is then undecided. A finer <see cref="RunOptions.Precision"/> may decide it.
    /// </summary>
    public bool IsBorderline { get; internal set; }

    /// <summary>
    /// Besag and Clifford's two-sided p-value, if <see cref="RunOptions.ExactP"/> asked for it or the run did not
    /// settle.
    /// </summary>
    public double PExact { get; internal set; } = double.NaN;

    /// <summary>The samples in which it was undefined. If there are any, it has no null distribution.</summary>
    public int UndefinedSamples => Draws.Sum(chain => chain.Count(draw => !double.IsFinite(draw)));

    /// <summary>Whether every sample had the same value, as a kept statistic does.</summary>
    public bool IsConstant => Sd == 0;

    /// <summary>The null draws, chain by chain.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Draws { get; internal init; } = [];

    /// <summary>True if it was not asked for and is only watched to judge convergence, as <c>overlap</c> is.</summary>
    public bool IsWatched { get; internal init; }

    /// <summary>What the run knew of it beforehand.</summary>
    internal Column? Column { get; init; }

    /// <summary>Whether each draw owes nothing to the last.</summary>
    internal bool IsIndependent { get; init; }

    /// <summary>Whether it is held within a tolerance, or only repeats what is.</summary>
    internal bool IsHeld { get; set; }

    /// <summary>Whether the model keeps it, so that it cannot be a finding.</summary>
    internal bool IsKept => IsHeld || (Column is { IsInvariant: true } && !(Sd > 0) && !(P < 1));

    /// <summary>Whether a few draws make up most of its spread, so that rarer ones may outweigh them.</summary>
    internal bool HasLongTail { get; init; }

    /// <summary>Whether it was asked for and could be a finding.</summary>
    internal bool IsTested => !IsWatched && !IsKept && Column?.HasPValue != false;

    /// <summary>
    /// Whether every sample lies on one side of it, so that its p-values are the least that their number allows.
    /// </summary>
    internal bool IsBeyondAll { get; init; }

    /// <summary>Whether no sample was as extreme in any member of the family either.</summary>
    internal bool IsFamilyFloor { get; set; }

    /// <summary>What it was judged by.</summary>
    internal Criterion Criterion { get; set; } = Criterion.Usual;

    /// <summary>The figure that decides its finding.</summary>
    internal double Decisive => Criterion.ByFalseDiscoveries ? Q : PFamily;

    /// <summary>That figure for people.</summary>
    internal string DecisiveText => Digits.Chance(Decisive, IsFamilyFloor);

    /// <inheritdoc cref="Inference.FamilyP.Margin"/>
    internal double FamilyMargin { get; set; }

    /// <summary>The side that it lies on.</summary>
    internal Finding Side => PLower < PUpper ? KSwitch.Finding.Low : KSwitch.Finding.High;

    /// <summary>The draws that the numbers come from: all, unless a run was stopped with very many.</summary>
    internal double[] Judged { get; init; } = [];

    /// <summary>The exact observed value of an integer observable, which a double may round.</summary>
    internal long? ObservedCount { get; init; }

    /// <summary>The observed value for people.</summary>
    internal string ObservedText => ObservedCount is { } count ? Digits.Count(count) : Digits.Beside(Observed, Sd);
}
