using KSwitch.Traces;

namespace KSwitch.Inference.Local;

/// <summary>What each level of the network's scores comes to, beside the scores of one survey's samples.</summary>
internal sealed class LevelShares
{
    public LevelShares(Survey survey)
    {
        long[] own = new long[ScoreLevels.Count];
        foreach (ref readonly ItemSums item in survey.Sums.AsSpan())
            own[item.Level]++;
        double expected = 0, found = 0;
        for (int level = own.Length - 1; level >= 0; level--)
        {
            (expected, found) = (expected + survey.NullLevels[level], found + own[level]);
            Family[level] = (double)survey.Reaching[level] / survey.Samples;
            FalseRate[level] = found == 0 ? 1 : Math.Min(1, expected / survey.Samples / found);
        }

        StepDown.Close(Family.AsSpan(), Math.Max);
        for (int level = 1; level < own.Length; level++)
            FalseRate[level] = Math.Min(FalseRate[level], FalseRate[level - 1]);
    }

    /// <summary>
    /// The share of the samples that are as extreme, at its step or at one that must be passed first.
    /// </summary>
    public double[] Family { get; } = new double[ScoreLevels.Count];

    /// <summary>
    /// The items that reach it in a sample, over those that do in the network; or less at a lower level.
    /// </summary>
    public double[] FalseRate { get; } = new double[ScoreLevels.Count];
}
