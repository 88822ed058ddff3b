using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Spaces.Edges.Moves;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Potentials;

/// <summary>Fits the potential so that detours go far enough to be useful, and still come back.</summary>
/// <remarks>
/// In each round the walk runs freely, and a slope is steepened or eased by how much of the time was spent on its side.
/// Tuning reads the chain's past, so it is done in burn-in only, and the potential is frozen afterwards.
/// </remarks>
internal static class Tuner
{
    public const double SteepestSlope = 24;

    /// <summary>The first rounds search boldly; the rest take ever smaller steps, to average out noise.</summary>
    private const int Rounds = 16, BoldRounds = 6;

    /// <summary>A round's steps. Detours that are the main move go on until they have returned a few times.</summary>
    private const int FewestSteps = 1 << 8, PatientSteps = 1 << 14, MostSteps = 1 << 18, FewestReturns = 4;

    /// <summary>
    /// In typical jumps of a count: how far detours range, and their steps on either side for each on target.
    /// </summary>
    private const double Width = 2.5, Stray = 2.5;

    /// <summary>The same for <see cref="KeepsAccounts.AreJumpy"/>, which nearer detours leave all but frozen.</summary>
    private const double FarWidth = 10, FarStray = 16;

    /// <inheritdoc cref="ITuned.Tune"/>
    public static void Tune(EdgeWalker walker, Detours detours, long trials)
    {
        bool isMainMove = detours.Leads;

        // Far detours take many steps a trial, and short rounds would not see the longest.
        double share = !isMainMove ? 1.0 / 64 : GoesFar(walker) ? FarStray : 1;
        long steps = (long)Math.Clamp(share * (trials / Rounds), FewestSteps, MostSteps);

        // As the main move, detours spend most of their time on the longest, so giving those up undoes most work.
        walker.Potential.Patience = isMainMove ? MostSteps : steps / 4.0;
        var path = walker.Scratch<DetourPath>();
        for (int round = 0; round < Rounds; round++)
        {
            KeepToListedPairs(walker);
            Occupancy tally = Watch(walker, detours, path, steps, isMainMove ? FewestReturns : 0);
            Adjust(walker, tally, gain: 0.5 / Math.Max(1, round + 2 - BoldRounds), isMainMove);
            if (tally.On.Contains(0))
                path.End(walker);
        }

        path.End(walker);
        KeepToListedPairs(walker);
    }

    /// <summary>Without tilts, a far detour would seldom find its way back.</summary>
    private static bool GoesFar(EdgeWalker walker) =>
        !walker.Potential.Tilts.IsEmpty && walker.TraitsAt(0).Find<KeepsAccounts>()!.AreJumpy;

    /// <summary>
    /// Only one swap in about m² may undo a breach of a list, which is too rare for the rounds to learn from. So in a
    /// large graph the slope is at least the logarithm of that.
    /// </summary>
    private static void KeepToListedPairs(EdgeWalker walker)
    {
        for (int i = 0; i < walker.Potential.Trackers.Length && walker.Edges.Length > SwitchedSpace.FewEdges; i++)
        {
            ref double slope = ref walker.Potential.Slopes(i)[Potential.Above];
            if (walker.TraitsAt(i).Facts.Any(fact => fact is Forbids or Pins))
                slope = Math.Max(slope, 2 * Math.Log(2.0 * walker.Edges.Length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Occupancy Watch(EdgeWalker walker, Detours detours, DetourPath path, long steps, int returns)
    {
        var tally = new Occupancy(walker.Potential.Trackers.Length);
        Proposer proposer = detours.Prepare(walker);
        for (long step = 0; step < steps || (returns > 0 && step < PatientSteps); step++, walker.DetourSteps++)
        {
            bool wasOff = !walker.Potential.OnTarget;
            if (detours.Step(walker, proposer))
                path.Add(walker);
            tally.Add(walker.Potential);
            if (step % Tilting.StepsPerNudge == 0)
                walker.Potential.NudgeTilts();
            if (!walker.Potential.OnTarget)
                continue;
            path.End(walker);
            returns -= wasOff ? 1 : 0;
        }

        return tally;
    }

    private static void Adjust(EdgeWalker walker, Occupancy tally, double gain, bool isMainMove)
    {
        Potential potential = walker.Potential;
        for (int i = 0; i < potential.Trackers.Length; i++)
        {
            double jump = tally.TypicalJump(i);
            var (width, stray) = GoesFar(walker) ? (FarWidth, FarStray) : (Width, Stray);
            double wanted = (isMainMove ? stray * jump : 0.5) / potential.Trackers.Length;
            Span<double> slopes = potential.Slopes(i);
            potential.SetWidth(i, width * jump);
            foreach (int side in (ReadOnlySpan<int>)[Potential.Above, Potential.Below])
            {
                double excess = Math.Log((tally.Off[i, side] + 1) / ((wanted * tally.On[i]) + 1));
                slopes[side] = Math.Min(slopes[side] + (gain * Math.Clamp(excess, -2, 4) / jump), SteepestSlope);
            }

            // A potential that is not convex has a well off target, which detours would never leave.
            double steeper = Math.Max(0, Math.Max(slopes[Potential.Above], slopes[Potential.Below]));
            slopes[Potential.Above] = Math.Max(slopes[Potential.Above], -steeper);
            slopes[Potential.Below] = Math.Max(slopes[Potential.Below], -steeper);
        }
    }
}
