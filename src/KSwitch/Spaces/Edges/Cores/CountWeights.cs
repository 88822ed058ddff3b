using System.Runtime.CompilerServices;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>
/// A weight for each surplus of triangles, under which a walk spends as long at each as at any other.
/// </summary>
/// <remarks>
/// They are learned by Wang and Landau's rule: where the walk is, it becomes a little dearer to be. One slope would not
/// do, as a growing clique gains ever more triangles for each edge. All graphs on target weigh the same, so the weights
/// affect speed alone.
/// </remarks>
internal sealed class CountWeights : ITuning
{
    /// <summary>About how much rarer, as a logarithm, each further triangle makes a sparse graph.</summary>
    private const double FirstSlope = 2;

    private const int LeastNarrow = 24, LeastWide = 96;

    /// <summary>Less the logarithm of each weight, from the lowest surplus.</summary>
    private readonly double[] costs;

    /// <param name="largestClique">The most nodes that the degrees allow a clique.</param>
    public CountWeights(int largestClique)
    {
        (Narrow, Wide) = (Math.Max(LeastNarrow, 2 * largestClique), Math.Max(LeastWide, largestClique * largestClique));
        costs = new double[(2 * Wide) + 1];
        Reset();
    }

    /// <summary>A reach within which the largest clique can gain or lose an edge or two.</summary>
    public int Narrow { get; }

    /// <summary>One within which it can gain or lose a node or two.</summary>
    public int Wide { get; }

    /// <summary>How far the count may stray from its target.</summary>
    public int Reach { get; set; }

    /// <summary>The steps of the last annealing; 0 before the first.</summary>
    public double AnnealedSteps { get; set; }

    /// <summary>What a step adds to the cost of where it ends.</summary>
    public double Gain { get; set; }

    /// <summary>A count that the reach has left outside may come nearer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(int before, long after) => Math.Abs(after) <= Math.Max(Reach, Math.Abs(before));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rise(int before, int after) => costs[Wide + after] - costs[Wide + before];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(int surplus) => costs[Wide + surplus] += Gain;

    /// <summary>Carries the slope within the reach on to the widest, where the costs have fallen behind.</summary>
    public void Widen()
    {
        double slope = Rise(-Reach, Reach) / (2 * Reach);
        for (int beyond = Reach + 1; beyond <= Wide; beyond++)
        {
            costs[Wide + beyond] = costs[Wide + beyond - 1] + slope;
            costs[Wide - beyond] = costs[Wide - beyond + 1] - slope;
        }

        Reach = Wide;
    }

    public void Reset()
    {
        (Reach, AnnealedSteps, Gain) = (Narrow, 0, 0);
        for (int place = 0; place < costs.Length; place++)
            costs[place] = -FirstSlope * (place - Wide);
    }

    public double[] Save() => [AnnealedSteps, Gain, .. costs.AsSpan(Wide - Narrow, (2 * Narrow) + 1)];

    public void Load(ReadOnlySpan<double> saved)
    {
        (AnnealedSteps, Gain) = (saved[0], saved[1]);
        saved[2..].CopyTo(costs.AsSpan(Wide - Narrow));
    }
}
