using System.Runtime.CompilerServices;
using KSwitch.Constraints;
using KSwitch.Constraints.Tracking;
using KSwitch.Switching;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Potentials;

/// <summary>How unlikely a detour makes a graph that breaks the constraints: its weight is exp(-energy).</summary>
/// <remarks>
/// Each constraint adds slope · |d| + (d / width)² / 2 for its deviation d, with one slope above the target and one
/// below. A slope may be negative, to lead the walk to a side that has far fewer graphs. The energy is 0 on target
/// whatever the tuning, so tuning affects speed and never the distribution of the samples.
/// </remarks>
internal sealed class Potential : ITuning
{
    /// <summary>The two sides of a target, as the sign bit of a deviation.</summary>
    public const int Above = 0, Below = 1;

    private const double FirstSlope = 4, FirstPatience = 1024;

    /// <summary>More tilts could not be fitted in time.</summary>
    private const int MostTilts = 4096;

    private readonly Tracker[] trackers, walls;
    private readonly double[] slopes, stiffness, tilts = [];

    /// <summary>How often the tilts have been nudged.</summary>
    private double nudges;

    /// <param name="model">The model.</param>
    /// <param name="trackers">One for each constraint.</param>
    /// <param name="walls">Those that have no distance, which no step may break.</param>
    public Potential(NullModel model, Tracker[] trackers, Tracker[] walls)
    {
        (this.trackers, this.walls) = (trackers, walls);
        (slopes, stiffness) = (new double[2 * trackers.Length], new double[trackers.Length]);
        if (trackers is [LedgerTracker ledger]
            && model.All<KeepsAccounts>().ToArray() is [{ Count: <= MostTilts } kept])
            ledger.Tilts = tilts = new double[kept.Count];
        Reset();
    }

    /// <summary>The least number of steps after which a detour may be given up.</summary>
    public double Patience { get; set; }

    /// <inheritdoc cref="LedgerTracker.Tilts"/>
    public Span<double> Tilts => tilts;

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

    /// <summary>A constraint's slopes, <see cref="Above"/> and <see cref="Below"/>.</summary>
    public Span<double> Slopes(int tracker) => slopes.AsSpan(2 * tracker, 2);

    public void SetWidth(int tracker, double width) => stiffness[tracker] = 0.5 / Math.Pow(width, 2);

    /// <summary>Leaves nothing but one slope, for every constraint and side.</summary>
    public void Flatten(double slope)
    {
        Array.Fill(slopes, slope);
        Array.Clear(stiffness);
        Array.Clear(tilts);
        nudges = 0;
    }

    /// <summary>Moves the tilts, if there are any, against where the counts now stand.</summary>
    /// <param name="gain">The size of the nudge; if null, one that shrinks from call to call.</param>
    public void NudgeTilts(double? gain = null)
    {
        if (tilts is not [])
            Tilting.Nudge(tilts, ((LedgerTracker)trackers[0]).Balances, gain ?? Tilting.Gain(++nudges));
    }

    public void Reset()
    {
        Flatten(FirstSlope);
        Patience = FirstPatience;
    }

    public double[] Save()
    {
        List<double> saved = [];
        for (int i = 0; i < trackers.Length; i++)
            saved.AddRange(Slopes(i)[Above], Slopes(i)[Below], stiffness[i]);
        return tilts is [] ? [.. saved, Patience] : [.. saved, Patience, nudges, .. tilts];
    }

    public void Load(ReadOnlySpan<double> saved)
    {
        for (int i = 0; i < trackers.Length; i++, saved = saved[3..])
            (Slopes(i)[Above], Slopes(i)[Below], stiffness[i]) = (saved[0], saved[1], saved[2]);
        Patience = saved[0];
        if (tilts is [])
            return;
        nudges = saved[1];
        saved[2..].CopyTo(tilts);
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
        return distance * (slopes[(2 * tracker) + (int)(deviation >>> 63)] + (distance * stiffness[tracker]));
    }
}
