using System.Diagnostics;

namespace KSwitch.Jobs;

/// <summary>
/// When a run must stop: at its time limit, or when its caller says so. Disposing of it stops the run.
/// </summary>
internal sealed class Deadline : IDisposable
{
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(45);

    private readonly CancellationTokenSource stop;
    private readonly TimeSpan? limit;
    private readonly Stopwatch clock = new();

    public Deadline(TimeSpan? limit, CancellationToken cancellation)
    {
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Token = stop.Token;
        this.limit = limit;
        Resume();
    }

    public CancellationToken Token { get; }

    public bool HasPassed => Token.IsCancellationRequested;

    /// <summary>The whole time that it allows; null if there is no limit.</summary>
    public TimeSpan? Limit => limit;

    public TimeSpan? Left => limit - clock.Elapsed;

    /// <summary>A deadline that passes with this one, or when this much of its time is left.</summary>
    public Deadline Leaving(TimeSpan? time) => new(Left - time, Token);

    /// <summary>Stops the clock, while the time is the caller's.</summary>
    public void Pause()
    {
        clock.Stop();
        stop.CancelAfter(Timeout.InfiniteTimeSpan);
    }

    public void Resume()
    {
        if (clock.IsRunning)
            return;
        clock.Start();
        TimeSpan? left = Left;
        if (left <= TimeSpan.Zero)
            stop.Cancel();
        else if (left < LongestTimer)
            stop.CancelAfter(left.Value);
    }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }
}
