using KSwitch.Jobs;
using KSwitch.Traces;
using KSwitch.Walks;

namespace KSwitch.Runs;

/// <summary>Makes jobs of a run's chains. Chains share nothing, so the number of threads changes no result.</summary>
/// <param name="space">The space.</param>
/// <param name="request">The run's options.</param>
/// <param name="threads">The most chains to run at once.</param>
/// <param name="deadline">When its workers stop.</param>
/// <param name="isFollowed">Whether another crew goes on after that.</param>
internal sealed class Crew(Space space, RunRequest request, int threads, Deadline deadline, bool isFollowed)
{
    /// <summary>With fewer edges, spare copies of the graph matter less than the time to collect them.</summary>
    private const int FewestEdgesToFree = 1 << 21;

    /// <summary>
    /// A worker that was told to stop has let go of its graph by then, unless it is in a user's statistic.
    /// </summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly Worker?[] workers = new Worker?[threads];

    public bool WasStopped { get; private set; }

    private bool IsLarge => space.Starter.EdgeCount >= FewestEdgesToFree;

    public IEnumerable<Batch> Run((Kernel Kernel, Chain Chain)[] chains, Keep keep, Action meanwhile)
    {
        Action<Lane> Job((Kernel Kernel, Chain Chain) each) => lane =>
            (workers[lane.Index] ??= new(space, request, deadline.Token)).Run(each.Kernel, each.Chain, keep);
        yield return new([.. chains.Select(Job)])
        {
            Width = threads,
            Deadline = deadline,
            IsStoppable = true,
            Grace = isFollowed && IsLarge ? LongestWait : TimeSpan.Zero,
            Meanwhile = meanwhile,
        };
        WasStopped = deadline.HasPassed;
        foreach (var (_, chain) in WasStopped ? chains : [])
        {
            // Whoever was writing back has finished once the gate opens, and nobody starts again.
            chain.Gate.Enter();
            chain.Gate.Exit();
        }
    }

    /// <summary>
    /// Frees the workers before a phase copies a large graph anew. The runtime would sooner ask for more.
    /// </summary>
    public void MakeRoom(Deadline ofRun)
    {
        if (!IsLarge || ofRun.HasPassed)
            return;
        Array.Clear(workers);
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }
}
