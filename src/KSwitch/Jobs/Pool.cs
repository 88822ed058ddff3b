using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace KSwitch.Jobs;

/// <summary>A few threads that do the jobs of any number of runs.</summary>
/// <remarks>
/// A run is a sequence of batches. It owns no thread and never waits: the thread that calls <see cref="Serve"/> moves
/// each run on when its batch has ended. A thread that is stuck in a job that was left behind is replaced, and one that
/// has had no job for a while ends, so a pool needs no disposing.
/// </remarks>
/// <param name="size">The most jobs to run at once.</param>
internal sealed class Pool(int size)
{
    /// <summary>How often deadlines are looked at, and <see cref="Batch.Meanwhile"/> is called.</summary>
    public static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    private static readonly TimeSpan LongestIdling = TimeSpan.FromSeconds(1);

    private readonly object gate = new();
    private readonly List<Ticket> open = [];
    private int threads;

    /// <summary>Serves one run, and throws what it threw.</summary>
    public void Complete(IEnumerable<Batch> run) => Serve([run])[0]?.Throw();

    /// <summary>
    /// Takes each run to its end, and returns what each threw. One that fails does not end the others.
    /// </summary>
    public ExceptionDispatchInfo?[] Serve(IEnumerable<IEnumerable<Batch>> runs)
    {
        IEnumerable<Batch>[] all = [.. runs];
        var failures = new ExceptionDispatchInfo?[all.Length];
        Serve(all.Index(), all.Length, (index, failure) => failures[index] = failure);
        return failures;
    }

    /// <summary>The same for many runs. Each begins, and its clock with it, only when there is room for it.</summary>
    /// <param name="runs">Each with what tells it from the others.</param>
    /// <param name="mostAtOnce">How many may have begun and not ended.</param>
    /// <param name="ended">Told of each that ends, and what it threw.</param>
    public void Serve<T>(
        IEnumerable<(T Key, IEnumerable<Batch> Steps)> runs, int mostAtOnce, Action<T, ExceptionDispatchInfo?> ended)
    {
        using var waiting = runs.GetEnumerator();
        List<(T Key, Client Client)> active = [];
        try
        {
            for (bool hasMore = true; hasMore || active.Count > 0;)
            {
                while (hasMore && active.Count < mostAtOnce && (hasMore = waiting.MoveNext()))
                    active.Add((waiting.Current.Key, new(waiting.Current.Steps.GetEnumerator())));
                var done = active.FindAll(run => !Attend(run.Client));
                active.RemoveAll(done.Contains);
                done.ForEach(run => ended(run.Key, run.Client.Failure));
                lock (gate)
                {
                    if (done is [] && active is not [] && active.TrueForAll(run => !run.Client.Ticket!.HasEnded))
                        Monitor.Wait(gate, Tick);
                }
            }
        }
        finally
        {
            foreach (var (_, client) in active)
            {
                Close(client);
                client.Steps.Dispose();
            }
        }
    }

    /// <summary>Moves a run on if its batch has ended. False if the run has.</summary>
    private bool Attend(Client client)
    {
        try
        {
            if (client.Ticket is { } ticket && !IsOver(ticket))
            {
                ticket.Remind();
                return true;
            }

            Close(client)?.Throw();
            if (client.Steps.MoveNext())
            {
                client.Ticket = Open(client.Steps.Current);
                return true;
            }
        }
        catch (Exception error)
        {
            client.Failure = ExceptionDispatchInfo.Capture(error);
            Close(client);
        }

        client.Steps.Dispose();
        return false;
    }

    private bool IsOver(Ticket ticket)
    {
        lock (gate)
            return ticket.HasEnded || ticket.IsOverdue();
    }

    private Ticket Open(Batch batch)
    {
        var ticket = new Ticket(batch);
        lock (gate)
        {
            open.Add(ticket);
            Staff();
        }

        return ticket;
    }

