namespace KSwitch.Jobs;

/// <summary>Jobs that may run side by side. A run hands them out, and goes on when they have ended.</summary>
internal class Batch(IReadOnlyList<Action<Lane>> jobs)
{
    /// <summary>Nothing to do: a run hands it out to let others have a turn.</summary>
    public static Batch Empty { get; } = new([]);

    public IReadOnlyList<Action<Lane>> Jobs => jobs;

    /// <summary>The most jobs to run at once.</summary>
    public int Width { get; init; } = 1;

    /// <summary>
    /// After this and the grace, the jobs are left behind, since a user's statistic cannot be interrupted. They must
    /// then change nothing that the run reads. Null if the run must wait for them.
    /// </summary>
    public Deadline? Deadline { get; init; }

    public TimeSpan Grace { get; init; }

    /// <summary>
    /// Whether its jobs watch the deadline themselves. They then end by an exception, which the user's code may wrap in
    /// any other, and which is no failure.
    /// </summary>
    public bool IsStoppable { get; init; }

    /// <summary>Called a few times a second while the jobs run, on the thread that serves the run.</summary>
    public Action? Meanwhile { get; init; }

    /// <summary>Whether every job ran to its end, and none was left behind.</summary>
    public bool IsDone { get; set; }
}

/// <summary>Where a job runs.</summary>
/// <param name="Index">Below the batch's width. No two of its jobs have it at once, so it can pick buffers.</param>
/// <param name="Abandoned">Says that the job has been left behind.</param>
internal readonly record struct Lane(int Index, CancellationToken Abandoned);

/// <summary>One job with a result, which may be slow and cannot be saved half done.</summary>
internal sealed class Attempt<T> : Batch
    where T : class?
{
    private readonly T?[] outcome;

    /// <param name="deadline">The job may run on for half a second after it.</param>
    /// <param name="work">Its token says that it has been left behind.</param>
    public Attempt(Deadline deadline, Func<CancellationToken, T> work)
        : this(work, new T?[1]) => (Deadline, Grace) = (deadline, TimeSpan.FromMilliseconds(500));

    private Attempt(Func<CancellationToken, T> work, T?[] outcome)
        : base([lane => outcome[0] = work(lane.Abandoned)]) => this.outcome = outcome;

    /// <summary>Null if it was left behind.</summary>
    public T? Result => IsDone ? outcome[0] : null;
}
