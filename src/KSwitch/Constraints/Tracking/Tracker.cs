using KSwitch.Switching;

namespace KSwitch.Constraints.Tracking;

/// <summary>Follows one constraint from switch to switch, for one walker.</summary>
/// <remarks>
/// For each switch the walker calls <see cref="Foresee"/>. If that cannot tell, it calls <see cref="Begin"/>, makes the
/// switch while calling <see cref="Follow"/>, and calls <see cref="Finish"/>. It always ends with
/// <see cref="Conclude"/>, even if another tracker refused the switch before this one was asked.
/// </remarks>
internal abstract class Tracker(bool needsNeighbors)
{
    /// <summary>Whether the walker must keep the view's lists of neighbours current.</summary>
    public bool NeedsNeighbors => needsNeighbors;

    /// <summary>
    /// Whether it keeps its own copy of a simple graph, and has <see cref="ForeseeSwap"/>. If it is a model's only
    /// tracker, it then judges a swap before the walker has written a proposal out.
    /// </summary>
    public virtual bool IsStandalone => false;

    /// <summary>How far the graph is from the constraint; 0 exactly when it is met. A count's has a sign.</summary>
    public long Deviation { get; private set; }

    /// <summary>The deviation after the switch under trial.</summary>
    public long Next { get; protected set; }

    /// <summary>What that switch adds to the energy besides, by the <see cref="LedgerTracker.Tilts"/>.</summary>
    public double TiltRise { get; protected set; }

    /// <summary>Starts on the walker's graph, which meets the constraint.</summary>
    public virtual void Reset() => Deviation = Next = 0;

    /// <summary>Follows <see cref="Reset"/> if the graph may break the constraint, which then has a distance.</summary>
    public void MeasureDeviation() => Deviation = Next = Recount();

    /// <summary>
    /// A quick refusal, asked first in a strict trial: true only if the switch breaks the constraint or leaves the
    /// graph space. It changes nothing.
    /// </summary>
    public virtual bool RulesOut(Switch change) => false;

    /// <summary>The same for any switch of these edges, however it permutes them.</summary>
    /// <param name="edges">The walker's edges.</param>
    /// <param name="drawn">Slots, each shifted left by <paramref name="turning"/>.</param>
    /// <param name="turning">The bits that a coin takes up.</param>
    public virtual bool RulesOut(Edge[] edges, ReadOnlySpan<int> drawn, int turning) => false;

    /// <summary>
    /// Sets <see cref="Next"/> for a to b and c to d swapping heads. False if that leaves the simple graphs.
    /// </summary>
    public virtual bool ForeseeSwap(int a, int b, int c, int d) => throw new NotSupportedException();

    /// <summary>Accepts the swap that was last foreseen. A refused one needs no call.</summary>
    public virtual void AcceptSwap(int a, int b, int c, int d) => throw new NotSupportedException();

    /// <summary>Sets <see cref="Next"/> without the graph being changed, if that is possible.</summary>
    /// <param name="change">The switch.</param>
    /// <param name="strict">Whether it only matters if <see cref="Next"/> is 0.</param>
    public virtual bool Foresee(Switch change, bool strict) => false;

    /// <summary>Starts to fetch what it keeps about the ends of an edge that is soon to be switched.</summary>
    public virtual void Prefetch(Edge edge)
    {
    }

    public virtual void Begin(Switch change)
    {
    }

    /// <summary>A pair has just been unlinked (-1), or is about to be linked (+1). It is not linked now.</summary>
    public virtual void Follow(int source, int target, int sign)
    {
    }

    /// <summary>Sets <see cref="Next"/>, now that the switch is made.</summary>
    public virtual void Finish(Switch change)
    {
    }

    /// <summary>Takes the place of all those calls, for a switch that is known not to concern it.</summary>
    public void Pass() => Next = Deviation;

    public void Conclude(bool accepted)
    {
        if (accepted)
            Deviation = Next;
        Settle(accepted);
    }

    /// <summary>The deviation of the graph as it stands.</summary>
    protected virtual long Recount() => 0;

    /// <summary>Keeps or takes back whatever was noted about the switch.</summary>
    protected virtual void Settle(bool accepted)
    {
    }
}
