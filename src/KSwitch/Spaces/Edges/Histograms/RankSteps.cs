using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Switching;

namespace KSwitch.Spaces.Edges.Histograms;

/// <summary>Steps that change a count at some nodes, of which a <see cref="RankLedger"/> is kept.</summary>
internal abstract unsafe class RankSteps(EdgeWalker walker, RankLedger ledger, int nodes)
    : TunedSteps(walker, ledger.ByLevel.Length)
{
    public const int StepsPerTrial = 64;

    /// <summary>Beside these steps, the share of detours is smaller by this factor.</summary>
    public const int Relief = 16;

    /// <summary>More levels could not be tuned in time.</summary>
    public const int MostLevels = 1 << 12;

    private readonly (int Node, int Count)[] changed = new (int, int)[nodes];
    private int changes;

    public sealed override ReadOnlySpan<int> ByLevel => ledger.ByLevel;

    /// <remarks>Few of its steps pass, and only far from the target do dense parts change their shape.</remarks>
    public sealed override Pace Pace => new(OnTarget: 0.03, StepsPerNudge: 512, FewestSweeps: 4096);

    /// <summary>Each node's count.</summary>
    protected int[] Counts { get; } = new int[nodes];

    public override void Begin()
    {
        ledger.Reset();
        Distance = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static int Bit(ulong* row, int node) => (int)(row[node >> 6] >> node) & 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static ulong InWord(int node, int word) => (node >> 6 == word ? 1UL : 0) << node;

    /// <summary>Proposes that each of these nodes of one word gains 1, or else loses 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Shift(int word, ulong shifted, ulong losing)
    {
        for (; shifted != 0; shifted &= shifted - 1)
        {
            int bit = BitOperations.TrailingZeroCount(shifted), node = (word * 64) + bit;
            Change(node, Counts[node] + 1 - (2 * ((int)(losing >> bit) & 1)));
        }
    }

    /// <summary>Proposes a count for a node that has none proposed yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Change(int node, int count) => changed[changes++] = (node, count);

    /// <summary>Metropolis' verdict on what has been proposed, which is then made or forgotten.</summary>
    /// <param name="classes">Each node's class in the ledger.</param>
    /// <param name="rise">What the step adds to the energy besides.</param>
    /// <param name="rng">The generator.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected bool Accepts(int[] classes, double rise, ref Rng rng)
    {
        var proposed = changed.AsSpan(0, changes);
        changes = 0;
        foreach (var (node, count) in proposed)
            ledger.Post(classes[node], Counts[node], count);
        if (!ledger.Conclude(Passes(rise + ledger.Foresee(Potential), rng.NextDouble(), 1)))
            return false;
        foreach (var (node, count) in proposed)
            Counts[node] = count;
        Distance = ledger.Distance;
        return true;
    }
}
