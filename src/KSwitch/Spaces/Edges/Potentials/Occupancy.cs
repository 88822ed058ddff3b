namespace KSwitch.Spaces.Edges.Potentials;

/// <summary>Where a detour walk has spent its steps, for each constraint.</summary>
internal sealed class Occupancy(int constraints)
{
    private readonly long[] previous = new long[constraints];

    /// <summary>For each constraint, how many steps changed the deviation, and then by how much in all.</summary>
    public double[] Jumps { get; } = new double[2 * constraints];

    /// <summary>Steps on target.</summary>
    public long[] On { get; } = new long[constraints];

    /// <summary>Steps <see cref="Potential.Above"/> and <see cref="Potential.Below"/> the target.</summary>
    public long[,] Off { get; } = new long[constraints, 2];

    /// <summary>The mean size of a step that changed the deviation; 1 if none did.</summary>
    public double TypicalJump(int constraint) => (Jumps[(2 * constraint) + 1] + 1) / (Jumps[2 * constraint] + 1);

    /// <summary>Goes on from saved <see cref="Jumps"/>, at the graph that they were saved at.</summary>
    public void Resume(Potential potential, double[] jumps)
    {
        jumps.CopyTo(Jumps, 0);
        for (int i = 0; i < previous.Length; i++)
            previous[i] = potential.Trackers[i].Deviation;
    }

    public void Add(Potential potential)
    {
        for (int i = 0; i < On.Length; i++)
        {
            long deviation = potential.Trackers[i].Deviation;
            if (deviation == 0)
                On[i]++;
            else
                Off[i, deviation > 0 ? Potential.Above : Potential.Below]++;
            if (deviation != previous[i])
            {
                Jumps[2 * i]++;
                Jumps[(2 * i) + 1] += Math.Abs(deviation - previous[i]);
                previous[i] = deviation;
            }
        }
    }
}
