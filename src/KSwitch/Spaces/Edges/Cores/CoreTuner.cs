using System.Runtime.CompilerServices;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>Lets a chain's cliques ripen, and fits its <see cref="CountWeights"/>.</summary>
/// <remarks>
/// To anneal, the count ranges widely, so that small cliques can melt and large ones gain nodes; then its reach is
/// narrowed. That is done whenever a burn-in is much longer than the last. Otherwise the weights are only refined.
/// </remarks>
internal static class CoreTuner
{
    /// <summary>The steps for each trial of the burn-in, to anneal and to refine.</summary>
    private const double AnnealingSteps = 12, RefiningSteps = 2;

    /// <summary>An annealing is repeated once it can be longer by this factor.</summary>
    private const double Lengthening = 1.5;

    /// <summary>The share of an annealing after which the reach begins to narrow.</summary>
    private const double Ranging = 0.5;

    /// <summary>What an annealing adds to each cost in all, and what the first refinement does.</summary>
    private const double AnnealingGain = 40, RefiningGain = 2;

    private const int Stages = 256;

    /// <summary>The burn-in for which these weights were last annealed.</summary>
    public static long BurnInOf(CountWeights weights) => (long)(weights.AnnealedSteps / AnnealingSteps);

    public static void Tune(EdgeWalker walker, CoreSteps steps, long trials)
    {
        CountWeights weights = steps.Weights;
        double annealing = AnnealingSteps * trials, refining = RefiningSteps * trials;
        steps.Begin();
        if (annealing >= Lengthening * weights.AnnealedSteps)
        {
            Anneal(walker, steps, annealing);
            weights.Gain = RefiningGain * 2 * weights.Reach / Math.Max(1, refining);
        }

        Refine(walker, steps, refining);
        for (double left = annealing; left > 0 && !steps.OnTarget; left--)
            Learn(walker, steps, 1);
        steps.End(keep: steps.OnTarget);
    }

    private static void Anneal(EdgeWalker walker, CoreSteps steps, double length)
    {
        CountWeights weights = steps.Weights;
        weights.Widen();
        for (int stage = 1; stage <= Stages; stage++)
        {
            double narrowed = Math.Max(0, ((double)stage / Stages) - Ranging) / (1 - Ranging);
            weights.Reach = (int)double.Lerp(weights.Wide, weights.Narrow, narrowed);
            weights.Gain = AnnealingGain * 2 * weights.Reach / length;
            Learn(walker, steps, length / Stages);
        }

        weights.AnnealedSteps = length;
        weights.Settle(steps.Surplus);
    }

    private static void Refine(EdgeWalker walker, CoreSteps steps, double length)
    {
        CountWeights weights = steps.Weights;
        for (int stage = 1; stage <= Stages; stage++)
        {
            Learn(walker, steps, length / Stages);
            weights.Scattered += (weights.ScatteredOnTarget(steps.Surplus) - weights.Scattered) * 2 / Stages;
        }

        weights.Gain /= 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Learn(EdgeWalker walker, CoreSteps steps, double length)
    {
        for (; length > 0; length--, walker.DetourSteps++)
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            steps.Step(ref walker.Rng);
            steps.Weights.Visit(steps.Surplus);
        }
    }
}
