using System.Runtime.CompilerServices;
using KSwitch.Constraints.Tracking;
using KSwitch.Switching;
using KSwitch.Walks.Histograms;

namespace KSwitch.Walks;

/// <summary>How unlikely a detour makes a graph that breaks the constraints: its weight is exp(-energy).</summary>
/// <remarks>
/// Each constraint adds slope · |d| + (d / width)² / 2 for its deviation d, with one slope above the target and one
/// below. A slope may be negative, to lead the walk to a side that has far fewer graphs. The energy is 0 on target
/// whatever the tuning, so tuning affects speed and never the distribution of the samples.
/// </remarks>
/// <param name="model">The model.</param>
/// <param name="trackers">One for each constraint.</param>
/// <param name="walls">Those that have no distance, which no step may break.</param>
internal sealed class Potential(NullModel model, Tracker[] trackers, Tracker[] walls)
{
    /// <summary>Each constraint has these numbers in <see cref="Tuning"/>, in this order.</summary>
    public const int Above = 0, Below = 1, Stiffness = 2, Stride = 3;

    private const double FirstSlope = 4, FirstPatience = 1024;

    /// <summary>
    /// The place of the number of nudges, which the tilts follow. More tilts could not be fitted in time.
    /// </summary>
    private const int TiltNudges = Stride + 1, MostTilts = 4096;

    /// <summary>
    /// All that a chain's burn-in fits: each constraint's slopes and 1 / (2 width²), the <see cref="Patience"/>, and
    /// then what <see cref="OfHistogram"/> or <see cref="NudgeTilts"/> needs, if the model has either.
    /// </summary>
    public double[] Tuning { get; } = Lend(Untuned(model), model, trackers);

    /// <summary>The least number of steps after which a detour may be given up.</summary>
    public ref double Patience => ref Tuning[trackers.Length * Stride];

    /// <summary>A <see cref="HistogramPotential"/>, if the model has one.</summary>
    public Span<double> OfHistogram => Tuning.AsSpan((trackers.Length * Stride) + 1);

    /// <inheritdoc cref="LedgerTracker.Tilts"/>
    public Span<double> Tilts => trackers is [LedgerTracker ledger] ? ledger.Tilts : default;

    public ReadOnlySpan<Tracker> Trackers => trackers;

    /// <summary>Whether the graph meets every constraint.</summary>
    public bool OnTarget
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            long off = 0;
            foreach (Tracker tracker in trackers)
                off |= tracker.Deviation;
            return off == 0;
        }
    }

    public static double[] Untuned(NullModel model) =>
    [
        .. model.Tracked.SelectMany(_ => new[] { FirstSlope, FirstSlope, 0 }),
        FirstPatience,
        .. new double[EdgeMoves.Suit(model) ? HistogramPotential.Size : 0],
        .. new double[HasTilts(model) ? 1 + model.Rules[0].Traits.Accounts : 0],
    ];

    /// <summary>Leaves nothing but one slope, for every constraint and side.</summary>
    public void Flatten(double slope)
    {
        Tuning.AsSpan((trackers.Length * Stride) + 1).Clear();
        for (int i = 0; i < trackers.Length * Stride; i++)
            Tuning[i] = i % Stride == Stiffness ? 0 : slope;
    }

    /// <summary>Moves the tilts, if there are any, against where the counts now stand.</summary>
    /// <param name="gain">The size of the nudge; if null, one that shrinks from call to call.</param>
    public void NudgeTilts(double? gain = null)
    {
        if (trackers is [LedgerTracker { Tilts.Count: > 0 } ledger])
            Tilting.Nudge(ledger.Tilts, ledger.Balances, gain ?? Tilting.Gain(++Tuning[TiltNudges]));
    }

    /// <summary>The Metropolis decision on the switch that the trackers have just measured.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accepts(ref Rng rng)
    {
        foreach (Tracker wall in walls)
        {
            if (wall.Next != 0)
                return false;
        }

        double rise = 0;
        for (int i = 0; i < trackers.Length; i++)
            rise += Energy(i, trackers[i].Next) - Energy(i, trackers[i].Deviation) + trackers[i].TiltRise;
        return Climbs(rise, ref rng);
    }

    /// <summary>The same, where there is only this tracker.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Accepts(Tracker only, ref Rng rng) =>
        Climbs(Energy(0, only.Next) - Energy(0, only.Deviation) + only.TiltRise, ref rng);

    private static bool HasTilts(NullModel model) => model.Tracked is [{ Traits.Accounts: > 0 and <= MostTilts }];

    /// <summary>Lets the tracker read its tilts where they are tuned.</summary>
    private static double[] Lend(double[] tuning, NullModel model, Tracker[] trackers)
    {
        if (HasTilts(model))
            ((LedgerTracker)trackers[0]).Tilts = new ArraySegment<double>(tuning)[(TiltNudges + 1)..];
        return tuning;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Climbs(double rise, ref Rng rng)
    {
        if (rise <= 0)
            return true;

        // exp(rise) exceeds the start of its series, which settles most steps without calling it.
        double draw = rng.NextDouble();
        return draw * (1 + (rise * (1 + (rise * (0.5 + (rise * (1.0 / 6))))))) < 1 && draw < Math.Exp(-rise);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Energy(int tracker, long deviation)
    {
        double distance = Math.Abs((double)deviation);
        int first = tracker * Stride;
        return distance * (Tuning[first + (int)(deviation >>> 63)] + (distance * Tuning[first + Stiffness]));
    }
}
