using KSwitch.Constraints.Tracking;
using KSwitch.Messages;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>A constraint bound to a starter. Shared by all chains.</summary>
internal abstract class Rule
{
    public abstract Traits Traits { get; }

    /// <summary>What sets this rule apart from another of the same name, for a checkpoint's identity.</summary>
    public virtual IEnumerable<ulong> Fingerprint => [];

    /// <summary>What the user should know before keeping it on this starter, a sentence each.</summary>
    public virtual IEnumerable<Message> Cautions => [];

    /// <summary>The definition: a plain recount, which owes nothing to switching.</summary>
    public abstract bool Holds(GraphView graph);

    /// <summary>A tracker for one walker, which keeps the view and the set current.</summary>
    public abstract Tracker Track(GraphView graph, EdgeSet edges);

    /// <summary>Does any slow counting of the starter now, where a run can stop it.</summary>
    public virtual void MeasureStarter(GraphView starter)
    {
    }

    /// <summary>What the rule makes of a graph, as a number. A change of the user's code shows in it.</summary>
    public virtual double Reading(GraphView graph) => Holds(graph) ? 1 : 0;

    /// <summary>Throws if a sample shows that the tracker, which the user may have written, is wrong.</summary>
    public virtual void Verify(GraphView sample)
    {
    }
}