    /// <summary>Leaves behind the jobs that still run, and returns what any threw before.</summary>
    private ExceptionDispatchInfo? Close(Client client)
    {
        using Ticket? ticket = client.Ticket;
        client.Ticket = null;
        if (ticket is null)
            return null;
        lock (gate)
        {
            open.Remove(ticket);
            threads -= ticket.Running;
            ticket.Close();
            Staff();
            return ticket.Failure;
        }
    }

    private void Staff()
    {
        for (int wanted = Math.Min(size, open.Sum(ticket => ticket.ThreadsWanted)); threads < wanted; threads++)
            new Thread(Work) { IsBackground = true, Name = "kswitch" }.Start();
        if (open.Exists(ticket => ticket.CanStart))
            Monitor.PulseAll(gate);
    }

    /// <summary>The run with the fewest threads goes first, so that one with many chains holds up no other.</summary>
    private Ticket? Next() => open.FindAll(ticket => ticket.CanStart).MinBy(ticket => ticket.Running);

    private void Work()
    {
        while (DoJob())
            continue;
    }

    /// <summary>Waits for a job, and does it. False if this thread is no longer wanted.</summary>
    private bool DoJob()
    {
        Ticket? ticket;
        (Action<Lane> Job, Lane Lane) taken;
        lock (gate)
        {
            for (bool hasIdled = false; (ticket = Next()) is null; hasIdled = !Monitor.Wait(gate, LongestIdling))
            {
                if (!hasIdled)
                    continue;
                threads--;
                return false;
            }

            taken = ticket.Start();
        }

        ExceptionDispatchInfo? failure = null;
        try
        {
            taken.Job(taken.Lane);
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }

        lock (gate)
        {
            if (taken.Lane.Abandoned.IsCancellationRequested)
                return false;
            ticket.End(taken.Lane, failure);
            if (ticket.HasEnded)
                Monitor.PulseAll(gate);
            return true;
        }
    }

    private sealed class Client(IEnumerator<Batch> steps)
    {
        public IEnumerator<Batch> Steps => steps;

        public Ticket? Ticket { get; set; }

        public ExceptionDispatchInfo? Failure { get; set; }
    }

    /// <summary>How far a batch has come. All but <see cref="Remind"/> is used under the gate.</summary>
    private sealed class Ticket(Batch batch) : IDisposable
    {
        private readonly CancellationTokenSource abandon = new();
        private readonly Stack<int> freeLanes = new(Enumerable.Range(0, batch.Width).Reverse());
        private long lastReminder = Stopwatch.GetTimestamp();
        private long? lateSince;
        private int started;

        public int Running => batch.Width - freeLanes.Count;

        public int ThreadsWanted => Math.Min(batch.Width, Running + batch.Jobs.Count - started);

        public bool CanStart => Failure is null && started < batch.Jobs.Count && freeLanes.Count > 0;

        public bool HasEnded => Failure is not null || (started == batch.Jobs.Count && Running == 0);

        public ExceptionDispatchInfo? Failure { get; private set; }

        public (Action<Lane>, Lane) Start() => (batch.Jobs[started++], new(freeLanes.Pop(), abandon.Token));

        public void End(Lane lane, ExceptionDispatchInfo? failure)
        {
            freeLanes.Push(lane.Index);
            Failure ??= batch is { IsStoppable: true, Deadline.HasPassed: true } ? null : failure;
        }

        /// <summary>A grace begins only when a job has, which may first have had to wait for another run's.</summary>
        public bool IsOverdue() => batch.Deadline is { HasPassed: true } && (batch.Grace == TimeSpan.Zero
            || (started > 0 && Stopwatch.GetElapsedTime(lateSince ??= Stopwatch.GetTimestamp()) >= batch.Grace));

        public void Remind()
        {
            if (Stopwatch.GetElapsedTime(lastReminder) < Tick / 2)
                return;
            lastReminder = Stopwatch.GetTimestamp();
            batch.Meanwhile?.Invoke();
        }

        public void Close()
        {
            batch.IsDone = HasEnded && Failure is null;
            if (Running > 0)
                abandon.Cancel();
        }

        public void Dispose() => abandon.Dispose();
    }
}
