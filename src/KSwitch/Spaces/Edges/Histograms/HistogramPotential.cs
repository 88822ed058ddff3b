using System.Runtime.CompilerServices;
using KSwitch.Walks;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>The energy of a graph whose histogram, or whose kept count, has strayed.</summary>
/// <remarks>It is 0 on target whatever the tuning, so tuning affects speed alone.</remarks>
/// <param name="levels">The levels of the histogram.</param>
internal sealed class HistogramPotential(int levels) : ITuning
{
    /// <summary>Far out, cliques would gain more than any slope costs, and the walk would never come back.</summary>
    private const double Confinement = 1.0 / 128;

    /// <summary>The share of steps that end on target; 0 if the walk is not known to come back.</summary>
    public double Returns { get; set; }

    /// <summary>The cost of each unit of <see cref="StrayingSteps.Distance"/>.</summary>
    public double Slope { get; set; }

    /// <summary>What each unit of the count gains, which offsets how much rarer graphs with more of it are.</summary>
    public double Pull { get; set; }

    /// <summary>1 / (2 width²), for the count.</summary>
    public double Stiffness { get; set; }

    /// <summary>How often tuning has nudged it.</summary>
    public double Nudges { get; set; }

    /// <summary>For each level of the histogram, what centres it as <see cref="Pull"/> centres the count.</summary>
    public double[] Tilts { get; } = new double[levels];

    public void Reset() => Load(new double[Save().Length]);

    public double[] Save() => [Returns, Slope, Pull, Stiffness, Nudges, .. Tilts];

    public void Load(ReadOnlySpan<double> saved)
    {
        (Returns, Slope, Pull, Stiffness, Nudges) = (saved[0], saved[1], saved[2], saved[3], saved[4]);
        saved[^Tilts.Length..].CopyTo(Tilts);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfDistance(int distance) => distance * (Slope + (Confinement * distance));

    /// <summary>
    /// What a gain in the count adds to the energy, which is Stiffness · d² − Pull · d at a surplus of d.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rise(int surplus, int gain) => gain * ((Stiffness * ((2 * surplus) + gain)) - Pull);
}
