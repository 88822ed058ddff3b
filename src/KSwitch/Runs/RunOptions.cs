using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch;

/// <summary>How to run the chains. What is left out is chosen from the diagnostics. Immutable.</summary>
public sealed record RunOptions
{
    /// <summary>The paper's walk at this k alone. Left out, the best exact walk that kswitch has.</summary>
    public int? K { get; init; }

    /// <summary>With <see cref="K"/>, sweeps every k from there up to this one.</summary>
    public int? MaxK { get; init; }

    /// <summary>Trials of each chain before its first sample.</summary>
    public long? BurnIn { get; init; }

    /// <summary>Trials of a chain between two samples.</summary>
    public long? Gap { get; init; }

    /// <summary>The samples of a test, over all chains, for each k.</summary>
    public int? Samples { get; init; }

    /// <summary>The level of the findings: the chance that any is false, or the share of them that may be.</summary>
    public double Alpha { get; init; } = Criterion.Usual.Alpha;

    /// <summary>Whether <see cref="Alpha"/> is that share, the false discovery rate.</summary>
    public bool ByFalseDiscoveries { get; init; }

    /// <summary>
    /// Unless <see cref="Samples"/> is given, a test samples on while an adjusted p-value is too near the level to
    /// call, until it is known to within this much (two Monte Carlo errors). It is then borderline. By default a
    /// fifth of <see cref="Alpha"/>.
    /// </summary>
    public double Precision
    {
        get => GivenPrecision ?? new Criterion(Alpha, ByFalseDiscoveries).Precision;
        init => GivenPrecision = value;
    }

    /// <summary>The number of independent chains.</summary>
    public int Chains { get; init; } = 4;

    /// <summary>One seed gives one result. Left out, it is drawn, and the result names it.</summary>
    public long? Seed { get; init; }

    /// <summary>The most chains to run at once; by default one for each core. It never changes a result.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// When to stop and report what there is. By default 10 minutes, or never if all lengths are set.
    /// </summary>
    public TimeSpan? MaxTime { get; init; }

    /// <summary>Whether a test also gives Besag and Clifford's p-value, which holds even without mixing.</summary>
    public bool ExactP { get; init; }

    /// <summary>A folder to save the run in, and to resume it from.</summary>
    public string? Checkpoint { get; init; }

    /// <summary>Stops the run as <see cref="MaxTime"/> does: what there is is returned, marked as unsettled.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// Runs only the chains whose number leaves remainder Index when divided by Count. It needs a <see cref="Seed"/>,
    /// and for a test a <see cref="Checkpoint"/> for <see cref="TestResult.Merge"/> to read.
    /// </summary>
    public (int Index, int Count)? Shard { get; init; }

    /// <summary>Called a few times a second, on the thread that started the run.</summary>
    public Action<RunProgress>? Progress { get; init; }

    internal double? GivenPrecision { get; init; }

    internal bool GivesAllLengths => this is { BurnIn: not null, Gap: not null, Samples: not null };

    internal int ThreadLimit => Threads ?? Environment.ProcessorCount;

    /// <summary>The command line behind the run, for its checkpoint and its report.</summary>
    internal string? Command { get; init; }

    /// <summary>Whatever else must be the same for a checkpoint to be resumed, such as the text of a script.</summary>
    internal string? Identity { get; init; }

    /// <summary>The name of the network's file, for the same.</summary>
    internal string? Source { get; init; }

    /// <summary>Given the state of a test that has ended.</summary>
    internal Action<RunState>? Ended { get; init; }

    /// <summary>Told at the start what the conclusion will say of measures that may not fit.</summary>
    internal Action<Message>? Warn { get; init; }
}
