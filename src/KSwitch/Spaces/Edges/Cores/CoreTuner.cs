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
    private const double AnnealingSteps = 48, RefiningSteps = 24;

    /// <summary>An annealing is repeated once it can be longer by this factor.</summary>
    private const double Lengthening = 1.5;

    /// <summary>The shares of an annealing after which the reach begins to narrow, and has narrowed.</summary>
    private const double Ranging = 0.5, Narrowed = 0.7;

    /// <summary>What the steps of an annealing add to each cost in all, at first and by its end.</summary>
    private const double FirstGain = 200, LastGain = 8;

    private const int Stages = 256;

    /// <summary>The burn-in for which these weights were last annealed.</summary>
    public static long BurnInOf(CountWeights weights) => (long)(weights.AnnealedSteps / AnnealingSteps);

    public static void Tune(EdgeWalker walker, CoreSteps steps, long trials)
    {
        CountWeights weights = steps.Weights;
        double length = AnnealingSteps * trials;
        steps.Begin();
        if (length >= Lengthening * weights.AnnealedSteps)
        {
            Anneal(walker, steps, length);
        }
        else
        {
            weights.Gain /= 2;
            Learn(walker, steps, RefiningSteps * trials);
        }

        for (double left = length; left > 0 && steps.Surplus != 0; left--)
            Learn(walker, steps, 1);
        if (steps.Surplus == 0)
            steps.End();
    }

    private static void Anneal(EdgeWalker walker, CoreSteps steps, double length)
    {
        CountWeights weights = steps.Weights;
        weights.Widen();
        for (int stage = 1; stage <= Stages; stage++)
        {
            double done = (double)stage / Stages, late = Math.Max(0, done - Narrowed) / (1 - Narrowed);
            weights.Reach = (int)double.Lerp(
                weights.Wide, weights.Narrow, Math.Clamp((done - Ranging) / (Narrowed - Ranging), 0, 1));
            weights.Gain = FirstGain * Math.Pow(LastGain / FirstGain, late) * 2 * weights.Reach / length;
            Learn(walker, steps, length / Stages);
        }

        weights.AnnealedSteps = length;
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
