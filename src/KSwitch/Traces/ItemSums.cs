using System.Runtime.CompilerServices;

namespace KSwitch.Traces;

/// <summary>All that is kept of one pair or node: 64 bytes, which checkpoints store as they lie.</summary>
/// <remarks>
/// A sample adds its z: its distance from the centre, times the scale. While those are being fitted, the scale is 1,
/// the centre is the first sample, and <see cref="Spread"/> sums the cubes.
/// </remarks>
internal struct ItemSums
{
    public double Observed, Sum, Squares;

    /// <summary>In units of <see cref="Survey.Magnitude"/>. The scale is NaN if the item is undefined.</summary>
    public float Centre, Scale;

    /// <summary>Over the blocks that have ended, the square of a block's sum over its length.</summary>
    public float Spread;

    /// <summary>The samples below the network's value, and those above it.</summary>
    public int Below, Above;

    public Half Skew;

    /// <summary>The network's <see cref="ScoreLevels">score</see>.</summary>
    public ushort Level;

    /// <summary>The sums of the open blocks. A lane holds every fourth chain, which start on one side.</summary>
    public Lanes Open;

    [InlineArray(Count)]
    public struct Lanes
    {
        public const int Count = 4;

        private float first;
    }
}
