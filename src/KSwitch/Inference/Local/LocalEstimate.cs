namespace KSwitch;

/// <summary>One pair's or node's value beside its null distribution. Immutable. What is undefined is NaN.</summary>
public sealed class LocalEstimate
{
    internal LocalEstimate()
    {
    }

    /// <summary>
    /// The node's label, or the set's name. Of a pair: that of the source, the left node, or the one that was read
    /// first.
    /// </summary>
    public string A { get; internal init; } = "";

    /// <summary>The label of a pair's other node; null for a node.</summary>
    public string? B { get; internal init; }

    /// <summary>Their numbers in the graph. Both are a single node's.</summary>
    public Edge Nodes { get; internal init; }

    /// <inheritdoc cref="Estimate.Observed"/>
    public double Observed { get; internal init; }

    /// <inheritdoc cref="Estimate.Mean"/>
    public double Mean { get; internal init; } = double.NaN;

    /// <inheritdoc cref="Estimate.Sd"/>
    public double Sd { get; internal init; } = double.NaN;

    /// <summary>The effective sample size, from the means of blocks of each chain's samples.</summary>
    public double Ess { get; internal init; } = double.NaN;

    /// <inheritdoc cref="Estimate.Mcse"/>
    public double Mcse => Sd == 0 ? 0 : Sd / Math.Sqrt(Ess);

    /// <inheritdoc cref="Estimate.Z"/>
    public double Z => Sd > 0 ? (Observed - Mean) / Sd : double.NaN;

    /// <inheritdoc cref="Estimate.PLower"/>
    public double PLower { get; internal init; } = double.NaN;

    /// <inheritdoc cref="Estimate.PUpper"/>
    public double PUpper { get; internal init; } = double.NaN;

    /// <inheritdoc cref="Estimate.P"/>
    public double P => Math.Min(1, 2 * Math.Min(PLower, PUpper));

    /// <summary><see cref="P"/> adjusted over all that were tested, by resampling, after Westfall and Young.</summary>
    public double PFamily { get; internal init; } = double.NaN;

    /// <summary>The least false discovery rate at which it is found, by resampling.</summary>
    public double Q { get; internal init; } = double.NaN;

    /// <summary>Whether any sample had another value than the network. If none had, it has not been tested.</summary>
    public bool HasMoved { get; internal init; }

    /// <summary>Whether it is surprising. It is undecided if it has not moved, or has not mixed.</summary>
    public Finding Finding { get; internal init; }

    /// <summary>Whether it has too few effective samples of its own to be judged.</summary>
    internal bool IsSlow { get; init; }

    /// <summary>Whether no sample was as extreme in any item, so that more samples would lower its p-values.</summary>
    internal bool IsFloor { get; init; }

    /// <inheritdoc cref="Estimate.IsBeyondAll"/>
    internal bool IsBeyondAll { get; init; }

    /// <summary>It rises with the score that the adjustments rank by.</summary>
    internal double Strength { get; init; }

    internal string Name(bool isOrdered) => B is null ? A : $"{A} {(isOrdered ? "->" : "--")} {B}";
}
