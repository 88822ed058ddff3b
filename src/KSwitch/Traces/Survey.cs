using KSwitch.Statistics.Local;

namespace KSwitch.Traces;

/// <summary>What a test of each pair or node was asked.</summary>
/// <param name="Name">The statistic.</param>
/// <param name="IsOfPairs">Whether the items are pairs.</param>
/// <param name="IsOrdered">Whether a pair is another than its reverse.</param>
/// <param name="IsCount">Whether the values are whole numbers.</param>
/// <param name="ByFalseDiscoveries">Whether findings go by q.</param>
/// <param name="LeftCount">As <see cref="Graph.LeftCount"/>.</param>
internal sealed record SurveyFacts(
    string Name, bool IsOfPairs, bool IsOrdered, bool IsCount, bool ByFalseDiscoveries, int LeftCount)
{
    /// <summary>If the items are sets of nodes, a hash of their names and members.</summary>
    public ulong? Sets { get; init; }
}

/// <summary>The running sums of a test of each pair or node, in place of traces.</summary>
/// <remarks>
/// The first graphs only fit each item's centre, scale and skew. To the later ones the network is then just one more
/// sample, so its scores can be ranked among theirs as they come.
/// </remarks>
internal sealed class Survey(SurveyFacts facts, LocalItems items, IReadOnlyList<string> labels, ItemSums[] sums)
{
    public SurveyFacts Facts { get; set; } = facts;

    public LocalItems Items => items;

    /// <summary>Of all the graph's nodes, or of the sets.</summary>
    public IReadOnlyList<string> Labels => labels;

    public ItemSums[] Sums => sums;

    /// <summary>A power of two near the largest value, so that floats can hold the rest.</summary>
    public double Magnitude { get; init; } = 1;

    /// <summary>
    /// Values that differ by no more than this, and this share of themselves, differ only by rounding.
    /// </summary>
    public (double Absolute, double Relative) Noise { get; init; }

    /// <summary>
    /// Over all shards, the graphs below this index fit the scores, and those below the target are wanted.
    /// </summary>
    public int FitEnd { get; set; }

    /// <inheritdoc cref="FitEnd"/>
    public int Target { get; set; }

    /// <summary>The least number of this shard's samples in a round of blocks.</summary>
    public int LeastBlock { get; set; }

    /// <summary>The index from which graphs have not been added.</summary>
    public int Next { get; set; }

    /// <summary>The graphs that went into the fit.</summary>
    public int Fitted { get; set; }

    /// <summary>Those that were added after it.</summary>
    public int Samples { get; set; }

    /// <summary>The blocks that have ended, over all lanes.</summary>
    public int Blocks { get; set; }

    public int[] OpenLengths { get; } = new int[ItemSums.Lanes.Count];

    /// <summary>Whether it has reached its first target; and whether it wants no more.</summary>
    public (bool IsFull, bool IsDone) Progress { get; set; }

    /// <summary>For each level, the samples that reach it in some item whose own score is no higher.</summary>
    public long[] Reaching { get; } = new long[ScoreLevels.Count];

    /// <summary>For each level, how often any item of any sample had it.</summary>
    public long[] NullLevels { get; } = new long[ScoreLevels.Count];

    public static Survey Of(SurveyFacts facts, LocalItems items, IReadOnlyList<string> labels, double[] observed)
    {
        const double Rounding = 1e-11;
        var sizes = observed.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty();
        return new(
            facts, items, labels, Array.ConvertAll(observed, value => new ItemSums { Observed = value, Scale = 1 }))
        {
            Magnitude = sizes.Max() is > 0 and var largest ? Math.ScaleB(1, Math.ILogB(largest)) : 1,
            Noise = facts.IsCount ? default : (Rounding * sizes.Average(), Rounding),
        };
    }

    /// <summary>Whether the other asks the same of the same network.</summary>
    public bool IsLike(Survey other) => Facts == other.Facts && Items.AreSame(other.Items)
        && Sums.Zip(other.Sums).All(pair => pair.First.Observed.Equals(pair.Second.Observed)
            || Math.Abs(pair.First.Observed - pair.Second.Observed) <= NoiseAt(pair.First.Observed));

    public double NoiseAt(double value) => Noise.Absolute + (Noise.Relative * Math.Abs(value));
}
