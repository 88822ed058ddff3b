using System.Runtime.CompilerServices;
using KSwitch.Walks;
using MathNet.Numerics;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>
/// A weight for each surplus of triangles, under which a walk spends as long at each as at any other.
/// </summary>
/// <remarks>
/// <para>
/// They are learned by Wang and Landau's rule: where the walk is, it becomes a little dearer to be. One slope would not
/// do, as a growing clique gains ever more triangles for each edge. All graphs on target weigh the same, so the weights
/// affect speed alone.
/// </para>
/// <para>
/// Once the cliques have ripened, a surplus is charged to the scattered triangles. Their number r is about Poisson, so
/// a factor r! / (r − surplus)! weighs a graph as if just so many were there as meet the target. The cliques are then
/// the model's at every surplus. Otherwise others would take over away from the target, and hold the walk there.
/// </para>
/// </remarks>
internal sealed class CountWeights : ITuning
{
    /// <summary>About how much rarer, as a logarithm, each further triangle makes a sparse graph.</summary>
    private const double FirstSlope = 2;

    private const int LeastNarrow = 24, LeastWide = 96, StubsPerTriangle = 6;

    private readonly Core core;

    /// <summary>Less the logarithm of each weight, from the lowest surplus.</summary>
    private readonly double[] costs;

    /// <summary>By the stubs of the scattered triangles, the logarithm of r!.</summary>
    private readonly double[] logFactorials;

    /// <param name="core">The core whose triangles are weighed.</param>
    /// <param name="largestClique">The most nodes that the degrees allow a clique.</param>
    public CountWeights(Core core, int largestClique)
    {
        (Narrow, Wide) = (Math.Max(LeastNarrow, 2 * largestClique), Math.Max(LeastWide, largestClique * largestClique));
        (this.core, costs) = (core, new double[(2 * Wide) + 1]);
        logFactorials = [.. Enumerable.Range(0, core.Starts[^1] + (StubsPerTriangle * Wide) + 1)
            .Select(stubs => SpecialFunctions.GammaLn(1 + ((double)stubs / StubsPerTriangle)))];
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

    /// <summary>The usual number of scattered triangles on target; 0 while no surplus is charged to them.</summary>
    public double Scattered { get; set; }

    /// <summary>About what a clique's further triangle adds to the logarithm of the weight.</summary>
    public double Slope =>
        ((costs[Wide - Reach] - costs[Wide + Reach]) / (2 * Reach)) + Math.Log(Math.Max(1, Scattered));

    /// <summary>A count that the reach has left outside may come nearer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(int before, long after) => Math.Abs(after) <= Math.Max(Reach, Math.Abs(before));

    /// <summary>Less the logarithm of the weight, with the scattered triangles that the core has now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(int surplus)
    {
        if (Scattered == 0)
            return costs[Wide + surplus];

        // Where the cliques alone exceed the target, the factorial goes on as a gentle slope.
        int left = core.ScatteredStubs - (StubsPerTriangle * surplus);
        return costs[Wide + surplus] - logFactorials[core.ScatteredStubs]
            + (left >= 0 ? logFactorials[left] : (double)-left / StubsPerTriangle);
    }

    /// <summary>The scattered triangles that would meet the target, if they alone changed. At least 1.</summary>
    public double ScatteredOnTarget(int surplus) =>
        Math.Max(1, ((double)core.ScatteredStubs / StubsPerTriangle) - surplus);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(int surplus) => costs[Wide + surplus] += Gain;

    /// <summary>Keeps nothing but the slope, and lets the cliques bear a surplus, within the widest reach.</summary>
    public void Widen() => Straighten(Slope, Wide, scattered: 0);

    /// <summary>Charges the surplus to the scattered triangles, within the narrow reach.</summary>
    public void Settle(int surplus) => Straighten(-Math.Log(core.ChanceTriangles), Narrow, ScatteredOnTarget(surplus));

    public void Reset()
    {
        (AnnealedSteps, Gain) = (0, 0);
        Straighten(FirstSlope, Narrow, scattered: 0);
    }

    public double[] Save() => [AnnealedSteps, Gain, Scattered, .. costs.AsSpan(Wide - Narrow, (2 * Narrow) + 1)];

    public void Load(ReadOnlySpan<double> saved)
    {
        (AnnealedSteps, Gain, Scattered) = (saved[0], saved[1], saved[2]);
        saved[3..].CopyTo(costs.AsSpan(Wide - Narrow));
    }

    private void Straighten(double slope, int reach, double scattered)
    {
        (Reach, Scattered) = (reach, scattered);
        for (int place = 0; place < costs.Length; place++)
            costs[place] = -slope * (place - Wide);
    }
}
