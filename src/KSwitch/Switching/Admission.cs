using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Switching.Sets;

namespace KSwitch.Switching;

/// <summary>Decides, before anything is written, whether a switch leads to another graph of the space.</summary>
/// <remarks>
/// Switches are symmetric on arrays of turned edges, and a graph has as many such arrays as it has stub matchings:
/// in proportion to 1 / (2^loops · Π multiplicity!), without the 2 if directed. So the plain walk is stub-labelled.
/// For vertex labels a Metropolis step by the inverse of that weight makes every graph equally likely. Edges of
/// different layers are no copies of each other, so with layers only the loops count.
/// </remarks>
internal sealed class Admission(Graph starter, Labelling labelling, EdgeSet set, bool hasLayers = false)
{
    /// <summary>Up to this size, comparing a switch's edges with each other beats hashing them.</summary>
    private const int SmallSwitch = 12;

    private readonly bool loops = starter.Allows.HasFlag(Allow.Loops);
    private readonly bool repeats = starter.Allows.HasFlag(Allow.MultiEdges);
    private readonly bool byVertex = labelling == Labelling.Vertex;
    private readonly double loopWeight = starter.IsUndirected ? Math.Log(2) : 0;
    private readonly Dictionary<ulong, int> changes = [];

    /// <summary>False if the switch leaves the space, changes nothing, or loses the Metropolis step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(Switch change, ref Rng rng) =>
        loops || repeats || change.Size > SmallSwitch ? AdmitsAny(change, ref rng) : AdmitsSimple(change);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool AdmitsSimple(Switch change)
    {
        ReadOnlySpan<Edge> added = change.Added;
        bool isNew = false;
        for (int i = 0; i < added.Length; i++)
        {
            Edge edge = added[i];
            if (edge.IsLoop || Lists(added[..i], edge))
                return false;
            if (!set.Contains(edge))
                isNew = true;
            else if (!Lists(change.Removed, edge))
                return false;
        }

        return isNew;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Lists(ReadOnlySpan<Edge> edges, Edge wanted)
    {
        foreach (Edge edge in edges)
        {
            if (set.Key(edge) == set.Key(wanted))
                return true;
        }

        return false;
    }

    private bool AdmitsAny(Switch change, ref Rng rng)
    {
        changes.Clear();
        foreach (Edge edge in change.Added)
        {
            if (edge.IsLoop && !loops)
                return false;
            CollectionsMarshal.GetValueRefOrAddDefault(changes, set.Key(edge), out _)++;
        }

        foreach (Edge edge in change.Removed)
            CollectionsMarshal.GetValueRefOrAddDefault(changes, set.Key(edge), out _)--;

        bool isNew = false;
        double logRatio = 0;
        foreach (var (key, gain) in changes)
        {
            int before = set.Count(key), after = before + gain;
            if (after > 1 && !repeats)
                return false;
            isNew |= gain != 0;
            int most = hasLayers ? 0 : Math.Max(before, after);
            for (int copy = Math.Max(2, Math.Min(before, after) + 1); copy <= most; copy++)
                logRatio += Math.Sign(gain) * Math.Log(copy);
            if (Edge.FromKey(key).IsLoop)
                logRatio += gain * loopWeight;
        }

        return isNew && (!byVertex || logRatio >= 0 || rng.NextDouble() < Math.Exp(logRatio));
    }
}
