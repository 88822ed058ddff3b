using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Cores;

/// <summary>A proposed change of a core, and Metropolis' verdict on it.</summary>
/// <remarks>
/// It is judged by W, by the <see cref="CountWeights"/> and by Hastings' ratio, where most changes end. Only then does
/// the <see cref="Matching"/> follow, if it can. The odds that a caller gives are the logarithm of the chance of
/// drawing the reverse over that of the change, but for the anchors, whose number the change itself decides.
/// </remarks>
internal sealed class CoreChange(Core core, Matching matching, CountWeights weights)
{
    private int target;

    public List<Edge> Removed { get; } = [];

    public List<Edge> Added { get; } = [];

    /// <summary>The triangles beyond those that the model keeps.</summary>
    public int Surplus => core.Triangles - target;

    private Span<Edge> Going => CollectionsMarshal.AsSpan(Removed);

    private Span<Edge> Coming => CollectionsMarshal.AsSpan(Added);

    /// <summary>Takes the core's present triangles for the target.</summary>
    public void Aim() => target = core.Triangles;

    public void Clear()
    {
        Removed.Clear();
        Added.Clear();
    }

    /// <summary>Whether there is room for this many triangles more.</summary>
    public bool Admits(long more) => weights.Admits(Surplus, Surplus + more);

    /// <summary>Makes the change or holds, and says which.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Try(double odds, ref Rng rng, bool hasAnchor = true, bool reverseHasAnchor = true) =>
        Make(odds, hasAnchor) && Conclude(0, reverseHasAnchor, ref rng);

    /// <summary>The same for a change of many edges, which must first pass on a forecast that costs far less.</summary>
    /// <remarks>
    /// The verdict then allows for the chances of passing either way, so a poor forecast costs only time.
    /// </remarks>
    /// <param name="odds">The odds.</param>
    /// <param name="more">The triangles that it is likely to add. The reverse must expect the opposite.</param>
    /// <param name="rng">The generator.</param>
    /// <param name="hasAnchors">Whether it and its reverse each draw one.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryLarge(double odds, int more, ref Rng rng, bool hasAnchors = true)
    {
        double gain = odds + core.Foresee(Going, Coming), forth = LogChanceToPass(gain, more);
        return Passes(forth, ref rng) && Make(odds, hasAnchors)
            && Conclude(LogChanceToPass(-gain, -more) - forth, hasAnchors, ref rng);
    }

    private static bool Passes(double gain, ref Rng rng) => gain >= 0 || rng.NextDouble() < Math.Exp(gain);

    private double LogChanceToPass(double gain, int more) =>
        Admits(more)
            ? Math.Min(0, gain + weights.Cost(Surplus) - weights.Cost(Surplus + more))
            : double.NegativeInfinity;

    /// <summary>
    /// Changes the core alone. False, with nothing changed, if the edges or their triangles have no room.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Make(double odds, bool hasAnchor)
    {
        Span<Edge> coming = Coming;
        int before = Surplus, made = 0;
        core.LogWays = odds + weights.Cost(before) + (hasAnchor ? core.Log(core.MemberCount) : 0);
        foreach (Edge edge in Going)
            core.Remove(edge);
        for (; made < coming.Length && core.HasRoomFor(coming[made]); made++)
            core.Add(coming[made]);
        if (made == coming.Length && weights.Admits(before, Surplus))
            return true;
        Undo(made);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Conclude(double gain, bool reverseHasAnchor, ref Rng rng)
    {
        gain += core.LogWays - weights.Cost(Surplus) - (reverseHasAnchor ? core.Log(core.MemberCount) : 0);
        if (Passes(gain, ref rng) && IsClosed() && matching.Follow(Going, Coming, ref rng))
            return true;
        Undo(Added.Count);
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Undo(int made)
    {
        foreach (Edge edge in Coming[..made])
            core.Remove(edge);
        foreach (Edge edge in Going)
            core.Add(edge);
    }

    /// <summary>Whether every edge of the changed core lies in a triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsClosed()
    {
        foreach (var (one, other) in Coming)
        {
            if (core.Shared(one, other) == 0)
                return false;
        }

        foreach (var (one, other) in Going)
        {
            if (!core.IsClosedAt(one ^ core.Flip) || !core.IsClosedAt(other ^ core.Flip))
                return false;
        }

        return true;
    }
}
