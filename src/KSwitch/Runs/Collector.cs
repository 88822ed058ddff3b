using KSwitch.Graphs;
using KSwitch.Jobs;
using KSwitch.Messages;
using KSwitch.Statistics;
using KSwitch.Traces;

namespace KSwitch.Runs;

/// <summary>What a run keeps of its draws, and makes of them. One collector serves one run.</summary>
/// <remarks>
/// The run itself traces a few observables until the chains have settled and been audited. Its collector may ask for
/// more to be traced, or have the settled chains draw whole graphs.
/// </remarks>
internal abstract class Collector
{
    /// <summary>What it asks to be traced. If nothing, it draws graphs once the chains have settled.</summary>
    public virtual IReadOnlyList<Statistic> Asked => [];

    public bool DrawsGraphs => Asked is [];

    /// <summary>Whether it takes the user's word if every length is given, so that nothing is settled first.</summary>
    public virtual bool TakesGivenLengths => true;

    /// <summary>The user's code that it runs, besides the traced statistics, for a checkpoint to recognise.</summary>
    public virtual IEnumerable<Observable> Probed => [];

    /// <summary>Where what it measures may not be what the user meant to ask.</summary>
    public virtual IEnumerable<Message> Cautions => [];

    /// <summary>What the user can do if its <see cref="Bytes"/> are too many, after the run's own advice.</summary>
    public virtual Message AdviceOnMemory => "";

    /// <summary>The memory that it needs, besides the run's chains and their traces.</summary>
    public abstract double Bytes(RunPlan plan);

    /// <summary>Adds its own part to a new state.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="state">The state.</param>
    /// <param name="network">Null if the run was stopped before the network could be measured.</param>
    public virtual void Furnish(RunPlan plan, RunState state, GraphView? network)
    {
    }

    /// <summary>
    /// The samples that a saved run has set out to draw, if they are more than the user now asks for.
    /// </summary>
    public virtual int? Surplus(RunState saved, int? samples) =>
        saved.SamplesOrdered > (samples ?? 0) ? saved.SamplesOrdered : null;

    /// <summary>Gives any orders that come before the first round.</summary>
    public virtual IEnumerable<Batch> Begin(Run run) => [];

    /// <summary>
    /// The share of the time that may be left before it wants <see cref="Interrupt"/>; null for never.
    /// </summary>
    public virtual double? Reserve(RunPlan plan) => null;

    /// <summary>Has its turn, though the chains are not at rest. They go on afterwards.</summary>
    public virtual IEnumerable<Batch> Interrupt(Run run) => [];

    /// <summary>Called whenever the chains are at rest. If it leaves them new orders, the run goes on.</summary>
    public abstract IEnumerable<Batch> Collect(Run run);

    /// <summary>Makes its result from what there is, whether the run has ended or was stopped.</summary>
    public abstract IEnumerable<Batch> Conclude(Run run);
}

/// <summary>Adds what is kept of one draw. It is called from several threads, each with draws of its own.</summary>
internal delegate void Keep(GraphView draw, long trials, Draws kept);

/// <summary>What a worker has kept since it last wrote its chain back.</summary>
internal sealed class Draws
{
    public List<Observation> Rows { get; } = [];

    public List<Snapshot> Graphs { get; } = [];
}
