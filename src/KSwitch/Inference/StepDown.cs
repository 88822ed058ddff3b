using System.Runtime.CompilerServices;

namespace KSwitch.Inference;

/// <summary>Westfall and Young's step-down adjustment over a family, for any score that rises with surprise.</summary>
/// <remarks>
/// The member with the highest score is set against each sample's highest score over all members, the next against the
/// highest over the rest, and so on. Members that move together cost no more than one, and a value far beyond every
/// sample is a finding however large the family. The members are added from the network's lowest score up, so that
/// only one number is kept for each sample.
/// </remarks>
/// <param name="samples">The number of samples.</param>
/// <param name="weights">Each sample's weight, if they are not all 1.</param>
internal sealed class StepDown(int samples, double[]? weights = null)
{
    private readonly double[] highest = [.. Enumerable.Repeat(double.NegativeInfinity, samples)];

    /// <summary>A member must also pass the steps of all with higher scores, which come after it.</summary>
    public static void Close<T>(Span<T> steps, Func<T, T, T> larger)
    {
        for (int member = steps.Length - 2; member >= 0; member--)
            steps[member] = larger(steps[member], steps[member + 1]);
    }

    /// <summary>The samples that are as extreme as the network at the next member's step.</summary>
    /// <param name="scores">The member's score in each sample.</param>
    /// <param name="own">Its score in the network.</param>
    /// <param name="ofOthers">What the members before it must reach: the same, but for a margin of error.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Reaching(ReadOnlySpan<double> scores, double own, double ofOthers)
    {
        double reaching = 0;
        for (int i = 0; i < highest.Length; i++)
            reaching += ((scores[i] >= own) | (highest[i] >= ofOthers) ? 1 : 0) * (weights?[i] ?? 1);
        return reaching;
    }

    /// <summary>Adds the next member, and returns the samples <see cref="Reaching"/> it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Add(ReadOnlySpan<double> scores, double own)
    {
        double reaching = Reaching(scores, own, own);
        for (int i = 0; i < highest.Length; i++)
            highest[i] = double.MaxNative(highest[i], scores[i]);
        return reaching;
    }
}
