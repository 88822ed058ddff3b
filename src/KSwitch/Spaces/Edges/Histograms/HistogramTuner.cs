using System.Runtime.CompilerServices;
using KSwitch.Spaces.Edges.Potentials;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>Fits a <see cref="HistogramPotential"/> while the walk runs freely, by ever smaller nudges.</summary>
/// <remarks>It reads the chain's past, so it is done in burn-in only.</remarks>
internal static class HistogramTuner
{
    private const int MostNudges = 1 << 16;

    /// <summary>
    /// A tuning takes an eighth of the steps of its burn-in. The first few take no less than their pace asks for up to
    /// so many edges.
    /// </summary>
    private const double BurnInPerStep = 8, FirstTunings = 4, MostEdges = 512;

    private const double FirstSlope = 3, GentlestSlope = 0.5;

    /// <summary>How far the count ranges, in typical jumps.</summary>
    private const double Width = 3.5;

    /// <param name="walker">A walker on target, where it also ends.</param>
    /// <param name="steps">Its steps.</param>
    /// <param name="burnIn">The steps of the burn-in.</param>
    public static void Tune(Walker walker, TunedSteps steps, double burnIn)
    {
        steps.Begin();
        HistogramPotential potential = steps.Potential;
        if (potential.Nudges == 0)
            (potential.Slope, potential.Stiffness) = (FirstSlope, 0.5 / (Width * Width));

        double fewest = steps.Pace.FewestSweeps * Math.Min(walker.Starter.EdgeCount, MostEdges);
        bool isNew = potential.Nudges * steps.Pace.StepsPerNudge < FirstTunings * fewest;
        double wanted = Math.Max(burnIn / BurnInPerStep, isNew ? fewest : steps.Pace.StepsPerNudge);
        int nudges = (int)Math.Min(wanted / steps.Pace.StepsPerNudge, MostNudges);
        Tally all = default;
        for (int left = nudges; left > 0; left--)
        {
            Tally last = Watch(walker, steps);
            all += last;
            potential.Nudges++;
            Nudge(steps, Tilting.Gain(potential.Nudges), all.TypicalJump);

            // A mean in which each nudge weighs as its number, so that the first ones are soon forgotten.
            double returns = (double)last.Visits / steps.Pace.StepsPerNudge;
            potential.Returns += (returns - potential.Returns) * 2 / (potential.Nudges + 1);
        }

        double slope = potential.Slope;
        ComeBack(walker, steps, nudges * steps.Pace.StepsPerNudge);
        potential.Slope = slope;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Tally Watch(Walker walker, TunedSteps steps)
    {
        walker.Cancellation.ThrowIfCancellationRequested();
        walker.DetourSteps += steps.Pace.StepsPerNudge;
        long visits = 0, jumps = 0, jumped = 0;
        for (int left = steps.Pace.StepsPerNudge; left > 0; left--)
        {
            int before = steps.Surplus;
            if (steps.Step(ref walker.Rng) && steps.Surplus != before)
                (jumps, jumped) = (jumps + 1, jumped + Math.Abs(steps.Surplus - before));
            visits += steps.OnTarget ? 1 : 0;
        }

        return new(visits, jumps, jumped);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Nudge(TunedSteps steps, double gain, double jump)
    {
        HistogramPotential potential = steps.Potential;
        Tilting.Nudge(potential.Tilts, steps.ByLevel, gain);
        double astray = steps.Distance > 0 ? steps.Pace.OnTarget : steps.Pace.OnTarget - 1;
        potential.Slope = Math.Clamp(potential.Slope + (gain * astray), GentlestSlope, Tuner.SteepestSlope);
        potential.Stiffness = 0.5 / Math.Pow(Width * jump, 2);
        potential.Pull -= gain * 2 * potential.Stiffness * steps.Surplus;
    }

    /// <summary>Steepens the slope until the walk is on target, so that what it did while tuning is kept.</summary>
    private static void ComeBack(Walker walker, TunedSteps steps, long most)
    {
        for (long step = 0; step < most && !steps.OnTarget; step++, walker.DetourSteps++)
        {
            walker.Cancellation.ThrowIfCancellationRequested();
            steps.Potential.Slope += Tuner.SteepestSlope / most;
            steps.Step(ref walker.Rng);
        }

        steps.End(keep: steps.OnTarget);
    }

    /// <summary>Steps on target, steps that changed the count, and by how much those did in all.</summary>
    private readonly record struct Tally(long Visits, long Jumps, long Jumped)
    {
        public double TypicalJump => (Jumped + 1.0) / (Jumps + 1);

        public static Tally operator +(Tally a, Tally b) =>
            new(a.Visits + b.Visits, a.Jumps + b.Jumps, a.Jumped + b.Jumped);
    }
}
